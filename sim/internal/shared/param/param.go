// Package param declares parameters. Fields, flags, validation, help and saved files all
// derive from one declaration.
package param

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"ebes/sim/internal/shared/text"
)

// Param is one adjustable setting of an experiment.
type Param struct {
	Name    string
	Unit    string // "deg", "turns", "wavelengths", "ns" and so on; empty for none
	Help    string
	Default Value
	// Numbers from Min to Max are allowed, unless Min equals Max.
	Min, Max float64
	BelowMax bool     // Max itself is excluded
	Whole    bool     // only whole numbers
	Words    []string // the words allowed
	Step     float64  // of a nudge; 0 for steps that follow the scale
}

// Error says which parameter is wrong, why, and what is allowed.
type Error struct{ Name, Problem string }

func (e *Error) Error() string { return e.Name + ": " + e.Problem }

// Range describes the values allowed.
func (p Param) Range() string {
	allowed := slices.Clone(p.Words)
	if p.Min != p.Max {
		numbers := FormatNumber(p.Min) + " to " + FormatNumber(p.Max)
		if p.BelowMax {
			numbers = fmt.Sprintf("%s ≤ %s < %s", FormatNumber(p.Min), p.Name, FormatNumber(p.Max))
		}
		if p.Whole {
			numbers = "whole numbers " + numbers
		}
		allowed = append(allowed, strings.TrimSpace(numbers+" "+p.Unit))
	}
	if last := len(allowed) - 1; last > 0 {
		return strings.Join(allowed[:last], ", ") + " or " + allowed[last]
	}
	return strings.Join(allowed, "")
}

// Parse reads and checks a typed value.
func (p Param) Parse(typed string) (Value, error) {
	word := strings.ToLower(strings.TrimSpace(typed))
	if slices.Contains(p.Words, word) {
		return Word(word), nil
	}
	if p.Min == p.Max {
		return Value{}, p.refuse(text.Quote(typed) + " is not a choice" + text.Suggest(word, p.Words))
	}
	x, err := ParseNumber(typed)
	if err != nil {
		return Value{}, p.refuse(err.Error())
	}
	if p.Whole && pointAndThousands.MatchString(word) {
		return Value{}, p.refuse(fmt.Sprintf("%s is ambiguous: write %s, or %s if the point marks decimals",
			text.Quote(word), strings.Replace(word, ".", "", 1), Plain(x)))
	}
	return Number(x), p.Check(Number(x))
}

// pointAndThousands is how much of the world writes 20000. Nobody gives a whole number three decimals.
var pointAndThousands = regexp.MustCompile(`^[1-9]\d{0,2}\.000$`)

// Check reports whether a value is allowed.
func (p Param) Check(v Value) error {
	x := v.Number
	switch {
	case v.Word != "" && slices.Contains(p.Words, v.Word):
		return nil
	case v.Word != "" || p.Min == p.Max:
		return p.refuse(text.Quote(v.String()) + " is not a choice")
	case !(x >= p.Min && x <= p.Max) || p.BelowMax && x == p.Max:
		return p.refuse(v.String() + " is out of range")
	case p.Whole && x != math.Trunc(x):
		return p.refuse(v.String() + " is not a whole number")
	}
	return nil
}

func (p Param) refuse(problem string) error {
	return &Error{p.Name, problem + "; allowed: " + p.Range()}
}
