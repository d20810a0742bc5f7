package run

import (
	"maps"
	"math"
	"slices"
	"strconv"

	"ebes/sim/internal/result"
)

// seedGroups is prime, so that seeds in any even steps fill the groups.
const seedGroups = mostBatches - 1

// poolErrors gathers, in constant memory, what the errors of a merged result can come from.
type poolErrors struct {
	// Of the parts whose errors were measured: the sums of (error × events)², and of the events.
	variances map[quantity]*weighted
	// Of the others: their counts, in groups by seed.
	groups map[int64]tallies
}

type weighted struct{ variance, events float64 }

func (p *poolErrors) add(part *result.Result) {
	if p.groups == nil {
		p.groups, p.variances = map[int64]tallies{}, map[quantity]*weighted{}
	}
	if part.Errors != result.FromBatches && part.Errors != result.FromSeeds {
		group := int64(uint64(part.Seed) % seedGroups)
		if p.groups[group] == nil {
			p.groups[group] = newTallies(part.Series)
		}
		p.groups[group].add(part.Series)
		return
	}
	for _, q := range append(errorsOf(part), ratesOf(part)...) {
		if p.variances[q] == nil {
			p.variances[q] = &weighted{}
		}
		sum, events := p.variances[q], q.eventsIn(part)
		sum.variance, sum.events = sum.variance+math.Pow(q.errorIn(part)*events, 2), sum.events+events
	}
}

func ratesOf(r *result.Result) (list []quantity) {
	for k, s := range r.Series {
		for i := 0; i < len(s.Error) && s.Kind == result.Rate; i++ {
			if s.Trials[i] > 0 && s.Count[i] > 0 && s.Count[i] < s.Trials[i] { // else its error is only a bound
				list = append(list, quantity{series: k, point: i})
			}
		}
	}
	return list
}

func (q quantity) eventsIn(r *result.Result) float64 {
	if s := r.Series[q.series]; q.figure == "" && s.Counted() {
		return float64(s.Trials[q.point])
	}
	return float64(r.Sent)
}

// measure sets the errors of the evaluated sum, and returns their degrees of freedom. Parts whose
// errors were measured stand in for the others. Without any, the seeds are the batches.
func (p *poolErrors) measure(sum *result.Result, plan Plan) (freedom int) {
	if len(p.variances) > 0 {
		for _, q := range append(errorsOf(sum), ratesOf(sum)...) {
			// A rate that some parts never saw has few counts, which the formula serves well.
			if parts := p.variances[q]; parts != nil && (parts.events == q.eventsIn(sum) || len(p.groups) > 0) {
				q.set(sum, rounded(math.Sqrt(parts.variance/parts.events/q.eventsIn(sum))))
			}
		}
		sum.Errors = result.FromBatches
		return mostBatches
	}
	b, running := batches{phases: 1, window: 1}, newTallies(sum.Series)
	for _, group := range slices.Sorted(maps.Keys(p.groups)) {
		running.add(p.groups[group])
		end := newTallies(sum.Series)
		end.add(running)
		b.ends = append(b.ends, end)
	}
	if len(b.ends) < fewestBatches {
		return 0
	}
	b.measure(sum, plan)
	sum.Errors = result.FromSeeds
	return b.freedom()
}

// rounded drops the last digits of a sum, which depend on the order of the files.
func rounded(x float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 10, 64), 64)
	return x
}
