// Package theory computes what wave and quantum theory predict, to be drawn beside the
// counts. No device can import it.
package theory

import (
	"math"
	"math/cmplx"

	"ebes/sim/internal/wiring"
)

// jones is the amplitude on one wire: horizontal and vertical, or spin up and down.
type jones [2]complex128

// ports holds the amplitudes at a unit's two inputs, or at its two outputs.
type ports [2]jones

// amplitudeRules says what each kind of unit does to a wave of frequency 1.
var amplitudeRules = map[*wiring.Kind]func(v wiring.Values, in ports) ports{
	wiring.Source: func(v wiring.Values, in ports) ports {
		sin, cos := sincos(v[0])
		return ports{jones{complex(cos, 0), complex(sin, 0)}.times(in[0][0])}
	},
	wiring.Splitter:           func(v wiring.Values, in ports) ports { return split(v, in) },
	wiring.PolarizingSplitter: func(_ wiring.Values, in ports) ports { return split(wiring.Values{1, 0}, in) },
	wiring.Delay: func(v wiring.Values, in ports) ports {
		return ports{in[0].times(cmplx.Rect(1, 2*math.Pi*math.Mod(v[0], 1)))}
	},
	wiring.HalfWave:    func(v wiring.Values, in ports) ports { return ports{in[0].filtered(v[0], -1)} },
	wiring.QuarterWave: func(v wiring.Values, in ports) ports { return ports{in[0].filtered(v[0], 1i)} },
	wiring.Polarizer:   func(v wiring.Values, in ports) ports { return ports{in[0].filtered(v[0], 0)} },
	wiring.Absorber:    attenuate,
	wiring.Shutter:     attenuate, // Network sets it to 0 or 1, and mixes the two
	wiring.Counter:     func(wiring.Values, ports) ports { return ports{} },
	wiring.Tap:         func(_ wiring.Values, in ports) ports { return in },
	wiring.Switch: func(v wiring.Values, in ports) ports {
		p := v[0]
		if v[1] > 0 {
			p = .5
		}
		return ports{in[0].times(root(p)), in[0].times(1i * root(1-p))}
	},
	wiring.Rotator: func(v wiring.Values, in ports) ports {
		sin, cos := sincos(v[0] / 2)
		up, down := in[0][0], in[0][1]
		flipped := [3]jones{wiring.AxisX: {down, up}, wiring.AxisY: {-1i * down, 1i * up}, wiring.AxisZ: {up, -down}}[int(v[1])]
		return ports{in[0].times(complex(cos, 0)).plus(flipped.times(complex(0, -sin)))}
	},
	wiring.Analyser: func(v wiring.Values, in ports) ports { // the projectors (1 ± n·σ)/2
		sin, cos := sincos(v[1])
		z, across, up, down := complex(cos, 0), cmplx.Rect(sin, v[0]*math.Pi/180), in[0][0], in[0][1]
		flipped := jones{z*up + cmplx.Conj(across)*down, across*up - z*down}
		return ports{in[0].plus(flipped).times(.5), in[0].plus(flipped.times(-1)).times(.5)}
	},
}

func split(transmissions wiring.Values, in ports) (out ports) {
	for k, t := range transmissions {
		out[0][k] = root(t)*in[0][k] + 1i*root(1-t)*in[1][k]
		out[1][k] = 1i*root(1-t)*in[0][k] + root(t)*in[1][k]
	}
	return out
}

func attenuate(v wiring.Values, in ports) ports { return ports{in[0].times(root(v[0]))} }

func (a jones) intensity() float64 {
	return real(a[0]*cmplx.Conj(a[0]) + a[1]*cmplx.Conj(a[1]))
}

func (a jones) times(z complex128) jones { return jones{a[0] * z, a[1] * z} }

func (a jones) plus(b jones) jones { return jones{a[0] + b[0], a[1] + b[1]} }

// filtered multiplies the component across an axis, in degrees, by a factor.
func (a jones) filtered(axis float64, across complex128) jones {
	s, c := sincos(axis)
	sin, cos := complex(s, 0), complex(c, 0)
	p, q := cos*a[0]+sin*a[1], across*(cos*a[1]-sin*a[0])
	return jones{cos*p - sin*q, sin*p + cos*q}
}

func sincos(degrees float64) (sin, cos float64) { return math.Sincos(degrees * math.Pi / 180) }

func root(p float64) complex128 { return complex(math.Sqrt(p), 0) }
