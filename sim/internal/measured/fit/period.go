package fit

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"ebes/sim/internal/event/phase"
	"ebes/sim/internal/result"
)

// wave is amplitude·cos(2π·fringes·t + phase) for each beam, and the squares that it takes away.
type wave struct {
	fringes, gain    float64
	amplitude, phase [2]float64
}

// mostFringes returns how many fringes the usual spacing of x can show, within a budget of time.
func (f *fitter) mostFringes() float64 {
	var gaps []float64
	for i := 1; i < len(f.t); i++ {
		if gap := f.t[i] - f.t[i-1]; gap > 1e-12 {
			gaps = append(gaps, gap)
		}
	}
	slices.Sort(gaps)
	return min(.5/gaps[len(gaps)/2], max(2500, 1e7/float64(len(f.t))), 20_000)
}

// heldPeriod returns the index of a shape's number of fringes, if that is not to be fitted.
func (f *fitter) heldPeriod(index int) []int {
	if f.period > 0 {
		return []int{index}
	}
	return nil
}

// waves needs no starting guess. At a fixed number of fringes the fit of envelope·wave to what a
// base curve leaves is linear, so it tries them all, and returns the peaks of the gain, best first.
func (f *fitter) waves(
	base func(beam int, t float64) float64, envelope func(t float64) float64, most float64,
) (peaks []wave) {
	step := .1
	if f.period > 0 { // then there is one to try
		step, most = f.span/f.period/2, 1.1*f.span/f.period
	}
	n := len(f.t)
	turn, hand, weights, rest := make([]complex128, n), make([]complex128, n), make([]float64, n), make([][2]float64, n)
	var total float64
	var sums [2]float64
	for i, t := range f.t {
		turn[i], weights[i] = phase.Turns(step*t), f.points[i].exposure
		hand[i], total = phase.Scale(envelope(t), turn[i]), total+weights[i]
		for beam := range f.beams {
			rest[i][beam] = weights[i] * (f.points[i].y[beam]/f.unit - base(beam, t))
			sums[beam] += rest[i][beam]
		}
	}
	var before, last wave
	for k := 2; float64(k)*step < most && f.ctx.Err() == nil; k++ {
		var c, s, cc, cs, ss float64
		var moments [2]complex128
		for i, w := range weights {
			z := hand[i] * turn[i]
			x, y := real(z), imag(z)
			hand[i], c, s, cc, cs, ss = z, c+w*x, s+w*y, cc+w*x*x, cs+w*x*y, ss+w*y*y
			moments[0] += phase.Scale(rest[i][0], z)
			moments[1] += phase.Scale(rest[i][1], z)
		}
		cc, cs, ss = cc-c*c/total, cs-c*s/total, ss-s*s/total // a constant is fitted too
		now, determinant := wave{fringes: float64(k) * step}, cc*ss-cs*cs
		for beam := 0; beam < len(f.beams) && determinant > 1e-4*(cc+ss)*(cc+ss); beam++ {
			x, y := real(moments[beam])-c*sums[beam]/total, imag(moments[beam])-s*sums[beam]/total
			a, b := (ss*x-cs*y)/determinant, (cc*y-cs*x)/determinant
			now.gain, now.amplitude[beam], now.phase[beam] = now.gain+a*x+b*y, math.Hypot(a, b), math.Atan2(-b, a)
		}
		if last.gain > before.gain && last.gain >= now.gain {
			peak := last
			if before.gain > 0 && now.gain > 0 { // the top of the parabola through all three
				peak.gain += square(now.gain-before.gain) / (8 * (2*last.gain - now.gain - before.gain))
			}
			peaks = append(peaks, peak)
		}
		before, last = last, now
	}
	if last.gain > before.gain {
		peaks = append(peaks, last)
	}
	slices.SortStableFunc(peaks, func(a, b wave) int { return cmp.Compare(b.gain, a.gain) })
	return peaks
}

// Aliases are periods that pass through the same points, as when a scan has a gap or goes over
// its range again. They gain about alike.
const (
	aliasShare = .85
	// People take several points to a fringe. So the longer of two aliases is worth this much χ²,
	// times the logarithm of their ratio.
	longerIsLikelier = 10
	// tellingLead is odds of 20 to 1.
	tellingLead = 6
)

// bestAlias refines the leading waves. It returns the likeliest fit, whose number of fringes is
// its parameter at index, and the numbers of any that the data cannot tell from it.
func (f *fitter) bestAlias(peaks []wave, index int, refine func(wave) solution) (best solution, rivals []float64) {
	aliases := slices.DeleteFunc(slices.Clone(peaks), func(w wave) bool { return w.gain < aliasShare*peaks[0].gain })
	tried := slices.Clone(aliases[:min(len(aliases), 5)])
	slices.SortFunc(aliases, func(a, b wave) int { return cmp.Compare(a.fringes, b.fringes) })
	for _, w := range aliases[:min(len(aliases), 7)] {
		if !slices.Contains(tried, w) {
			tried = append(tried, w)
		}
	}
	var fits []solution
	for _, w := range tried {
		fits = append(fits, refine(w))
	}
	scale := f.scale(slices.MinFunc(fits, func(a, b solution) int { return cmp.Compare(a.cost, b.cost) }))
	score := func(s solution) float64 {
		return s.cost/scale + longerIsLikelier*math.Log(max(1, math.Abs(s.p[index])))
	}
	slices.SortStableFunc(fits, func(a, b solution) int { return cmp.Compare(score(a), score(b)) })
	for _, other := range fits[1:] {
		if fringes := math.Abs(other.p[index]); score(other) < score(fits[0])+tellingLead &&
			math.Abs(fringes-math.Abs(fits[0].p[index])) > .3 {
			rivals = append(rivals, fringes)
		}
	}
	return fits[0], rivals
}

func (f *fitter) noteRivals(fringes float64, rivals []float64) {
	if len(rivals) == 0 {
		return
	}
	var periods []string
	for _, rival := range rivals[:min(len(rivals), 3)] {
		periods = append(periods, fmt.Sprintf("%.4g", f.span/rival))
	}
	f.note(result.Warning+"The data cannot tell the period %.4g from its alias %s, "+
		"and the period's error leaves that out. Measure in the gaps, or fit one stretch with --from and --to.",
		f.span/fringes, strings.Join(periods, " or "))
}
