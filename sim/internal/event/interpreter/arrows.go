package interpreter

import "ebes/sim/internal/apparatus/formula"

// quantity has the columns of a number x, or of an arrow x + iy. A number's y is the column of 0.
type quantity struct {
	x, y  int
	arrow bool
}

// parts returns the columns that it needs.
func (q quantity) parts() []int {
	if q.arrow {
		return []int{q.x, q.y}
	}
	return []int{q.x}
}

func arrowOf(x, y int) quantity { return quantity{x, y, true} }

func (c *compiler) numberOf(x int) quantity { return quantity{x, c.constant(0), false} }

// pointing returns the arrow of length 1 at an angle. That of the clock came with the particle.
func (c *compiler) pointing(degrees int) quantity {
	if c.hand.arrow && degrees == c.given[c.clock].x {
		return c.hand
	}
	return arrowOf(c.step(cosine, degrees), c.step(sine, degrees))
}

func (c *compiler) length(a quantity) int {
	if !a.arrow {
		return c.step(absolute, a.x)
	}
	return c.step(root, c.square(a))
}

// square returns the column of an arrow's length squared.
func (c *compiler) square(a quantity) int {
	return c.step(add, c.step(multiply, a.x, a.x), c.step(multiply, a.y, a.y))
}

// isSquaredLength finds length( )^2, which needs no root.
func isSquaredLength(t *formula.Tree) bool {
	return t.Op == "^" && t.Of[0].Op == "length" && t.Of[1].Op == formula.Number && t.Of[1].Number == 2
}

// withArrows applies + - * / or if, where at least one value is an arrow.
func (c *compiler) withArrows(o op, of []quantity) quantity {
	a, b := of[0], of[1]
	switch {
	case o == choose:
		return arrowOf(c.step(choose, a.x, b.x, of[2].x), c.step(choose, a.x, b.y, of[2].y))
	case o == add || o == subtract:
		return arrowOf(c.step(o, a.x, b.x), c.step(o, a.y, b.y))
	case o == multiply && a.arrow && b.arrow && c.isZero(a.x):
		return c.quarterTurned(b, a.y)
	case o == multiply && a.arrow && b.arrow && c.isZero(b.x):
		return c.quarterTurned(a, b.y)
	case !b.arrow:
		return arrowOf(c.step(o, a.x, b.x), c.step(o, a.y, b.x))
	case !a.arrow:
		return arrowOf(c.step(o, a.x, b.x), c.step(o, a.x, b.y))
	}
	x := c.step(subtract, c.step(multiply, a.x, b.x), c.step(multiply, a.y, b.y))
	y := c.step(add, c.step(multiply, a.x, b.y), c.step(multiply, a.y, b.x))
	return arrowOf(x, y)
}

func (c *compiler) isZero(column int) bool {
	x, constant := c.constants[column]
	return constant && x == 0
}

// quarterTurned multiplies an arrow by one that points straight up, in a third of the steps.
func (c *compiler) quarterTurned(a quantity, up int) quantity {
	down := c.step(subtract, c.constant(0), up)
	return arrowOf(c.step(multiply, down, a.y), c.step(multiply, up, a.x))
}
