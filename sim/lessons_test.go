package sim_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"ebes/sim"
)

var lessonSamples = filepath.Join("..", "testdata", "lessons")

// editedLesson loads the sample with one change, from a copy of its folder.
func editedLesson(t *testing.T, old, replacement string) (sim.Lesson, error) {
	t.Helper()
	folder := filepath.Join(t.TempDir(), "lessons")
	if err := os.CopyFS(folder, os.DirFS(lessonSamples)); err != nil {
		t.Fatal(err)
	}
	os.WriteFile(filepath.Join(folder, "..", "secret.toml"), []byte(pieces("s source 0 0", "A counter 1 0")), 0o644)
	os.Symlink(filepath.Join("..", "secret.toml"), filepath.Join(folder, "link.toml"))
	path := filepath.Join(folder, "format-1.toml")
	text, _ := os.ReadFile(path)
	if !strings.Contains(string(text), old) {
		t.Fatalf("the sample has no %q", old)
	}
	os.WriteFile(path, []byte(strings.Replace(string(text), old, replacement, 1)), 0o644)
	return sim.LoadLesson(path)
}

func checked(t *testing.T, lesson sim.Lesson, seed int64) string {
	t.Helper()
	untrue, err := lesson.Check(context.Background(), seed)
	if err != nil {
		t.Fatalf("%s: %v", lesson.Title, err)
	}
	return strings.Join(untrue, "\n")
}

func TestEveryClaimOfTheCourseHolds(t *testing.T) {
	for _, lesson := range append(sim.Course(), sim.Tour()) {
		if untrue := checked(t, lesson, 0); untrue != "" {
			t.Errorf("%s:\n%s", lesson.Title, untrue)
		}
	}
}

func TestSlowTheClaimsOfTheCourseHoldForOtherSeeds(t *testing.T) {
	for seed := int64(11); seed <= 13; seed++ {
		for _, lesson := range append(sim.Course(), sim.Tour()) {
			if untrue := checked(t, lesson, seed); untrue != "" {
				t.Errorf("%s, seed %d:\n%s", lesson.Title, seed, untrue)
			}
		}
	}
}

func TestTheCourseAsksMoreThanItTellsAndCannotBeGuessed(t *testing.T) {
	var questions, longest, last, first int
	for _, lesson := range sim.Course() {
		active := 0
		for _, step := range lesson.Steps {
			if step.Task || step.Choices != nil {
				active++
			}
			if step.Choices == nil {
				continue
			}
			questions++
			if slices.MaxFunc(step.Choices, func(a, b sim.Choice) int { return len(a.Text) - len(b.Text) }).Right {
				longest++
			}
			if step.Choices[0].Right {
				first++
			}
			if step.Choices[len(step.Choices)-1].Right {
				last++
			}
		}
		if n := len(lesson.Steps); n < 6 || n > 10 || 2*active <= n {
			t.Errorf("%s has %d steps, of which %d ask for something", lesson.Title, n, active)
		}
	}
	if 2*max(longest, last, first) > questions {
		t.Errorf("of %d right answers, %d are the longest, %d the first and %d the last", questions, longest, first, last)
	}
}

func TestACheckNamesTheStepThatIsUntrue(t *testing.T) {
	for _, c := range []struct{ old, replacement, want string }{
		{"format = 1", "format = 1", ""},
		{"most = 0.1 }", "least = 0.5 }", "step 2: visibility is"},
		{"least = 0.4, most = 0.6 }]\nafter = \"D2", "least = 0.47, most = 0.53 }]\nafter = \"D2", "may fail for another seed"},
		{"least = 0.7 }", "most = 0.7 }", "step 3: the task is won at its start"},
		{"{ gamma = 0.9 }", "{ gamma = 0.1 }", "step 3: the solution does not win"},
		{"{ gamma = 0.9 }", "{ gamma = 0.9, events = 5000 }", "step 3: a student cannot reach the solution: events"},
		{`"dimmed.toml"`, `"beam.toml"`, "step 4: the solution does not win"},
		{`"puzzle-1"`, "'neutron-game'\nsolution = 'young-book'", "step 5: a student cannot reach the solution: it is no rule"},
		{`["polarizer"]`, `["mirror"]`, "step 4: a student cannot reach the solution: the pieces have no polarizer"},
	} {
		lesson, err := editedLesson(t, c.old, c.replacement)
		if err != nil {
			t.Fatal(err)
		}
		if got := checked(t, lesson, 0); !strings.Contains(got, c.want) || (got == "") != (c.want == "") {
			t.Errorf("with %s: got %q, want %q", c.replacement, got, c.want)
		}
	}
}

func TestMistakesInALessonNameLineAndCause(t *testing.T) {
	for _, c := range []struct{ old, replacement, want string }{
		{"format = 1", "format = 2", "line 2: lesson format 2 is newer"},
		{`open = "mzi"`, "", "line 6: step 1: open: the first step needs one"},
		{"Each photon", `The angle \theta`, `line 10: \theta is TeX`},
		{"{D2}", "{D2 or so", "line 21: step 2: after has a { with no }"},
		{`"beam.toml"`, `"beam"`, `a file needs its ending; write "beam.toml"`},
		{`"puzzle-1"`, `"eprb-game"`, "step 5: open: this game has no win of its own"},
		{`"mzi"`, `"mzj"`, `line 7: step 1: open: unknown experiment "mzj" (did you mean "mzi"?)`},
		{"events = 2000", "evnts = 2000", `line 8: step 1: set: unknown key "evnts"`},
		{"events = 2000", "events = 1e9", "line 8: step 1: set: that is a run of 9e9 events"},
		{`"D3"]`, `"D9"]`, "line 9: step 1: series: allowed:"},
		{"Each photon takes one path.", strings.Repeat("Many words. ", 30), "line 10: step 1: say takes 5 lines"},
		{"Each photon takes one path.", "It is {visibility}.", "line 10: step 1: say: {visibility} is not known before"},
		{"least = 0.8", "least = 0.8, most = 0.7", "line 11: step 1: expect 1: give least, most or both"},
		{`figure = "visibility", least = 0.8`, `figure = "contrast", least = 0.8`, `line 11: step 1: expect 1: unknown figure "contrast"`},
		{"right = true, ", "", "line 16: step 2: choices: 0 have right = true"},
		{"{D2}", "{D7}", `line 21: step 2: after: unknown figure "D7"`},
		{`view = "plot"`, `view = "plate"`, "line 24: step 3: view: mzi has no view plate"},
		{`["gamma"]`, `["gama"]`, `line 26: step 3: dials: unknown parameter or piece "gama"`},
		{`dials = ["gamma"]`, "", "the student can change nothing"},
		{`"beam.toml"`, `"../secret.toml"`, "line 32: step 4: open: ../secret.toml: a lesson reaches only its own folder"},
		{`"beam.toml"`, `"link.toml"`, "line 32: step 4: open: link.toml: this is no plain file in the lesson's folder"},
		{`"dimmed.toml"`, `"gone.toml"`, "line 36: step 4: solution: gone.toml: the lesson's folder has no such file"},
		{`["polarizer"]`, `["polariser"]`, `line 34: step 4: pieces: unknown kind "polariser" (did you mean "polarizer"?)`},
	} {
		if _, err := editedLesson(t, c.old, c.replacement); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v\nwant %s", err, c.want)
		}
	}
}

func TestTheWordsOfALessonStayText(t *testing.T) {
	lesson, err := editedLesson(t, "Each photon", `\u001b[2J\u009b\u202eEach\nphoton`)
	if err != nil {
		t.Fatal(err)
	}
	if say := lesson.Steps[0].Say; strings.ContainsAny(say, "\x1b\u009b\u202e\n") {
		t.Errorf("the step says %q", say)
	}
}

func TestOnlyAChangedQuestionGetsAnotherID(t *testing.T) {
	sample, _ := editedLesson(t, "format = 1", "format = 1")
	for _, c := range []struct {
		old, replacement string
		same             bool
	}{
		{"The curve is flat.", "It is flat.", true},
		{"[[step]]", "[[step]]\nopen = 'young'\nsay = 'New.'\n[[step]]", true},
		{"What is left", "What remains", false},
		{`"All"`, `"Half"`, false},
		{"{ gamma = 0 }", "{ gamma = 0.01 }", false},
		{"events = 2000", "events = 3000", false},
	} {
		edited, err := editedLesson(t, c.old, c.replacement)
		if err != nil {
			t.Fatal(err)
		}
		if same := slices.ContainsFunc(edited.Steps, func(s sim.Step) bool { return s.ID == sample.Steps[1].ID }); same != c.same {
			t.Errorf("with %s, the question keeps its ID: %t", c.replacement, same)
		}
	}
}

func TestANotebookKeepsTheFirstAnswerAndTheWin(t *testing.T) {
	at := func(minute int) time.Time { return time.Date(2026, 1, 1, 0, minute, 0, 0, time.UTC) }
	var notebook sim.Notebook
	for _, note := range []sim.Note{
		{Time: at(1)}, {Time: at(2), Answer: "first", Hints: 2}, {Time: at(4), Answer: "second", Right: true, Draft: "later"},
		{Time: at(3), Done: true, Work: "won"},
	} {
		note.Lesson, note.ID = "l", "id"
		notebook = notebook.With(note)
	}
	want := sim.Notebook{{Lesson: "l", ID: "id", Answer: "first", Hints: 2, Done: true, Work: "won", Draft: "later", Time: at(4)}}
	if again, err := sim.ReadNotebook(notebook.Encode()); err != nil || !reflect.DeepEqual(again, want) {
		t.Errorf("got %+v, %v", again, err)
	}
}

func TestProgressOfFormat1OpensWholeOrNotAtAll(t *testing.T) {
	data, _ := os.ReadFile(filepath.Join(lessonSamples, "progress-1.json"))
	notebook, err := sim.ReadNotebook(data)
	if err != nil || len(notebook) != 3 || notebook[0].Answer != "=All" || !notebook.Find("", "puzzle-1").Done {
		t.Fatalf("got %+v, %v", notebook, err)
	}
	for length := range len(data) - 1 {
		if _, err := sim.ReadNotebook(data[:length]); err == nil {
			t.Fatalf("its first %d bytes are taken for a file", length)
		}
	}
	if _, err := sim.ReadNotebook([]byte(`{"format": 2, "pages": 1}`)); !errors.Is(err, sim.ErrNewerNotebook) {
		t.Errorf("a later format gives %v", err)
	}
}

func TestAPuzzlesNoteFollowsItsChallengeAndNotThePlayersWork(t *testing.T) {
	original, _ := sim.Find("puzzle-1")
	idOf := func(text string) string {
		e, err := sim.ReadBench([]byte(text), "")
		if err != nil {
			t.Fatal(err)
		}
		return e.BlankNote().ID
	}
	table, _ := original.Table()
	played, err := table.Add("mirror", sim.Cell{Column: 3, Row: 1})
	if id := idOf(played.Experiment().Source()); err != nil || id != "puzzle-1" {
		t.Errorf("with a piece on it, it is %s: %v", id, err)
	}
	other, _ := sim.Find("puzzle-2")
	retitled := func(e sim.Experiment) string { return strings.Replace(e.Source(), e.Title(), "Mine", 1) }
	if idOf(retitled(original)) == idOf(retitled(other)) || idOf(retitled(original)) != idOf(retitled(original)+"# A remark\n") {
		t.Error("a title alone tells puzzles apart, or a remark does")
	}
}
