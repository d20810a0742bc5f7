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

// adoptHabits lets them stand for the steps during. They do not notice a test that is not finite, so each is checked,
// unless it is an input.
func (p *Program) adoptHabits() {
	p.usual, p.retraced = p.habits(), p.needsMore()
	p.wantsFound = p.readsFound()
	for _, h := range p.usual {
		test := h.of[0]
		isInput := slices.ContainsFunc(p.given[:p.Rule.Inputs], func(q quantity) bool { return q.x == test })
		if (h.kind == keepingIf || h.kind == changingIf) && !isInput && !slices.Contains(p.checked, test) {
			p.checked = append(p.checked, test)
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

// readsFound reports whether anything but the habits wants the memory as an arrival finds it.
func (p *Program) readsFound() bool {
	return p.retraced || slices.ContainsFunc(p.recalled, func(found int) bool {
		isLine := slices.ContainsFunc(p.lines, func(l line) bool { return slices.Contains(l.value.parts(), found) })
		return isLine || slices.ContainsFunc(slices.Concat(p.after, p.skipped), func(s step) bool { return s.reads(found) })
	})
}

// follow fills the column of what each of the first n arrivals leaves, if the first finds m.
func (h habit) follow(s *Sheet, left *Column, m float64, n int) {
	a, b := &s.columns[h.of[0]], &s.columns[h.of[1]]
	switch h.kind {
	case replacing: // that column is a
	case averaging:
		for p := range left[:n] {
			m = float64(a[p]*m) + b[p] // rounded twice, as two steps are
			left[p] = m
		}
	case keepingIf:
		latestUnless(left, a, b, m, n)
	case changingIf:
		latestIf(left, a, b, m, n)
	}
}

// latestIf is follow for a memory that takes a value whenever a test holds. It moves bits, which needs no branch.
func latestIf(left, tests, values *Column, m float64, n int) {
	kept := math.Float64bits(m)
	for p := range left[:n] {
		value, test := math.Float64bits(values[p]), math.Float64bits(tests[p])<<1
		if test != 0 {
			kept = value
		}
		left[p] = math.Float64frombits(kept)
	}
}

// latestUnless is the same for one that takes it whenever the test fails.
func latestUnless(left, tests, values *Column, m float64, n int) {
	kept := math.Float64bits(m)
	for p := range left[:n] {
		value, test := math.Float64bits(values[p]), math.Float64bits(tests[p])<<1
		if test == 0 {
			kept = value
		}
		left[p] = math.Float64frombits(kept)
	}
}
