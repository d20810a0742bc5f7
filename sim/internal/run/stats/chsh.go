package stats

import "ebes/sim/internal/result"

// CHSHCorrelations names the series of the four pairs of settings.
var CHSHCorrelations = []string{"E00", "E01", "E10", "E11"}

// CHSHPanel returns the empty series of a Bell test analysed at several windows.
func CHSHPanel(windows result.Axis) result.Panel {
	correlations, n := CHSHCorrelations, len(windows.Values)
	panel := result.Panel{X: windows, Views: []result.View{
		{Label: "S", Series: []string{"S"}, Guides: CHSHGuides},
		{Label: "share of pairs kept", Series: []string{"kept"}},
		{Label: "correlation", Series: correlations},
	}}
	for _, name := range correlations {
		panel.Series = append(panel.Series, result.NewSeries(name, result.Mean, n))
	}
	panel.Series = append(panel.Series, result.NewSeries("S", result.Derived, n))
	for i := range panel.Series {
		panel.Series[i].Kept = "kept"
	}
	panel.Series = append(panel.Series, result.NewSeries("kept", result.Rate, n))
	for k, label := range []string{"E(a, b)", "E(a, b′)", "E(a′, b)", "E(a′, b′)"} {
		panel.Series[k].Label = label
	}
	panel.Find("kept").Label = "pairs kept"
	return panel
}

// DeriveS fills in the series S of a CHSHPanel from its evaluated correlations.
func DeriveS(panel result.Panel) {
	s := panel.Find("S")
	for i := range s.Value {
		var correlations [4]Estimate
		for k := range correlations {
			correlations[k] = At(&panel.Series[k], i)
		}
		estimate := CHSH(correlations)
		s.Value[i], s.Error[i], s.Trials[i] = estimate.Value, estimate.Error, panel.Find("kept").Count[i]
	}
}

// LocalBound returns min(4, 6/kept − 4): the largest S that a local model can reach while it keeps such a
// share of its pairs (Larsson and Gill, 2004).
func LocalBound(kept Estimate) Estimate {
	if bound := 6/kept.Value - 4; !(bound >= 4) {
		return Estimate{bound, 6 * kept.Error / (kept.Value * kept.Value)}
	}
	return Exact(4)
}
