// Package theory computes what wave and quantum theory predict, to be drawn beside the
// counts. No device can import it.
package theory

import (
	"math"
	"math/cmplx"

	"ebes/sim/internal/apparatus/wiring"
)

// jones is the amplitude on one wire: horizontal and vertical, or spin up and down.
type jones [2]complex128

// ports holds the amplitudes at a unit's two inputs, or at its two outputs.
type ports [2]jones

// amplitudeRules says what each kind of unit does to a wave of frequency 1.
var amplitudeRules = map[*wiring.Kind]func(s *wiring.Settings, in ports) ports{
	wiring.Source: func(s *wiring.Settings, in ports) ports {
		sin, cos := sincos(s.Polarization)
		return ports{jones{complex(cos, 0), complex(sin, 0)}.times(in[0][0])}
	},
	wiring.Splitter: func(s *wiring.Settings, in ports) ports {
		return split(s, s.Transmission, s.Vertical, in)
	},
	wiring.PolarizingSplitter: func(s *wiring.Settings, in ports) ports { return split(s, 1, 0, in) },
	wiring.Delay: func(s *wiring.Settings, in ports) ports {
		return ports{in[0].times(cmplx.Rect(1, 2*math.Pi*math.Mod(s.Turns, 1)))}
	},
	wiring.HalfWave:    func(s *wiring.Settings, in ports) ports { return ports{in[0].filtered(s.Angle, -1)} },
	wiring.QuarterWave: func(s *wiring.Settings, in ports) ports { return ports{in[0].filtered(s.Angle, 1i)} },
	wiring.Polarizer:   func(s *wiring.Settings, in ports) ports { return ports{in[0].filtered(s.Angle, 0)} },
	wiring.Absorber:    attenuate,
	wiring.Shutter:     attenuate, // Network sets it to 0 or 1, and mixes the two
	wiring.Counter:     func(*wiring.Settings, ports) ports { return ports{} },
	wiring.Tap:         func(_ *wiring.Settings, in ports) ports { return in },
	wiring.Switch: func(s *wiring.Settings, in ports) ports {
		p := s.Probability
		if s.Block > 0 {
			p = .5
		}
		return ports{in[0].times(root(p)), in[0].times(1i * root(1-p)).reflected(s)}
	},
	wiring.Rotator: func(s *wiring.Settings, in ports) ports {
		sin, cos := sincos(s.Angle / 2)
		up, down := in[0][0], in[0][1]
		flipped := [3]jones{wiring.AxisX: {down, up}, wiring.AxisY: {-1i * down, 1i * up}, wiring.AxisZ: {up, -down}}
		return ports{in[0].times(complex(cos, 0)).plus(flipped[int(s.Axis)].times(complex(0, -sin)))}
	},
	wiring.Analyser: func(s *wiring.Settings, in ports) ports { // the projectors (1 ± n·σ)/2
		sin, cos := sincos(s.Tilt)
		z, across := complex(cos, 0), cmplx.Rect(sin, s.Bearing*math.Pi/180)
		up, down := in[0][0], in[0][1]
		flipped := jones{z*up + cmplx.Conj(across)*down, across*up - z*down}
		return ports{in[0].plus(flipped).times(.5), in[0].plus(flipped.times(-1)).times(.5).reflected(s)}
	},
	wiring.Mirror:    reflect,
	wiring.Outlet:    reflect,
	wiring.Modulator: func(s *wiring.Settings, in ports) ports { return ports{in[0].turned(-s.Angle)} },
	wiring.Faraday:   func(s *wiring.Settings, in ports) ports { return ports{in[0].turned(s.Angle)} },
}

func reflect(s *wiring.Settings, in ports) ports { return ports{in[0].reflected(s)} }

func split(s *wiring.Settings, horizontal, vertical float64, in ports) (out ports) {
	across := ports{in[1].reflected(s), in[0].reflected(s)}
	for k, t := range [2]float64{horizontal, vertical} {
		out[0][k] = root(t)*in[0][k] + 1i*root(1-t)*across[0][k]
		out[1][k] = root(t)*in[1][k] + 1i*root(1-t)*across[1][k]
	}
	return out
}

func attenuate(s *wiring.Settings, in ports) ports { return ports{in[0].times(root(s.Transmission))} }

func (a jones) intensity() float64 {
	return real(a[0]*cmplx.Conj(a[0]) + a[1]*cmplx.Conj(a[1]))
}

func (a jones) times(z complex128) jones { return jones{a[0] * z, a[1] * z} }

func (a jones) plus(b jones) jones { return jones{a[0] + b[0], a[1] + b[1]} }

func (a jones) reflected(s *wiring.Settings) jones {
	if s.Flips {
		return jones{a[0], -a[1]}
	}
	return a
}

// turned returns the wave with its polarization turned by so many degrees.
func (a jones) turned(degrees float64) jones {
	s, c := sincos(degrees)
	sin, cos := complex(s, 0), complex(c, 0)
	return jones{cos*a[0] - sin*a[1], sin*a[0] + cos*a[1]}
}

// filtered multiplies the component across an axis, in degrees, by a factor.
func (a jones) filtered(axis float64, across complex128) jones {
	s, c := sincos(axis)
	sin, cos := complex(s, 0), complex(c, 0)
	p, q := cos*a[0]+sin*a[1], across*(cos*a[1]-sin*a[0])
	return jones{cos*p - sin*q, sin*p + cos*q}
}

func sincos(degrees float64) (sin, cos float64) { return math.Sincos(degrees * math.Pi / 180) }

func root(p float64) complex128 { return complex(math.Sqrt(p), 0) }
