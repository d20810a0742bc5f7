package planner

import (
	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
)

// SweptAxis returns the axis that from, to and points describe.
func SweptAxis(s run.Settings, name, unit string, period float64) result.Axis {
	return result.EvenAxis(name, unit, s.Number("from"), s.Number("to"), s.Int("points"), period)
}

// Predicted returns an empty series with its theory.
func Predicted(name string, kind result.Kind, axis result.Axis, theory func(x float64) float64) result.Series {
	s := result.NewSeries(name, kind, len(axis.Values))
	s.Theory, s.FineTheory = result.Tabulate(axis.Values, theory), result.Tabulate(axis.Fine, theory)
	return s
}

// DelayAxis is SweptAxis for a delay.
func DelayAxis(s run.Settings) result.Axis { return SweptAxis(s, "delay", "turns", 1) }

// Label gives some series of a panel their labels, by name.
func Label(panel result.Panel, labels map[string]string) {
	for name, words := range labels {
		panel.Find(name).Label = words
	}
}
