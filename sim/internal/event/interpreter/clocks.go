package interpreter

import (
	"math"
	"slices"

	"ebes/sim/internal/event/phase"
)

// A particle carries its clock as an arrow, its hand. A rule that reads it with arrow(clock), and sets it with
// clock = angle( ), needs no degrees. They are then worked out only for someone who looks.

// windClock adds the step from the hand to the clock, if the rule's device is given one.
func (c *compiler) windClock() {
	c.clock = slices.Index(c.Rule.Names[:len(c.Rule.Role.Inputs)], "clock")
	if c.clock >= 0 {
		c.hand, c.finalHand = arrowOf(c.column(), c.column()), arrowOf(c.column(), c.column())
		c.steps = append(c.steps, step{readHand, c.given[c.clock].x, [4]int{c.hand.y, c.hand.x, c.hand.x, c.hand.x}})
	}
}

// skipDegrees takes out the steps to a clock's degrees, where nothing reads those.
func (c *compiler) skipDegrees() {
	if c.clock < 0 {
		return
	}
	last, sets := c.Rule.LastSetting("clock")
	if sets && last.Value.Op == "angle" {
		c.aim = c.aims[c.final[c.clock].x]
		c.skip(c.final[c.clock].x)
	}
	c.skip(c.given[c.clock].x)
}

func (c *compiler) skip(column int) {
	reads := func(s step) bool { return s.reads(column) }
	output := c.final[c.Rule.Place(c.Rule.Role.Output.Name)].x
	needed := column == output || slices.Contains(c.stored, column) || slices.ContainsFunc(c.steps, reads) ||
		slices.ContainsFunc(c.skipped, reads)
	if i := slices.IndexFunc(c.steps, func(s step) bool { return s.to == column }); i >= 0 && !needed {
		c.skipped = append(c.skipped, c.steps[i])
		c.steps = slices.Delete(c.steps, i, i+1)
	}
}

// Hands returns the columns to fill with the cosine and the sine of each arrival's clock.
func (s *Sheet) Hands() (cos, sin *Column) {
	return &s.columns[s.program.hand.x], &s.columns[s.program.hand.y]
}

// FinalHands returns those of the first n clocks as the rule has left them.
func (s *Sheet) FinalHands(n int) (cos, sin *Column) {
	program := s.program
	cos, sin = &s.columns[program.finalHand.x], &s.columns[program.finalHand.y]
	if !program.aim.arrow {
		s.complete(n)
		phase.Directions(cos[:phase.Padded(n)], sin[:], s.Final(program.clock)[:])
		return cos, sin
	}
	unitArrows(cos, sin, &s.columns[program.aim.x], &s.columns[program.aim.y], n)
	return cos, sin
}

// unitArrows is unitArrow for the first n of some columns. A processor with vector instructions gets a faster one.
var unitArrows = unitArrowsSingly

func unitArrowsSingly(cos, sin, x, y *Column, n int) {
	for p := range cos[:n] {
		cos[p], sin[p] = unitArrow(x[p], y[p])
	}
}

// Between these, the square of an arrow's length has all its digits.
const leastSquare, mostSquare = 1e-300, 1e300

// unitArrow returns the arrow of length 1 that points as x + iy does.
func unitArrow(x, y float64) (cos, sin float64) {
	square := float64(x*x) + float64(y*y)
	if square < leastSquare || square > mostSquare {
		hand := phase.Degrees(phase.Angle(y, x))
		return real(hand), imag(hand)
	}
	scale := 1 / math.Sqrt(square)
	return scale * x, scale * y
}

// complete takes the steps that were skipped.
func (s *Sheet) complete(n int) { sweep(s.steps[len(s.steps)-len(s.program.skipped):], n) }
