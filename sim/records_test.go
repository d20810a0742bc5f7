package sim_test

import (
	"fmt"
	"math"
	"testing"
)

func TestRecordedPathsAddAsProbabilities(t *testing.T) {
	const events = 200_000
	for _, c := range []struct {
		name, units   string
		theory, model float64
	}{
		{"a switch keeps the polarization", `
			{id = "s", kind = "source", polarization = 60, to = ["switch"]},
			{id = "switch", kind = "switch", probability = 0.2, to = ["", "filter"]},
			{id = "filter", kind = "polarizer", to = ["A"]},`, .8 / 4, .8 / 4},
		{"a switch keeps a circular one too", `
			{id = "s", kind = "source", polarization = 45, to = ["in"]},
			{id = "in", kind = "quarter-wave", to = ["switch"]},
			{id = "switch", kind = "switch", to = ["", "out"]},
			{id = "out", kind = "quarter-wave", to = ["filter"]},
			{id = "filter", kind = "polarizer", angle = -45, to = ["A"]},`, .5, .5},
		{"a spin is measured, joined and measured again", `
			{id = "s", kind = "source", polarization = 45, to = ["z"]},
			{id = "z", kind = "analyser", tilt = 0, to = ["join", "join.1"]},
			{id = "join", kind = "splitter", to = ["y", ""]},
			{id = "y", kind = "analyser", bearing = 90, to = ["A", ""]},`, .25, .5},
		{"an analyser stands in one arm", `
			{id = "s", kind = "source", to = ["a"]},
			{id = "a", kind = "splitter", to = ["z", "b.1"]},
			{id = "z", kind = "analyser", tilt = 0, to = ["b", ""]},
			{id = "b", kind = "splitter", to = ["A", ""]},`, .5, 0},
		{"paths that part after the record still interfere", `
			{id = "s", kind = "source", to = ["switch"]},
			{id = "switch", kind = "switch", to = ["", "a"]},
			{id = "a", kind = "splitter", to = ["b", "b.1"]},
			{id = "b", kind = "splitter", to = ["", "A"]},`, .5, .5},
		// Each round through the switch returns half, and the splitter sends half of that in again:
		// ½·½·(1 + ¼ + ...) = ⅓.
		{"a switch stands in a loop", `
			{id = "s", kind = "source", to = ["a"]},
			{id = "a", kind = "splitter", to = ["switch", ""]},
			{id = "switch", kind = "switch", to = ["A", "a.1"]},`, 1. / 3, math.NaN()},
	} {
		t.Run(c.name, func(t *testing.T) {
			file := fmt.Sprintf("format = 2\ngamma = 0.995\nevents = %d\nunit = [%s\n{id = 'A', kind = 'counter'}]",
				events, c.units)
			s := finish(t, start(t, benchOf(t, file), nil)).Series[0]
			near(t, "theory", s.Theory[0], c.theory, 1e-12)
			if !math.IsNaN(c.model) {
				near(t, "counts", s.Value[0], c.model,
					.005/2+1/(.005*events)+sigmas*math.Sqrt2*binomial(c.model, events))
			}
		})
	}
}

func TestTheClassicalWalkIsTheModelWithoutMemory(t *testing.T) {
	const events = 200_000
	r := simulate(t, "walk transmission=0.8 gamma=0")
	for j, p := range r.Curves[0].Value {
		near(t, fmt.Sprint("position ", j), r.Series[0].Value[j], p, sigmas*binomial(p, events))
	}
	near(t, "the classical spread", float64(r.Summary["binomial.spread"].Value), 2.36912, 1e-5)
}
