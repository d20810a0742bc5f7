// Package formula is the arithmetic of bench files: + - * / ^, brackets, numbers, names and a few
// functions. The formulas of rules add tests and more functions. None can do anything else.
package formula

import (
	"math"
)

// The limits of a formula.
const (
	Longest = 1000 // characters
	Deepest = 32   // brackets, signs and powers within each other
)

// Scope gives the place of each known name among the values that a formula is evaluated at.
type Scope map[string]int

// Formula is a number that may depend on named values.
type Formula struct {
	Text string // as it was written; empty for a plain number
	Uses []int  // the places of the values that it reads
	At   term
	Tree *Tree // nil unless it was parsed
}

type term = func(values []float64) float64

// Constant returns the formula of a plain number.
func Constant(x float64) Formula { return Formula{At: func([]float64) float64 { return x }} }

// Named returns the formula of the value at one place.
func Named(place int) Formula {
	return Formula{Uses: []int{place}, At: func(values []float64) float64 { return values[place] }}
}

var operators = map[string]func(left, right term) term{
	"+":   func(a, b term) term { return func(v []float64) float64 { return a(v) + b(v) } },
	"-":   func(a, b term) term { return func(v []float64) float64 { return a(v) - b(v) } },
	"*":   func(a, b term) term { return func(v []float64) float64 { return a(v) * b(v) } },
	"/":   func(a, b term) term { return func(v []float64) float64 { return a(v) / b(v) } },
	"^":   func(a, b term) term { return func(v []float64) float64 { return Power(a(v), b(v)) } },
	"min": func(a, b term) term { return func(v []float64) float64 { return math.Min(a(v), b(v)) } },
	"max": func(a, b term) term { return func(v []float64) float64 { return math.Max(a(v), b(v)) } },
}

var ofOne = map[string]func(float64) float64{
	"sqrt": Root, "abs": math.Abs, "sin": sinDegrees,
	"cos": func(angle float64) float64 { return sinDegrees(90 - math.Remainder(angle, 360)) },
}

// Rounding is how far out of its range a value may lie, and still be taken for the end of that range.
const Rounding = 1e-9

// Root is the square root, which is 0 for a value that only rounding has made negative.
func Root(x float64) float64 {
	if x < 0 && x >= -Rounding {
		return 0
	}
	return math.Sqrt(x)
}

// Power is base^exponent, with the same allowance where that is a root.
func Power(base, exponent float64) float64 {
	if base < 0 && base >= -Rounding && exponent != math.Trunc(exponent) {
		base = 0
	}
	return math.Pow(base, exponent)
}

// ArcCosine is in degrees, and has the same allowance at ±1.
func ArcCosine(x float64) float64 {
	if math.Abs(x) <= 1+Rounding {
		x = min(max(x, -1), 1)
	}
	return math.Acos(x) * (180 / math.Pi)
}

// sinDegrees is exact at every quarter turn, so that no rounding error lands under a root.
func sinDegrees(angle float64) float64 {
	angle = math.Remainder(angle, 360)
	sin := math.Sin(angle * math.Pi / 180)
	if math.Mod(angle, 90) == 0 {
		return math.Round(sin)
	}
	return sin
}

// Parse reads a bench's formula, which may use the names of a scope.
func Parse(source string, scope Scope) (Formula, error) {
	tree, err := parse(source, scope, &benches)
	if err != nil {
		return Formula{Text: source}, err
	}
	return Formula{Text: source, Uses: tree.Uses(), At: evaluator(tree), Tree: tree}, nil
}

func evaluator(t *Tree) term {
	switch t.Op {
	case Number:
		return Constant(t.Number).At
	case Name:
		return Named(t.Place).At
	}
	first := evaluator(t.Of[0])
	if f, single := ofOne[t.Op]; single {
		return func(v []float64) float64 { return f(first(v)) }
	}
	return operators[t.Op](first, evaluator(t.Of[1]))
}
