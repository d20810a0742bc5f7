package catalogue

import (
	"maps"

	"ebes/sim/internal/apparatus/rule"
	"ebes/sim/internal/bench"
	"ebes/sim/internal/event/random"
	"ebes/sim/internal/event/rig"
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
	"ebes/sim/internal/run/referee"
	"ebes/sim/internal/shared/giveway"
	"ebes/sim/internal/shared/param"
)

// youngGame is young, with detectors that follow the file's rule.
func youngGame(b *bench.Game) run.Definition {
	d, r := young(), b.Rules[0]
	d.Blurb = "Can detectors that see one walker at a time make stripes?"
	d.About = run.About{
		Happens: "Walkers leave one at a time, each through one of two doors, and head for one detector in a long " +
			"row. Each carries a clock that turns as it walks. Your rule says what a detector does with a walker: " +
			"what it remembers, and whether it clicks. Every detector follows it, with a memory of its own.",
		LookFor: "A detector learns neither which door a walker took nor where it stands itself. It has only " +
			"the hands of the clocks to go by. You win if the counts come within a tenth of the fringes' size, " +
			"also when the referee turns the clocks, shuts a door, or opens it late.",
	}
	d.Plan = func(s run.Settings, p *giveway.Patience) run.Plan {
		plan := planYoungGame(r, s, p, 0)
		plan.Referee, plan.Provisional = referee.Fringes, true
		plan.Controls = func(first *result.Result) []run.Control { return youngControls(r, s, first) }
		return plan
	}
	return d
}

// planYoungGame turns every clock by so many turns.
func planYoungGame(r *rule.Rule, s run.Settings, p *giveway.Patience, turn float64) run.Plan {
	plan, program := planYoung(s, p), compile(r, s)
	plan.Cost, plan.OwnRule = program.Cost(), true
	if len(r.Starts) == 0 {
		plan.Memory = 0
	}
	plan.NewLane = func(int) run.Lane {
		return youngGameLane{rig.NewYoungGame(newYoung(s, turn), program, s.Seed())}
	}
	return plan
}

func newYoung(s run.Settings, turn float64) *rig.Young {
	layout, _ := youngLayout(s)
	layout.Turn = turn
	return rig.NewYoung(layout, s.Number("gamma"), s.Number("kappa"), s.Seed())
}

type youngGameLane struct{ *rig.YoungGame }

func (l youngGameLane) Tally(series []result.Series) { youngLane{l.Young}.Tally(series) }

// youngControls are what an experimenter would ask of a rule that has made stripes.
func youngControls(r *rule.Rule, s run.Settings, first *result.Result) (controls []run.Control) {
	if !first.Verdict.Won {
		return nil
	}
	add := func(clause, doors string, times float64, plan func(run.Settings, *giveway.Patience) run.Plan) {
		own := s.ForControl(len(controls)+1, times)
		own["doors"], own["maxwell"] = param.Word(doors), param.Word("off")
		judge := referee.FringeControl(first, clause)
		controls = append(controls, run.Control{Clause: clause, Settings: own, Plan: plan, Judge: judge})
	}
	add("With every clock turned by a hidden angle", s.Word("doors"), 1,
		func(s run.Settings, p *giveway.Patience) run.Plan {
			chance := random.New(-s.Seed(), 0, 0)
			return planYoungGame(r, s, p, .1+.3*chance.Uniform()) // far from a half turn, which cos² would not notice
		})
	// Every detector is now bright, so learning costs more than in the first round. Twice the events undo that.
	add("With one door shut", "upper", 2,
		func(s run.Settings, p *giveway.Patience) run.Plan { return planYoungGame(r, s, p, 0) })
	add("After a door has opened halfway through", s.Word("doors"), 2,
		func(s run.Settings, p *giveway.Patience) run.Plan {
			plan, shut := planYoungGame(r, s, p, 0), maps.Clone(s)
			shut["doors"] = param.Word("upper")
			plan.Memory = 0 // its counts start again, which batches cannot follow
			plan.NewLane = func(int) run.Lane {
				game := rig.NewYoungGame(newYoung(shut, 0), compile(r, s), s.Seed())
				return &openingLane{youngGameLane{game}, newYoung(s, 0), int64(s.Number("events")) / 2}
			}
			return plan
		})
	return controls
}

// openingLane starts with one door shut. Once that has opened, it counts from 0.
type openingLane struct {
	youngGameLane
	opened  *rig.Young
	waiting int64 // walkers until then
}

func (l *openingLane) Send(walkers int64, w *trace.Watcher) {
	if early := min(walkers, l.waiting); early > 0 {
		l.YoungGame.Send(early, w)
		walkers -= early
		l.waiting -= early
		if l.waiting == 0 {
			l.Rebuild(l.opened)
		}
	}
	l.YoungGame.Send(walkers, w)
}
