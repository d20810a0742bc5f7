package catalogue

import (
	"math"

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

func young() run.Definition {
	const lightSpeed, green = 299792458, 5.45e14
	return run.Definition{
		Title: "Young's two beams", Blurb: "Fringes from walkers who each take one door",
		Topic: topicWaves,
		About: planner.WithTries(run.About{
			Happens: "Walkers leave one at a time, each through one of two doors, " +
				"and head for one detector in a long row. Each carries a clock that turns as it walks. " +
				"The detector averages the clock hands it has seen, and clicks with odds equal to the squared " +
				"length of that average. No two walkers ever meet.",
			LookFor: "Where the two paths differ by whole turns, the hands agree and nearly every arrival " +
				"clicks. Half a turn away they cancel and the detector stays quiet. " +
				"The peaks sit a little under theory because a blank detector misses about 1.5/(1−γ) arrivals " +
				"while it learns. " + plateNote,
		}, []planner.Try{
			{Text: "Shut the lower door. One path gives one clock reading, and the fringes go.", Setup: "doors=upper"},
			{Text: "Take the memory away (gamma 0). Every arrival clicks, wherever it lands.", Setup: "gamma=0"},
			{Text: "Let detectors forget while they wait (kappa 0.9999). The peaks sink, " +
				"which wave theory does not predict.", Setup: "kappa=0.9999"},
			{Text: "Give the doors a width. The fringes fade under an envelope.", Setup: "slit-width=10"},
			{Text: "Set the model beside Maxwell's equations, for close slits and wide angles. " +
				"Real slits dim there, and the model's do not.",
				Setup: "maxwell=on separation=3 distance=1e5 half-width=1.5e5"},
		}),
		Params: []param.Param{
			param.Gamma(.99),
			param.Events(2e6, "Walkers sent, in all."),
			param.Choice("doors", "Which doors are open. Upper is the one at positive positions, on the right.", "both", "upper", "lower"),
			length("separation", 50, 0, 2, "Distance d between the doors."),
			{Name: "slit-width", Unit: "wavelengths",
				Help: "Width a of each door; for gaussian, its standard deviation.", Max: 200, Step: 1},
			param.Choice("profile", "How the walkers are spread over a door.", "flat", "gaussian"),
			length("distance", 5000, 1, 0, "Distance L from the doors to the detectors."),
			length("half-width", 500, .001, 0, "The detectors run from −Y to Y."),
			param.Points(201, "Detectors in the row."),
			{Name: "kappa", Help: "Share κ of its memory that a detector keeps each time a walker leaves.",
				Default: param.Number(1), Max: 1},
			param.Choice("maxwell", "Whether to draw the solution of Maxwell's equations for real slits.", "off", "on"),
			{Name: "velocity", Unit: "m/s", Help: "Speed. One wavelength is velocity/frequency.",
				Default: param.Number(1), Min: 1e-6, Max: 1e9},
			{Name: "frequency", Unit: "Hz", Help: "Turns of the clock each second.",
				Default: param.Number(1), Min: 1e-6, Max: 1e20},
			param.Seed(),
		},
		Presets: []run.Preset{
			{Name: "people", Help: "walkers at 1 m/s with stopwatches"},
			{Name: "light", Help: "green light",
				Values: numbers(map[string]float64{"velocity": lightSpeed, "frequency": green})},
			{Name: "tdme", Help: "the book's comparison with Maxwell's equations",
				Values: worded("maxwell", "on", numbers(map[string]float64{
					"velocity": lightSpeed, "frequency": green, "separation": 24, "distance": 1e5, "half-width": 2000,
				}))},
			{Name: "slits", Help: "slits 10 wavelengths wide, after Jin and colleagues (2010)",
				Values: numbers(map[string]float64{"slit-width": 10})},
			{Name: "biprism", Help: "the two virtual sources of a biprism",
				Values: worded("profile", "gaussian", numbers(map[string]float64{"slit-width": 2}))},
		},
		Check: checkFoil, Plan: planYoung, Footprint: youngFootprint, Field: youngField,
	}
}

// youngLayout places the doors and the detectors. It also says which doors are open.
func youngLayout(s run.Settings) (layout rig.YoungLayout, open []bool) {
	half := s.Number("half-width")
	if s.Int("points") == 1 {
		half = 0
	}
	open = []bool{s.Word("doors") != "upper", s.Word("doors") != "lower"}
	layout = rig.YoungLayout{
		Detectors: result.Spread(-half, half, s.Int("points")),
		Distance:  s.Number("distance"),
		Width:     s.Number("slit-width"),
		Gaussian:  s.Word("profile") == "gaussian",
	}
	for i, side := range []float64{-.5, .5} {
		if open[i] {
			layout.Doors = append(layout.Doors, side*s.Number("separation"))
		}
	}
	return layout, open
}

func planYoung(s run.Settings, p *giveway.Patience) run.Plan {
	gamma, kappa, points := s.Number("gamma"), s.Number("kappa"), s.Int("points")
	separation, distance := s.Number("separation"), s.Number("distance")
	wavelength := s.Number("velocity") / s.Number("frequency")
	layout, open := youngLayout(s)
	half := layout.Detectors[points-1]
	axis := result.EvenAxis("position", "m", -half*wavelength, half*wavelength, points, 0)
	difference := func(x float64) float64 { return theory.PathDifference(x/wavelength, separation, distance) }
	intensity := func(float64) float64 { return 1 }
	if len(layout.Doors) == 2 && separation > 1e-9 {
		axis.Period = wavelength * math.Hypot(distance, separation/2) / separation
		intensity = func(x float64) float64 { return theory.TwoBeams(difference(x)) }
	}
	if layout.Width > 0 {
		doors := theory.Doors{Centres: layout.Doors, Width: layout.Width, Distance: distance, Gaussian: layout.Gaussian}
		intensity = func(x float64) float64 { return doors.Intensity(x / wavelength) }
	}
	turns := result.Tabulate(axis.Values, difference)
	clicks := planner.Predicted("clicks", result.Rate, axis, p.Ticking(intensity))
	plan := run.Plan{
		Panel: result.Panel{
			X: axis, Series: []result.Series{clicks},
			Views: []result.View{{Label: "clicks per arrival", Series: []string{"clicks"}, Bars: true}},
		},
		Cost: 2, Memory: float64(points) / (1 - gamma),
		NewLane: func(int) run.Lane { return youngLane{rig.NewYoung(layout, gamma, kappa, s.Seed())} },
		Apparatus: func(int) trace.Apparatus {
			return screenApparatus(trace.Part{Name: "doors", Kind: "doors"}, "learning detectors", "clicks", open)
		},
		Summarise: func(r *result.Result) {
			r.Summary["visibility"] = stats.Visibility(&r.Series[0], turns).Figure("visibility", "")
		},
		Causes: func(_ string, events float64) []stats.Cause {
			return cause.Young(param.Values(s), clicks.Theory, events)
		},
	}
	if s.Word("maxwell") == "on" {
		return withMaxwell(plan, s, wavelength)
	}
	return plan
}

func screenApparatus(openings trace.Part, detectors, series string, open []bool) trace.Apparatus {
	openings.To = []int{2}
	return trace.Apparatus{Shape: trace.Screen, Openings: open, Parts: []trace.Part{
		{Name: "source", Kind: "source", To: []int{1}},
		openings,
		{Name: detectors, Kind: detectors, Series: []string{series}, Point: -1, Learns: !openings.Learns},
	}}
}

type youngLane struct{ *rig.Young }

func (l youngLane) Tally(series []result.Series) {
	for k, post := range l.Posts {
		series[0].Count[k], series[0].Trials[k] = post.Clicks, post.Arrivals
	}
}

func (l youngLane) Inherit(earlier run.Lane) { l.TakeOver(earlier.(youngLane).Young) }
