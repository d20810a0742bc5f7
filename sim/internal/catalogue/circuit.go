package catalogue

import (
	"fmt"
	"math"
	"slices"

	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/param"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
	"ebes/sim/internal/run/stats"
)

func quantumCircuit() run.Definition {
	return run.Definition{
		Name: "circuit", Title: "Quantum circuits", Blurb: "Grover's search and Shor's factoring, by splitters",
		Topic: topicBits,
		About: withTries(run.About{
			Happens: "Laboratories have entangled three qubits (GHZ), found one item in eight by Grover's search, and factored 15 by Shor's method. Here one particle stands for all n qubits, by being in one of 2ⁿ paths. A Hadamard gate is a learning splitter for each pair of paths, a phase gate is a delay, and a CNOT only reroutes. It follows Michielsen, De Raedt and De Raedt (2005); the rules are ours.",
			LookFor: "Grover's search puts 94% of the particles on the marked outcome. Shor's peaks are 8/r apart, where r is the period of baseˣ mod 15, and r gives the factors. The number of devices doubles with each qubit, so this is no quantum computer.",
		},
			try{"Factor 15. The four peaks give the period 4, and so 3 and 5.", "algorithm=shor"},
			try{"Entangle three qubits. Only 000 and 111 come out.", "algorithm=ghz"},
			try{"Take the memory away (gamma 0). The search finds nothing.", "gamma=0"},
			try{"Follow one particle from gate to gate.", "show=apparatus"},
		),
		Params: []param.Param{
			param.Choice("algorithm", "What the circuit computes.", "grover", "ghz", "shor"), param.Gamma(.98), param.Events(2e5, "Particles sent, in all."),
			{Name: "marked", Help: "The item that grover searches for.", Default: param.Number(5), Max: qubitOutcomes - 1, Whole: true, Step: 1},
			{Name: "base", Help: "The number whose period shor finds. It shares no factor with 15.", Default: param.Number(7), Min: 1, Max: 1001, Whole: true, Step: 1},
			param.Dice(), param.Seed(),
		},
		Check: func(s run.Settings) error {
			if common := gcd(s.Int("base"), 15); common > 1 {
				return &param.Error{Name: "base", Problem: fmt.Sprintf("%s shares the factor %d with 15; allowed: 1 to 1001, but no multiple of 3 or 5", s["base"], common)}
			}
			return nil
		},
		Plan: planCircuit,
	}
}

func planCircuit(s run.Settings) run.Plan {
	marked, base := s.Int("marked"), s.Int("base")
	c, figures := ghz(), []string{"alike"}
	summarise := func(r *result.Result) {
		counts := r.Series[0]
		r.Summary["alike"] = stats.Rate(float64(counts.Count[0]+counts.Count[7]), float64(counts.Trials[0])).Figure("all three alike", "")
	}
	switch s.Word("algorithm") {
	case "grover":
		c, figures = grover(marked), []string{"marked"}
		summarise = func(r *result.Result) {
			r.Summary["marked"] = stats.At(&r.Series[0], marked).Figure("found the marked one", "")
		}
	case "shor":
		c, figures = shor(base), []string{"period", "factor-1", "factor-2"}
		summarise = func(r *result.Result) { factorise(r, base) }
	}
	w := c.wire()
	plan := planHistogram(s, w, "outcome", qubitOutcomes)
	plan.Panel.Views[0].Summary, plan.Panel.Views[0].Note = figures, "Devices double with each qubit: no quantum computer."
	plan.Notes = []string{fmt.Sprintf("This circuit of %d qubits has %d devices. Their number doubles with each qubit, so it is no quantum computer.", c.qubits, len(w.Units)-1)}
	plan.Summarise, plan.Cost = summarise, 3*len(c.gates)
	plan.Apparatus = func(int) trace.Apparatus { return c.apparatus() }
	devices := plan.NewLane
	plan.NewLane = func(index int) run.Lane { return circuitLane{devices(index), c} }
	return plan
}

type circuitLane struct {
	run.Lane
	circuit circuit
}

func (l circuitLane) Send(particles int64, w *trace.Watcher) {
	if l.Lane.Send(particles, w); w != nil && w.Tracing { // a traced run sends one particle
		w.Hops = l.circuit.retell(w.Hops)
	}
}

// factorise reports the period that the counts imply, and the factors that follow from it.
func factorise(r *result.Result, base int) {
	period, factors := periodOf(&r.Series[0]), [2]float64{math.NaN(), math.NaN()}
	root := powerMod15(base, period/2)
	var finding string
	switch {
	case period == 0:
		finding = "The counts show no clear peaks yet, so no period."
	case powerMod15(base, period) != 1:
		finding = fmt.Sprintf("%d^%d mod 15 is not 1: the counts mislead.", base, period)
	case period == 1 || root == 1 || root == 14:
		finding = fmt.Sprintf("The period %d gives no factors for this base.", period)
	default:
		low, high := min(gcd(root-1, 15), gcd(root+1, 15)), max(gcd(root-1, 15), gcd(root+1, 15))
		factors = [2]float64{float64(low), float64(high)}
		finding = fmt.Sprintf("15 = %d × %d, from the factors of %d^%d ± 1.", low, high, base, period/2)
	}
	r.Summary["period"] = stats.Unknown.Figure("period", "")
	if period > 0 {
		r.Summary["period"] = stats.Exact(float64(period)).Figure("period", "")
	}
	r.Summary["factor-1"], r.Summary["factor-2"] = stats.Exact(factors[0]).Figure("factor", ""), stats.Exact(factors[1]).Figure("factor", "")
	r.Views, r.Notes = slices.Clone(r.Views), append([]string{finding}, r.Notes...)
	r.Views[0].Note = finding
}

// periodOf takes the outcomes above half the highest for peaks, which are 8/period apart. It
// returns 0 while any outcome is within three errors of that level.
func periodOf(counts *result.Series) int {
	level, spacing := slices.Max(counts.Value)/2, qubitOutcomes
	for outcome, share := range counts.Value {
		if !(math.Abs(share-level) > 3*counts.Error[outcome]) {
			return 0
		} else if share > level {
			spacing = gcd(spacing, outcome)
		}
	}
	return qubitOutcomes / spacing
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
