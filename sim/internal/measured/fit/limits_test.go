package fit

import (
	"math"
	"strings"
	"testing"

	"ebes/sim/internal/result"
)

func TestSlowIntervalsCover68PercentAtFullContrast(t *testing.T) {
	const runs, share = 300, .6827
	source, refused := seeded(), 0
	for _, c := range []struct{ mean, visibility float64 }{{1, .9}, {1, 1}, {30, .99}} {
		var covered float64
		for range runs {
			fit, err := quick(made(source, result.Spread(0, 12, 120), wavy(c.mean, c.visibility, 3), nil), Options{})
			if err != nil {
				refused++
				continue
			}
			got := fit.out.Summary["D2.visibility"]
			says := strings.Contains(strings.Join(fit.notes, ""), "cannot be above 1")
			if got.Value > 1 || !(got.Error > 0) || got.Value > 1-1e-6 && !says {
				t.Fatal(c, got.Value, got.Error, fit.notes)
			}
			if math.Abs(float64(got.Value)-c.visibility) <= float64(got.Error) {
				covered += 1. / runs
			}
		}
		// A limit can only bring an estimate nearer to the truth.
		if covered < share-4*math.Sqrt(share*(1-share)/runs) {
			t.Errorf("%v: the error covers %.2f", c, covered)
		}
		t.Log(c, covered, refused)
	}
	if refused >= 3*runs/100 {
		t.Errorf("%d sound scans were refused", refused)
	}
}

func TestALopsidedSlitIsNeverTakenForTwo(t *testing.T) {
	xs, source := result.Spread(0, 8, 81), seeded()
	for _, tilt := range []float64{0, .01, -.03, .06} {
		for _, width := range []float64{2, 3.3, 4.5} {
			file := made(source, xs, func(x float64) float64 {
				u := x - 4.1
				return 2 + 4000*sincSquared(u*(1+tilt*u/8)/width)*(1+tilt*u)
			}, nil)
			r, err := quickly("young", file, Options{})
			if err != nil && strings.Contains(err.Error(), "--slits 1") {
				r, err = quickly("young", file, Options{Slits: "1"})
			}
			// The two first zeros lie this far from the width, one either way.
			shift := math.Abs(tilt)*width/8 + 4*math.Sqrt(r.spread*r.covariance.At(slitEnvelope, slitEnvelope))*r.span/width
			if err != nil || len(r.p) > slitFringes || r.p[slitBackground] < 0 ||
				math.Abs(math.Abs(r.p[slitEnvelope])*r.span/width-1) > shift {
				t.Errorf("tilt %v, width %v: %v, %v", tilt, width, r.p, err)
			}
		}
	}
	for _, c := range []struct{ apart, visibility float64 }{{2.5, .9}, {5, .12}} { // in widths
		r, err := quickly("young", made(source, xs, func(x float64) float64 {
			return 4000 * sincSquared((x-4)/3) * (1 + c.visibility*math.Cos(2*math.Pi*c.apart*(x-4)/3))
		}, nil), Options{})
		if err != nil || len(r.p) <= slitFringes || r.p[slitBackground] < 0 {
			t.Errorf("two slits, %v: %v, %v", c, r.p, err)
		}
	}
}
