package planner

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"ebes/sim/internal/bench"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/shared/param"
)

// gains holds, by counted series, how much a derived one magnifies a bias of a hundredth, at most.
type gains map[int]float64

func (d *derivation) theoryAt(series []result.Series, point int) []float64 {
	return d.values(d.xs[point], func(k int) float64 { return series[k].Theory[point] })
}

func (d *derivation) gains(series []result.Series) []gains {
	list := make([]gains, len(d.Derived))
	for j := range list {
		list[j] = gains{}
	}
	for i := range d.xs {
		values := d.theoryAt(series, i)
		for _, k := range d.used {
			for j, shift := range d.shifts(values, k, .01) {
				if gain := math.Abs(shift) / .01; gain > 0 {
					list[j][k] = max(list[j][k], gain)
				}
			}
		}
	}
	return list
}

// bend returns the most by which derived series j leaves a straight line within the noise of its counts.
func (d *derivation) bend(series []result.Series, j int, own gains, events float64) (most float64) {
	for i := range d.xs {
		values := d.theoryAt(series, i)
		for k := range own {
			at := &values[d.Counted[k].Place]
			p := *at
			variance := p * (1 - p)
			if series[k].Kind == result.Mean {
				variance = 1 - p*p
			}
			step := 2 * math.Sqrt((variance+1/events)/events)
			*at = p + step
			above := d.evaluate(values)[j]
			*at = p - step
			below := d.evaluate(values)[j]
			*at = p
			middle := d.evaluate(values)[j]
			if math.IsNaN(above + below) { // one side is beyond the formula's range
				above, below = cmp.Or(defined(above), defined(below)), middle
			}
			most = max(most, defined(math.Abs((above+below)/2-middle)))
		}
	}
	return most
}

func defined(x float64) float64 {
	if math.IsNaN(x) {
		return 0
	}
	return x
}

// causes passes the causes of the counted series through the formulas. Each counter lists the same
// causes in the same order.
func (d *derivation) causes(series []result.Series, counted run.Causes) run.Causes {
	allGains := sync.OnceValue(func() []gains { return d.gains(series) })
	return func(name string, events float64) (causes []stats.Cause) {
		j := slices.IndexFunc(d.Derived, func(s bench.Derived) bool { return s.Name == name })
		if j < 0 {
			return counted(name, events)
		}
		own, below := allGains()[j], map[int][]stats.Cause{}
		for k := range own {
			below[k] = counted(d.Counted[k].Name, events)
		}
		for c := range counted(d.Counted[0].Name, events) {
			causes = append(causes, d.passOn(series, j, own, func(k int) stats.Cause { return below[k][c] }))
		}
		d.shareRemainder(series, j, own, below, causes)
		more := result.Remedy{Set: param.Values{"events": param.Number(100 * d.settings["events"].Number)}}
		return append(causes, stats.Cause{Name: result.NoisyRoot, Doubt: d.bend(series, j, own, events), Remedy: more})
	}
}

// shareRemainder makes the shifts of derived series j add up to what the causes do together. They do not by
// themselves where its formula bends, as when another of the four sums of S becomes the largest.
func (d *derivation) shareRemainder(series []result.Series, j int, own gains, below map[int][]stats.Cause, causes []stats.Cause) {
	together := d.shifted(series, j, own, func(k int) []float64 {
		sum := make([]float64, len(d.xs))
		for _, cause := range below[k] {
			if cause.Shift != nil {
				floats.Add(sum, cause.Shift)
			}
		}
		return sum
	})
	for i, remainder := range together {
		weight := func(c stats.Cause) float64 { return math.Abs(c.Shift[i]) + 1e-6*c.Doubt }
		var weights float64
		for _, cause := range causes {
			remainder -= cause.Shift[i]
			weights += weight(cause)
		}
		for _, cause := range causes {
			cause.Shift[i] += defined(remainder * weight(cause) / weights)
		}
	}
}

// passOn returns what one cause does to derived series j. Its remedy is that of the counter that
// has the most to do with it.
func (d *derivation) passOn(series []result.Series, j int, own gains, of func(k int) stats.Cause) (cause stats.Cause) {
	var variance, most, lingering float64
	for _, k := range slices.Sorted(maps.Keys(own)) {
		doubt := own[k] * of(k).Doubt
		variance += doubt * doubt
		lingering = math.Hypot(lingering, own[k]*of(k).Lingering)
		if doubt >= most {
			cause, most = of(k), doubt
		}
	}
	cause.Doubt, cause.Lingering = math.Sqrt(variance), lingering
	cause.Shift = d.shifted(series, j, own, func(k int) []float64 { return of(k).Shift })
	cause.Veiled = d.shifted(series, j, own, func(k int) []float64 { return of(k).Veiled })
	cause.Left = d.shifted(series, j, own, func(k int) []float64 { return of(k).Left })
	return cause
}

// shifted returns how far derived series j moves with the shifts of its counters, of which some may be nil.
func (d *derivation) shifted(series []result.Series, j int, own gains, of func(k int) []float64) []float64 {
	shifts := make([]float64, len(d.xs))
	for i, x := range d.xs {
		values := d.values(x, func(k int) float64 {
			if own[k] == 0 || of(k) == nil {
				return series[k].Theory[i]
			}
			return series[k].Theory[i] + of(k)[i]
		})
		shifts[i] = d.evaluate(values)[j] - series[len(d.Counted)+j].Theory[i]
	}
	return shifts
}
