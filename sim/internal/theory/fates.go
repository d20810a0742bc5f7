package theory

import "ebes/sim/internal/apparatus/wiring"

// Fate is one way in which a photon reaches a counter, if no two ways interfere.
type Fate struct {
	Counter int // among the units of its arm
	Odds    float64
	Holds   []Hold
}

// Hold is a meeting with a modulator.
type Hold struct {
	Modulator int
	Level     float64 // |h|² − |v|², as the photon leaves it
	Sorted    bool    // an earlier piece has left the photon a polarization that is not the source's
}

// Fates follows the likeliest ways of a photon with a linear polarization, in degrees, through an arm.
func Fates(arm wiring.Wiring, polarization float64) (fates []Fate) {
	const faintest, mostSteps = 1e-12, 300
	type way struct {
		ray
		holds  []Hold
		sorted bool
	}
	ways := []way{{ray: ray{wave: jones{1}.turned(polarization)}}}
	for step := 0; step < len(ways) && step < mostSteps; step++ {
		w := ways[step]
		u := &arm.Units[w.at.Unit]
		if u.Kind == wiring.Counter {
			fates = append(fates, Fate{w.at.Unit, w.wave.intensity(), w.holds})
		}
		var in ports
		in[w.at.Port] = w.wave
		out := amplitudeRules[u.Kind](&u.Settings, in)
		switch u.Kind {
		case wiring.Modulator:
			level := 2*jones{out[0][0]}.intensity()/out[0].intensity() - 1
			w.holds = append(w.holds[:len(w.holds):len(w.holds)], Hold{w.at.Unit, level, w.sorted})
		case wiring.Polarizer, wiring.PolarizingSplitter, wiring.Analyser:
			w.sorted = true
		}
		for exit, link := range u.Links() {
			if link != wiring.Lost && out[exit].intensity() > faintest {
				ways = append(ways, way{ray{link, out[exit]}, w.holds, w.sorted})
			}
		}
	}
	return fates
}
