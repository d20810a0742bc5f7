package cause

import (
	"cmp"
	"math"
	"sync"

	"ebes/sim/internal/result"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/theory"
)

// stationRule is what the correlation of the pairs that a window keeps depends on.
type stationRule struct {
	malus, memory, local bool
	exponent             float64
	angle                float64 // between the stations, from 0 to 45°
	window               float64 // in units of T₀
}

// node is a place of a quadrature, and its weight.
type node struct{ x, weight float64 }

// crowded covers [0, 1] with nodes that crowd towards both ends, where a narrow window keeps its pairs.
var crowded = func() (nodes []node) {
	const step = .75
	for t := -21.; t <= 21; t += step {
		x := 1 / (1 + math.Exp(-t))
		nodes = append(nodes, node{x, step * x * (1 - x)})
	}
	return nodes
}()

// mean integrates the stations' rule over the source's angle φ and the memory's factor z. It returns
// the correlation of the pairs that are kept, and their share.
func (r stationRule) mean() (correlation, kept float64) {
	factors := []node{{1, 1}}
	if r.memory {
		factors = nil
		for _, n := range crowded {
			factors = append(factors, node{math.Pow(math.Sin(n.x*math.Pi/2), 2/cmp.Or(r.exponent, 1)), n.weight})
		}
	}
	outcome := theory.Malus
	if !r.malus {
		outcome = theory.Threshold
	}
	longest := func(angle float64) float64 { return math.Pow(math.Abs(math.Sin(angle*math.Pi/90)), r.exponent) }
	ends := []float64{0, r.angle, 45, 45 + r.angle, 90} // where a delay vanishes or an outcome flips
	for k, from := range ends[:4] {
		width := ends[k+1] - from
		for _, n := range crowded {
			phi := from + width*n.x
			a, b := longest(phi), longest(phi-r.angle)
			var odds float64
			for _, z := range factors {
				odds += z.weight * r.keeps(z.x, max(a, b), min(a, b))
			}
			odds *= n.weight * width / 90
			kept += odds
			correlation -= odds * outcome(phi) * outcome(phi-r.angle)
		}
	}
	return correlation / kept, kept
}

// keeps returns the chance that the window keeps a pair whose times are uniform up to a and b ≤ a.
func (r stationRule) keeps(z, a, b float64) float64 {
	if r.local {
		w := r.window / (z * z)
		return min(1, w/a) * min(1, w/b)
	}
	w := r.window / z
	if w >= a || b < 1e-9*w {
		return min(1, w/a)
	}
	before := min(w, b) * (b - min(w, b)/2)
	cut := max(0, w-(a-b)) // of the shorter range, the part whose window reaches past the longer one
	after := cut*(a-b+cut/2) + w*(b-cut)
	return (before + after) / (a * b)
}

// Stations gives the causes for the windowed series of a Bell test.
type Stations struct {
	settings param.Values
	rule     stationRule
	longest  float64  // T₀
	widest   float64  // of the windows, in units of T₀
	windows  []string // the parameters that set them
	mutex    sync.Mutex
	known    map[stationRule]float64
}

// NewStations takes the names of the parameters that are windows.
func NewStations(settings param.Values, local bool, windows ...string) *Stations {
	s := &Stations{
		settings: settings,
		longest:  settings["max-delay"].Number,
		windows:  windows,
		known:    map[stationRule]float64{},
	}
	s.rule = stationRule{
		malus: settings["polarizer"].Word != "bell", memory: settings["memory"].Word != "off",
		local: local, exponent: settings["exponent"].Number,
	}
	for _, name := range windows {
		s.widest = max(s.widest, s.relative(settings[name].Number))
	}
	return s
}

func (s *Stations) relative(window float64) float64 {
	if window >= s.longest {
		return 1
	}
	return max(window/s.longest, 1e-12)
}

// Correlation is that of two stations so many degrees apart, in a window of so many nanoseconds.
type Correlation func(angle, window float64) float64

// usualWindow is narrow enough for the book's rule, in units of T₀.
const usualWindow = 1. / 5000

// Causes takes the function that works a series out from the stations' correlation.
func (s *Stations) Causes(series func(Correlation) []float64) []stats.Cause {
	if s.settings["source-angle"].Word != "random" {
		if s.rule.malus {
			return nil
		}
		malus := result.Remedy{Set: param.Values{"polarizer": param.Word("malus")}}
		return []stats.Cause{{Name: result.FixedOutcomes, Doubt: 1, Remedy: malus}}
	}
	book := s.rule
	book.malus, book.exponent = true, 4
	narrow := min(s.widest/10, usualWindow)
	now, narrowed := series(s.model(s.rule, 1)), series(s.model(s.rule, narrow))
	otherRule := minus(narrowed, series(s.model(book, narrow)))
	window := minus(minus(now, otherRule), series(func(angle, _ float64) float64 { return theory.Singlet(angle) }))

	// In a wide window, another rule may come nearer than the book's.
	booksRule := s.narrowedTo(book, min(s.widest, usualWindow), rms(otherRule))
	booksRule.Set["polarizer"], booksRule.Set["exponent"] = param.Word("malus"), param.Number(4)
	return []stats.Cause{
		shifting(result.FiniteWindow, window, .2, s.narrowedTo(s.rule, narrow, rms(window))),
		shifting(result.OtherDelays, otherRule, .2, booksRule),
	}
}

// model returns a rule's correlation, with no window wider than some share of T₀.
func (s *Stations) model(rule stationRule, widest float64) Correlation {
	return func(angle, window float64) float64 {
		// E(θ) = E(−θ) = −E(90° − θ). The departure from the singlet is looked up on a grid.
		folded, sign := math.Abs(math.Remainder(angle, 180)), 1.0
		if folded > 45 {
			folded, sign = 90-folded, -1
		}
		rule.angle = math.Round(folded*4) / 4
		rule.window = math.Exp(math.Round(20*math.Log(min(s.relative(window), widest))) / 20)
		s.mutex.Lock()
		defer s.mutex.Unlock()
		if _, has := s.known[rule]; !has {
			correlation, _ := rule.mean()
			s.known[rule] = correlation - theory.Singlet(rule.angle)
		}
		return theory.Singlet(angle) + sign*s.known[rule]
	}
}

// narrowedTo narrows the windows, and sends enough pairs for the noise to stay well under a gap.
func (s *Stations) narrowedTo(rule stationRule, widest, gap float64) result.Remedy {
	longest := cmp.Or(s.longest, 1/usualWindow)
	remedy := set("max-delay", longest)
	rule.angle, rule.window = 22.5, widest
	for _, name := range s.windows {
		window := min(s.settings[name].Number, param.Tidy(widest*longest))
		remedy.Set[name] = param.Number(window)
		rule.window = min(rule.window, max(window/longest, 1e-12))
	}
	_, kept := rule.mean()
	events := s.settings["events"].Number
	needed := 50 / (gap * gap * kept)
	remedy.Set["events"] = param.Number(events * roundUp(min(max(needed/events, 1), max(10, 1e7/events))))
	return remedy
}
