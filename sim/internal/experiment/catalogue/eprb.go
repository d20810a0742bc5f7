package catalogue

import (
	"fmt"
	"slices"
	"strings"

	"ebes/sim/internal/event/rig"
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/experiment/cause"
	"ebes/sim/internal/experiment/planner"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/shared/giveway"
	"ebes/sim/internal/shared/param"
)

func eprb() run.Definition {
	return run.Definition{
		Title: "Einstein-Podolsky-Rosen-Bohm", Blurb: "A quantum correlation from local rules and a window",
		Topic: topicPairs,
		About: planner.WithTries(run.About{
			Happens: "A source sends two particles with opposite polarizations to two stations. Each station, " +
				"knowing nothing of the other, gives +1 or −1 and a delay that depends on its own setting. " +
				"Afterwards the records are compared. The kept pairs are those whose two delays agree within a " +
				"window: a coincidence. Another plot shows the prompt pairs, which need no comparing: each station " +
				"notes a second delay, and passes a click if that is within the window. " +
				"In files the three series are all, coincidence and local.",
			LookFor: "All pairs together obey Bell's bound. The kept pairs follow the quantum −cos 2θ. " +
				planner.SelectionNote,
		}, []planner.Try{
			{Text: "Widen the window to 500 ns. More pairs are kept and the quantum curve is lost.",
				Setup: "window=500"},
			{Text: "Use Bell's polarizer. At 22.5° it stops near −0.655, short of −0.707. " +
				"A window a hundred times narrower gains only 0.02.", Setup: "polarizer=bell exponent=2"},
			{Text: "Keep that and turn memory off. The kept pairs now get there, and the prompt pairs overshoot.",
				Setup: "polarizer=bell exponent=2 memory=off events=5e6 series=coincidence,local"},
			{Text: "Set source-angle to 15. The pairs then match an unentangled state, with no window needed.",
				Setup: "source-angle=15"},
		}),
		Params: slices.Concat(
			[]param.Param{windowParam(), param.Events(1e6, "Pairs sent at each angle.")},
			stationParams(), angleSweep(), []param.Param{param.Seed()},
		),
		Presets: bellPreset(),
		Sets:    1, Plan: planEPRB, Window: true,
	}
}

// selections are the three ways to choose pairs, in the order of eprbLane.Tally.
var selections = []string{"all", "coincidence", "local"}

func planEPRB(s run.Settings, _ *giveway.Patience) run.Plan {
	setup, window := pairSetup(s), s.Number("window")
	axis := planner.SweptAxis(s, "angle", "deg", 180)
	at := axis.Nearest(22.5) // where Bell tests are made, and the summary is read
	return run.Plan{
		Panel: eprbPanel(setup, axis), Notes: []string{planner.SelectionNote},
		Cost: 4,
		NewLane: func(point int) run.Lane {
			return eprbLane{rig.NewEPRB(setup, axis.Values[point], window, point), point}
		},
		Apparatus: func(point int) trace.Apparatus {
			width := fmt.Sprintf("%g ns", window)
			apparatus := stationApparatus([2]string{"0°", fmt.Sprintf("%.6g°", axis.Values[point])},
				trace.Part{
					Name:    "coincidence",
					Kind:    "window",
					Setting: width,
					Series:  []string{"coincidence.kept"},
					Point:   -1,
				},
				trace.Part{Name: "prompt", Kind: "window", Setting: width, Series: []string{"local.kept"}, Point: -1},
			)
			apparatus.Parts[1].Series, apparatus.Parts[2].Series = []string{"all.x1"}, []string{"all.x2"}
			return apparatus
		},
		Summarise: func(r *result.Result) {
			for _, name := range selections {
				series := r.Find(name)
				figure := stats.At(series, at).Figure(fmt.Sprintf("%s at %.4g°:", series.Title(), axis.Values[at]), "")
				figure.Kept = series.Kept
				if figure.Kept != "" {
					r.Summary[series.Kept] = stats.At(r.Find(series.Kept), at).Figure("share of "+series.Title(), "fraction")
				}
				r.Summary[name] = figure
			}
		},
		Causes: eprbCauses(s, axis),
	}
}

func eprbCauses(s run.Settings, axis result.Axis) run.Causes {
	stations := map[string]*cause.Stations{
		"coincidence": cause.NewStations(param.Values(s), false, "window"),
		"local":       cause.NewStations(param.Values(s), true, "window"),
	}
	return func(series string, _ float64) []stats.Cause {
		selection, station, _ := strings.Cut(series, ".")
		if stations[selection] == nil {
			return nil
		}
		return stations[selection].Causes(func(correlation cause.Correlation) []float64 {
			if station != "" { // a random source gives each station 0, in any window
				return make([]float64, len(axis.Values))
			}
			return result.Tabulate(axis.Values, func(theta float64) float64 {
				return correlation(theta, s.Number("window"))
			})
		})
	}
}

func eprbPanel(setup rig.PairSetup, axis result.Axis) result.Panel {
	panel := result.Panel{X: axis}
	windowed := selections[1:]
	panel.Views = []result.View{
		{Label: "correlation", Series: []string{"coincidence", "all"}, Summary: []string{"coincidence", "all"}},
		{Label: "correlation", Series: windowed, Summary: windowed},
		{Label: "share of all pairs", Series: []string{"coincidence.kept", "local.kept"}, Summary: windowed},
	}
	var singles []result.View
	for _, name := range selections {
		predict, theory, kept := quantumPairs(setup), "quantum theory", name+".kept"
		if name == "all" {
			predict, theory, kept = everyPair(setup), "classical theory", ""
		}
		for k, suffix := range []string{"", ".x1", ".x2"} {
			series := planner.Predicted(name+suffix, result.Mean, axis, func(theta float64) float64 {
				x1, x2, correlation := predict(0, theta)
				return [3]float64{correlation, x1, x2}[k]
			})
			series.TheoryLabel, series.Kept = theory, kept
			panel.Series = append(panel.Series, series)
		}
		panel.Views = append(panel.Views, result.View{
			Label:   "correlation",
			Series:  []string{name},
			Summary: []string{name},
		})
		singles = append(singles, result.View{
			Label:   "mean outcome",
			Series:  []string{name + ".x1", name + ".x2"},
			Summary: []string{name},
		})
	}
	for _, name := range windowed {
		panel.Series = append(panel.Series, result.NewSeries(name+".kept", result.Rate, len(axis.Values)))
	}
	panel.Views = append(panel.Views, singles...)
	for name, pairs := range map[string]string{"all": "all pairs", "coincidence": "kept pairs", "local": "prompt pairs"} {
		planner.Label(panel, map[string]string{
			name: pairs, name + ".x1": "station 1, " + pairs, name + ".x2": "station 2, " + pairs,
		})
	}
	planner.Label(panel, map[string]string{"coincidence.kept": "kept pairs", "local.kept": "prompt pairs"})
	return panel
}

type eprbLane struct {
	*rig.EPRB
	point int
}

func (l eprbLane) Tally(series []result.Series) {
	set := func(count, trials int64) {
		series[0].Count[l.point], series[0].Trials[l.point] = count, trials
		series = series[1:]
	}
	for _, pairs := range []rig.Outcomes{l.All, l.Coincidence, l.Local} {
		set(pairs.Equal(), pairs.Total())
		set(pairs.Plus(0), pairs.Total())
		set(pairs.Plus(1), pairs.Total())
	}
	set(l.Coincidence.Total(), l.All.Total())
	set(l.Local.Total(), l.All.Total())
}
