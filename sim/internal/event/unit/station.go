package unit

import "math"

// StationRule is how the observation stations of a Bell test are built.
type StationRule struct {
	Malus    bool    // draw the threshold r at random; otherwise r = 0, Bell's model
	Memory   bool    // let the previous message shorten the delay
	Exponent float64 // d
	MaxDelay float64 // T₀
}

// Station is a polarizer with a clock. For a particle with polarization ψ at the setting a:
//
//	outcome +1 if cos 2(ψ−a) ≥ r
//	z = |(1 − cos(ψ − previous ψ))/2|^(1/d),  t = u·T₀·|sin 2(ψ−a)|^d
//	coincidence delay z·t,  local delay z²·t
//
// Directions are held as cos + i·sin.
type Station struct {
	StationRule
	Settings [2]complex128
	Previous complex128
	dials    dials
}

// dials holds a station's numbers for vector code.
type dials struct {
	settings [16]struct{ cos, sin [4]float64 } // of four particles, by the set of those that meet the second
	longest  [4]float64
}

// Arrivals is a block of particles at one station, and what the station notes of them.
type Arrivals struct {
	Cos, Sin         [1 + BlockSize]float64 // particle p's ψ is at 1 + p, after the previous one
	Second           Set                    // those that meet the second setting
	UOutcome, UDelay Column

	Plus               Set    // those with the outcome +1
	Odds, Delay, Local Column // the odds are those of +1
}

// NewStation returns a station whose previous message is 0°.
func NewStation(rule StationRule, settings [2]complex128) Station {
	s := Station{StationRule: rule, Settings: settings, Previous: 1}
	s.dials.longest = fourTimes(rule.MaxDelay)
	for second := range s.dials.settings {
		four := &s.dials.settings[second]
		for p := range 4 {
			setting := settings[Set(second).Has(p)]
			four.cos[p], four.sin[p] = real(setting), imag(setting)
		}
	}
	return s
}

// Measure takes the first n arrivals.
func (s *Station) Measure(a *Arrivals, n int) {
	a.Cos[0], a.Sin[0] = real(s.Previous), imag(s.Previous)
	s.Previous = complex(a.Cos[n], a.Sin[n])
	a.Plus = measure(s, a, n) & FirstOf(n)
}

// tie is cos²(45°), less enough that rounding does not decide an exact tie of Bell's polarizer.
const tie = .5 - 1e-12

// measure is measurePlainly, or a faster form on a processor with vector instructions.
var measure = measurePlainly

func measurePlainly(s *Station, a *Arrivals, n int) (plus Set) {
	for p := range min(n, BlockSize) {
		setting, cos, sin := s.Settings[a.Second.Has(p)], a.Cos[1+p], a.Sin[1+p]
		along, across := cos*real(setting)+sin*imag(setting), sin*real(setting)-cos*imag(setting)

		// cos 2(ψ−a) ≥ r, for r uniform in [−1, 1), is u < cos²(ψ−a).
		odds := along * along
		if !s.Malus {
			odds = float64(Bit(odds >= tie))
		}
		plus |= Only(p, Bit(a.UOutcome[p] < odds))

		z, sin2 := 1.0, 2*along*across
		if s.Memory { // (1 − cos(ψ − previous))/2, exactly 0 for a repeat
			dx, dy := cos-a.Cos[p], sin-a.Sin[p]
			z = (dx*dx + dy*dy) / 4
		}
		var power float64 // |sin 2(ψ−a)|^d
		switch s.Exponent {
		case 4:
			z, power = math.Sqrt(math.Sqrt(z)), (sin2*sin2)*(sin2*sin2)
		case 2:
			z, power = math.Sqrt(z), sin2*sin2
		case 0:
			power = 1
		default:
			z, power = math.Pow(z, 1/s.Exponent), math.Pow(math.Abs(sin2), s.Exponent)
		}
		delay := z * (a.UDelay[p] * s.MaxDelay * power)
		a.Odds[p], a.Delay[p], a.Local[p] = odds, delay, z*delay
	}
	return plus
}
