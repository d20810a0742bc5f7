package formula

import (
	"math"
	"strings"
	"testing"
)

var (
	scope  = Scope{"a": 0, "eom-angle": 1, "field-0.O": 2, "field": 3, "φ": 4, "a-φ": 5}
	values = []float64{3, 30, 7, 2, 90, 0}
)

func TestArithmetic(t *testing.T) {
	for source, want := range map[string]float64{
		"1 + 2*3": 7, "8/4/2": 1, "1-2-3": -4, "-a^2": -9, "2^3^2": 512,
		"2^-1": .5, "(1+a)*-2": -8, "1.5e2 + .5": 150.5,
		"sin(eom-angle)": .5, "eom-angle-a": 27, "a-1": 2, "field-0.O-field": 5,
		"field-1": 1, "a-sqrt(4)": 1, "a − pi": 3 - math.Pi,
		"sqrt(cos(φ))": 0, "min(a, 2, 5) + max(abs(-4), a)": 6,
	} {
		if f, err := Parse(source, scope); err != nil || math.Abs(f.At(values)-want) > 1e-15 {
			t.Errorf("%s: %v, want %v", source, err, want)
		}
	}
}

func TestAnythingElseIsRefused(t *testing.T) {
	for source, want := range map[string]string{
		"": "ends where a number", "a +": "ends where", "(a": `")"`,
		"2a": "expected an operator", "1,5": "expected an operator",
		"a***2": "expected a number", "a > 1": "expected an operator",
		`exec("ls")`: `unknown name "exec"`, "sin a": `"(" after sin`,
		"eom-angel": `did you mean "eom-angle"`, "sqrt(1, 2)": `expected ")"`,
		"min(1)": "two values", "a-φ": "one name or a difference",
		strings.Repeat("(", 40) + "1": "nested more than 32", strings.Repeat("-", 40) + "1": "nested",
		strings.Repeat("1+", 501): "up to 1000",
	} {
		if _, err := Parse(source, scope); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", source, err, want)
		}
	}
}

func FuzzFormula(f *testing.F) {
	f.Add("min(a, 2^-eom-angle) / (field-0.O - sin(φ))")
	f.Fuzz(func(t *testing.T, source string) {
		if formula, err := Parse(source, scope); err == nil && formula.Text == source {
			formula.At(values)
		} else if err == nil || err.Error() == "" {
			t.Fatal("neither a formula nor a reason")
		}
	})
}
