package catalogue

import (
	"ebes/sim/internal/bench"
	"ebes/sim/internal/event/rig"
	"ebes/sim/internal/patience"
	"ebes/sim/internal/planner"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
)

// youngGame is young, with detectors that follow the file's rule.
func youngGame(b *bench.Bench) run.Definition {
	d, r := young(), b.Rules[0]
	d.Blurb = "Can detectors that see one walker at a time make stripes?"
	d.About = run.About{
		Happens: "Walkers leave one at a time, each through one of two doors, and head for one detector in a long " +
			"row. Each carries a clock that turns as it walks. Your rule says what a detector does with a walker: " +
			"what it remembers, and whether it clicks. Every detector follows it, with a memory of its own.",
		LookFor: "A detector learns neither which door a walker took nor where it stands itself. It has only " +
			"the hands of the clocks to go by. You win if the counts come within a tenth of the fringes' size.",
	}
	d.Plan = func(s run.Settings, p *patience.Patience) run.Plan {
		plan, program := planYoung(s, p), compile(r, s)
		layout, _ := youngLayout(s)
		plan.Cost, plan.Referee = program.Cost(), planner.Fringes
		if len(r.Starts) == 0 {
			plan.Memory = 0
		}
		plan.NewLane = func(int) run.Lane {
			apparatus := rig.NewYoung(layout, s.Number("gamma"), s.Number("kappa"), s.Seed())
			return youngGameLane{rig.NewYoungGame(apparatus, program, s.Seed())}
		}
		return plan
	}
	return d
}

type youngGameLane struct{ *rig.YoungGame }

func (l youngGameLane) Tally(series []result.Series) { youngLane{l.Young}.Tally(series) }
