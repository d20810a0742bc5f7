package bell

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"ebes/sim/internal/lab/table"
	"ebes/sim/internal/result"
)

func write(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func figure(t *testing.T, r result.Result, name string, want, tolerance float64) {
	t.Helper()
	if got, ok := r.Summary[name]; !ok || !(math.Abs(float64(got.Value)-want) <= tolerance) {
		t.Errorf("%s: %s is %v, want %v ± %v", r.Title, name, got.Value, want, tolerance)
	}
}

// bellForms writes one experiment, with S = 0.6 + 0.6 + 0.6 + 0.8, in every form of table.
func bellForms() map[string]string {
	forms := map[string]string{
		"trials": "a,b,x,y\n", "labels": "Y;X;B;A\n", "counts": "a b pp pm mp mm\n", "bare counts": "",
		"counted": "a,b,x,y,count\n", "rates": "alpha\tbeta\trate\n", "quED": "=====\n# CHSH Measurement Protocol\n",
	}
	for k, n := range [][4]int{{9, 2, 2, 7}, {8, 1, 3, 8}, {8, 2, 2, 8}, {1, 10, 8, 1}} {
		a, b := k/2, k%2
		forms["counts"] += fmt.Sprintln(a, b, n[0], n[1], n[2], n[3])
		forms["bare counts"] += fmt.Sprintln(a, b, n[0], n[1], n[2], n[3])
		for i, count := range n {
			x, y := 1-i/2, 1-i%2
			alpha, beta := 45*a+90*(1-x), 22.5+float64(45*b+90*(1-y))
			forms["trials"] += strings.Repeat(fmt.Sprintf("%d,%d,%d,%d\n", a, b, 2*x-1, 2*y-1), count)
			forms["labels"] += strings.Repeat(fmt.Sprintf("%d;%d;%s;%s\n", y, x, []string{"left", "right"}[b], []string{"H", "V"}[a]), count)
			forms["counted"] += fmt.Sprintf("%d,%d,%d,%d,%d\n", a, b, x, y, count)
			forms["rates"] += fmt.Sprintf("%d\t%v\t%d\n", alpha-180, beta, count)
			forms["quED"] += fmt.Sprintf("   X = %3d deg,  Y = %5v deg   rate: %d\n", alpha, beta, count)
		}
	}
	return forms
}

func TestEveryFormOfBellTableGivesTheSameAnswer(t *testing.T) {
	for name, content := range bellForms() {
		r, err := Table(t.Context(), write(t, name, content))
		if err != nil {
			t.Fatal(err)
		}
		for key, want := range map[string]float64{"S": 2.6, "pairs": 80, "E00": .6, "E11": -.8, "x1": 2. / 80, "x2": 2. / 80} {
			figure(t, r, key, want, 1e-12)
		}
		if want := math.Sqrt((3*(1-.36) + 1 - .64) / 20); math.Abs(float64(r.Summary["S"].Error)-want) > 1e-12 {
			t.Errorf("%s: error %v, want %v", name, r.Summary["S"].Error, want)
		}
	}
}

func TestBellTableErrors(t *testing.T) {
	forms := bellForms()
	for want, content := range map[string]string{
		`line 82, column 1 "a": "2" is a third setting`: forms["trials"] + "2,0,1,1\n",
		`"0" is ambiguous after a -1`:                   forms["trials"] + "1,0,0,1\n",
		`"2" is not an outcome`:                         forms["trials"] + "1,0,2,1\n",
		"Bob has only one setting":                      "a,b,x,y\n0,0,1,1\n1,0,1,1\n",
		"no pairs at the settings 0, 1":                 "a,b,x,y\n0,0,1,1\n1,1,1,1\n1,0,1,1\n",
		"line 18: this polarizer pair is already on":    forms["rates"] + "0\t22.5\t5\n",
		"15 polarizer pairs":                            strings.Replace(forms["quED"], "   X", "# X", 1),
		"one station's time tags":                       "time,setting,outcome\n1,0,1\n",
		`are both named "X"`:                            "a,b,x,y,X\n0,0,1,1,1\n",
		"not a Bell test":                               "p,q\n1,2\n",
	} {
		if _, err := Table(t.Context(), write(t, "f.csv", content)); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "f.csv") {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestOversizedFilesAreRefusedUnread(t *testing.T) {
	path := write(t, "huge.csv", "")
	os.Truncate(path, tagLimit<<20+1)
	_, errTable := Table(t.Context(), path)
	_, errTags := Tags(t.Context(), path, path, TagOptions{})
	for limit, err := range map[string]error{"256 MB": errTable, "2048 MB": errTags} {
		if err == nil || !strings.Contains(err.Error(), "larger than "+limit) {
			t.Errorf("got %v, want the limit %s", err, limit)
		}
	}
}

// FuzzLabFiles reads one input as every form. Each must refuse it or give a sane answer.
func FuzzLabFiles(f *testing.F) {
	for _, content := range bellForms() {
		f.Add(content[:min(len(content), 700)])
	}
	f.Add("time,setting,outcome\n1.5e-3,0,1\n1700000000.000000001,1,-1\n")
	f.Add("x,counts\n1,9\n2,4\n3,1\n4,5\n5,9\n6,4\n")
	f.Add("\x3f\xf0\x00\x00\x00\x00\x00\x00\x00\x03")
	f.Fuzz(func(t *testing.T, content string) {
		ctx := context.Background()
		read := func(use func(*table.Reader)) {
			if r, err := table.NewReader(strings.NewReader(content)); err == nil {
				use(r)
			}
		}
		read(func(r *table.Reader) {
			if out, err := analyseBellTable(ctx, r, ""); err == nil && !(out.Summary["S"].Value >= 0 && out.Summary["S"].Value <= 4+1e-9) {
				t.Fatalf("S = %v", out.Summary["S"].Value)
			}
		})
		var text, binary record
		read(func(r *table.Reader) { text.readText(ctx, r, 0, "") })
		n := len(content) / 10
		binary.decodeWeihs(strings.NewReader(content[:8*n]), strings.NewReader(content[8*n:]), n)
		for _, tag := range append(text.tags, binary.tags...) {
			if !(tag.fraction >= 0 && tag.fraction <= 1) {
				t.Fatalf("tag %v", tag)
			}
		}
	})
}
