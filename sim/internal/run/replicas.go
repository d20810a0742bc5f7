package run

import (
	"cmp"
	"math"
	"slices"

	"ebes/sim/internal/result"
	"ebes/sim/internal/run/stats"
)

// measure replaces the errors of an analysed result with those from the batches' scatter. Each
// batch gives a replica of the run, displaced by one standard error or so, and whatever the plan
// derives from the counts scatters over the replicas as it would over seeds.
func (b batches) measure(r *result.Result, plan Plan) {
	n, points, errors := b.late(), len(r.X.Values), errorsOf(r)
	readings := map[stats.Estimate]float64{} // the new errors of figures that only read off one count
	for _, figure := range r.Summary {
		readings[stats.Estimate{Value: float64(figure.Value), Error: float64(figure.Error)}] = 0
	}
	deviations := make([][]float64, len(r.Series))
	for k := range r.Series {
		s := &r.Series[k]
		if s.Kind != result.Rate && s.Kind != result.Mean {
			continue
		}
		deviations[k] = make([]float64, n*points)
		for i, trials := range s.Trials {
			own, before := deviations[k][i*n:][:n], stats.At(s, i)
			variance := b.deviations(k, i, float64(trials), own)
			if trials > 0 {
				s.Error[i] = span(s.Kind) * max(math.Sqrt(variance)/float64(trials), 1/float64(trials+1))
			}
			if _, read := readings[before]; read {
				readings[before] = s.Error[i]
			}
		}
	}
	replica := withoutErrors(r)
	spreads := make([]spread, len(errors))
	for j := range n {
		for k, own := range deviations {
			s := &r.Series[k]
			for i := range len(own) / n {
				count := float64(s.Count[i]) + own[i*n+j]
				replica.Series[k].Count[i] = int64(math.Round(count))
				replica.Series[k].Value[i] = span(s.Kind)*count/float64(s.Trials[i]) - (span(s.Kind) - 1)
			}
		}
		plan.patience.Tick()
		plan.Summarise(&replica)
		for i, e := range errors {
			spreads[i].add(e.valueIn(&replica) - e.valueIn(r))
		}
	}
	for i, e := range errors {
		deviation := cmp.Or(readings[stats.Estimate{Value: e.valueIn(r), Error: e.errorIn(r)}], spreads[i].deviation())
		if deviation > 0 {
			e.set(r, deviation)
		}
	}
}

// span is the range of a series' values: a rate runs from 0 to 1, and a mean from −1.
func span(kind result.Kind) float64 {
	if kind == result.Mean {
		return 2
	}
	return 1
}

// withoutErrors returns a copy for a plan to summarise, which is quick when there are no errors to propagate.
func withoutErrors(r *result.Result) result.Result {
	copied := *r
	copied.Series, copied.Summary = slices.Clone(r.Series), map[string]result.Figure{}
	for k := range copied.Series {
		s := &copied.Series[k]
		s.Count, s.Trials, s.Value, s.Error = slices.Clone(s.Count), slices.Clone(s.Trials),
			slices.Clone(s.Value), result.Undefined(len(s.Value))
	}
	return copied
}

// spread is the standard deviation of the numbers added that are not NaN.
type spread struct{ n, sum, squares float64 }

func (s *spread) add(x float64) {
	if !math.IsNaN(x) {
		s.n, s.sum, s.squares = s.n+1, s.sum+x, s.squares+x*x
	}
}

func (s spread) deviation() float64 { return math.Sqrt(s.squares/s.n - s.sum*s.sum/(s.n*s.n)) }

// quantity is a figure of the summary, or one point of a series.
type quantity struct {
	figure        string
	series, point int
}

// errorsOf lists what a result derives from its counts and gives an error for.
func errorsOf(r *result.Result) (list []quantity) {
	for name, figure := range r.Summary {
		if !math.IsNaN(float64(figure.Error)) {
			list = append(list, quantity{figure: name})
		}
	}
	for k, s := range r.Series {
		for i := 0; i < len(s.Error) && s.Kind == result.Derived; i++ {
			if !math.IsNaN(s.Error[i]) {
				list = append(list, quantity{series: k, point: i})
			}
		}
	}
	return list
}

func (q quantity) valueIn(r *result.Result) float64 {
	if q.figure != "" {
		return float64(r.Summary[q.figure].Value)
	}
	return r.Series[q.series].Value[q.point]
}

func (q quantity) errorIn(r *result.Result) float64 {
	if q.figure != "" {
		return float64(r.Summary[q.figure].Error)
	}
	return r.Series[q.series].Error[q.point]
}

func (q quantity) set(r *result.Result, err float64) {
	if figure, is := r.Summary[q.figure]; is {
		figure.Error = result.Number(err)
		r.Summary[q.figure] = figure
	} else {
		r.Series[q.series].Error[q.point] = err
	}
}
