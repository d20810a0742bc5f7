package catalogue

import (
	"fmt"
	"slices"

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

func chsh() run.Definition {
	window := windowParam()
	window.Min = 1e-6
	return run.Definition{
		Title: "CHSH Bell test", Blurb: "S above 2, as long as the window drops pairs",
		Topic: topicPairs,
		About: planner.WithTries(run.About{
			Happens: "This is the laboratory layout of a Bell test. For each pair, " +
				"station 1 picks 0° or 45° and station 2 picks 22.5° or 67.5°, each on its own. " +
				"The four correlations make up S. The same pairs are analysed again at each coincidence window.",
			LookFor: "With every pair kept, S stays at or under 2, as Bell's theorem demands of a local model. " +
				"As the window narrows, S climbs to the quantum 2√2 and the kept fraction falls below 1%. " +
				planner.SelectionNote + " To analyse the records as measured ones are, write them with ebes run chsh " +
				"--tags DIR and read them with ebes bell.",
		}, []planner.Try{
			{Text: "Plot the share of pairs kept, to see how many must go for S to pass 2.", Setup: "series=kept"},
			{Text: "Set exponent to 0. Delays no longer depend on the settings, and no window helps.",
				Setup: "exponent=0"},
			{Text: "Step a pair through the stations, and see which windows keep it.", Setup: "show=apparatus"},
		}),
		Params: slices.Concat(
			[]param.Param{param.Events(4e6, "Pairs sent, in all.")}, stationParams(),
			param.Sweep(window, .1, 5000, 15), []param.Param{param.Seed()},
		),
		Presets:  bellPreset(),
		Plan:     planCHSH,
		Window:   true,
		TagReach: func(s run.Settings) float64 { return s.Number("max-delay") + max(s.Number("from"), s.Number("to")) },
	}
}

func planCHSH(s run.Settings, _ *giveway.Patience) run.Plan {
	setup := pairSetup(s)
	windows := result.LogSpread(s.Number("from"), s.Number("to"), s.Int("points"))
	panel := stats.CHSHPanel(result.Axis{Name: "window", Unit: "ns", Values: windows, Log: true})
	for k := range len(stats.CHSHCorrelations) + 1 {
		series := &panel.Series[k]
		ideal := chshValue(series.Name, func(a, b float64) float64 {
			_, _, correlation := quantumPairs(setup)(a, b)
			return correlation
		})
		series.Theory = slices.Repeat(result.Numbers{ideal}, len(windows))
	}
	for i := range panel.Views {
		panel.Views[i].Summary = []string{"S", "widest.S"}
	}
	stations := cause.NewStations(param.Values(s), false, "from", "to")
	return run.Plan{
		Panel: panel, Notes: []string{planner.SelectionNote}, Cost: 6, Nested: true,
		NewLane: func(int) run.Lane { return chshLane{rig.NewCHSH(setup, windows), windows} },
		Apparatus: func(point int) trace.Apparatus {
			return stationApparatus([2]string{"0° or 45°", "22.5° or 67.5°"},
				trace.Part{
					Name:    "windows",
					Kind:    "window",
					Setting: fmt.Sprintf("%.4g ns", windows[point]),
					Series:  []string{"kept"},
					Point:   -1,
				})
		},
		Summarise: func(r *result.Result) {
			stats.DeriveS(r.Panel)
			for prefix, window := range map[string]float64{"": slices.Min(windows), "widest.": slices.Max(windows)} {
				i := slices.Index(windows, window)
				figure := stats.At(r.Find("S"), i).Figure(fmt.Sprintf("S at %.4g ns:", window), "")
				figure.Kept = prefix + "kept"
				r.Summary[prefix+"S"], r.Summary[figure.Kept] = figure,
					stats.At(r.Find("kept"), i).Figure("kept", "fraction")
			}
		},
		Causes: func(series string, _ float64) []stats.Cause {
			return stations.Causes(func(correlation cause.Correlation) []float64 {
				return result.Tabulate(windows, func(window float64) float64 {
					return chshValue(series, func(a, b float64) float64 { return correlation(a-b, window) })
				})
			})
		},
	}
}

// chshValue returns one of the four correlations, or else S, given the correlation at two settings.
func chshValue(series string, correlation func(a, b float64) float64) float64 {
	var four [4]stats.Estimate
	for k := range four {
		four[k].Value = correlation(rig.CHSHSettings[0][k/2], rig.CHSHSettings[1][k%2])
		if series == stats.CHSHCorrelations[k] {
			return four[k].Value
		}
	}
	return stats.CHSH(four).Value
}

type chshLane struct {
	*rig.CHSH
	windows []float64
}

func (l chshLane) Tally(series []result.Series) {
	kept := &series[len(series)-1]
	for i, settings := range l.Kept(l.windows) {
		kept.Trials[i] = l.Sent()
		for k, tally := range settings {
			series[k].Count[i], series[k].Trials[i] = tally.Equal, tally.Pairs
			kept.Count[i] += tally.Pairs
		}
	}
}
