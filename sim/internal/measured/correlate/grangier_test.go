package correlate

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

func TestGrangiersTableAsItIsSaved(t *testing.T) {
	const rows = "5000,400,300,2\n5000,600,500,6\n"
	each := func(format string) string {
		return fmt.Sprintf(format, 5000, 400, 300, 2) + fmt.Sprintf(format, 5000, 600, 500, 6)
	}
	for file, columns := range map[string]string{
		"G,GT,GR,GTR\n" + rows:                                                         "",
		"G,GT,GR,GTR\n10000,1000,800,8\n":                                              "",
		"N_G,N_GT,N_GR,N_GTR\n" + rows + "10000,1000,800,8\n":                          "",
		"N(G),N(TG),N(RG),N(TRG)\n" + rows + "Total,1,1,1\n":                           "",
		"N1,N12,N13,N123\n" + rows:                                                     "",
		"Gate counts,GT counts,GR counts,GTR counts\n" + rows:                          "",
		"A,B,B',AB,AB',ABB'\n" + each("%d,9000,8000,%d,%d,%d\n"):                       "",
		"gtr;T;R;tr;gr;gt;g\n" + each("%[4]d;7000;7000;9;%[3]d;%[2]d;%[1]d\n"):         "",
		"run,G,GT,GR,GTR\n" + each("a,%d,%d,%d,%d\n") + "mean,5000,500,400,4\nb,,,,\n": "",
		"time (ms),G (1/s),GT (1/s),GR (1/s),GTR (1/s)\n4000,2500,250,200,2\n":         "",
		"A,B,C,AB,AC,BC,ABC\n" + each("%d,9000,8000,%d,%d,70,%d\n"):                    "G=A",
		"herald,left,right,all\n" + rows:                                               "G=herald,GT=2,GR=right,GTR=all",
		rows:                                                                           "g=1,gt=2,gr=3,gtr=4",
	} {
		r, err := run(t, []byte(file), Options{Columns: columns})
		want := gated{10000, 1000, 800, 8}.g2()
		if got := r.Summary["g2"]; err != nil || got.Value != .1 || float64(got.Error) != want.Error || len(r.Warnings()) > 0 {
			t.Errorf("%q: %v, %v, %v", file, got, r.Notes, err)
		}
		if got := r.Summary["GT"].Value; got != 1000 {
			t.Errorf("%q: GT is %v, want 1000", file, got)
		}
	}
	for file, want := range map[string]string{
		"G,GT,GR,GTR\n10,20,3,1\n":                     `line 2, column 2 "GT": "20" is more than`,
		"G,GT,GR,GTR\n100,20,3,4\n":                    `column 4 "GTR": "4" is more than`,
		"G,GT,GR,GTR\n100,20,0,0\n":                    "with both detectors",
		"G,GT,GR,GTR,G\n100,20,3,1,90\n":               "both named",
		"A,B,C,AB,AC,BC,ABC\n900,900,900,80,80,80,2\n": "say which four",
		"herald,left,right,all\n" + rows:               "G=NAME",
	} {
		if _, err := run(t, []byte(file), Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", file, err, want)
		}
	}
	for file, want := range map[string]string{
		"G,GT,GR,GTR\n5000.5,400.25,300.5,0.25\n":                 "has no error",
		"G,GT,GR,GTR\n50000,4000,3000,10\n50000,4000,3000,200\n":  "not of one steady source",
		"G,GT,GR,GTR\n50000,9000,1000,180\n50000,1000,9000,180\n": "g² is 1.",
		"G,GT,GR,GTR\n1000,40,30,0\n":                             "does not show",
	} {
		if r, err := run(t, []byte(file), Options{}); err != nil || !strings.Contains(r.Notes[0], want) {
			t.Errorf("%q: got %v, %v, want %s", file, r.Notes, err, want)
		}
	}
}

// gatedRun counts gates in which each detector fires with some chance, and both with g² times its square.
func gatedRun(source rand.Source, gates, chance, g2 float64) gated {
	draw := func(share float64) float64 { return distuv.Poisson{Lambda: gates * share, Src: source}.Rand() }
	share := g2 * chance * chance
	both, first, second := draw(share), draw(chance-share), draw(chance-share)
	return gated{draw(1-2*chance+share) + first + second + both, first + both, second + both, both}
}

func TestSlowGrangiersErrorIsItsScatterAndItsAlarmsAreRare(t *testing.T) {
	const runs = 2000
	source := rand.NewPCG(1, 1)
	for _, c := range []struct{ gates, chance, g2 float64 }{{5e4, .04, .04}, {1e3, .4, 1}, {1e3, .05, 1}} {
		var values, errs []float64
		var warned, below int
		for range runs {
			g := grangier{counted: true}
			for range 20 {
				row := gatedRun(source, c.gates, c.chance, c.g2)
				g.rows = append(g.rows, row)
				for k, n := range row {
					g.sum[k] += n
				}
			}
			r := g.report("")
			values, errs = append(values, float64(r.Summary["g2"].Value)), append(errs, float64(r.Summary["g2"].Error))
			warned += min(1, len(r.Warnings()))
			below += strings.Count(strings.Join(r.Notes, ""), "So g² is below")
		}
		ratio := stat.StdDev(values, nil) / stat.Mean(errs, nil)
		if math.Abs(ratio-1) > 4/math.Sqrt(2*runs) || warned >= runs/100 || c.g2 == 1 && below >= runs/100 {
			t.Errorf("%v: scatter over error %.3f, %d warnings, %d below the bound", c, ratio, warned, below)
		}
		t.Log(c, ratio, warned, below)
	}
}
