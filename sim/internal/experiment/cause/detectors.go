package cause

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"ebes/sim/internal/result"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/shared/param"
)

// Young gives the causes for a row of learning detectors, whose theory is c. Between two arrivals a
// memory fades by f on average, so x settles about a mean of (1−γ)/(1−γf) times that of the messages.
func Young(settings param.Values, c []float64, events float64) []stats.Cause {
	gamma, kappa, detectors := settings["gamma"].Number, settings["kappa"].Number, float64(len(c))
	fade := func(kappa float64) float64 { return kappa / (detectors - (detectors-1)*kappa) }
	rho, arrivals := gamma*fade(kappa), max(1, events/detectors)
	held := (1 - gamma) / (1 - rho)

	lasting, forgetting, learning := make([]float64, len(c)), make([]float64, len(c)), make([]float64, len(c))
	for i := range c {
		settled := (1 - gamma) * (1 - gamma + 2*rho*held*c[i]) / (1 - gamma*gamma*fade(kappa*kappa)) // the mean of |x|²
		lasting[i] = scatter(gamma) * (1 - c[i])
		forgetting[i] = settled - c[i] - lasting[i]
		steady := held * held * c[i]
		learning[i] = -2*steady*meanPower(rho, arrivals) + (2*steady-settled)*meanPower(rho*rho, arrivals)
	}

	m := memory{settings: settings, learning: 2 * detectors / (1 - gamma)}
	longer, keeping := m.longerMemory(), set("kappa", 1)
	longer.Set["kappa"] = param.Number(1) // or the longer memory would only fade the more
	keeping.Set["events"] = param.Number(m.enough(m.learning))
	causes := []stats.Cause{
		shifting(result.StillLearning, learning, .3, m.moreEvents()),
		shifting(result.FiniteGamma, lasting, .1, longer),
		shifting(result.Forgetting, forgetting, .1, keeping),
	}
	causes[0].Doubt += unmeasured(events, m.learning) * math.Sqrt(min(scatter(gamma), 1/arrivals))
	return causes
}

// unmeasured is 1 for a run that is too short for its errors to hold what memories add, and else 0.
func unmeasured(events, learning float64) float64 {
	if events < 40*learning {
		return 1
	}
	return 0
}

// Grating gives the causes for a grating whose theory is its intensities over their total. Every
// direction has a stray |x|² on top, which spreads a share of the particles evenly.
func Grating(settings param.Values, theory []float64, total, aperture, events float64) []stats.Cause {
	gamma, directions := settings["gamma"].Number, float64(len(theory))
	spread := func(stray float64) float64 { return directions * stray / (total*(1-stray) + directions*stray) }
	lasting, learning := spread(scatter(gamma)), 0.0
	for n := 1.0; n <= events; n = math.Ceil(n * 1.2) { // the n-th particle stands for those up to the next
		young := math.Pow(gamma, n)
		alike := min(math.Ceil(n*1.2), events+1) - n
		learning += (spread(scatter(gamma)*(1+young)/(1-young)) - lasting) * alike / events
	}
	evenly := func(share float64) []float64 {
		return result.Tabulate(theory, func(p float64) float64 { return share * (1/directions - p) })
	}
	m := memory{settings: settings, learning: 1 / (1 - gamma)}
	causes := []stats.Cause{
		shifting(result.StillLearning, evenly(learning), .5, m.moreEvents()),
		shifting(result.FiniteGamma, evenly(lasting), .3, m.longerMemory()),
	}
	causes[0].Doubt += unmeasured(events, m.learning) * rms(theory) * math.Sqrt(min(1, directions/total/events))
	if distance := settings["distance"].Number; distance > 0 {
		fresnel := aperture * aperture / distance
		causes = append(causes, stats.Cause{
			Name:   result.NearField,
			Doubt:  rms(theory) * min(1, fresnel/3),
			Remedy: set("distance", 0),
		})
	}
	return causes
}

// Magnet gives the cause for a magnet that leaves some spins to follow Newton.
func Magnet(alignment float64, quantum, newton []float64) []stats.Cause {
	shift := minus(newton, quantum)
	floats.Scale(1-alignment, shift)
	return []stats.Cause{shifting(result.Unturned, shift, .01, set("alignment", 1))}
}
