package bell

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/measured/tags"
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
		"bits": "a,b,00,01,10,11\n", "named n": "run,a,b,x,y,n\n", "half-wave": "a,b,Nc,NA\n",
		"radians": "a,b,rate\n", "unlabelled": "N++,N+-,N-+,N--\n",
		"by basis": "basis,00,01,10,11\n", "by primes": "setting;++;+-;-+;--\n", "by name": "what pp pm mp mm\n",
		"in brackets": "angles,coincidences\n", "with commas": "α/β;N\n", "spelled out": "", "quoted": "run,angles,Nc\n",
		"twice": "a,b,count\n", "signs": "a,b,x,y\n",
		"counted": "a,b,x,y,count\n", "rates": "alpha\tbeta\trate\n", "quED": "=====\n# CHSH Measurement Protocol\n",
	}
	for k, n := range [][4]int{{9, 2, 2, 7}, {8, 1, 3, 8}, {8, 2, 2, 8}, {1, 10, 8, 1}} {
		a, b := k/2, k%2
		forms["counts"] += fmt.Sprintln(a, b, n[0], n[1], n[2], n[3])
		forms["bare counts"] += fmt.Sprintln(a, b, n[0], n[1], n[2], n[3])
		forms["bits"] += fmt.Sprintf("%d,%d,%d,%d,%d,%d\n", a, b, n[0], n[1], n[2], n[3])
		forms["by basis"] += fmt.Sprintf("%c%c,%d,%d,%d,%d\n", "XZ"[a], "VW"[b], n[0], n[1], n[2], n[3])
		forms["by primes"] += fmt.Sprintf("E(a%s,b%s);%d;%d;%d;%d\n", "'"[:a], "'"[:b], n[0], n[1], n[2], n[3])
		forms["by name"] += fmt.Sprintln([]string{"first", "second", "third", "last"}[k], n[0], n[1], n[2], n[3])
		forms["unlabelled"] += fmt.Sprintf("%d,%d,%d,%d\n", n[0], n[1], n[2], n[3])
		for i, count := range n {
			x, y := 1-i/2, 1-i%2
			alpha, beta := 45*a+90*(1-x), 22.5+float64(45*b+90*(1-y))
			forms["trials"] += strings.Repeat(fmt.Sprintf("%d,%d,%d,%d\n", a, b, 2*x-1, 2*y-1), count)
			forms["labels"] += strings.Repeat(fmt.Sprintf("%d;%d;%s;%s\n", y, x,
				[]string{"left", "right"}[b], []string{"H", "V"}[a]), count)
			forms["named n"] += fmt.Sprintf("7,%d,%d,%d,%d,%d\n", a, b, x, y, count)
			forms["signs"] += strings.Repeat(fmt.Sprintf("%d,%d,%c,%c\n", a, b, "-+"[x], "-+"[y]), count)
			forms["half-wave"] += fmt.Sprintf("%v,%v,%d,%d\n", float64(alpha)/2, beta/2, count, 900+i)
			forms["radians"] += fmt.Sprintf("%.4f,%.4f,%d\n", float64(alpha)*math.Pi/180, beta*math.Pi/180, count)
			forms["in brackets"] += fmt.Sprintf("(%d, %v),%d\n", alpha, beta, count)
			forms["with commas"] += strings.ReplaceAll(fmt.Sprintf("%d° / %v°;%d\n", alpha-180, beta, count), ".", ",")
			forms["spelled out"] += fmt.Sprintf("α=%d β=%v\t%d\n", alpha, beta, count)
			forms["quoted"] += fmt.Sprintf("%d,\"%d,%v\",%d\n", 4*k+i, alpha, beta, count)
			forms["twice"] += fmt.Sprintf("%d,%v,%d\n%d,%v,%d\n", alpha, beta, count/2, alpha+180, beta, count-count/2)
			forms["counted"] += fmt.Sprintf("%d,%d,%d,%d,%d\n", a, b, x, y, count)
			forms["rates"] += fmt.Sprintf("%d\t%v\t%d\n", alpha-180, beta, count)
			forms["quED"] += fmt.Sprintf("   X = %3d deg,  Y = %5v deg   rate: %d\n", alpha, beta, count)
		}
	}
	for _, between := range []string{", ", " , ", "; ", " | ", "\t", " "} {
		forms[fmt.Sprintf("by basis %x", between)] = strings.ReplaceAll(forms["by basis"], ",", between)
	}
	forms["matrix"] = ",22.5,67.5,112.5,157.5\n0,9,8,2,1\n45,8,1,2,10\n90,2,3,7,8\n135,2,8,8,1\n"
	forms["ragged matrix"] = strings.TrimSpace(strings.ReplaceAll(forms["matrix"], ",", " "))
	return forms
}

func TestEveryFormOfBellTableGivesTheSameAnswer(t *testing.T) {
	for name, content := range bellForms() {
		r, err := tableOf(t, write(t, name, content), TableOptions{})
		if err != nil || len(r.Warnings()) > 0 {
			t.Fatal(name, err, r.Notes)
		}
		for key, want := range map[string]float64{
			"S":     2.6,
			"pairs": 80,
			"E00":   .6,
			"E11":   -.8,
			"x1":    2. / 80,
			"x2":    2. / 80,
		} {
			figure(t, r, key, want, 1e-12)
		}
		if want := math.Sqrt((3*(1-.36) + 1 - .64) / 20); math.Abs(float64(r.Summary["S"].Error)-want) > 1e-12 {
			t.Errorf("%s: error %v, want %v", name, r.Summary["S"].Error, want)
		}
	}
}

func TestBitStringsThatLostTheirZerosAreNoMatrix(t *testing.T) {
	for _, names := range []string{"0,1,10,11", "0.0,1.0,10.0,11.0", "11,10,1,0"} {
		file := write(t, "f.csv", strings.Replace(bellForms()["by basis"], "00,01,10,11", names, 1))
		for _, matrix := range []string{"", "blocks", "angles"} {
			if _, err := tableOf(t, file, TableOptions{Matrix: matrix}); !errors.Is(err, errLostZeros) {
				t.Errorf("%s with --matrix %q: %v", names, matrix, err)
			}
		}
	}
}

func TestTablesThatNeedAFlagOrANote(t *testing.T) {
	forms, plain := bellForms(), math.Sqrt((3*(1-.36)+1-.64)/20)
	scaled := func(head, format string, values func(row int, count float64) []any) string {
		for i, line := range strings.Split(strings.TrimSpace(forms["rates"]), "\n")[1:] {
			var a, b, n float64
			fmt.Sscan(line, &a, &b, &n)
			head += fmt.Sprintf(format, append([]any{a, b}, values(i, n)...)...)
		}
		return head
	}
	for what, c := range map[string]struct {
		file    string
		options TableOptions
		error   float64 // of S; 0 if it is not checked
		says    string
	}{
		"blocks": {"9 2 8 1\n2 7 3 8\n8 2 1 10\n2 8 8 1\n", TableOptions{Matrix: "blocks"}, plain, "matrix"},
		"angles": {"9,8,2,1\n8,1,2,10\n2,3,7,8\n2,8,8,1\n", TableOptions{Matrix: "angles"}, plain, "matrix"},
		"with words": {",b,b⊥,b′,b′⊥\na,9,2,8,1\na⊥,2,7,3,8\na′,8,2,1,10\na′⊥,2,8,8,1\n",
			TableOptions{Matrix: "blocks"}, plain, "matrix"},
		"columns": {strings.Replace(forms["counted"], "a,b,x,y,count", "x,y,a,b,w", 1), TableOptions{
			Columns: "a=x,b=y,x=a,y=b,count=5",
		}, plain, `counts in column 5 "w"`},
		"half-wave": {forms["half-wave"], TableOptions{}, plain, "half-wave"},
		"ten seconds": {"# Integration Time: 10000 ms\n" + forms["quED"],
			TableOptions{}, plain / math.Sqrt(10), "10 s"},
		"times": {scaled("a,b,counts,time\n", "%g,%g,%g,%d\n", func(i int, n float64) []any {
			return []any{n * float64(1+i%3), 1 + i%3}
		}), TableOptions{}, 0, "counting time"},
		"unsteady": {scaled("a,b,counts\n", "%g,%g,%g\n", func(i int, n float64) []any {
			return []any{n * float64(50+10*(i/4))}
		}), TableOptions{}, 0, "more than counting noise allows"},
		"fractions": {scaled("a,b,counts\n", "%g,%g,%.4f\n", func(_ int, n float64) []any { return []any{n / 20} }),
			TableOptions{}, 0, "probabilities"},
		"repeats": {"a,b,pp,pm,mp,mm\n0,0,900,0,0,700\n0,0,0,200,200,0\n0,1,8,1,3,8\n1,0,8,2,2,8\n1,1,1,10,8,1\n",
			TableOptions{}, 0, "Repeated measurements scatter"},
	} {
		r, err := tableOf(t, write(t, "f.csv", c.file), c.options)
		if err != nil {
			t.Errorf("%s: %v", what, err)
			continue
		}
		figure(t, r, "S", 2.6, 1e-9)
		got := float64(r.Summary["S"].Error)
		if c.error != 0 && math.Abs(got-c.error) > 1e-9 || !strings.Contains(strings.Join(r.Notes, " "), c.says) {
			t.Errorf("%s: error %v, want %v; notes %q", what, got, c.error, r.Notes)
		}
	}
	swapped := "x,y,a,b\n" +
		strings.Repeat(strings.NewReplacer("a,b,x,y\n", "", "-1", "0").Replace(forms["trials"]), 10)
	if r, err := tableOf(t, write(t, "f.csv", swapped), TableOptions{}); err != nil ||
		!strings.Contains(r.Notes[0], "S is 2.60 ± 0.11. If that is right, add --columns a=1,b=2,x=3,y=4") {
		t.Error(err, r.Notes)
	}
}

func TestBellTableErrors(t *testing.T) {
	forms := bellForms()
	for want, content := range map[string]string{
		`line 82, column 1 "a": "2" is a third setting`: forms["trials"] + "2,0,1,1\n",
		`"2" is not an outcome`:                         forms["trials"] + "1,0,2,1\n",
		"Bob has only one setting":                      "a,b,x,y\n0,0,1,1\n1,0,1,1\n",
		"no pairs at the settings 0, 1":                 "a,b,x,y\n0,0,1,1\n1,1,1,1\n1,0,1,1\n",
		"Alice's angles are not those":                  forms["rates"] + "10\t22.5\t5\n",
		"give --columns count=5 if it does":             strings.Replace(forms["counted"], "count", "weight", 1),
		"could hold the coincidences":                   strings.Replace(forms["half-wave"], "Nc,NA", "counts,n", 1),
		"give --matrix blocks":                          "9 2 8 1\n2 7 3 8\n8 2 1 10\n2 8 8 1\n",
		"Bob has only one outcome": "a,b,pp,pm,mp,mm\n0,0,9,0,2,0\n0,1,8,0,3,0\n" +
			"1,0,8,0,2,0\n1,1,1,0,8,0\n",
		"name them with --columns": "x,y,a,b\n0,45,1,1\n",
		"15 polarizer pairs":       strings.Replace(forms["quED"], "   X", "# X", 1),
		"one station's time tags":  "time,setting,outcome\n1,0,1\n",
		`are both named "X"`:       "a,b,x,y,X\n0,0,1,1,1\n",
		"not a Bell test":          "p,q\n1,2\n",
	} {
		_, err := tableOf(t, write(t, "f.csv", content), TableOptions{})
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "f.csv") {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestOversizedFilesAreRefusedUnread(t *testing.T) {
	path := write(t, "huge.csv", "")
	os.Truncate(path, tagLimit<<20+1)
	_, errTable := tableOf(t, path, TableOptions{})
	_, errTags := tagsOf(t, path, path, TagOptions{})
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
	f.Add("A 00 00\n0 0 0\n0 0 0 0\nA 0 0 0 0\nA 0 0 0 0") // a matrix with too few labels
	f.Add("x,counts\n1,9\n2,4\n3,1\n4,5\n5,9\n6,4\n")
	f.Add("\x3f\xf0\x00\x00\x00\x00\x00\x00\x00\x03")
	f.Fuzz(func(t *testing.T, content string) {
		ctx := context.Background()
		read := func(use func(*sheet.Reader)) {
			if r, err := sheet.NewReader(strings.NewReader(content)); err == nil {
				use(r)
			}
		}
		read(func(r *sheet.Reader) {
			if out, err := analyseTable(ctx, r, TableOptions{}); err == nil &&
				!(out.Summary["S"].Value >= 0 && out.Summary["S"].Value <= 4+1e-9) {
				t.Fatalf("S = %v", out.Summary["S"].Value)
			}
		})
		var text, binary record
		read(func(r *sheet.Reader) { text.readText(ctx, r, TagOptions{}) })
		n := len(content) / 10
		binary.decodeWeihs(strings.NewReader(content[:8*n]), strings.NewReader(content[8*n:]), n)
		for _, tag := range append(text.tags, binary.tags...) {
			if tag.femtos < 0 || tag.femtos >= tags.Femto {
				t.Fatalf("tag %v", tag)
			}
		}
	})
}

func tableOf(t *testing.T, path string, o TableOptions) (result.Result, error) {
	return Table(t.Context(), sheet.Input{Path: path}, o)
}

func tagsOf(t *testing.T, alice, bob string, o TagOptions) (result.Result, error) {
	return Tags(t.Context(), sheet.Input{Path: alice}, sheet.Input{Path: bob}, o)
}
