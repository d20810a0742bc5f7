package cause

import (
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/theory"
)

// Fields names the parameters that set some of a bench's values. One that a file fixes has none.
type Fields struct{ Sigma, Periods, SwitchBlocks, ChoiceBlock []string }

// Network gives the causes for the counters of one case, in one configuration of its choice.
type Network struct {
	memory
	fields Fields
	points []*outlook
	longer []memoryGaps // at each point, with ten times the memory

	// These hold for all cases of the bench, so that no remedy undoes that of another counter.
	needsNoMemory bool // it has recorded paths, and its theory has no interference
	takesBlocks   bool
}

// NewNetwork takes the wiring at each point, and those of all cases of the bench.
func NewNetwork(settings param.Values, fields Fields, wirings, all iter.Seq[wiring.Wiring], removed bool) *Network {
	n := &Network{memory: memory{settings: settings}, fields: fields}
	for w := range wirings {
		o := newOutlook(w, removed, n.number("gamma"))
		n.points = append(n.points, o)
		n.longer = append(n.longer, newMemoryGaps(w, removed, 1-(1-o.gamma)/10))
		n.learning = max(n.learning, o.memory*slices.Max(o.depth)/max(o.share, 1e-6))
	}
	n.clocks = slices.Concat(fields.SwitchBlocks, fields.ChoiceBlock)
	if n.feelsShutters() {
		n.clocks = append(n.clocks, fields.Periods...)
	}
	n.needsNoMemory = n.points[0].wiring.Recorders() != nil && !interferes(all)
	n.takesBlocks = takeBlocks(all)
	return n
}

// feelsShutters reports whether any splitter could tell how fast the shutters are.
func (n *Network) feelsShutters() bool {
	return n.longest(func(o *outlook) float64 { return slices.Max(o.shutterDoubt) }) > 1e-12
}

// interferes reports whether any counter's theory has interference.
func interferes(wirings iter.Seq[wiring.Wiring]) bool {
	for w := range wirings {
		for _, removed := range []bool{false, w.Choice != nil} {
			quantum, classical := theory.Network(w, removed), theory.Classical(w, removed)
			for i, u := range w.Units {
				if u.Kind.Counts && math.Abs(quantum[i]-classical[i]) > 1e-9 {
					return true
				}
			}
		}
	}
	return false
}

// series is the counter of each point of a series. A histogram has one wiring for all its points.
type series struct {
	*Network
	counters []int
}

func (s series) point(i int) *outlook { return s.points[i%len(s.points)] }

func (s series) each(of quantity) []float64 {
	values := make([]float64, len(s.counters))
	for i, counter := range s.counters {
		values[i] = of(s.point(i), counter)
	}
	return values
}

// remembered returns a cause that acts through the splitters' memory, and has a step with an endless one.
func (s series) remembered(name string, step quantity, roughness float64, doubt quantity) stats.Cause {
	cause := shifting(name, s.each(felt(step)), roughness, result.Remedy{})
	cause.Veiled = minus(s.each(step), cause.Shift)
	cause.Doubt += rms(s.each(doubt))
	return cause
}

// Causes takes the counter of each point of a series.
func (n *Network) Causes(counters []int, events float64) []stats.Cause {
	s := series{n, counters}
	return []stats.Cause{
		s.stillLearning(events), s.finiteGamma(), s.knownPath(), s.fastShutter(), s.fastChoice(), s.mixedColours(),
		s.partPeriod(events), s.inStep(),
	}
}

func (s series) stillLearning(events float64) stats.Cause {
	shift := s.each(func(o *outlook, counter int) float64 {
		return .3 * o.unlearned(counter, events) * (o.classical[counter] - o.model[counter])
	})
	slowest, lingering := s.memory, make([]float64, len(s.counters))
	for i, counter := range s.counters {
		doubt, learning := s.point(i).lingering(counter, events)
		lingering[i], slowest.learning = doubt, max(slowest.learning, learning)
	}
	cause := shifting(result.StillLearning, shift, 1, slowest.moreEvents())
	cause.Lingering = rms(lingering)
	cause.Doubt += rms(s.each(func(o *outlook, counter int) float64 { return o.learningDoubt(counter, events) }))
	cause.Doubt = max(cause.Doubt, cause.Lingering)
	return cause
}

func (s series) finiteGamma() stats.Cause {
	cause := s.memoryGap(func(point int) memoryGaps { return s.points[point].memoryGaps })
	if s.needsNoMemory && s.number("gamma") == 0 { // that is where the remedy for a known path leads
		return cause
	}
	// A loop or a faint beam may need more than ten times the memory, before its gap begins to fall.
	next := s.memoryGap(func(point int) memoryGaps { return s.longer[point] })
	cause.Remedy = s.memoryTimes(10)
	if rms(next.Shift)+next.Doubt > rms(cause.Shift)/2+cause.Doubt/4 {
		cause.Remedy = s.memoryTimes(100)
	}
	// What a choice does is so rough that its shift cannot say how much a longer memory would bring out.
	veiled := s.each(func(o *outlook, counter int) float64 {
		return (1 - o.contrast[counter]) * o.choiceDoubt[counter]
	})
	if rms(veiled) > (rms(cause.Shift)+cause.Doubt)/4 && s.slowerChoice().Set != nil {
		cause.Needs = []string{result.FastChoice}
	}
	cause.Left = minus(s.each((*outlook).leftByCoins), s.each(felt((*outlook).leftByCoins)))
	return s.needingCoins(cause)
}

func (s series) memoryGap(at func(point int) memoryGaps) stats.Cause {
	shifts, doubts := make([]float64, len(s.counters)), make([]float64, len(s.counters))
	for i, counter := range s.counters {
		gaps := at(i % len(s.points))
		shifts[i], doubts[i] = gaps.finiteMemory[counter], gaps.memoryDoubt[counter]
	}
	cause := shifting(result.FiniteGamma, shifts, .1, result.Remedy{})
	cause.Doubt += rms(doubts)
	return cause
}

func (s series) knownPath() stats.Cause {
	cause := s.remembered(result.KnownPath, (*outlook).pathStep, .02, felt((*outlook).pathDoubt))
	cause.Remedy, cause.Left = s.forgetPaths(rms(cause.Shift) + cause.Doubt)
	return s.needingCoins(cause)
}

func (s series) fastShutter() stats.Cause {
	cause := s.remembered(result.FastShutter, (*outlook).shutterStep, .15,
		felt(func(o *outlook, counter int) float64 { return o.shutterDoubt[counter] }))
	cause.Remedy = s.slowerShutter()
	return cause
}

func (s series) fastChoice() stats.Cause {
	cause := s.remembered(result.FastChoice, (*outlook).choiceStep, 1,
		felt(func(o *outlook, counter int) float64 { return o.choiceDoubt[counter] }))
	cause.Remedy = s.slowerChoice()
	return cause
}

func (s series) mixedColours() stats.Cause {
	cause := s.remembered(result.MixedColours, (*outlook).colourStep, .2, felt((*outlook).colourDoubt))
	cause.Remedy, cause.Left = s.oneColour(), s.each(byOneColour((*outlook).pathStep))
	// The fringes that come back may be ones that another cause spoils.
	spoil := func(name string, step quantity, remedy result.Remedy) {
		spoiled := s.each(byOneColour(step))
		if remedy.Set != nil && rms(spoiled) > rms(cause.Shift)/4 {
			cause.Needs = append(cause.Needs, name)
		} else {
			floats.Add(cause.Left, spoiled)
		}
	}
	spoil(result.FastShutter, felt((*outlook).shutterStep), s.slowerShutter())
	spoil(result.FastChoice, felt((*outlook).choiceSize), s.slowerChoice())
	spoil(result.FiniteGamma, (*outlook).memoryStep, s.longerMemory())
	return cause
}

func (s series) partPeriod(events float64) stats.Cause {
	short, long := make([]float64, len(s.counters)), make([]float64, len(s.counters))
	for i, counter := range s.counters {
		short[i], long[i] = s.point(i).partPeriod(counter, events)
	}
	cause := shifting(result.PartPeriod, short, .1, result.Remedy{})
	cause.Veiled = minus(long, short)
	cause.Doubt += rms(s.each(func(o *outlook, counter int) float64 { return o.partBlock(counter, events) }))
	cause.Remedy = s.wholePeriods(rms(short) + cause.Doubt)
	return s.needingCoins(cause)
}

func (s series) inStep() stats.Cause {
	cause := shifting(result.InStep, make([]float64, len(s.counters)), 0, s.tossCoins())
	cause.Left = s.each(felt((*outlook).leftByCoins))
	cause.Doubt = rms(s.each(func(o *outlook, counter int) float64 { return o.inStepDoubt[counter] }))
	return cause
}
