package catalogue

import (
	"cmp"
	"fmt"
	"math"
	"sync"

	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
	"ebes/sim/internal/shared/giveway"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/theory/maxwell"
)

func foilOf(s run.Settings) maxwell.Foil {
	foil := maxwell.Foil{Index: maxwell.Index, Thickness: maxwell.Thickness, Width: cmp.Or(s.Number("slit-width"), .5)}
	if s.Word("doors") == "both" {
		foil.Separation = s.Number("separation")
	}
	return foil
}

func checkFoil(s run.Settings, _ *giveway.Patience) error {
	foil := foilOf(s)
	switch {
	case s.Word("maxwell") == "off":
	case foil.Span() > maxwell.WidestSpan:
		return &param.Error{Name: "maxwell", Problem: fmt.Sprintf(
			"the slits span %s wavelengths, too many to solve; allowed: separation + slit-width up to "+
				"%d, or maxwell off", param.FormatNumber(foil.Span()), maxwell.WidestSpan)}
	case foil.Width < maxwell.NarrowestSlit:
		return &param.Error{
			Name: "slit-width",
			Problem: fmt.Sprintf("too narrow for Maxwell's equations; allowed: 0, which stands for 0.5, or at least %v",
				maxwell.NarrowestSlit),
		}
	}
	return nil
}

// withMaxwell adds the solution to Young's plan: as a series, and as a curve beside the clicks.
func withMaxwell(plan run.Plan, s run.Settings, wavelength float64) run.Plan {
	foil, axis, panel := foilOf(s), plan.Panel.X, &plan.Panel
	panel.Series = append(panel.Series, result.NewSeries("maxwell", result.Solution, len(axis.Values)))
	panel.Curves = []result.Curve{{Name: "Maxwell solution", Of: "clicks", Value: result.Undefined(len(axis.Values))}}
	panel.Views[0].Note = "Real slits dim at wide angles; the doors do not."
	panel.Views = append(panel.Views, result.View{Label: "intensity", Series: []string{"maxwell"}, Summary: []string{}})
	plan.Notes = append(plan.Notes, fmt.Sprintf(
		"The series maxwell is no count. It solves Maxwell's equations for slits %.4g wavelengths wide in a "+
			"foil %d thick, in the far field. At wide angles it falls under the model, whose doors radiate evenly.",
		foil.Width, maxwell.Thickness))
	solver := sync.OnceValue(func() *maxwell.Solver { return maxwell.For(foil) })
	solution := sync.OnceValue(func() result.Curve {
		at := func(x float64) float64 { return solver().Intensity(x / math.Hypot(x, wavelength*s.Number("distance"))) }
		return result.Curve{
			Name:  "Maxwell solution",
			Of:    "clicks",
			Value: result.Tabulate(axis.Values, at),
			Fine:  result.Tabulate(axis.Fine, at),
		}
	})
	plan.Solver = &run.Solver{
		Step:     func() { solver().Step() },
		Progress: func() float64 { return solver().Progress() },
		Fill: func(r *result.Result) {
			r.Curves, r.Series[1].Value = []result.Curve{solution()}, solution().Value
		},
	}
	return plan
}

func youngFootprint(s run.Settings) (devices, solving int64) {
	if foil := foilOf(s); s.Word("maxwell") == "on" && foil.Span() <= maxwell.WidestSpan {
		solving = maxwell.New(foil, maxwell.Cells).Bytes()
	}
	return run.UsualFootprint(s) / 4, solving
}
