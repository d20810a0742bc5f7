package fit

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"ebes/sim/internal/run/stats"
)

// shape is a curve with parameters p. Its t runs from −½ to ½ over the scan, and its heights are
// in units of the mean reading, so that every parameter is of order 1 or is a number of fringes.
type shape func(p []float64, beam int, t float64) float64

// fitter fits shapes to one scan. Once its context has ended, it gives rubbish quickly.
type fitter struct {
	*scan
	ctx          context.Context
	middle, span float64
	unit         float64
	t            []float64
}

func newFitter(ctx context.Context, s *scan) *fitter {
	first, last := s.points[0].x, s.points[len(s.points)-1].x
	f := &fitter{scan: s, ctx: ctx, middle: (first + last) / 2, span: last - first}
	for _, p := range s.points {
		f.t = append(f.t, f.place(p.x))
		f.unit += (math.Abs(p.y[0]) + math.Abs(p.y[1])) / float64(len(s.points)*len(s.beams))
	}
	return f
}

func (f *fitter) place(x float64) float64 { return (x - f.middle) / f.span }

func (f *fitter) each(curve shape, p []float64, visit func(p *point, beam int, mean float64)) {
	for beam := range f.beams {
		for i := range f.points {
			visit(&f.points[i], beam, f.unit*curve(p, beam, f.t[i]))
		}
	}
}

func (f *fitter) cost(curve shape, p []float64) (sum float64) {
	f.each(curve, p, func(at *point, beam int, mean float64) { sum += f.surprise(at, beam, mean) })
	return sum
}

// solution is the likeliest curve of one shape.
type solution struct {
	shape      shape
	p          []float64
	cost       float64
	held       []int         // the parameters that were not fitted
	covariance *mat.SymDense // nil if the data do not fix the parameters
	freedom    float64
	dispersion float64 // Pearson's χ² for each degree of freedom
}

func (s solution) overdispersed() bool {
	return distuv.ChiSquared{K: s.freedom}.Survival(s.dispersion*s.freedom) < .001
}

func (s solution) underdispersed() bool {
	return distuv.ChiSquared{K: s.freedom}.CDF(s.dispersion*s.freedom) < .001
}

// scale is what a difference of costs must be divided by, to be a χ².
func (f *fitter) scale(s solution) float64 {
	if f.noise.known() && !s.underdispersed() {
		return max(1, s.dispersion)
	}
	return s.dispersion
}

// lead returns by how much, in χ², one solution beats another.
func (f *fitter) lead(winner, loser solution) float64 {
	return (loser.cost - winner.cost) / f.scale(winner)
}

// normal returns the Fisher information and the score at p. No step from them moves a held parameter.
func (f *fitter) normal(curve shape, p []float64, held []int) (*mat.SymDense, *mat.VecDense) {
	const h = 1e-6
	n := len(p)
	information, score, slopes := make([]float64, n*n), make([]float64, n), make([]float64, n)
	for beam := range f.beams {
		for i, t := range f.t {
			value := curve(p, beam, t)
			for k, before := range p {
				p[k] += h
				slopes[k], p[k] = f.unit*(curve(p, beam, t)-value)/h, before
			}
			for _, k := range held {
				slopes[k] = 0
			}
			at, mean := &f.points[i], f.unit*value
			weight := 1 / f.variance(at, beam, mean)
			if f.noise == poisson || f.noise == proportional { // the chain rule through positive
				floats.Scale(f.positive(mean)/(2*f.positive(mean)-mean), slopes)
				mean = f.positive(mean)
			}
			floats.AddScaled(score, weight*(at.y[beam]-mean), slopes)
			for k, slope := range slopes {
				floats.AddScaled(information[k*n:(k+1)*n], weight*slope, slopes)
			}
		}
	}
	for _, k := range held {
		information[k*n+k] = slices.Max(information)
	}
	return mat.NewSymDense(n, information), mat.NewVecDense(n, score)
}

// solve maximises the likelihood by Levenberg and Marquardt's method, with Fisher scoring.
func (f *fitter) solve(curve shape, start []float64, held ...int) solution {
	s := solution{
		shape:   curve,
		p:       slices.Clone(start),
		held:    held,
		cost:    f.cost(curve, start),
		freedom: float64(max(1, len(f.t)*len(f.beams)-len(start)+len(held))),
	}
	var solver mat.Cholesky
	information, score := f.normal(curve, s.p, held)
	for round, damping := 0, 1e-3; round < 150 && damping < 1e8 && f.ctx.Err() == nil; round++ {
		damped, step := mat.NewSymDense(len(start), nil), mat.NewVecDense(len(start), nil)
		damped.CopySym(information)
		for k := range start {
			damped.SetSym(k, k, information.At(k, k)*(1+damping)+1e-12*mat.Trace(information))
		}
		if !solver.Factorize(damped) {
			break
		}
		solver.SolveVecTo(step, score) // a poor step is only refused below
		next := floats.AddTo(make([]float64, len(start)), s.p, step.RawVector().Data)
		cost := f.cost(curve, next)
		if !(cost < s.cost) {
			damping *= 8
			continue
		}
		gained := s.cost - cost
		s.p, s.cost, damping = next, cost, damping/8
		information, score = f.normal(curve, s.p, held)
		if gained < 1e-6*cost/s.freedom && damping < .01 {
			break
		}
	}
	var floor float64 // for data that lie exactly on the curve
	f.each(curve, s.p, func(at *point, beam int, mean float64) {
		variance := f.variance(at, beam, max(mean, min(f.unit, 1/at.exposure)/2)) // or one stray count would swamp it
		s.dispersion, floor = s.dispersion+square(at.y[beam]-mean)/variance/s.freedom, square(1e-7*f.unit)/variance
	})
	s.dispersion = max(s.dispersion, floor)
	if solver.Factorize(information) {
		s.covariance = &mat.SymDense{}
		if err := solver.InverseTo(s.covariance); err != nil && solver.Cond() > 1e20 {
			s.covariance = nil
		}
	}
	for _, k := range held {
		if s.covariance != nil {
			s.covariance.SetSym(k, k, 0)
		}
	}
	return s
}

// estimate returns any function of the parameters, with its error at a scale of the variances.
func (s solution) estimate(scale float64, of func(p []float64) float64) stats.Estimate {
	const h = 1e-7
	value, slopes := of(s.p), mat.NewVecDense(len(s.p), nil)
	for k := range s.p {
		moved := slices.Clone(s.p)
		moved[k] += h
		slopes.SetVec(k, (of(moved)-value)/h)
	}
	return stats.Estimate{Value: value, Error: math.Sqrt(scale * mat.Inner(slopes, s.covariance, slopes))}
}

// line fits each beam with base + height·profile(t) by least squares, to start a fit from. It
// returns the bases and heights in turn, and the squares that they take away.
func (f *fitter) line(profile func(t float64) float64) (p []float64, gain float64) {
	g, y, weights := make([]float64, len(f.t)), make([]float64, len(f.t)), make([]float64, len(f.t))
	for i, t := range f.t {
		g[i], weights[i] = profile(t), f.points[i].exposure
	}
	floats.Scale(float64(len(weights))/floats.Sum(weights), weights)
	for beam := range f.beams {
		for i := range y {
			y[i] = f.points[i].y[beam] / f.unit
		}
		base, height := stat.LinearRegression(g, y, weights, false)
		p, gain = append(p, base, height), gain+height*height*stat.Variance(g, weights)
	}
	return p, gain
}
