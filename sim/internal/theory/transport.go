package theory

import (
	"slices"

	"ebes/sim/internal/apparatus/wiring"
)

// reals holds what one wire carries, as four real numbers: a wave or a density.
type reals [4]float64

func realsOf(a jones) reals { return reals{real(a[0]), imag(a[0]), real(a[1]), imag(a[1])} }

func (r reals) wave() jones { return jones{complex(r[0], r[1]), complex(r[2], r[3])} }

func (r reals) sum() float64 { return r[0] + r[1] + r[2] + r[3] }

// add adds a multiple of other numbers.
func (r *reals) add(factor float64, other reals) {
	for k := range r {
		r[k] += factor * other[k]
	}
}

// transport carries anything through a wiring that the units act on linearly.
type transport struct {
	units   []wiring.Unit
	act     func(unit int, in [2]reals) (out [2]reals)
	returns []wiring.Link
	loops   *feedback // nil without any
}

func newTransport(w wiring.Wiring, act func(unit int, in [2]reals) [2]reals) *transport {
	t := &transport{units: w.Units, act: act, returns: w.Returns()}
	if t.returns != nil {
		nothing := make([][2]reals, len(w.Units))
		t.loops = newFeedback(len(reals{})*len(t.returns), func(returning []float64) []float64 {
			_, back := t.pass(nothing, returning)
			return back
		})
	}
	return t
}

// carry returns what arrives at each input, given what each unit adds to its outputs.
func (t *transport) carry(added [][2]reals) [][2]reals {
	arrived, back := t.pass(added, make([]float64, len(reals{})*len(t.returns)))
	if t.loops != nil {
		arrived, _ = t.pass(added, t.loops.settle(back))
	}
	return arrived
}

// slot returns the numbers of return k, among those of all returns.
func slot(all []float64, k int) []float64 { return all[len(reals{})*k:][:len(reals{})] }

// pass goes once through the units, from what stands at the returns to what comes back there.
func (t *transport) pass(added [][2]reals, returning []float64) (arrived [][2]reals, back []float64) {
	arrived, back = make([][2]reals, len(t.units)), make([]float64, len(returning))
	for k, at := range t.returns {
		arrived[at.Unit][at.Port].add(1, reals(slot(returning, k)))
	}
	for i := range t.units {
		var out [2]reals
		if arrived[i] != out {
			out = t.act(i, arrived[i])
		}
		for exit, link := range t.units[i].Links() {
			out[exit].add(1, added[i][exit])
			if link.Unit > i {
				arrived[link.Unit][link.Port].add(1, out[exit])
			} else if link != wiring.Lost {
				(*reals)(slot(back, slices.Index(t.returns, link))).add(1, out[exit])
			}
		}
	}
	return arrived, back
}
