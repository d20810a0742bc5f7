package formula

import "math"

// Radians finds angles that were meant as radians, where degrees are read. It knows, by their places, how
// many factors of π the named values carry.
type Radians map[int]int

// Factors returns how many factors of π a value carries, less those that it is divided by.
func (r Radians) Factors(t *Tree) int {
	switch t.Op {
	case Number:
		if math.Abs(t.Number-math.Pi) < .002 || math.Abs(t.Number-2*math.Pi) < .004 { // as from 3.14 or 6.28
			return 1
		}
	case Name:
		return r[t.Place]
	case "*":
		return r.Factors(t.Of[0]) + r.Factors(t.Of[1])
	case "/":
		return r.Factors(t.Of[0]) - r.Factors(t.Of[1])
	case "if":
		return max(r.Factors(t.Of[1]), r.Factors(t.Of[2]))
	case "+", "-", "min", "max", "mod":
		return max(r.Factors(t.Of[0]), r.Factors(t.Of[1]))
	case "abs":
		return r.Factors(t.Of[0])
	}
	return 0
}

// In reports whether a formula takes the sine, cosine or arrow of a multiple of π.
func (r Radians) In(t *Tree) (found bool) {
	t.Walk(func(branch *Tree) {
		takesAngle := branch.Op == "sin" || branch.Op == "cos" || branch.Op == "arrow"
		found = found || takesAngle && r.Factors(branch.Of[0]) > 0
	})
	return found
}
