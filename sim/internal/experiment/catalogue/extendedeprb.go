package catalogue

import (
	"fmt"
	"math"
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
	"ebes/sim/internal/theory"
)

func extendedEPRB() run.Definition {
	fixed := func(p param.Param) bool { return p.Name == "polarizer" || p.Name == "memory" }
	return run.Definition{
		Title: "Extended EPRB", Blurb: "Four outcomes a pair, and still the singlet",
		Topic: topicPairs,
		About: planner.WithTries(run.About{
			Happens: "A laboratory Bell test measures each pair at one pair of settings, " +
				"and takes the four correlations of S from different pairs. In this proposed extension, " +
				"each photon leaves its station's polarizer along it or across it and meets a second one. " +
				"So every pair has four outcomes: 1 and 3 at station 1, and 2 and 4 at station 2. " +
				"It keeps the prompt pairs, as eprb calls them. It follows De Raedt and colleagues (2020); " +
				"the rules are ours.",
			LookFor: "The correlation of outcome 1 with 2 is the singlet's −cos 2θ. Yet S, " +
				"made of the four correlations between the stations, cannot pass 2 in any theory, " +
				"because all four come from the same pairs. " + planner.SelectionNote,
		}, []planner.Try{
			{Text: "Look at S, which stays under 2 at every angle.", Setup: "series=S"},
			{Text: "Line the second polarizers up with the first. All four correlations become the singlet's.",
				Setup: "second-1=0 second-2=0"},
			{Text: "Widen the window to 500 ns. The singlet is lost, and the correlations within a " +
				"station do not care.", Setup: "window=500"},
		}),
		Params: slices.Concat(
			[]param.Param{
				windowParam(), param.Events(2e6, "Pairs sent at each angle."),
				param.Angle("second-1", 30, "Angle c of station 1's second polarizer, from its first."),
				param.Angle("second-2", 60, "Angle e of station 2's second polarizer, from its first."),
			},
			slices.DeleteFunc(stationParams(), fixed), angleSweep(), []param.Param{param.Seed()},
		),
		Sets: 1, Plan: planExtended,
	}
}

// products are the pairs of outcomes that have a series, the four of S first.
var products = [][2]int{{0, 1}, {0, 3}, {1, 2}, {2, 3}, {0, 2}, {1, 3}}

func planExtended(s run.Settings, _ *giveway.Patience) run.Plan {
	setup, window, seconds := pairSetup(s), s.Number("window"), [2]float64{s.Number("second-1"), s.Number("second-2")}
	setup.Rule.Malus, setup.Rule.Memory = true, true
	axis := planner.SweptAxis(s, "angle", "deg", 180)
	panel, at := extendedPanel(setup, seconds, axis), axis.Nearest(22.5)
	stations := cause.NewStations(param.Values(s), true, "window")
	return run.Plan{
		Panel: panel, Notes: []string{planner.SelectionNote}, Cost: 5,
		NewLane: func(point int) run.Lane {
			return extendedLane{rig.NewExtended(setup, axis.Values[point], seconds, window, point), point}
		},
		Apparatus: func(point int) trace.Apparatus {
			return stationApparatus([2]string{"0°", fmt.Sprintf("%.6g°", axis.Values[point])},
				trace.Part{
					Name:    "second 1",
					Kind:    "polarizer",
					Setting: fmt.Sprintf("%.4g° from station 1's", seconds[0]),
				},
				trace.Part{
					Name:    "second 2",
					Kind:    "polarizer",
					Setting: fmt.Sprintf("%.4g° from station 2's", seconds[1]),
				},
				trace.Part{
					Name:    "local",
					Kind:    "window",
					Setting: fmt.Sprintf("%g ns", window),
					Series:  []string{"kept"},
					Point:   -1,
				},
			)
		},
		Summarise: func(r *result.Result) {
			sum := r.Find("S")
			for i := range axis.Values {
				var four [4]stats.Estimate
				for k := range four {
					four[k] = stats.At(&r.Series[k], i)
				}
				// Each pair adds ±2 to the sum, so S is twice a mean of ±1 values.
				kept := float64(r.Series[0].Trials[i])
				sum.Value[i] = stats.CHSH(four).Value
				sum.Error[i] = 2 * stats.Mean(math.Round((sum.Value[i]/2+1)/2*kept), kept).Error
			}
			r.Summary["kept"] = stats.At(r.Find("kept"), at).Figure("kept", "fraction")
			for _, name := range []string{"K12", "S"} {
				figure := stats.At(r.Find(name),
					at).Figure(fmt.Sprintf("%s at %.4g°:", r.Find(name).Title(), axis.Values[at]), "")
				figure.Kept = "kept"
				r.Summary[name] = figure
			}
		},
		Causes: func(series string, _ float64) []stats.Cause {
			return stations.Causes(func(correlation cause.Correlation) []float64 {
				return result.Tabulate(axis.Values, func(theta float64) float64 {
					return extendedValue(series, correlation(theta, window), seconds)
				})
			})
		},
	}
}

func productName(product [2]int) string { return fmt.Sprintf("K%d%d", product[0]+1, product[1]+1) }

// extendedValue returns the mean of a product, or else S, given the correlation of the first
// polarizers. An outcome is the one before it in its station, times a sign whose mean is cos 2c.
func extendedValue(series string, correlation float64, seconds [2]float64) float64 {
	means := make([]stats.Estimate, len(products))
	for k, product := range products {
		mean := 1.0
		if product[0]%2 != product[1]%2 {
			mean = correlation
		}
		for _, outcome := range product {
			if outcome >= 2 {
				mean *= theory.Malus(seconds[outcome-2])
			}
		}
		if series == productName(product) {
			return mean
		}
		means[k].Value = mean
	}
	return stats.CHSH([4]stats.Estimate(means)).Value
}

func extendedPanel(setup rig.PairSetup, seconds [2]float64, axis result.Axis) result.Panel {
	const selects = "Only pairs whose clicks are both prompt are kept."
	panel := result.Panel{X: axis, Views: []result.View{
		{Label: "outcomes' correlation", Series: []string{"K12", "K14", "K23", "K34"},
			Summary: []string{"K12"}, Note: selects},
		{Label: "S", Series: []string{"S"}, Guides: stats.CHSHGuides[:1], Summary: []string{"S"}, Note: selects},
		{Label: "outcomes' correlation", Series: []string{"K13", "K24"}, Summary: []string{"kept"}, Note: selects},
		{Label: "share of pairs kept", Series: []string{"kept"}, Summary: []string{"kept"}},
	}}
	predict := func(name string, kind result.Kind) result.Series {
		return planner.Predicted(name, kind, axis, func(theta float64) float64 {
			_, _, correlation := quantumPairs(setup)(0, theta)
			return extendedValue(name, correlation, seconds)
		})
	}
	for _, product := range products {
		series := predict(productName(product), result.Mean)
		series.Label = fmt.Sprintf("%d with %d", product[0]+1, product[1]+1)
		panel.Series = append(panel.Series, series)
	}
	panel.Series = append(panel.Series, predict("S", result.Derived))
	for k := range panel.Series {
		panel.Series[k].Kept = "kept"
	}
	panel.Series = append(panel.Series, result.NewSeries("kept", result.Rate, len(axis.Values)))
	return panel
}

type extendedLane struct {
	*rig.Extended
	point int
}

func (l extendedLane) Tally(series []result.Series) {
	for k, product := range products {
		series[k].Count[l.point], series[k].Trials[l.point] = l.Equal[product[0]][product[1]], l.Kept
	}
	kept := &series[len(series)-1]
	kept.Count[l.point], kept.Trials[l.point] = l.Kept, l.Sent()
}
