package rule

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"ebes/sim/internal/apparatus/formula"
)

var arrowCall = regexp.MustCompile(`(?:^|[^\pL\pN_.])(` + strings.Join(formula.OfArrows, "|") + `)\s*\(`)

// FirstArrow returns the first function of arrows that the text of a rule calls, and its line; or else 0.
func FirstArrow(text string) (function string, line int) {
	for i, line := range strings.Split(text, "\n") {
		if found := arrowCall.FindStringSubmatch(code(line)); found != nil {
			return found[1], i + 1
		}
	}
	return "", 0
}

// ArrowsAtEnd returns the names that hold an arrow after the last line.
func (r *Rule) ArrowsAtEnd() (names []string) {
	arrows := slices.Clone(r.Arrows)
	for _, line := range r.Lines {
		arrows[line.Place] = arrows.Is(line.Value)
	}
	for place, is := range arrows {
		if is {
			names = append(names, r.Names[place])
		}
	}
	return names
}

// findArrows marks those that an arrival starts with. A memory that one arrival leaves as an arrow is one
// for the next, which may make an arrow of another memory.
func (r *reading) findArrows() {
	r.Arrows = make(formula.Arrows, len(r.Names))
	for _, name := range r.draft.Message {
		r.Arrows[r.scope[name]] = slices.Contains(r.draft.Arrows, name)
	}
	for range r.Memory() {
		for _, name := range r.ArrowsAtEnd() {
			if slices.Contains(r.Memory(), name) {
				r.Arrows[r.scope[name]] = true
			}
		}
	}
}

// checkArrows refuses the first line that has an arrow where a number is needed.
func (r *reading) checkArrows() error {
	arrows := slices.Clone(r.Arrows)
	for _, line := range r.Lines {
		if arrow, op := arrows.Misplaced(line.Value); arrow != nil {
			return r.Fault(line, r.advice(arrow, op))
		}
		name, isArrow := r.Names[line.Place], arrows.Is(line.Value)
		if isArrow && (name == r.Role.Output.Name || name == r.Role.May.Name) {
			return r.Fault(line, r.advice(line.Value, name))
		}
		arrows[line.Place] = isArrow
	}
	return nil
}

var needers = map[string]string{"/": "the divisor", "if": "the test of an if", "arrow": "arrow( )"}

// advice says how to get the number that an operation or an output needs.
func (r *reading) advice(arrow *formula.Tree, needer string) string {
	what, inside := "an arrow", " "
	if arrow.Op == formula.Name {
		inside = r.Names[arrow.Place]
		what = "the arrow " + inside
	}
	return fmt.Sprintf("%s needs a number, not %s; take length(%s), or angle(%[3]s) for its direction",
		cmp.Or(needers[needer], `"`+needer+`"`), what, inside)
}
