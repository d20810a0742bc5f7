package cause

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/theory"
)

// steady is what the model comes to, at each unit, once it has learned a wiring in which nothing moves.
type steady struct {
	beams  *theory.Beams
	inputs flows
	long   []float64 // with an endless memory
	short  []float64 // with the memory that it has
	doubt  []float64 // about the difference
	mixing []float64 // the doubt about long
}

// flows holds how often a particle comes to each input, as theory.Inputs does.
type flows []float64

func (f flows) total(unit int) float64 { return f[2*unit] + f[2*unit+1] }

// rate is the share of a splitter's arrivals that its input 0 has.
func (f flows) rate(unit int) float64 { return (f[2*unit] + 1e-12) / (f.total(unit) + 2e-12) }

func (f flows) apart(other flows, unit int) float64 {
	return math.Abs(f[2*unit]-other[2*unit]) + math.Abs(f[2*unit+1]-other[2*unit+1])
}

// swing is the most that interference can move from one output of a splitter to the other.
func (f flows) swing(unit int) float64 { return 2 * math.Sqrt(f[2*unit]*f[2*unit+1]) }

func newSteady(w wiring.Wiring, removed bool, gamma float64) steady {
	beams := theory.NewBeams(w, removed)
	ideal := flows(beams.Inputs(func(int) float64 { return 1 }))
	s := steady{beams: beams, long: theory.ByUnit(w, ideal)}
	s.inputs = beams.Inputs(func(unit int) float64 { return splitterContrast(gamma, ideal.rate(unit)) })
	s.short = theory.ByUnit(w, s.inputs)
	// What a splitter loses of its swing is in doubt, or what it keeps if that is less. The rates are
	// the model's, which lights a dark input.
	s.doubt = beams.Strays(func(unit int) float64 {
		contrast := splitterContrast(gamma, s.inputs.rate(unit))
		return s.inputs.swing(unit) * contrast * (1 - contrast) / 4
	})
	// A unit that sorts a mixture favours some of its phases, which the mean wave leaves out. Unless
	// beams merge, the first to do so is a splitter that joins two.
	behindSplitter := beams.Strays(ideal.total)
	s.mixing = beams.Strays(func(unit int) float64 {
		if !beams.Merging && behindSplitter[unit] == 0 {
			return 0
		}
		mixed := func(port int) float64 { return 1 - (beams.Coherent(unit, port)+1e-9)/(ideal[2*unit+port]+1e-9) }
		return ideal.swing(unit) * max(0, mixed(0), mixed(1)) / 10
	})
	return s
}

// rounds returns how often a particle meets a splitter, once it has come there. A wave builds up in a loop
// round by round, and the splitter must learn each.
func (s steady) rounds(splitter int) float64 {
	if s.beams.Returns() == nil {
		return 1
	}
	return 1 + s.beams.Strays(func(unit int) float64 {
		if unit == splitter {
			return .5
		}
		return 0
	})[splitter]
}

// splitterContrast returns the mean of √(x(1−x)) over √(p(1−p)), for a rate x that wanders about p.
// The rate is taken to have the beta distribution of its variance, p(1−p)(1−γ)/(1+γ).
func splitterContrast(gamma, p float64) float64 {
	if gamma == 0 {
		return 0
	}
	size := min(2*gamma/(1-gamma), 1e6)
	a, b := p*size, (1-p)*size
	return min(1, math.Exp(mathext.Lbeta(a+.5, b+.5)-mathext.Lbeta(a, b))/math.Sqrt(p*(1-p)))
}
