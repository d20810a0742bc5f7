package formula

import "slices"

// OfArrows are the functions that make an arrow, or take one apart. They are no reserved words: without a
// bracket after it, each is a name like any other.
var OfArrows = []string{"arrow", "length", "angle"}

// Arrows says, by their places, which named values are arrows.
type Arrows []bool

// Is reports whether a formula's value is an arrow.
func (a Arrows) Is(t *Tree) bool {
	switch t.Op {
	case Name:
		return a[t.Place]
	case "arrow":
		return true
	case "+", "-", "*":
		return slices.ContainsFunc(t.Of, a.Is)
	case "/":
		return a.Is(t.Of[0])
	case "if":
		return slices.ContainsFunc(t.Of[1:], a.Is)
	}
	return false
}

// Misplaced returns an arrow that stands where a number is needed, and the operation that needs it; or nil.
func (a Arrows) Misplaced(t *Tree) (arrow *Tree, op string) {
	for _, branch := range t.Of {
		if arrow, op = a.Misplaced(branch); arrow != nil {
			return arrow, op
		}
	}
	numbers := t.Of
	switch t.Op {
	case "+", "-", "*", "length", "angle":
		numbers = nil
	case "/":
		numbers = t.Of[1:]
	case "if":
		numbers = t.Of[:1]
	}
	if i := slices.IndexFunc(numbers, a.Is); i >= 0 {
		return numbers[i], t.Op
	}
	return nil, ""
}
