package fit

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"ebes/sim/internal/result"
	"ebes/sim/internal/run/stats"
)

// comparison is a fitted scan, on its way to a result.
type comparison struct {
	*fitter
	verdict
	spread float64 // the factor on every variance
	out    result.Result
}

// report adds a function of the fit's parameters to the summary.
func (c *comparison) report(name, label string, of func(p []float64) float64) stats.Estimate {
	estimate := c.estimate(c.spread, of)
	c.out.Summary[name] = estimate.Figure(label, "")
	return estimate
}

// setAxis lays the points out, with a grid fine enough for so many fringes.
func (c *comparison) setAxis(fringes float64) {
	xs := c.xs()
	c.out.X = result.Axis{
		Name:   c.name,
		Values: xs,
		Fine:   result.Spread(xs[0], xs[len(xs)-1], min(max(result.FinePoints, int(16*fringes)), 8001)),
	}
	if fringes > 0 {
		c.out.X.Period = c.span / fringes
	}
}

// lay sets the data beside the fit, and beside the model's rates and ideal theory for so many
// incoming particles. It gives χ² for each of the three.
func (c *comparison) lay(models []*result.Series, incident float64, figures ...string) {
	scaled := func(rates []float64) result.Numbers {
		return floats.ScaleTo(make([]float64, len(rates)), incident, rates)
	}
	view := result.View{Label: c.label}
	var chi2 [3]float64 // of the model, the fit and ideal theory
	for beam, model := range models {
		measured := result.NewSeries(model.Name, result.Measured, len(c.t))
		simulated := result.NewSeries(model.Name+".model", result.Derived, len(c.t))
		measured.Theory, measured.FineTheory = scaled(model.Theory), scaled(model.FineTheory)
		simulated.Value, simulated.Error = scaled(model.Value), scaled(model.Error)
		curve := result.Curve{Name: model.Name + " fit", Of: model.Name}
		for i, t := range c.t {
			p, fitted := &c.points[i], c.unit*c.shape(c.p, beam, t)
			y, variance := p.y[beam], c.variance(p, beam, max(fitted, min(c.unit, 1/p.exposure)/2))
			measured.Count[i] = result.None
			if c.noise == poisson {
				measured.Count[i] = result.WholeCount(math.Round(y * p.exposure))
			} else if !c.noise.known() {
				variance *= c.spread
			}
			measured.Trials[i], measured.Value[i], measured.Error[i] = 1, y, math.Sqrt(variance)
			curve.Value = append(curve.Value, fitted)
			chi2[0] += square(y-simulated.Value[i]) / (variance + square(simulated.Error[i]))
			chi2[1] += square(y-fitted) / variance
			chi2[2] += square(y-measured.Theory[i]) / variance
		}
		for _, x := range c.out.X.Fine {
			curve.Fine = append(curve.Fine, c.unit*c.shape(c.p, beam, c.place(x)))
		}
		c.out.Series, c.out.Curves = append(c.out.Series, measured, simulated), append(c.out.Curves, curve)
		view.Series = append(view.Series, measured.Name, simulated.Name)
	}
	for i, key := range []string{"model", "fit", "theory"} {
		c.out.Summary["chi2."+key] = stats.Exact(math.Round(chi2[i]*10)/10).Figure([]string{
			"χ² event model", "χ² fit", "χ² ideal theory",
		}[i], "")
	}
	if c.noise == poisson {
		incident = math.Round(incident)
	}
	c.out.Summary["incident"] = stats.Exact(incident).Figure("particles in at each point (fitted)", "")
	c.out.Summary["points"] = stats.Exact(float64(len(c.t)*len(models))).Figure("points", "")
	view.Summary = append(figures, "gamma", "chi2.model", "chi2.fit", "chi2.theory", "points")
	c.out.Views, c.out.Complete = []result.View{view}, true
	if chi2[0] > 2*chi2[1]+clearLead {
		c.note("The event model does not match these data, at any γ. The fitted figures do not depend on it.")
	}
	c.note("γ was fitted to these data, so any agreement of the model is no prediction. " +
		"Quantum theory with a contrast factor, which is the fit, describes them as well. " +
		"The file does not say how many particles came in, so model and theory both use one fitted number.")
}
