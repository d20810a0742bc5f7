// Package cause works out what each way in which the model departs from theory should do to the
// counts, and which change would undo it. None of this is drawn: it only names a gap's cause.
package cause

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"ebes/sim/internal/result"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/shared/param"
)

// shifting returns a cause whose shifts may be off by a share of their size.
func shifting(name string, shift []float64, roughness float64, remedy result.Remedy) stats.Cause {
	return stats.Cause{Name: name, Shift: shift, Doubt: roughness * rms(shift), Remedy: remedy}
}

func rms(xs []float64) float64 { return floats.Norm(xs, 2) / math.Sqrt(float64(len(xs))) }

func minus(xs, ys []float64) []float64 { return floats.SubTo(make([]float64, len(xs)), xs, ys) }

// scatter is the variance that a running average of unit messages keeps, (1−γ)/(1+γ).
func scatter(gamma float64) float64 { return (1 - gamma) / (1 + gamma) }

// meanPower returns the mean of ρᵏ for k from 1 to n.
func meanPower(rho, n float64) float64 { return rho * (1 - math.Pow(rho, n)) / ((1 - rho) * n) }

func set(name string, x float64) result.Remedy {
	return result.Remedy{Set: param.Values{name: param.Number(x)}}
}

// roundUp returns the least of 1, 2 and 5 times a power of ten that is at least x.
func roundUp(x float64) float64 {
	decade := math.Pow10(int(math.Floor(math.Log10(x))))
	for _, digit := range []float64{1, 2, 5} {
		if digit*decade >= x*(1-1e-9) {
			return param.Tidy(digit * decade)
		}
	}
	return param.Tidy(10 * decade)
}

// memory is what the remedies need to know of devices that learn.
type memory struct {
	settings param.Values
	learning float64  // events until they have learned
	clocks   []string // the parameters that are a number of events, such as a period
}

func (m memory) number(name string) float64 { return m.settings[name].Number }

// enough returns a multiple of the run's events, of which a time of learning is a small part.
func (m memory) enough(learning float64) float64 {
	return m.number("events") * roundUp(max(1, 20*learning/m.number("events")))
}

func (m memory) moreEvents() result.Remedy {
	return set("events", max(10*m.number("events"), m.enough(m.learning)))
}

func (m memory) longerMemory() result.Remedy { return m.memoryTimes(10) }

// memoryTimes makes the memory so many times as long, and with it whatever must outlast it. The events
// grow only if learning would otherwise cost what the longer memory gains.
func (m memory) memoryTimes(times float64) result.Remedy {
	forgets := 1 - m.number("gamma")
	remedy := set("gamma", param.Tidy(1-forgets/times))
	running := false
	for _, name := range m.clocks { // one that is 0 stays so, unless another remedy starts it
		remedy.Set[name] = param.Number(times * m.number(name))
		running = running || m.number(name) > 0
	}
	switch events := m.number("events"); {
	case running:
		remedy.Set["events"] = param.Number(max(times*events, m.enough(times*m.learning)))
	case events < 10*times*m.learning/forgets:
		remedy.Set["events"] = param.Number(max(10*events, m.enough(times*m.learning)))
	}
	return remedy
}

// wholeCycles returns the fewest events that are no fewer than some, and four whole cycles or more.
func wholeCycles(least, cycle float64) param.Value {
	return param.Number(cycle * max(4, math.Ceil(least/cycle)))
}
