package interpreter

import (
	"math"
	"slices"
)

// habit is one of the usual ways to use a memory m. Each has a loop that keeps m in a register, and
// gives the same numbers as the steps would.
type habit struct {
	kind habitKind
	of   [2]int // columns that need no memory
}

type habitKind int

const (
	replacing  habitKind = iota // m = a
	averaging                   // m = a·m + b
	keepingIf                   // m = if(a, m, b)
	changingIf                  // m = if(a, b, m)
)

// habits returns that of each memory, or nil unless all have one.
func (p *Program) habits() (habits []habit) {
	fills := map[int]step{}
	for _, s := range p.during {
		fills[s.to] = s
	}
	free := func(columns ...int) bool {
		return !slices.ContainsFunc(columns, func(column int) bool {
			_, filled := fills[column]
			return filled || slices.Contains(p.recalled, column)
		})
	}
	for k, m := range p.recalled {
		last, filled := fills[p.stored[k]]
		a, b, c := last.of[0], last.of[1], last.of[2]
		if last.op == add && free(a) {
			a, b = b, a
		}
		product, multiplies := fills[a]
		factor := product.of[0] + product.of[1] - m
		switch {
		case free(p.stored[k]):
			habits = append(habits, habit{replacing, [2]int{p.stored[k], p.stored[k]}})
		case filled && last.op == choose && b == m && free(a, c):
			habits = append(habits, habit{keepingIf, [2]int{a, c}})
		case filled && last.op == choose && c == m && free(a, b):
			habits = append(habits, habit{changingIf, [2]int{a, b}})
		case filled && last.op == add && multiplies && product.op == multiply &&
			slices.Contains(product.of[:2], m) && free(factor, b):
			habits = append(habits, habit{averaging, [2]int{factor, b}})
		default:
			return nil
		}
	}
	return habits
}

// recall fills the column of what each of the first n arrivals finds, and returns what the last leaves.
func (h habit) recall(s *Sheet, found *Column, m float64, n int) float64 {
	a, b := &s.columns[h.of[0]], &s.columns[h.of[1]]
	switch h.kind {
	case replacing:
		for p := range found[:n] {
			found[p], m = m, a[p]
		}
	case averaging:
		for p := range found[:n] {
			found[p], m = m, float64(a[p]*m)+b[p] // rounded twice, as two steps are
		}
	case keepingIf, changingIf:
		m = latest(found, a, b, h.kind == changingIf, m, n)
	}
	return m
}

// latest is recall for a memory that takes a value whenever a test has some truth. It moves bits, which needs no branch.
func latest(found, tests, values *Column, when bool, m float64, n int) float64 {
	kept := math.Float64bits(m)
	for p := range found[:n] {
		found[p] = math.Float64frombits(kept)
		value, holds := math.Float64bits(values[p]), math.Float64bits(tests[p])<<1 != 0
		if holds == when {
			kept = value
		}
	}
	return math.Float64frombits(kept)
}
