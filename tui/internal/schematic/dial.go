package schematic

import (
	"math"
	"slices"

	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// hand is a line from the middle of a dial.
type hand struct {
	turns  float64 // clockwise from the top
	length float64 // 1 reaches the rim
	role   theme.Role
	style  handStyle
}

type handStyle int

const (
	arrow    handStyle = iota
	faint              // thin, and with no head
	rimMark            // only its tip
	diameter           // a polarization points both ways
)

// dialWidth returns the columns of a dial of so many rows, which makes it round.
func dialWidth(rows int) int { return 2*rows + 1 }

// drawDial draws a circle with its top left corner at x, y. Later hands lie on top.
func drawDial(c *canvas.Canvas, t *theme.Theme, x, y, rows int, hands ...hand) {
	if !t.Braille() {
		drawPlainDial(c, x, y, rows, hands)
		return
	}
	dots := canvas.NewDots(dialWidth(rows), rows)
	radius := 2*float64(rows) - 1
	at := func(turns, length float64) (x, y float64) {
		sin, cos := math.Sincos(2 * math.Pi * turns)
		return 2*float64(rows) + length*radius*sin, radius + length*radius*cos
	}
	line := func(turns1, length1, turns2, length2 float64, ink canvas.Ink) {
		x1, y1 := at(turns1, length1)
		x2, y2 := at(turns2, length2)
		dots.Line(x1, y1, x2, y2, ink)
	}
	for k, h := range slices.Backward(hands) {
		ink, barb := canvas.Ink{Role: h.role, Rank: uint8(k + 1), Joins: true}, min(2.2/radius, h.length/3)
		switch h.style {
		case rimMark:
			for _, side := range []float64{-1, 0, 1} {
				line(h.turns+side/radius/6, 1, h.turns+side/radius/6, 1-1/radius, ink)
			}
		case diameter:
			line(h.turns, h.length, h.turns, -h.length, ink)
		case arrow:
			for _, side := range []float64{-1, 1} {
				line(h.turns, h.length, h.turns+side*math.Atan2(.7*barb, h.length-barb)/(2*math.Pi),
					math.Hypot(.7*barb, h.length-barb), ink)
			}
			fallthrough
		default:
			line(h.turns, 0, h.turns, h.length, ink)
		}
	}
	for k := range 12 * rows {
		turns := float64(k) / float64(12*rows)
		line(turns, 1, turns, 1, canvas.Ink{Role: theme.Muted, Joins: true})
	}
	c.Stamp(dots, x, y)
}

func drawPlainDial(c *canvas.Canvas, x, y, rows int, hands []hand) {
	radius := float64((rows - 1) / 2)
	set := func(turns, length float64, glyph rune, role theme.Role) {
		sin, cos := math.Sincos(2 * math.Pi * turns)
		c.Set(x+rows+int(math.Round(2*length*(radius+.3)*sin)),
			y+rows/2-int(math.Round(length*radius*cos)), glyph, role)
	}
	for k := range 8 * int(radius) {
		set(float64(k)/(8*radius), 1, '·', theme.Muted)
	}
	for _, h := range hands {
		stroke, from := []rune("│╱─╲")[int(math.Round(8*h.turns+8))%4], 0.0
		if h.style == diameter {
			from = -h.length
		}
		for length := from; length <= h.length && h.style != rimMark; length += .5 / (radius + 1) {
			if _, cos := math.Sincos(2 * math.Pi * h.turns); stroke == '─' ||
				math.Abs(math.Remainder(length*radius*cos, 1)) < .25 {
				set(h.turns, length, stroke, h.role)
			}
		}
		if h.style == arrow || h.style == rimMark {
			set(h.turns, h.length, map[handStyle]rune{arrow: '●', rimMark: '◆'}[h.style], h.role)
		}
	}
}
