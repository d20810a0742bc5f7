package theory

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"

	"ebes/sim/internal/wiring"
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

// reached returns the intensity at each input.
func (o *optics) reached() []float64 {
	total := o.dark()
	o.shine(ray{wave: jones{1}}, 1, total)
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

// mostRounds is how often Classical goes round a loop. What is then still inside is left out.
const mostRounds = 64

// Classical is Network as if every unit kept a record, so that nothing interferes. The model gives
// this when it has no memory.
func Classical(w wiring.Wiring, removed bool) []float64 {
	w = w.WithOneFrequency()
	return byUnit(w, averaged(w, func(w wiring.Wiring) []float64 {
		reached, waiting := make([]float64, 2*len(w.Units)), make([][2]density, len(w.Units))
		waiting[0][0] = densityOf(jones{1})
		for round, inside := 0, 1.0; round < mostRounds && inside > 1e-9; round++ {
			inside = 0
			for i := range w.Units {
				for port, arrived := range waiting[i] {
					waiting[i][port] = density{}
					reached[2*i+port] += floats.Sum(arrived[:])
					out := scatter(&w.Units[i], port, arrived, removed && w.Removable(i))
					for exit, link := range w.Units[i].Links() {
						if link == wiring.Lost {
							continue
						}
						floats.Add(waiting[link.Unit][link.Port][:], out[exit][:])
						if link.Unit <= i {
							inside += floats.Sum(out[exit][:])
						}
					}
				}
			}
		}
		return reached
	}))
}

// scatter returns the densities that leave a unit, for one that comes in by a port.
func scatter(u *wiring.Unit, port int, arrived density, absent bool) (left [2]density) {
	for k, weight := range arrived {
		if weight == 0 {
			continue
		}
		var waves ports
		waves[port] = probes[k]
		if !absent {
			waves = amplitudeRules[u.Kind](&u.Settings, waves)
		}
		for exit, wave := range waves {
			part := densityOf(wave)
			floats.AddScaled(left[exit][:], weight, part[:])
		}
	}
	return left
}
