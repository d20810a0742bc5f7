// Package ruletest makes random rules for tests.
package ruletest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

var (
	numbers = strings.Fields("0 1 2 4 0.5 0.25 3 45 90 360 1e9 pi")
	forms   = strings.Split("(@ + @);(@ - @);@*@;@/@;(@)^2;(@)^@;(-@);(@ < @);(@ <= @);(@ > @);(@ >= @);(@ == @);"+
		"(@ != @);(@ and @);(@ or @);(not @);if(@, @, @);sqrt(abs(@));sqrt(@);sign(@);sin(@);cos(@);cos(360*@);"+
		"atan2(@, @);min(@, @);max(@, @, @);floor(@);mod(@, 7);mod(@, @);exp(sin(@));log(@);acos(cos(@));random()", ";")
	risky = []string{"@/@", "(@)^@", "sqrt(@)", "mod(@, @)", "log(@)"}
)

// Maker writes formulas on some Names. Unless it is Wild, it leaves out most that may not be finite.
type Maker struct {
	*rand.Rand
	Names  []string
	Arrows []string // for Arrow alone
	Wild   bool
}

// Formula returns one that is up to so deep.
func (m *Maker) Formula(depth int) string {
	if depth == 0 || m.IntN(5) == 0 {
		leaves := slices.Concat(m.Names, m.Names, numbers[m.IntN(len(numbers)):][:1], []string{"random()"})
		return leaves[m.IntN(len(leaves))]
	}
	form := forms[m.IntN(len(forms))]
	for !m.Wild && slices.Contains(risky, form) {
		form = forms[m.IntN(len(forms))]
	}
	for strings.Contains(form, "@") {
		form = strings.Replace(form, "@", m.Formula(depth-1), 1)
	}
	return form
}

var arrowForms = strings.Split("(@ + @);(@ - @);@*@;$*@;@*$;($ + @);(@ - $);(-@);@/2;@/$;if($, @, @);if($, $, @);"+
	"arrow($);arrow(90)*@;arrow(angle(@));length(@)*@", ";")

// Arrow returns a formula on the Arrows that is up to so deep.
func (m *Maker) Arrow(depth int) string {
	if depth == 0 {
		return m.Arrows[m.IntN(len(m.Arrows))]
	}
	form := arrowForms[m.IntN(len(arrowForms))]
	for strings.Contains(form, "@") {
		form = strings.Replace(form, "@", m.Arrow(m.IntN(depth)), 1)
	}
	for strings.Contains(form, "$") {
		form = strings.Replace(form, "$", "("+m.Formula(1)+")", 1)
	}
	return form
}

// Lines returns some that each set one of the targets, which the later ones may then read.
func (m *Maker) Lines(n int, targets ...string) string {
	var lines strings.Builder
	for range n {
		target := targets[m.IntN(len(targets))]
		fmt.Fprintf(&lines, "%s = %s\n", target, m.Formula(3))
		if !slices.Contains(m.Names, target) {
			m.Names = append(m.Names, target)
		}
	}
	return lines.String()
}
