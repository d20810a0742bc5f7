package formula

import "slices"

// Tree is a formula as it was parsed.
type Tree struct {
	Op     string // Number, Name, an operator such as "<=" or "and", or a function
	Of     []*Tree
	Number float64
	Place  int // of a Name
}

// The leaves of a Tree.
const (
	Number = "number"
	Name   = "name"
)

// Walk visits a tree and all its branches.
func (t *Tree) Walk(visit func(*Tree)) {
	visit(t)
	for _, branch := range t.Of {
		branch.Walk(visit)
	}
}

// Uses returns the places of the names that a tree reads, from the left.
func (t *Tree) Uses() (places []int) {
	t.Walk(func(branch *Tree) {
		if branch.Op == Name && !slices.Contains(places, branch.Place) {
			places = append(places, branch.Place)
		}
	})
	return places
}

// dialect is what the formulas of one kind may hold.
type dialect struct {
	reserved   []string
	unreserved []string // functions whose names are free for values too
	tests      bool     // comparisons, and, or and not
	allowed    string
}

// Reserved are the names that every formula knows, and InRules those that a rule's formulas know.
var (
	Reserved = []string{"pi", "sqrt", "sin", "cos", "abs", "min", "max"}
	InRules  = slices.Concat(Reserved,
		[]string{"if", "random", "sign", "floor", "mod", "exp", "log", "acos", "atan2", "and", "or", "not"})
)

var (
	benches = dialect{Reserved, nil, false, "numbers, names, + - * / ^ ( ), pi, sqrt, sin, cos, abs, min and max"}
	rules   = dialect{InRules, OfArrows, true, "numbers, names, functions, + - * / ^ ( ), < <= > >= == !=, and, or, not"}
)

// signatures show the functions that do not take one value. min and max take two or more.
var signatures = map[string]struct {
	values int
	form   string
}{
	"if": {3, "if(test, then, else)"}, "random": {0, "random()"}, "mod": {2, "mod(x, divisor)"},
	"atan2": {2, "atan2(y, x)"},
}

// ParseRule reads the formula of one line of a rule.
func ParseRule(source string, scope Scope) (*Tree, error) { return parse(source, scope, &rules) }

// UnknownName is the error for a name that is not in scope.
type UnknownName struct {
	Name    string
	message string
}

func (e *UnknownName) Error() string { return e.message }
