// Package theory computes what wave and quantum theory predict, to be drawn beside the
// counts. No device can import it.
package theory

import (
	"math"
	"math/cmplx"
	"slices"

	"ebes/sim/internal/bench/wiring"
)

// jones is the amplitude on one wire, horizontal and vertical.
type jones [2]complex128

func (a jones) intensity() float64 {
	return real(a[0]*cmplx.Conj(a[0]) + a[1]*cmplx.Conj(a[1]))
}

func (a jones) times(z complex128) jones { return jones{a[0] * z, a[1] * z} }

// filtered multiplies the component across an axis, in degrees, by a factor.
func (a jones) filtered(axis float64, across complex128) jones {
	s, c := sincos(axis)
	sin, cos := complex(s, 0), complex(c, 0)
	p, q := cos*a[0]+sin*a[1], across*(cos*a[1]-sin*a[0])
	return jones{cos*p - sin*q, sin*p + cos*q}
}

func sincos(degrees float64) (sin, cos float64) { return math.Sincos(degrees * math.Pi / 180) }

func root(p float64) complex128 { return complex(math.Sqrt(p), 0) }

// Network returns the probability that a particle reaches each unit of a wiring. With
// removed, the target of its delayed choice is absent. A spread of frequencies is averaged
// exactly, for wirings with one delay.
func Network(w wiring.Wiring, removed bool) []float64 {
	reached := propagate(w, removed)
	delay := slices.IndexFunc(w.Units, func(u wiring.Unit) bool { return u.Kind == wiring.Delay })
	if w.Sigma == 0 || delay < 0 {
		return reached
	}
	// Each probability is A + B·cos(2πδf + φ). A normal f damps B, and half a turn flips it.
	spread := math.Pi * w.Sigma * w.Units[delay].Value
	coherence := math.Exp(-2 * spread * spread)
	w.Units = slices.Clone(w.Units)
	w.Units[delay].Value += .5
	for i, flipped := range propagate(w, removed) {
		reached[i] = (reached[i]+flipped)/2 + coherence*(reached[i]-flipped)/2
	}
	return reached
}

func propagate(w wiring.Wiring, removed bool) []float64 {
	inputs := make([][2]jones, len(w.Units))
	reached := make([]float64, len(w.Units))
	for i, u := range w.Units {
		out := inputs[i]
		if !removed || i != w.Choice.Target {
			out = transform(u, inputs[i], w.Block > 0)
		}
		// Rounding to 15 places turns a dark port's 1e-33 into the 0 it stands for.
		reached[i] = min(1, math.Round((inputs[i][0].intensity()+inputs[i][1].intensity())*1e15)/1e15)
		for exit, link := range u.To[:u.Kind.Outputs()] {
			if link != wiring.Lost {
				inputs[link.Unit][link.Port] = out[exit]
			}
		}
	}
	return reached
}

func transform(u wiring.Unit, in [2]jones, blocks bool) (out [2]jones) {
	switch u.Kind {
	case wiring.Source:
		sin, cos := sincos(u.Value)
		out[0] = jones{complex(cos, 0), complex(sin, 0)}
	case wiring.Switch:
		p := u.Value
		if blocks {
			p = .5
		}
		out = [2]jones{{root(p)}, {1i * root(1-p)}}
	case wiring.Splitter, wiring.PolarizingSplitter:
		transmission := [2]float64{u.Value, u.Value}
		if u.Kind == wiring.PolarizingSplitter {
			transmission = [2]float64{1, 0}
		}
		for k, t := range transmission {
			out[0][k] = root(t)*in[0][k] + 1i*root(1-t)*in[1][k]
			out[1][k] = 1i*root(1-t)*in[0][k] + root(t)*in[1][k]
		}
	case wiring.Delay:
		out[0] = in[0].times(cmplx.Rect(1, 2*math.Pi*math.Mod(u.Value, 1)))
	case wiring.HalfWave:
		out[0] = in[0].filtered(u.Value, -1)
	case wiring.QuarterWave:
		out[0] = in[0].filtered(u.Value, 1i)
	case wiring.Polarizer:
		out[0] = in[0].filtered(u.Value, 0)
	case wiring.Absorber:
		out[0] = in[0].times(root(u.Value))
	case wiring.Tap:
		out[0] = in[0]
	}
	return out
}
