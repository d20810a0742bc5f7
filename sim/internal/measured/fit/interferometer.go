package fit

import (
	"math"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/shared/param"
)

// fringe is one beam's part of a fitted cosine.
type fringe struct{ mean, visibility stats.Estimate }

// summarise reports the cosine, and returns the beams' fringes and the names of the main figures.
func (d interferometer) summarise(c *comparison) (beams []fringe, figures []string) {
	fringes := math.Abs(c.p[0])
	c.setAxis(fringes)
	c.report("period", "period", func(p []float64) float64 { return c.span / math.Abs(p[0]) })
	if !c.weak {
		c.noteRivals(fringes, c.rivals)
	}
	if c.short && !c.weak {
		c.note(result.Warning+"The scan covers only %.2g periods, so it cannot tell a fringe from one "+
			"broad peak or dip.", fringes)
	}
	for b, beam := range c.beams {
		name, k := d.beams[beam], 1+3*b
		beams = append(beams, fringe{
			c.report(name+".mean", name+" mean", func(p []float64) float64 { return c.unit * p[k] }),
			c.reportLimited(name+".visibility", name+" visibility", k+1, math.Abs),
		})
		phase := c.estimate(c.spread, func(p []float64) float64 {
			return 360 * math.Copysign(1, p[0]) * turnsAt(p, b, c.place(0))
		})
		phase.Value = math.Remainder(phase.Value, 360)
		c.out.Summary[name+".phase"], figures = phase.Figure(name+" phase", "deg"), append(figures, name+".visibility")
	}
	if n := len(c.p); n > 1+3*len(beams) {
		c.report("envelope", "envelope (full width at half height)", func(p []float64) float64 {
			return c.span * math.Abs(p[n-1])
		})
		c.report("centre", "centre", func(p []float64) float64 { return c.middle + c.span*p[n-2] })
		c.note("The fringes fade under a Gaussian envelope, and the visibility is that at its centre. " +
			"The model's photons have the spread of frequencies that gives it.")
		figures = append(figures, "envelope")
	}
	return beams, append(figures, "period")
}

// turnsAt returns how far a beam's fringe is from its maximum.
func turnsAt(p []float64, beam int, t float64) float64 {
	return p[0]*t + p[3+3*beam]/(2*math.Pi) + (1-math.Copysign(1, p[2+3*beam]))/4
}

// match finds the event model's settings for a fitted cosine, and runs it at the data's phases.
func (d interferometer) match(c *comparison) error {
	beams, figures := d.summarise(c)
	transmission := stats.Exact(d.usual)
	c.out.Title = d.title
	if len(beams) == 2 {
		var possible bool
		transmission, possible = d.transmission(beams)
		c.out.Summary["transmission"] = transmission.Figure("transmission (or 1 minus it)", "")
		if !possible {
			c.note("No transmission makes %s the stronger beam, so 0.5 is used. Are the columns swapped, "+
				"or the detectors unequal?", d.beams[d.crossBeam])
		}
	} else {
		c.note("One beam cannot fix the transmission, so %g is assumed.", d.usual)
	}
	gamma, inside, err := d.matchGamma(c.ctx, transmission.Value, c.beams, beams)
	if err != nil {
		return err
	}
	if !inside {
		c.note("The visibility is at or above the most that the model gives, so γ stands at the end of the search, %g.",
			highestGamma)
	}
	t := math.Round(transmission.Value*1e4) / 1e4
	c.out.Params["gamma"], c.out.Params["transmission"], c.out.Summary["gamma"] = param.Number(gamma.Value),
		param.Number(t), gamma.Figure("fitted γ", "")

	_, fades := c.out.Summary["envelope"]
	events := min(max(1e7/int64(len(c.t)), 20_000), 400_000)
	model, err := d.simulate(c.ctx, gamma.Value, events, c.out.X, func(x float64) wiring.Wiring {
		turns := math.Mod(turnsAt(c.p, 0, c.place(x)), 1) + d.brightest[c.beams[0]]
		if !fades {
			return d.wire(t, turns)
		}
		// A spread σ damps the fringe at a delay δ by exp(−2π²σ²δ²). Only their product matters.
		const wholeTurns = 100
		w := d.wire(t, wholeTurns+turns)
		w.Units[0].Sigma = math.Sqrt(2*math.Ln2) / math.Pi *
			math.Abs((c.place(x)-c.p[len(c.p)-2])/c.p[len(c.p)-1]) / (wholeTurns + turns)
		return w
	})
	if err != nil {
		return err
	}
	var counted, share float64
	var models []*result.Series
	for b, beam := range c.beams {
		counted = counted + beams[b].mean.Value
		share = share + d.meanShare(t, beam)
		models = append(models, model.Find(d.beams[beam]))
	}
	c.out.Seed, c.out.Sent = model.Seed, model.Sent
	c.lay(models, counted/share, figures...)
	return nil
}
