package interpreter

import (
	"math"

	"ebes/sim/internal/event/phase"
)

// Block is how many arrivals are worked out at a time.
const Block = 64

// Column holds one number for each arrival of a block.
type Column = [Block]float64

// loop applies one operation to the first n numbers of some columns.
type loop func(to, a, b, c, d *Column, n int)

// loops has those of the commonest operations, which need no call for each number. A processor with
// vector instructions gets faster ones.
var loops = [operations]loop{
	add: func(to, a, b, _, _ *Column, n int) {
		for p := range to[:n] {
			to[p] = a[p] + b[p]
		}
	},
	subtract: func(to, a, b, _, _ *Column, n int) {
		for p := range to[:n] {
			to[p] = a[p] - b[p]
		}
	},
	multiply: func(to, a, b, _, _ *Column, n int) {
		for p := range to[:n] {
			to[p] = a[p] * b[p]
		}
	},
	twoProducts: func(to, a, b, c, d *Column, n int) {
		for p := range to[:n] {
			to[p] = float64(a[p]*b[p]) + float64(c[p]*d[p]) // rounded as three steps are
		}
	},
	less: func(to, a, b, _, _ *Column, n int) {
		for p := range to[:n] {
			to[p] = truth(a[p] < b[p]) + taint(a[p]-b[p])
		}
	},
	atMost: func(to, a, b, _, _ *Column, n int) {
		for p := range to[:n] {
			to[p] = truth(a[p] <= b[p]) + taint(a[p]-b[p])
		}
	},
	choose: func(to, a, b, c, _ *Column, n int) {
		for p := range to[:n] {
			to[p] = pick(a[p], b[p], c[p])
		}
	},
	sineAndCosine: func(sin, a, cos, _, _ *Column, n int) { phase.Directions(cos[:phase.Padded(n)], sin[:], a[:]) },
	arcTangent:    func(to, a, b, _, _ *Column, n int) { phase.Angles(to[:phase.Padded(n)], a[:], b[:]) },
	readHand: func(to, sin, cos, _, _ *Column, n int) {
		phase.Angles(to[:phase.Padded(n)], sin[:], cos[:])
		for p, angle := range to[:n] {
			to[p] = phase.Hand(angle)
		}
	},
}

// allFinite reports whether the first n numbers of a column are.
var allFinite = func(a *Column, n int) bool { return finite(a[:n]) }

func finite(numbers []float64) bool {
	var carries uint64 // an exponent of all ones carries into the top bit
	for _, x := range numbers {
		carries |= math.Float64bits(x)&^(1<<63) + 1<<52
	}
	return carries>>63 == 0
}

// singly has the loop over angles work out one value, so that its last bit does not depend on where
// in a rule it stands.
func singly(o op, a, b float64) float64 {
	var cos, sin, first, second [4]float64
	first[0], second[0] = a, b
	if o == arcTangent {
		phase.Angles(sin[:], first[:], second[:])
	} else {
		phase.Directions(cos[:], sin[:], first[:])
	}
	if o == cosine {
		return cos[0]
	}
	return sin[0]
}

// placed is a step on a sheet.
type placed struct {
	op             op
	to, a, b, c, d *Column
}

// sweep takes some steps for the first n arrivals, a whole column at a time.
func sweep(steps []placed, n int) {
	for _, s := range steps {
		if quick := loops[s.op]; quick != nil {
			quick(s.to, s.a, s.b, s.c, s.d, n)
			continue
		}
		for p := range s.to[:n] {
			s.to[p] = apply(s.op, s.a[p], s.b[p], s.c[p])
		}
	}
}
