package cause

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"ebes/sim/internal/param"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/wiring"
)

// Fields names the parameters that set some of a bench's values. One that a file fixes has none.
type Fields struct{ Sigma, Periods, SwitchBlocks, ChoiceBlock []string }

// Network gives the causes for the counters of one case, in one configuration of its choice.
type Network struct {
	memory
	fields Fields
	points []outlook
}

// NewNetwork takes the wiring at each point.
func NewNetwork(settings param.Values, fields Fields, wirings iter.Seq[wiring.Wiring], removed bool) *Network {
	n := &Network{memory: memory{settings: settings}, fields: fields}
	n.clocks = slices.Concat(fields.Periods, fields.SwitchBlocks, fields.ChoiceBlock)
	for w := range wirings {
		o := newOutlook(w, removed, n.number("gamma"))
		n.points = append(n.points, o)
		n.learning = max(n.learning, o.memory*slices.Max(o.depth)/max(o.share, 1e-6))
	}
	return n
}

// Causes takes the counter of each point of a series. A histogram has one wiring for all its points.
func (n *Network) Causes(counters []int, events float64) []stats.Cause {
	each := func(shift func(o *outlook, counter int) float64) []float64 {
		shifts := make([]float64, len(counters))
		for i, counter := range counters {
			shifts[i] = shift(&n.points[i%len(n.points)], counter)
		}
		return shifts
	}
	// rough adds a doubt that is there even where the shift should vanish.
	rough := func(cause stats.Cause, doubt func(o *outlook, counter int) float64) stats.Cause {
		cause.Doubt += rms(each(doubt))
		return cause
	}
	unlearned := func(o *outlook, counter int) float64 {
		return min(1, o.memory*o.depth[counter]/max(1, events*o.share))
	}

	learning := each(func(o *outlook, counter int) float64 { return .3 * unlearned(o, counter) * o.fringe(counter) })
	lasting := each(func(o *outlook, counter int) float64 { return (1 - o.contrast[counter]) * o.fringe(counter) })
	return []stats.Cause{
		rough(shifting(result.StillLearning, learning, 1, n.moreEvents()), func(o *outlook, counter int) float64 {
			return unlearned(o, counter) * o.size(counter)
		}),
		rough(shifting(result.FiniteGamma, lasting, .5, n.longerMemory()), func(o *outlook, counter int) float64 {
			return (1 - o.contrast[counter]) * o.size(counter) / 5
		}),
		shifting(result.KnownPath, each((*outlook).knownPath), .5, n.forgetPaths(each)),
		shifting(result.FastShutter, each((*outlook).fastShutter), .7, n.slowerShutter()),
		rough(shifting(result.FastChoice, each((*outlook).fastChoice), 2, n.slowerChoice()), (*outlook).choiceDoubt),
		rough(shifting(result.MixedColours, each((*outlook).mixedColours), .5, n.oneColour()), (*outlook).colourDoubt),
		rough(
			shifting(result.PartPeriod, each(func(o *outlook, counter int) float64 {
				return o.partPeriod(counter, events)
			}), .3, n.wholePeriods()),
			func(o *outlook, counter int) float64 { return o.partBlock(counter, events) },
		),
	}
}

// longest returns the largest of some number over the points.
func (n *Network) longest(of func(*outlook) float64) (most float64) {
	for i := range n.points {
		most = max(most, of(&n.points[i]))
	}
	return most
}

// slower gives some fields a value, for a cycle of so many times that. Without any, the advice stands.
func (n *Network) slower(fields []string, now, memories, times float64, advice string) result.Remedy {
	value := roundUp(max(10*now, memories*n.longest(func(o *outlook) float64 { return o.memory }), 100))
	if fields == nil {
		return result.Remedy{Advice: fmt.Sprintf("It shrinks with %s = %.0f in the file.", advice, value)}
	}
	remedy := result.Remedy{Set: param.Values{"events": n.wholeCycles(times * value)}}
	for _, name := range fields {
		remedy.Set[name] = param.Number(value)
	}
	return remedy
}

func (n *Network) slowerShutter() result.Remedy {
	return n.slower(n.fields.Periods, n.longest(func(o *outlook) float64 { return o.period }),
		100, 1, "the shutter's period")
}

func (n *Network) slowerChoice() result.Remedy {
	return n.slower(n.fields.ChoiceBlock, n.longest(func(o *outlook) float64 { return o.choiceBlock }),
		50, 2, "the choice's block")
}

// forgetPaths takes the memory away, if the theory has no interference that needs it. Otherwise only
// a switch can be helped, by long blocks.
func (n *Network) forgetPaths(each func(func(*outlook, int) float64) []float64) result.Remedy {
	recordsEach := func(u *wiring.Unit) bool { return u.Kind.Records && u.Kind != wiring.Switch }
	switch {
	case rms(each((*outlook).fringe)) < rms(each((*outlook).knownPath))/2:
		return set("gamma", 0)
	case n.points[0].wiring.Where(recordsEach) == nil:
		return n.slower(n.fields.SwitchBlocks, n.longest(func(o *outlook) float64 { return o.switchBlock }),
			50, 2, "the switch's block")
	}
	return result.Remedy{}
}

func (n *Network) oneColour() result.Remedy {
	if n.fields.Sigma == nil {
		return result.Remedy{Advice: "It goes with the source's sigma = 0 in the file."}
	}
	return set(n.fields.Sigma[0], 0)
}

// wholePeriods ends the run with a cycle. If it does already, the period is too short to hold the share.
func (n *Network) wholePeriods() result.Remedy {
	cycle := n.longest(func(o *outlook) float64 { return max(o.period, 2*o.switchBlock, 2*o.choiceBlock, 1) })
	if cycle < 1000 && n.points[0].period > 0 {
		return n.slowerShutter()
	}
	if math.Mod(n.number("events"), cycle) == 0 { // a switch counts its own arrivals
		return n.moreEvents()
	}
	return result.Remedy{Set: param.Values{"events": n.wholeCycles(cycle)}}
}
