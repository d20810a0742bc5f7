package planner

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/bench"
	"ebes/sim/internal/event/random"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
	"ebes/sim/internal/run/referee"
	"ebes/sim/internal/shared/giveway"
	"ebes/sim/internal/theory"
)

// Needs returns those of a puzzle, for the referee.
func Needs(b *bench.Puzzle) (needs []referee.Need) {
	for _, need := range b.Challenge.Needs {
		needs = append(needs, referee.Need(need))
	}
	return needs
}

// playPuzzle has a plan judge a table as it stands. A flag can reach a dial that the puzzle holds, and that
// solves nothing.
func playPuzzle(plan *run.Plan, b *bench.Puzzle, s run.Settings) {
	refusal := ""
	for _, dial := range b.Homes() {
		value, given := s[dial.Name]
		if given && value != dial.Default && dial.Name != "events" && b.Locked(dial.Home) {
			refusal = "Not solved: " + dial.Name + " is fixed in this puzzle."
		}
	}
	plan.Referee = func(r *result.Result) result.Verdict {
		switch {
		case refusal != "":
			return result.Verdict{Text: refusal}
		case len(r.X.Values) > 1:
			return result.Verdict{Text: "A puzzle is judged at one setting, so a sweep does not solve it."}
		}
		verdict := referee.Puzzle(r, Needs(b))
		if verdict.Won && b.Challenge.Why != "" {
			verdict.Text = "Solved. " + b.Challenge.Why
		}
		return verdict
	}
	// On a live table the devices have all the time to learn, so a run that is too short for that gets a longer one.
	const echoes, mostTimes = 100, 100
	times := min(math.Ceil(echoes*plan.Echo/s.Number("events")), mostTimes)
	plan.Controls = func(first *result.Result) []run.Control {
		if first.Verdict.Won || refusal != "" || len(first.X.Values) > 1 || times <= 1 {
			return nil
		}
		return []run.Control{{
			Settings: s.ForControl(1, times),
			Plan: func(s run.Settings, p *giveway.Patience) run.Plan {
				longer := planBench(b, s, p)
				longer.Controls, longer.Causes = nil, nil
				return longer
			},
			Decide: func(longer *result.Result) result.Verdict {
				verdict := *longer.Verdict
				verdict.Text += fmt.Sprintf(" That is with %g times the events, so that the devices have learned.", times)
				return verdict
			},
		}}
	}
}

// tampering picks the units that a control puts in the beams of a wiring.
type tampering func(w wiring.Wiring, chance *random.Stream) map[wiring.Beam]wiring.Unit

// playNeutron makes a plan that of the NEUTRON game.
func (n Networks) playNeutron(plan *run.Plan, s run.Settings) {
	axis, cost := plan.Panel.X, plan.Cost
	interference := sync.OnceValue(func() float64 { return n.interference(axis) })
	plan.Referee = func(r *result.Result) result.Verdict { return referee.Interference(r, interference) }
	plan.Provisional = true
	plan.Controls = func(first *result.Result) (controls []run.Control) {
		if !first.Verdict.Won {
			return nil
		}
		add := func(clause string, times float64, tamper tampering) {
			controls = append(controls, run.Control{
				Clause: clause, Settings: s.ForControl(len(controls)+1, times),
				Judge: referee.FringeControl(first, clause),
				Plan: func(s run.Settings, p *giveway.Patience) run.Plan {
					control := n.tampered(s, axis, tamper, p).Plan(s, axis)
					control.Cost, control.Causes, control.Summarise = 2*cost, nil, func(*result.Result) {}
					control.Panel.Views = result.DefaultViews("", control.Panel.Series)
					return control
				},
			})
		}
		add("With a hidden delay in every beam", 1, hiddenDelays)
		// A splitter that has lost a beam takes longer to settle.
		add("With one beam between splitters blocked", 3, blocking(0))
		add("With the other beam between splitters blocked", 3, blocking(1))
		return controls
	}
}

// interference returns the most by which a counter's theory differs from that of paths which do not interfere,
// as a root mean square over the points.
func (n Networks) interference(axis result.Axis) float64 {
	squares := make([]float64, len(n.Counted))
	for _, x := range axis.Values {
		for index := range n.Cases {
			w := n.Wiring(x, index)
			for _, configuration := range []int{wiring.Closed, wiring.Open} {
				removed := configuration == wiring.Open
				quantum, classical := theory.Network(w, removed), theory.Classical(w, removed)
				for k, counted := range n.Counted {
					if counted.Case == index && counted.Configuration == configuration {
						squares[k] += math.Pow(quantum[counted.Unit]-classical[counted.Unit], 2)
					}
				}
			}
		}
	}
	return math.Sqrt(slices.Max(squares) / float64(len(axis.Values)))
}

// tampered returns the networks with the same further units at every point.
func (n Networks) tampered(s run.Settings, axis result.Axis, tamper tampering, p *giveway.Patience) Networks {
	changed := Networks{Cases: n.Cases, Counted: slices.Clone(n.Counted), Patience: p}
	var extras []map[wiring.Beam]wiring.Unit
	for index := range n.Cases {
		chance := random.New(-s.Seed(), index, 0)
		w := n.Wiring(axis.Values[len(axis.Values)/2], index)
		extras = append(extras, tamper(w, &chance))
		_, places := w.Insert(extras[index])
		for k, counted := range n.Counted {
			if counted.Case == index {
				changed.Counted[k].Unit = places[counted.Unit]
			}
		}
	}
	changed.Wiring = func(x float64, index int) wiring.Wiring {
		w, _ := n.Wiring(x, index).Insert(extras[index])
		return w
	}
	return changed
}

// beamsInto returns the beams that feed the units which pass a test.
func beamsInto(w wiring.Wiring, test func(wiring.Link) bool) (beams []wiring.Beam) {
	for i := range w.Units {
		for exit, link := range w.Units[i].Links() {
			if link != wiring.Lost && test(link) {
				beams = append(beams, wiring.Beam{Unit: i, Exit: exit})
			}
		}
	}
	return beams
}

// hiddenDelays gives each beam that ends at a splitter a delay of its own. Nothing else reads a clock.
func hiddenDelays(w wiring.Wiring, chance *random.Stream) map[wiring.Beam]wiring.Unit {
	delays := map[wiring.Beam]wiring.Unit{}
	for _, beam := range beamsInto(w, func(to wiring.Link) bool { return w.Units[to.Unit].Kind.Learns }) {
		delays[beam] = wiring.Unit{Kind: wiring.Delay, Settings: wiring.Settings{Turns: chance.Uniform() - .5}}
	}
	return delays
}

// blocking stops one of the two beams of the splitter in which the most could interfere.
func blocking(port int) tampering {
	return func(w wiring.Wiring, _ *random.Stream) map[wiring.Beam]wiring.Unit {
		inputs, busiest, most := theory.Inputs(w, false), -1, -1.0
		for i, learns := range w.Learning() {
			if both := inputs[2*i] * inputs[2*i+1]; learns && both > most {
				busiest, most = i, both
			}
		}
		blocks := map[wiring.Beam]wiring.Unit{}
		for _, beam := range beamsInto(w, func(to wiring.Link) bool { return to == wiring.Link{Unit: busiest, Port: port} }) {
			blocks[beam] = wiring.Unit{Kind: wiring.Absorber}
		}
		return blocks
	}
}
