package catalogue

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ebes/sim/internal/event/random"
	"ebes/sim/internal/event/rig"
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/experiment/cause"
	"ebes/sim/internal/experiment/planner"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/shared/giveway"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/theory"
)

func grating() run.Definition {
	direction := param.Param{Name: "direction", Unit: "deg", Min: -90, Max: 90, Step: 5}
	incidence := direction
	incidence.Name, incidence.Help = "incidence", "Angle θ₀ of the incoming beam."
	width := length("slit-width", 1, .001, .25, "Width a of each slit.")
	pitch := length("pitch", 3, .001, .25, "Distance d from slit to slit.")
	width.Max, pitch.Max = 1e4, 1e4
	return run.Definition{
		Title: "Diffraction grating", Blurb: "Diffraction orders from a material that learns",
		Topic: topicWaves,
		About: planner.WithTries(run.About{
			Happens: "A particle crosses one slit at one place. The grating keeps, for every direction, " +
				"an average of the clocks that particles would have on arriving there. " +
				"It sends each particle off with odds in proportion to the squared length of that average. " +
				"The counters only count. This rule is ours: the book says only that the material learns.",
			LookFor: "Sharp orders, with N − 2 small peaks between them for N slits. " +
				"The metropolis series is the book's foil. It is sampled from the formula, " +
				"so it looks just as good and explains nothing. " + plateNote,
		}, []planner.Try{
			{Text: "Look at the Metropolis sample.", Setup: "series=metropolis"},
			{Text: "Double the slits, and the orders sharpen.", Setup: "slits=8"},
			{Text: "Set distance to 50. The model follows the near field, where the far-field formula fails.",
				Setup: "distance=50"},
		}),
		Params: slices.Concat([]param.Param{
			param.Gamma(.999), param.Events(1e5, "Particles sent, in all."),
			{Name: "slits", Help: "Number N of slits.", Default: param.Number(4),
				Min: 1, Max: 1000, Whole: true, Step: 1},
			width, pitch, incidence, length("distance", 0, 0, 0, "Distance L to the counters; 0 is the far field."),
		}, param.Sweep(direction, -90, 90, 181), []param.Param{param.Seed()}),
		Check: func(s run.Settings, _ *giveway.Patience) error {
			if s.Int("slits") > 1 && s.Number("slit-width") > s.Number("pitch") {
				return &param.Error{Name: "slit-width", Problem: fmt.Sprintf(
					"slits %s wide at a pitch of %s would overlap; allowed: slit-width ≤ pitch",
					s["slit-width"], s["pitch"])}
			}
			return nil
		},
		Plan: planGrating,
	}
}

func planGrating(s run.Settings, _ *giveway.Patience) run.Plan {
	layout := rig.GratingLayout{
		Slits: s.Int("slits"), Width: s.Number("slit-width"), Pitch: s.Number("pitch"),
		Incidence: s.Number("incidence"), Distance: s.Number("distance"),
	}
	aperture := float64(layout.Slits-1)*layout.Pitch + layout.Width
	axis := planner.SweptAxis(s, "direction", "deg", 180/math.Pi/aperture)
	layout.Directions = axis.Values
	intensity := func(angle float64) float64 {
		// The floor keeps the sum positive when every direction is a zero of the pattern.
		return theory.Fraunhofer(angle, layout.Incidence, layout.Width, layout.Pitch, layout.Slits) + 1e-30
	}
	total := floats.Sum(result.Tabulate(axis.Values, intensity))
	counts := planner.Predicted("counts", result.Rate, axis, func(angle float64) float64 {
		return intensity(angle) / total
	})
	foil := counts
	foil.Name, foil.Label, foil.Kind = "metropolis", "Metropolis", result.Sampled
	gamma := s.Number("gamma")
	return run.Plan{
		Panel: result.Panel{X: axis, Series: []result.Series{counts, foil}, Views: []result.View{
			{Label: "clicks per particle", Series: []string{"counts"}, Bars: true, Summary: []string{"visibility"}},
			{Label: "samples per step", Series: []string{"metropolis"}, Bars: true,
				Summary: []string{"metropolis.visibility"}},
		}},
		Notes: []string{"The series metropolis is sampled from theory, as a foil. It is no event-by-event simulation."},
		Cost:  len(axis.Values), Memory: 1 / (1 - gamma),
		NewLane: func(int) run.Lane {
			return gratingLane{
				rig.NewGrating(layout, gamma, s.Seed()),
				theory.NewMetropolis(counts.Theory, random.New(s.Seed(), 1, 0)),
			}
		},
		Apparatus: func(int) trace.Apparatus {
			part := trace.Part{
				Name:    "grating",
				Kind:    "grating",
				Learns:  true,
				Setting: fmt.Sprintf("%d slits", layout.Slits),
			}
			return screenApparatus(part, "counters", "counts", slices.Repeat([]bool{true}, layout.Slits))
		},
		Summarise: func(r *result.Result) {
			r.Summary["visibility"] = stats.Contrast(&r.Series[0]).Figure("visibility", "")
			r.Summary["metropolis.visibility"] = stats.Contrast(&r.Series[1]).Figure("sampled from theory: visibility",
				"")
		},
		Causes: func(_ string, events float64) []stats.Cause {
			return cause.Grating(param.Values(s), counts.Theory, total, aperture, events)
		},
	}
}

// gratingLane runs the foil beside the grating. The two share nothing.
type gratingLane struct {
	grating *rig.Grating
	foil    *theory.Metropolis
}

func (l gratingLane) Send(events int64, w *trace.Watcher) {
	l.grating.Send(events, w)
	l.foil.Sample(events)
}

func (l gratingLane) Tally(series []result.Series) {
	copy(series[0].Count, l.grating.Counts)
	copy(series[1].Count, l.foil.Counts)
	for k := range l.grating.Counts {
		series[0].Trials[k], series[1].Trials[k] = l.grating.Sent, l.grating.Sent
	}
}
