package fit

import (
	"context"
	"math"
	"runtime"
	"sync"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/bench"
	"ebes/sim/internal/bench/shipped"
	"ebes/sim/internal/experiment/planner"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/shared/giveway"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/theory"
)

// interferometer is an event model that fringes can be matched with.
type interferometer struct {
	title     string
	beams     [2]string
	bench     func() *bench.Network
	brightest [2]float64 // the phase, in turns, at which each beam peaks
	usual     float64    // the transmission assumed when one beam cannot fix it
	crossBeam int        // the beam whose share of the two is 2TR
	fades     bool       // its fringes may have an envelope
}

var (
	neutron = interferometer{
		title: "Neutron fringes", beams: [2]string{"O", "H"}, bench: benchOf("neutron"),
		brightest: [2]float64{0, .5}, usual: .78, crossBeam: 0,
	}
	machZehnder = interferometer{
		title: "Mach-Zehnder fringes", beams: [2]string{"D2", "D3"}, bench: benchOf("mzi"),
		brightest: [2]float64{.5, 0}, usual: .5, crossBeam: 1, fades: true,
	}
)

var (
	neutronFit = neutron.fitting(Model{
		Name: "neutron", Title: "neutron fringes", Clues: []string{"neutron"},
		Help: "Mean, visibility, period and phase, from a scan of one or two beams.",
	})
	machZehnderFit = machZehnder.fitting(Model{
		Name: "mzi", Title: "Mach-Zehnder fringes", Clues: []string{"mz", "michelson"},
		Help: "The same, and an envelope where there clearly is one.",
	})
)

func (d interferometer) fitting(m Model) Model {
	m.curve, m.beams, m.match = "a cosine", d.beams[:], d.match
	m.judge = func(f *fitter, _ int) verdict { return f.judgeFringes(d.fades) }
	return m
}

func benchOf(name string) func() *bench.Network {
	return sync.OnceValue(func() *bench.Network { return shipped.Bench(name).Wired() })
}

// wire returns the experiment's own wiring, at a phase in turns.
func (d interferometer) wire(transmission, turns float64) wiring.Wiring {
	return d.bench().Wiring(param.Values{"transmission": param.Number(transmission)}, turns*d.bench().Sweep.Period, 0)
}

// transmission solves share = 2T(1−T) for T ≥ ½; T and 1 − T give the same shares. It
// reports whether any T can give these means.
func (d interferometer) transmission(beams []fringe) (stats.Estimate, bool) {
	own, other := beams[d.crossBeam].mean, beams[1-d.crossBeam].mean
	sum := own.Value + other.Value
	share, shareError := own.Value/sum, math.Hypot(other.Value*own.Error, own.Value*other.Error)/(sum*sum)
	solve := func(share float64) float64 { return (1 + math.Sqrt(max(0, 1-2*share))) / 2 }
	t := solve(share)
	return stats.Estimate{Value: t, Error: solve(min(share, .5)-shareError) - t}, share < .5+3*shareError
}

// simulate sends particles through the event model at each x.
func (d interferometer) simulate(
	ctx context.Context, gamma float64, events int64, axis result.Axis, build func(x float64) wiring.Wiring,
) (result.Result, error) {
	definition := run.Definition{Sets: 1, Plan: func(s run.Settings, _ *giveway.Patience) run.Plan {
		plan := planner.Networks{
			Cases:   []string{""},
			Counted: d.bench().Counted,
			Wiring:  func(x float64, _ int) wiring.Wiring { return build(x) },
		}.Plan(s, axis)
		plan.Summarise = func(*result.Result) {}
		return plan
	}}
	model, err := run.NewRun(definition, run.Settings{
		"gamma": param.Number(gamma), "events": param.Number(float64(events)), "seed": param.Number(1),
	})
	if err != nil {
		return result.Result{}, err
	}
	if err := model.Advance(ctx, math.MaxInt64, runtime.GOMAXPROCS(0)); err != nil {
		return result.Result{}, err
	}
	return model.Snapshot(), ctx.Err()
}

// highestGamma ends the search. Beyond it the visibility changes by less than 0.05%.
const highestGamma = .999

// matchGamma finds, by bisection on real runs, the γ at which the model's visibilities match
// the fitted ones. It reports whether the match lies below highestGamma.
func (d interferometer) matchGamma(
	ctx context.Context, transmission float64, beams []int, fit []fringe,
) (gamma stats.Estimate, inside bool, err error) {
	axis := result.Axis{Values: result.Spread(0, .75, 4)}
	// excess is the weighted mean of model minus fit. The fixed seed keeps it smooth in γ.
	excess := func(gamma float64) stats.Estimate {
		var r result.Result
		r, err = d.simulate(ctx, gamma, 500_000, axis, func(turns float64) wiring.Wiring {
			return d.wire(transmission, turns)
		})
		if err != nil {
			return stats.Unknown
		}
		var sum, weights float64
		for b, beam := range beams {
			model, data := stats.Visibility(r.Find(d.beams[beam]), axis.Values), fit[b].visibility
			weight := 1 / (model.Error*model.Error + data.Error*data.Error)
			sum, weights = sum+weight*(model.Value-data.Value), weights+weight
		}
		return stats.Estimate{Value: sum / weights, Error: 1 / math.Sqrt(weights)}
	}
	low, high := 0.0, highestGamma
	for range 11 {
		if middle := (low + high) / 2; excess(middle).Value < 0 {
			low = middle
		} else {
			high = middle
		}
	}
	gamma.Value = math.Round((low+high)/2*1e4) / 1e4
	below, above := max(0, gamma.Value-.05), min(highestGamma, gamma.Value+.05)
	under, over := excess(below), excess(above)
	gamma.Error = math.Abs(over.Error * (above - below) / (over.Value - under.Value))
	return gamma, high < highestGamma, err
}

// meanShare returns the share of the incident particles that a beam gets, over a whole fringe.
func (d interferometer) meanShare(transmission float64, beam int) float64 {
	w := d.wire(transmission, .25) // a quarter turn from either extreme
	return theory.Network(w, false)[w.Index(d.beams[beam])]
}
