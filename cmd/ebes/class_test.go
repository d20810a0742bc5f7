//go:build linux

package main

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"golang.org/x/crypto/ssh"

	"ebes/cmd/ebes/internal/termtest"
)

var sampleLessons, _ = filepath.Abs(filepath.Join("..", "..", "testdata", "lessons"))

// keysFile lists the keys from 0 on, with the names pupil-0 and so on.
func keysFile(t testing.TB, guests int) string {
	var lines strings.Builder
	for i := range guests {
		fmt.Fprintf(&lines, "%s pupil-%d\n", strings.TrimSpace(string(ssh.MarshalAuthorizedKey(termtest.Key(i).PublicKey()))), i)
	}
	path := filepath.Join(t.TempDir(), "class.pub")
	os.WriteFile(path, []byte(lines.String()), 0o600)
	return path
}

const soonJudged = "open = 'mzi'\nset = { events = 10, points = 2 }"

// quiz returns a folder with a lesson of so many questions, which take turns with some subjects.
func quiz(t testing.TB, questions int, subjects ...string) string {
	text := "format = 1\nlesson = 'Quiz'\n"
	for k := range questions {
		text += "[[step]]\n" + subjects[k%len(subjects)] + fmt.Sprintf("\nsay = 'Question %d?'\n"+
			"choices = [{ text = 'No', why = 'Verdict %[1]d.' }, { text = 'Yes', right = true, why = 'Verdict %[1]d.' }]\n", k+1)
	}
	folder := t.TempDir()
	os.WriteFile(filepath.Join(folder, "quiz.toml"), []byte(text), 0o600)
	return folder
}

type mark struct {
	Student, Title, Answer, File string
	Step, Hints                  int
	Checked, Done                bool
}

func marksOf(t testing.TB, folder string) []mark {
	t.Helper()
	var report struct{ Rows []mark }
	command := exec.Command("ebes", "class", folder, "--format", "json")
	command.Stderr = t.Output()
	output, err := command.Output()
	if err == nil {
		err = json.Unmarshal(output, &report)
	}
	if err != nil {
		t.Fatal(err)
	}
	return report.Rows
}

func TestAClassTakesALessonAndTheAnswersComeBack(t *testing.T) {
	data := filepath.Join(t.TempDir(), "class")
	flags := []string{"--authorized-keys", keysFile(t, 2), "--lessons", sampleLessons, "--data", data}
	server, address := startServer(t, flags...)
	g := termtest.JoinWith(t, "someone-else@"+address, termtest.Key(1))
	if menu := g.Await("your answers and work, under the name pupil-1"); !strings.Contains(menu, "> Dimming a beam") ||
		strings.Contains(menu, "dimmed") {
		t.Errorf("the menu is %q", menu)
	}
	g.Type("\r>1\r\r")
	g.Await("Not so.")
	g.Type("\ri0.9\re")
	g.Await("Done")
	g.Type("f?save\r")
	g.Await("Save which?")
	g.Type("table\r")
	g.Await(" get ")
	code := g.Await(" ")
	server.Process.Kill()
	server.Wait()

	_, address = startServer(t, flags...)
	g = termtest.JoinWith(t, address, termtest.Key(1))
	g.Type("\r")
	g.Await("step 4 of 5")
	client, _ := termtest.Dial(address, termtest.Key(0))
	defer client.Close()
	session, _ := client.NewSession()
	if table, err := session.Output("get " + code); !strings.Contains(string(table), "gamma = 0.9") {
		t.Errorf("get gave %q, %v", table, err)
	}
	marks := marksOf(t, data)
	if len(marks) != 10 || marks[1] != (mark{Student: "pupil-0", Title: "Dimming a beam", Step: 2, Checked: true}) ||
		marks[6].Answer != "All" || marks[7].Hints != 1 || !marks[7].Done {
		t.Fatalf("got %+v", marks)
	}
	var result struct {
		Summary struct{ Visibility struct{ Value float64 } }
	}
	output, _ := exec.Command("ebes", "run", marks[7].File, "--format", "json").Output()
	if json.Unmarshal(output, &result); result.Summary.Visibility.Value < .7 {
		t.Errorf("the file that won gives %+v", result)
	}
}

func TestAGuestWithoutAKeyComesBackByTheirCode(t *testing.T) {
	data := filepath.Join(t.TempDir(), "class")
	_, address := startServer(t, "--lessons", quiz(t, 2, soonJudged), "--data", data)
	g := termtest.Join(t, "=ann@"+address)
	g.Await("You have no key")
	g.Await(" ann+")
	code := g.Await("@")
	g.Type("\r2\r\r")
	g.Await("Verdict 1.")
	g.Type("q")
	g.Await("ann+" + code)

	termtest.Join(t, "ann+00000-00000@"+address).Await("no guest has the code")
	g = termtest.Join(t, "ann+"+strings.ToUpper(code)+address)
	g.Type("\r")
	g.Await("Question 2?")
	termtest.JoinWith(t, "=ann@"+address, termtest.Key(1)).Await("under the name =ann")
	marks := marksOf(t, data)
	if len(marks) != 4 || marks[0].Student != "=ann [ann-2]" || marks[2].Answer != "Yes" || marks[2].Checked {
		t.Errorf("got %+v", marks)
	}
}

func TestSlowNothingConfirmedIsLostWhenTheServerIsKilled(t *testing.T) {
	const rounds, guests, questions = 15, 6, 50
	random := rand.New(rand.NewPCG(1, 2))
	data := filepath.Join(t.TempDir(), "class")
	lessons := quiz(t, questions, soonJudged)
	flags := []string{"--authorized-keys", keysFile(t, rounds*guests), "--lessons", lessons, "--data", data}
	confirmed := map[mark]bool{}
	for round := range rounds {
		server, address := startServer(t, flags...)
		var class []*termtest.Guest
		for i := range guests {
			g := termtest.JoinWith(t, address, termtest.Key(round*guests+i))
			g.Type("\r")
			g.Await("Question 1?")
			class = append(class, g)
		}
		asked := make([]int, guests)
		for end := time.Now().Add(time.Duration(100+random.IntN(600)) * time.Millisecond); time.Now().Before(end); {
			for i, g := range class {
				if asked[i] == 0 {
					asked[i]++
					g.Type("1\r\r")
				} else if asked[i] < questions && g.Has(fmt.Sprintf("Verdict %d.", asked[i])) {
					asked[i]++
					g.Type("\r1\r\r")
				}
			}
			time.Sleep(time.Millisecond)
		}
		server.Process.Kill()
		server.Wait()
		for i, g := range class {
			g.Session.Wait()
			for step := 1; g.Has(fmt.Sprintf("Verdict %d.", step)); step++ {
				name := fmt.Sprint("pupil-", round*guests+i)
				confirmed[mark{Student: name, Title: "Quiz", Answer: "No", Step: step, Checked: true, Done: true}] = true
			}
		}
	}
	seen := len(confirmed)
	for _, m := range marksOf(t, data) {
		delete(confirmed, m)
	}
	if t.Logf("%d answers were confirmed", seen); seen == 0 || len(confirmed) > 0 {
		t.Errorf("these are lost: %v", confirmed)
	}
}
