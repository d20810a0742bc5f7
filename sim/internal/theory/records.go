package theory

import (
	"math"
	"math/cmplx"

	"ebes/sim/internal/apparatus/wiring"
)

// A switch or an analyser knows which way a particle left it. So each of its outputs starts a new
// wave, which interferes with no other, and their probabilities add.

// probes are four waves whose density matrices make up any other: horizontal, vertical, diagonal
// and circular.
var probes = [4]jones{{1, 0}, {0, 1}, {math.Sqrt2 / 2, math.Sqrt2 / 2}, {math.Sqrt2 / 2, 1i * math.Sqrt2 / 2}}

// density is a density matrix, as the weight of each probe. A weight may be negative.
type density [len(probes)]float64

func densityOf(a jones) density {
	cross := 2 * a[0] * cmplx.Conj(a[1])
	diagonal, circular := real(cross), -imag(cross)
	shared := (diagonal + circular) / 2
	return density{jones{a[0]}.intensity() - shared, jones{a[1]}.intensity() - shared, diagonal, circular}
}

// reached returns the intensity at each input, if the first unit is given a wave.
func (o *optics) reached(given jones) []float64 {
	total := o.dark()
	o.shine(ray{wave: given}, 1, total)
	held := total.recorded // without a loop, each part is complete by the time that it is read
	if o.loops != nil && o.recorders != nil {
		// The densities ρ at the recorders obey ρ = b + A·ρ, as the amplitudes do.
		held = newFeedback(len(held), func(held []float64) []float64 {
			again := o.dark()
			o.release(held, again)
			return again.recorded
		}).settle(held)
	}
	o.release(held, total)
	return total.reached
}

// release sends on what the recorders hold, through each output apart.
func (o *optics) release(held []float64, into light) {
	for k := range held {
		if held[k] == 0 {
			continue
		}
		u := &o.Units[o.recorders[k/len(probes)]]
		out := amplitudeRules[u.Kind](&u.Settings, ports{probes[k%len(probes)]})
		for exit, link := range u.Links() {
			if link != wiring.Lost {
				o.shine(ray{link, out[exit]}, held[k], into)
			}
		}
	}
}
