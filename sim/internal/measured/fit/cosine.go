package fit

import (
	"cmp"
	"math"
	"slices"
)

// cosine is mean·(1 + visibility·cos(2π·fringes·t + phase)). Its parameters are the fringes, and
// then each beam's mean, visibility and phase.
func cosine(p []float64, beam int, t float64) float64 { return dampedCosine(p, beam, t, 1) }

func dampedCosine(p []float64, beam int, t, contrast float64) float64 {
	own := p[1+3*beam:]
	return own[0] * (1 + contrast*own[1]*math.Cos(2*math.Pi*p[0]*t+own[2]))
}

// gaussian is 1 at 0, and ½ at ±½.
func gaussian(u float64) float64 { return math.Exp(-4 * math.Ln2 * u * u) }

// fading is cosine with a visibility that falls off as a Gaussian. Its last two parameters are
// the centre and the full width at half height.
func fading(p []float64, beam int, t float64) float64 {
	return dampedCosine(p, beam, t, gaussian((t-p[len(p)-2])/p[len(p)-1]))
}

// fitLevel fits no fringe at all.
func (f *fitter) fitLevel() solution {
	return f.solve(func(p []float64, beam int, _ float64) float64 { return p[beam] }, []float64{1, 1}[:len(f.beams)])
}

// fitCosine returns false if the data do not vary.
func (f *fitter) fitCosine(level solution) (fit solution, rivals []float64, found bool) {
	peaks := f.waves(func(int, float64) float64 { return 0 }, func(float64) float64 { return 1 }, f.mostFringes())
	if len(peaks) == 0 || peaks[0].gain < 1e-18 {
		return fit, nil, false
	}
	fit, rivals = f.bestAlias(peaks, 0, func(w wave) solution {
		start := []float64{w.fringes}
		for beam := range f.beams {
			mean := max(level.p[beam], 1e-3)
			start = append(start, mean, min(w.amplitude[beam]/mean, .95), w.phase[beam])
		}
		return f.solve(cosine, start, f.heldPeriod(0)...)
	})
	return fit, rivals, true
}

// fitFading starts from the envelope that best weights a cosine's own wave.
func (f *fitter) fitFading(plain solution) solution {
	centre, width, best := 0.0, 1.0, 0.0
	for w := 2.0; w > max(1/math.Abs(plain.p[0]), .01); w /= 1.5 {
		for c := -.5; c <= .5; c += min(w/3, .125) {
			_, gain := f.line(func(t float64) float64 {
				return gaussian((t-c)/w) * math.Cos(2*math.Pi*plain.p[0]*t+plain.p[3])
			})
			if gain > best {
				centre, width, best = c, w, gain
			}
		}
	}
	start := append(slices.Clone(plain.p), centre, width)
	for beam := range f.beams {
		start[2+3*beam] = min(start[2+3*beam]/min(width, 1), .9)
	}
	return f.solve(fading, start, plain.held...)
}

func byHeight(a, b point) int { return cmp.Compare(a.y[0], b.y[0]) }

// fitBump fits one peak or dip, Gaussian or Lorentzian. Its parameters are the centre, the
// width, and then each beam's base and height.
func (f *fitter) fitBump() (best solution) {
	centres := []float64{f.place(slices.MaxFunc(f.points, byHeight).x), f.place(slices.MinFunc(f.points, byHeight).x)}
	for k, profile := range []func(float64) float64{gaussian, func(u float64) float64 { return 1 / (1 + 4*u*u) }} {
		var start []float64
		most := -1.0
		for width := .8; width > .5/float64(len(f.t)); width /= 1.6 {
			for _, centre := range append(centres, -.25, 0, .25) {
				if p, gain := f.line(func(t float64) float64 { return profile((t - centre) / width) }); gain > most {
					start, most = append([]float64{centre, width}, p...), gain
				}
			}
		}
		fit := f.solve(func(p []float64, beam int, t float64) float64 {
			return p[2+2*beam] + p[3+2*beam]*profile((t-p[0])/p[1])
		}, start)
		if k == 0 || fit.cost < best.cost {
			best = fit
		}
	}
	return best
}
