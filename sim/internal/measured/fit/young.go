package fit

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"ebes/sim/internal/event/rig"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/theory"
)

var young = Model{
	Name: "young", Title: "a double or single slit", Help: "The pattern behind one slit or two.",
	Clues: []string{"slit", "young", "double", "single"}, Slits: true,
	curve: "a pattern of slits", beams: []string{slitSeries}, judge: (*fitter).judgeSlits, match: matchSlits,
}

const slitSeries = "counts"

// matchSlits reports a fitted pattern of slits, and runs the event model behind the same slits.
func matchSlits(c *comparison) error {
	figures, double := []string{"centre", "envelope", "background"}, len(c.p) > slitFringes
	c.report("centre", "centre", func(p []float64) float64 { return c.middle + c.span*p[slitCentre] })
	c.report("envelope", "centre to first zero", func(p []float64) float64 {
		return c.span * math.Abs(p[slitEnvelope])
	})
	c.reportLimited("background", "background", slitBackground, func(x float64) float64 { return c.unit * x })
	c.report("height", "height", func(p []float64) float64 { return c.unit * p[slitHeight] })
	c.out.Title, c.out.Params["slits"] = "Single slit", param.Number(1)
	c.setAxis(0)
	if double {
		c.out.Title, c.out.Params["slits"] = "Double slit", param.Number(2)
		c.setAxis(math.Abs(c.p[slitFringes]))
		c.report("period", "period", func(p []float64) float64 { return c.span / math.Abs(p[slitFringes]) })
		c.reportLimited("visibility", "visibility", slitVisibility, math.Abs)
		c.noteRivals(math.Abs(c.p[slitFringes]), c.rivals)
		figures = append([]string{"visibility", "period"}, figures...)
	}
	turns := func(t float64) float64 { // from a bright fringe
		if !double {
			return 0
		}
		return c.p[slitFringes]*t + c.p[slitPhase]/(2*math.Pi) + (1-math.Copysign(1, c.p[slitVisibility]))/4
	}
	ideal := func(t float64) float64 { return diffraction(c.p, t) * theory.TwoBeams(turns(t)) }

	// A learning detector clicks with odds ideal + floor·(1 − ideal), where floor = (1−γ)/(1+γ).
	floored := c.solve(func(p []float64, _ int, t float64) float64 {
		return p[0]*ideal(t) + p[1]*(1-ideal(t))
	}, []float64{2, .1})
	if floored.covariance == nil {
		return cmp.Or(c.ctx.Err(), errors.New("the event model cannot be matched to this scan"))
	}
	gamma := floored.estimate(c.scale(floored), func(p []float64) float64 { return (p[0] - p[1]) / (p[0] + p[1]) })
	gamma.Value = math.Round(min(max(gamma.Value, 0), highestGamma)*1e4) / 1e4
	c.out.Params["gamma"], c.out.Summary["gamma"] = param.Number(gamma.Value), gamma.Figure("fitted γ", "")
	c.note("The model has no background of its own. Its γ is fitted so that its stray clicks stand in for the " +
		"background and for lost contrast.")

	model, err := c.runSlits(gamma.Value, turns)
	if err != nil {
		return err
	}
	for i, t := range c.t {
		model.Theory[i] = ideal(t)
	}
	for _, x := range c.out.X.Fine {
		model.FineTheory = append(model.FineTheory, ideal(c.place(x)))
	}
	c.lay([]*result.Series{&model}, c.unit*floored.p[0], figures...)
	return nil
}

// runSlits sends walkers through slits that give the fitted pattern in the far field, to a
// learning detector at each x. It counts from when the detectors have learned.
func (c *comparison) runSlits(gamma float64, turns func(t float64) float64) (result.Series, error) {
	const distance, width, arrivals = 1e9, 1e3, 5000 // in wavelengths; at each detector
	places, envelope := slices.Compact(slices.Clone(c.t)), math.Abs(c.p[slitEnvelope])
	layout := rig.YoungLayout{Doors: []float64{0}, Distance: distance, Width: width}
	for _, t := range places {
		layout.Detectors = append(layout.Detectors, (t-c.p[slitCentre])/envelope*distance/width)
	}
	if len(c.p) > slitFringes {
		separation := c.p[slitFringes] * envelope * width
		layout.Doors, layout.Lag = []float64{-separation / 2, separation / 2}, turns(c.p[slitCentre])
	}
	walkers := rig.NewYoung(layout, gamma, 1, 1)
	send := func(each int) []rig.Post {
		for ; each > 0 && c.ctx.Err() == nil; each-- {
			walkers.Send(int64(len(places)), nil)
		}
		return slices.Clone(walkers.Posts)
	}
	learned, final := send(int(8/(1-gamma))), send(max(arrivals, 4e6/len(places)))
	model := result.NewSeries(slitSeries, result.Rate, len(c.t))
	for i, t := range c.t {
		k, _ := slices.BinarySearch(places, t)
		model.Count[i], model.Trials[i] = final[k].Clicks-learned[k].Clicks, final[k].Arrivals-learned[k].Arrivals
	}
	for _, post := range final {
		c.out.Sent += post.Arrivals
	}
	c.out.Seed = 1
	stats.Evaluate(&model)
	return model, c.ctx.Err()
}
