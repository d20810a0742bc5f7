package theory

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"ebes/sim/internal/apparatus/wiring"
)

// optics passes waves of one frequency through a wiring. A wave ends at a unit that records it.
type optics struct {
	wiring.Wiring
	removed   bool          // a delayed choice has taken its target out
	recorders []int         // in the wiring's order
	returns   []wiring.Link // the inputs that close loops
	loops     *feedback     // nil without any
	inputs    []ports       // scratch
}

// ray is a wave on its way into an input.
type ray struct {
	at   wiring.Link
	wave jones
}

// light is what some waves, which do not interfere with each other, leave in a wiring.
type light struct {
	reached  []float64 // the intensity at each input
	recorded []float64 // the density at each recorder, one after another
}

func newOptics(w wiring.Wiring, removed bool) *optics {
	o := &optics{
		Wiring: w, removed: removed, recorders: w.Recorders(), returns: w.Returns(),
		inputs: make([]ports, len(w.Units)),
	}
	if o.returns != nil {
		// The amplitudes x at the returns obey x = b + A·x, where A comes from going round once.
		o.loops = newFeedback(4*len(o.returns), func(x []float64) []float64 {
			return o.pass(o.returning(x), 0, o.dark())
		})
	}
	return o
}

func (o *optics) dark() light {
	return light{make([]float64, 2*len(o.Units)), make([]float64, len(probes)*len(o.recorders))}
}

// returning reads amplitudes at the returns from four real numbers each.
func (o *optics) returning(x []float64) (rays []ray) {
	for k, at := range o.returns {
		rays = append(rays, ray{at, reals(slot(x, k)).wave()})
	}
	return rays
}

// shine adds one wave to the light, with a weight.
func (o *optics) shine(start ray, weight float64, into light) {
	rays := []ray{start}
	if o.loops != nil {
		rays = append(rays, o.returning(o.loops.settle(o.pass(rays, 0, into)))...)
	}
	o.pass(rays, weight, into)
}

// pass takes rays once through the units, and returns what comes back to the returns.
func (o *optics) pass(rays []ray, weight float64, into light) (back []float64) {
	back = make([]float64, 4*len(o.returns))
	arrive := func(r ray) { // a counter's several inputs add as intensities
		if r.wave != (jones{}) {
			input := &o.inputs[r.at.Unit][r.at.Port]
			*input = input.plus(r.wave)
			into.reached[2*r.at.Unit+r.at.Port] += weight * r.wave.intensity()
		}
	}
	for _, r := range rays {
		arrive(r)
	}
	for i := range o.Units {
		u, in := &o.Units[i], o.inputs[i]
		if in == (ports{}) {
			continue
		}
		o.inputs[i] = ports{}
		if k, records := slices.BinarySearch(o.recorders, i); records {
			held := densityOf(in[0])
			floats.AddScaled(into.recorded[len(held)*k:][:len(held)], weight, held[:])
			continue
		}
		out := in
		if !(o.removed && o.Removable(i)) {
			out = amplitudeRules[u.Kind](&u.Settings, in)
		}
		for exit, link := range u.Links() {
			a := out[exit]
			if link.Unit > i {
				arrive(ray{link, a})
			} else if link != wiring.Lost {
				parts := realsOf(a)
				copy(slot(back, slices.Index(o.returns, link)), parts[:])
			}
		}
	}
	return back
}

// feedback solves x = b + A·x for any b.
type feedback struct {
	system *mat.Dense // 1 − A
	lu     mat.LU
}

// newFeedback takes the linear function that multiplies n numbers by A.
func newFeedback(n int, round func(x []float64) []float64) *feedback {
	f := &feedback{system: mat.NewDense(n, n, nil)}
	for k := range n {
		column := make([]float64, n)
		column[k] = 1
		floats.Sub(column, round(column))
		f.system.SetCol(k, column)
	}
	f.lu.Factorize(f.system)
	return f
}

func (f *feedback) settle(b []float64) []float64 {
	given, x := mat.NewVecDense(len(b), b), mat.NewVecDense(len(b), nil)
	if f.lu.Cond() <= 1e13 && f.lu.SolveVecTo(x, false, given) == nil {
		return x.RawVector().Data
	}
	// A loop holds a wave that cannot get out. None can get in either, so take the least x.
	x.Zero()
	var svd mat.SVD
	if svd.Factorize(f.system, mat.SVDThin) && svd.Values(nil)[0] > 1e-13 {
		svd.SolveVecTo(x, given, svd.Rank(1e-13))
	}
	return x.RawVector().Data
}
