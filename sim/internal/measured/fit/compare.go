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

// measured returns a beam's readings with their errors, and adds the fitted curve.
func (c *comparison) measured(beam int, name string) result.Series {
	series := result.NewSeries(name, result.Measured, len(c.t))
	curve := result.Curve{Name: name + " fit", Of: name}
	for i, t := range c.t {
		p, fitted := &c.points[i], c.unit*c.shape(c.p, beam, t)
		variance := c.variance(p, beam, max(fitted, min(c.unit, 1/p.exposure)/2))
		series.Count[i] = result.None
		if c.noise == poisson {
			series.Count[i] = result.WholeCount(math.Round(p.y[beam] * p.exposure))
		} else if !c.noise.known() {
			variance *= c.spread
		}
		series.Trials[i], series.Value[i], series.Error[i] = 1, p.y[beam]-c.lift, math.Sqrt(variance)
		curve.Value = append(curve.Value, fitted-c.lift)
	}
	for _, x := range c.out.X.Fine {
		curve.Fine = append(curve.Fine, c.unit*c.shape(c.p, beam, c.place(x))-c.lift)
	}
	c.out.Curves = append(c.out.Curves, curve)
	return series
}

// chi2 holds readings against values, which may have errors of their own.
func chi2(measured result.Series, values, errs []float64) (sum float64) {
	for i, y := range measured.Value {
		variance := square(measured.Error[i])
		if errs != nil {
			variance += square(errs[i])
		}
		sum += square(y-values[i]) / variance
	}
	return sum
}

// finish adds the view, and how well the fit and ideal theory do.
func (c *comparison) finish(view result.View) (ofFit float64) {
	var ofTheory float64
	for _, curve := range c.out.Curves {
		measured := *c.out.Find(curve.Of)
		ofFit += chi2(measured, curve.Value, nil)
		ofTheory += chi2(measured, measured.Theory, nil)
	}
	c.reportChi2("fit", "χ² fit", ofFit)
	c.reportChi2("theory", "χ² ideal theory", ofTheory)
	c.out.Summary["points"] = stats.Exact(float64(len(c.t)*len(c.beams))).Figure("points", "")
	view.Summary = append(view.Summary, "chi2.fit", "chi2.theory", "points")
	c.out.Views, c.out.Complete = []result.View{view}, true
	return ofFit
}

func (c *comparison) reportChi2(key, label string, value float64) {
	c.out.Summary["chi2."+key] = stats.Exact(math.Round(value*10)/10).Figure(label, "")
}

// lay sets the data beside the fit, and beside the model's rates and ideal theory for so many
// incoming particles. It gives χ² for each of the three.
func (c *comparison) lay(models []*result.Series, incident float64, figures ...string) {
	scaled := func(rates []float64) result.Numbers {
		return floats.ScaleTo(make([]float64, len(rates)), incident, rates)
	}
	view := result.View{Label: c.label, Summary: append(figures, "gamma", "chi2.model")}
	var ofModel float64
	for beam, model := range models {
		measured := c.measured(beam, model.Name)
		measured.Theory, measured.FineTheory = scaled(model.Theory), scaled(model.FineTheory)
		simulated := result.NewSeries(model.Name+".model", result.Derived, len(c.t))
		simulated.Value, simulated.Error = scaled(model.Value), scaled(model.Error)
		ofModel += chi2(measured, simulated.Value, simulated.Error)
		c.out.Series = append(c.out.Series, measured, simulated)
		view.Series = append(view.Series, measured.Name, simulated.Name)
	}
	c.reportChi2("model", "χ² event model", ofModel)
	if c.noise == poisson {
		incident = math.Round(incident)
	}
	c.out.Summary["incident"] = stats.Exact(incident).Figure("particles in at each point (fitted)", "")
	if ofFit := c.finish(view); ofModel > 2*ofFit+clearLead {
		c.note("The event model does not match these data, at any γ. The fitted figures do not depend on it.")
	}
	c.note("γ was fitted to these data, so any agreement of the model is no prediction. " +
		"Quantum theory with a contrast factor, which is the fit, describes them as well. " +
		"The file does not say how many particles came in, so model and theory both use one fitted number.")
}
