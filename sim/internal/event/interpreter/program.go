// Package interpreter runs the rules that players write, a block of arrivals at a time.
//
// Most of a rule does not feed its memory. Those steps are taken for a whole column of arrivals, before
// or after the few that do, which alone must go arrival by arrival.
package interpreter

import (
	"math"
	"slices"

	"ebes/sim/internal/apparatus/formula"
	"ebes/sim/internal/apparatus/rule"
)

// Program is a rule at given parameters. Every value that it works out has a column of its own.
type Program struct {
	Rule *rule.Rule

	columns   int
	constants map[int]float64
	draws     []int     // the column of each random()
	recalled  []int     // of each number in the memory, as the arrival finds it
	stored    []int     // and as it leaves it
	starts    []float64 // of those numbers
	// The steps that need no memory, those that feed it, and those that only read it.
	before, during, after []step
	usual                 []habit // that stand for the steps during, if any do
	retraced              bool    // those steps are taken all the same, a column at a time
	wantsFound            bool    // the columns recalled are needed for more than the first arrival
	lines                 []line
	checked               []int      // the columns in which any line that is not finite would show
	endsInTest            bool       // the output is a comparison, which is 0 or 1 if it is finite
	given, final          []quantity // each name before the first line, and after the last

	clock           int      // the place of that input, or −1
	hand, finalHand quantity // the clock as it comes, and as it leaves
	aim             quantity // the arrow whose angle the clock is set to, if there is one
	skipped         []step   // that only someone who looks needs
}

// step fills one column from up to four others.
type step struct {
	op op
	to int
	of [4]int
}

func (s step) reads(column int) bool { return slices.Contains(s.of[:], column) }

// line has the columns of a line's value, and of the names that it reads.
type line struct {
	value quantity
	reads []quantity
}

// compiler works out constants at once, and any other value only once.
type compiler struct {
	*Program
	steps  []step
	known  map[step]int     // by all but their own column
	number map[uint64]int   // the column of each constant, by its bits
	aims   map[int]quantity // the arrow that each angle( ) was taken of, by its column
}

// Compile takes the value of each of the rule's parameters, and of its inputs that are Fixed.
func Compile(r *rule.Rule, param func(name string) float64) *Program {
	c := compiler{
		Program: &Program{Rule: r, constants: map[int]float64{}, final: make([]quantity, len(r.Names))},
		known:   map[step]int{}, number: map[uint64]int{}, aims: map[int]quantity{},
	}
	c.declare(param)
	c.windClock()
	for _, l := range r.Lines {
		compiled := line{value: c.value(l.Value)}
		for _, place := range l.Value.Uses() {
			compiled.reads = append(compiled.reads, c.final[place])
		}
		c.lines, c.final[l.Place] = append(c.lines, compiled), compiled.value
	}
	c.layOutMemory()
	c.skipDegrees()
	c.schedule()
	c.chooseChecks()
	c.adoptHabits()
	c.before, c.after = c.paired(c.fused(c.before)), c.paired(c.fused(c.after))
	return c.Program
}

// declare gives columns to all that is known before the first line.
func (c *compiler) declare(param func(name string) float64) {
	r := c.Rule
	memory := r.Inputs + r.Params
	for place, name := range r.Names[:memory+len(r.Starts)] {
		switch {
		case place >= r.Inputs && place < memory || slices.Contains(r.Role.Fixed, name):
			c.given = append(c.given, c.numberOf(c.constant(param(name))))
		case r.Arrows[place]:
			c.given = append(c.given, arrowOf(c.column(), c.column()))
		default:
			c.given = append(c.given, c.numberOf(c.column()))
		}
	}
	copy(c.final, c.given)
}

// layOutMemory lists the numbers that a device remembers. An arrow is two of them.
func (c *compiler) layOutMemory() {
	for k, start := range c.Rule.Starts {
		place := c.Rule.Inputs + c.Rule.Params + k
		found, left := c.given[place], c.final[place]
		c.recalled, c.stored, c.starts = append(c.recalled, found.x), append(c.stored, left.x), append(c.starts, start)
		if found.arrow {
			c.recalled, c.stored, c.starts = append(c.recalled, found.y), append(c.stored, left.y), append(c.starts, 0)
		}
	}
}

// Cost returns that of an arrival, in meetings with a built-in unit, roughly.
func (p *Program) Cost() int { return 2 + len(p.before) + 2*len(p.during) + len(p.after) }

func (c *compiler) column() int {
	c.columns++
	return c.columns - 1
}

func (c *compiler) constant(x float64) int {
	column, made := c.number[math.Float64bits(x)]
	if !made {
		column = c.column()
		c.number[math.Float64bits(x)], c.constants[column] = column, x
	}
	return column
}

// value returns the columns of a formula's value.
func (c *compiler) value(t *formula.Tree) quantity {
	if isSquaredLength(t) {
		return c.numberOf(c.square(c.value(t.Of[0].Of[0])))
	}
	var of []quantity
	var numbers []int
	for _, branch := range t.Of {
		q := c.value(branch)
		of, numbers = append(of, q), append(numbers, q.x)
	}
	switch t.Op {
	case formula.Name:
		return c.final[t.Place]
	case "arrow":
		return c.pointing(of[0].x)
	case "length":
		return c.numberOf(c.length(of[0]))
	case "angle":
		degrees := c.step(arcTangent, of[0].y, of[0].x)
		c.aims[degrees] = arrowOf(of[0].x, of[0].y)
		return c.numberOf(degrees)
	}
	if slices.ContainsFunc(of, func(q quantity) bool { return q.arrow }) {
		return c.withArrows(functions[t.Op], of)
	}
	return c.numberOf(c.withNumbers(t, numbers))
}

// withNumbers returns the column of an operation on some columns of numbers.
func (c *compiler) withNumbers(t *formula.Tree, of []int) int {
	isFalse := func(x int) int { return c.step(equal, x, c.constant(0)) }
	switch t.Op {
	case formula.Number:
		return c.constant(t.Number)
	case "random":
		c.draws = append(c.draws, c.column())
		return c.draws[len(c.draws)-1]
	case ">":
		return c.step(less, of[1], of[0])
	case ">=":
		return c.step(atMost, of[1], of[0])
	case "!=":
		return isFalse(c.step(equal, of...))
	case "not":
		return isFalse(of[0])
	case "and":
		return c.step(choose, of[0], isFalse(isFalse(of[1])), c.constant(0))
	case "or":
		return c.step(choose, of[0], c.constant(1), isFalse(isFalse(of[1])))
	case "^":
		return c.power(of[0], of[1])
	}
	return c.step(functions[t.Op], of...)
}

func (c *compiler) power(base, exponent int) int {
	steps, short := shortPowers[c.constants[exponent]]
	if !short {
		return c.step(power, base, exponent)
	}
	for _, o := range steps {
		base = c.step(o, base, base)
	}
	return base
}

func (c *compiler) step(o op, of ...int) int {
	s := step{op: o, of: [4]int{of[0], of[0], of[0], of[0]}}
	copy(s.of[:], of)
	if column, made := c.known[s]; made {
		return column
	}
	varies := func(column int) bool {
		_, constant := c.constants[column]
		return !constant
	}
	if !slices.ContainsFunc(of, varies) {
		return c.constant(apply(o, c.constants[s.of[0]], c.constants[s.of[1]], c.constants[s.of[2]]))
	}
	c.known[s] = c.column()
	s.to = c.known[s]
	c.steps = append(c.steps, s)
	return s.to
}
