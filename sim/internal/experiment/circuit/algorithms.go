package circuit

import (
	"fmt"
	"math"
	"slices"

	"ebes/sim/internal/result"
	"ebes/sim/internal/run/referee"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/shared/param"
)

// Algorithm is a circuit, and what is made of its counts.
type Algorithm struct {
	circuit
	Figures   []string
	Note      string
	Curves    []result.Curve
	Summarise func(*result.Result)
}

// Searching finds one item in eight, by Grover's method.
func Searching(marked int) Algorithm {
	return Algorithm{circuit: grover(marked), Figures: []string{"marked"}, Summarise: func(r *result.Result) {
		r.Summary["marked"] = stats.At(&r.Series[0], marked).Figure("found the marked one", "")
	}}
}

// Entangling reads the GHZ state. As it is, that looks like one coin that sets all three bits.
// Across, the coin would give every outcome alike, and the state gives only those of even parity.
func Entangling(across bool) Algorithm {
	a := Algorithm{circuit: ghz(), Note: "A coin toss gives this too. Basis x tells them apart."}
	name, label, outcomes := "alike", "all three alike", []int{0b000, 0b111}
	if across {
		name, label, outcomes = "even", "an even number of 1s", []int{0b000, 0b011, 0b101, 0b110}
		a.circuit.gates = append(a.circuit.gates, hadamards(0, 1, 2)...)
		a.Curves = []result.Curve{
			{Name: "coin toss", Of: "counts", Value: slices.Repeat(result.Numbers{1. / Outcomes}, Outcomes)},
		}
		a.Note = "A coin toss would give all eight alike."
	}
	a.Figures = []string{name}
	a.Summarise = func(r *result.Result) {
		counts, sum := r.Series[0], int64(0)
		for _, outcome := range outcomes {
			sum += counts.Count[outcome]
		}
		r.Summary[name] = stats.Rate(float64(sum), float64(counts.Trials[0])).Figure(label, "")
	}
	return a
}

// CheckBase refuses a base whose powers have no period.
func CheckBase(base int) error {
	if common := gcd(base, 15); common > 1 {
		problem := fmt.Sprintf("%d shares the factor %d with 15; allowed: 1 to 1001, but no multiple of 3 or 5",
			base, common)
		return &param.Error{Name: "base", Problem: problem}
	}
	return nil
}

// Factoring finds the period of the powers of a base, by Shor's method, and from it the factors of 15.
func Factoring(base int) Algorithm {
	return Algorithm{
		circuit: shor(base), Figures: []string{"period", "factor-1", "factor-2"},
		Summarise: func(r *result.Result) { factorise(r, base) },
	}
}

// factorise reports the period that the counts imply, and the factors that follow from it.
func factorise(r *result.Result, base int) {
	period := periodOf(&r.Series[0])
	root := powerMod15(base, period/2)
	found, low, high := float64(period), math.NaN(), math.NaN()
	var finding string
	switch {
	case period == 0:
		found, finding = math.NaN(), "The counts show no clear peaks, so no period."
	case powerMod15(base, period) != 1 || period > 1 && root == 1:
		found, finding = math.NaN(), fmt.Sprintf("The peaks mislead: %d is not the period of %dˣ mod 15.", period, base)
	case period == 1 || root == 14:
		finding = fmt.Sprintf("The period %d gives no factors for this base.", period)
	default:
		below, above := float64(gcd(root-1, 15)), float64(gcd(root+1, 15))
		low, high = min(below, above), max(below, above)
		finding = fmt.Sprintf("15 = %v × %v, from the factors of %d^%d ± 1.", low, high, base, period/2)
	}
	r.Summary["period"] = stats.Exact(found).Figure("period", "")
	r.Summary["factor-1"] = stats.Exact(low).Figure("factor", "")
	r.Summary["factor-2"] = stats.Exact(high).Figure("factor", "")
	r.Views, r.Notes = slices.Clone(r.Views), append([]string{finding}, r.Notes...)
	r.Views[0].Note = finding
}

// periodOf takes the outcomes above half the highest for peaks, which must be 8/period apart with
// none missing. It returns 0 if they are not, if all are peaks, or while any outcome is within
// three errors of that level.
func periodOf(counts *result.Series) int {
	level, spacing, peaks := slices.Max(counts.Value)/2, Outcomes, 0
	for outcome, share := range counts.Value {
		if !referee.Clearly(math.Abs(share-level), counts.Error[outcome]) {
			return 0
		}
		if share > level {
			spacing, peaks = gcd(spacing, outcome), peaks+1
		}
	}
	if spacing == 1 || peaks != Outcomes/spacing {
		return 0
	}
	return peaks
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
