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

// adoptHabits lets them stand for the steps during. They do not notice a test that is not finite, so each is checked.
func (p *Program) adoptHabits() {
	p.usual, p.retraced = p.habits(), p.needsMore()
	for _, h := range p.usual {
		if (h.kind == keepingIf || h.kind == changingIf) && !slices.Contains(p.checked, h.of[0]) {
			p.checked = append(p.checked, h.of[0])
		}
	}
}

// needsMore reports whether a value on the way to the memory is wanted, which the habits do not give.
func (p *Program) needsMore() bool {
	return slices.ContainsFunc(p.during, func(s step) bool {
		isLine := slices.ContainsFunc(p.lines, func(l line) bool { return slices.Contains(l.value.parts(), s.to) })
		isRead := slices.ContainsFunc(slices.Concat(p.after, p.skipped), func(later step) bool { return later.reads(s.to) })
		return !slices.Contains(p.stored, s.to) && (isLine || isRead)
	})
}

// recall fills the columns of what each of the first n arrivals finds and leaves, and returns what the last leaves.
func (h habit) recall(s *Sheet, found, left *Column, m float64, n int) float64 {
	a, b := &s.columns[h.of[0]], &s.columns[h.of[1]]
	switch h.kind {
	case replacing:
		for p := range found[:n] {
			found[p], m = m, a[p]
		}
		return m
	case averaging:
		for p := range found[:n] {
			found[p], m = m, float64(a[p]*m)+b[p] // rounded twice, as two steps are
		}
	case keepingIf:
		m = latestUnless(found, a, b, m, n)
	case changingIf:
		m = latestIf(found, a, b, m, n)
	}
	copy(left[:], found[1:n])
	left[n-1] = m
	return m
}

// latestIf is recall for a memory that takes a value whenever a test holds. It moves bits, which needs no branch.
func latestIf(found, tests, values *Column, m float64, n int) float64 {
	kept := math.Float64bits(m)
	for p := range found[:n] {
		value, test := math.Float64bits(values[p]), math.Float64bits(tests[p])<<1
		found[p] = math.Float64frombits(kept)
		if test != 0 {
			kept = value
		}
	}
	return math.Float64frombits(kept)
}

// latestUnless is the same for one that takes it whenever the test fails.
func latestUnless(found, tests, values *Column, m float64, n int) float64 {
	kept := math.Float64bits(m)
	for p := range found[:n] {
		value, test := math.Float64bits(values[p]), math.Float64bits(tests[p])<<1
		found[p] = math.Float64frombits(kept)
		if test == 0 {
			kept = value
		}
	}
	return math.Float64frombits(kept)
}
