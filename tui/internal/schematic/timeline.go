package schematic

import (
	"fmt"
	"math"
	"slices"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// Pair is Alice's click and Bob's. An Outcome of 0 stands for none.
type Pair [2]sim.Click

// Apart returns the time between the two clicks, or NaN if one is missing.
func (p Pair) Apart() float64 {
	if p[0].Outcome*p[1].Outcome == 0 {
		return math.NaN()
	}
	return math.Abs(p[0].Delay - p[1].Delay)
}

const (
	// TimelineRows is the height of the timelines.
	TimelineRows = 7
	timelineLeft = len("Alice ")
	slotWidth    = 14
)

// TimelinePairs returns how many pairs fit.
func TimelinePairs(width int) int { return max(1, (width-timelineLeft)/slotWidth) }

// DrawTimelines gives each pair a stretch of two lines, on which the window lies round Alice's click.
// It also returns the nanoseconds in a column.
func DrawTimelines(t *theme.Theme, pairs []Pair, window float64, width int) (lines []string, perColumn float64) {
	const alice, bob = 0, 4
	c := canvas.New(t, width, TimelineRows)
	c.Text(0, alice, "Alice", theme.Strong)
	c.Text(0, bob, "Bob", theme.Strong)
	slot := (width - timelineLeft) / TimelinePairs(width)
	earliest, latest := delayRange(pairs)
	perColumn = max((latest-earliest)/float64(slot-6), window/3, 1e-9)
	middle := (earliest + latest) / 2
	for i, pair := range pairs {
		left := timelineLeft + i*slot
		right := left + slot - 2
		column := func(delay float64) int {
			return min(max(left+slot/2-1+int(math.Round((delay-middle)/perColumn)), left), right)
		}
		c.Row(left, right, alice, '┈', theme.Muted)
		c.Row(left, right, bob, '┈', theme.Muted)
		xs, kept := [2]int{column(pair[0].Delay), column(pair[1].Delay)}, pair.Apart() <= window
		if pair[0].Outcome != 0 {
			from, to := column(pair[0].Delay-window), column(pair[0].Delay+window)
			drawBand(c, from, to, kept)
			// Rounding must not put a lost click inside the window.
			if late := pair[1].Delay > pair[0].Delay; !kept && late {
				xs[1] = max(xs[1], to+1)
			} else if !kept {
				xs[1] = min(xs[1], from-1)
			}
		}
		for side, click := range pair {
			if click.Outcome != 0 {
				c.Set(xs[side], []int{alice, bob}[side], []rune("− +")[1+click.Outcome], theme.OnSeries(1))
			}
		}
		drawFate(c, pair, kept, left, bob+1)
	}
	return c.Lines(), perColumn
}

// delayRange spans the delays of all clicks, and 0.
func delayRange(pairs []Pair) (earliest, latest float64) {
	delays := []float64{0}
	for _, pair := range pairs {
		delays = append(delays, pair[0].Delay, pair[1].Delay)
	}
	return slices.Min(delays), slices.Max(delays)
}

func drawBand(c *canvas.Canvas, from, to int, kept bool) {
	glyph, role := '░', theme.Muted
	if kept {
		glyph, role = '▓', theme.Series(0)
	}
	for y := 1; y <= 3; y++ {
		c.Row(from, to, y, glyph, role)
	}
}

func drawFate(c *canvas.Canvas, pair Pair, kept bool, x, y int) {
	word, role, why := "lost", theme.Muted, fmt.Sprintf("%.3g ns", pair.Apart())
	if kept {
		word, role = "kept", theme.Accent
	}
	if math.IsNaN(pair.Apart()) {
		why = "no click"
	} else if pair.Apart() > 0 && pair.Apart() < .001 {
		why = "<0.001 ns"
	} else if pair.Apart() >= 1000 && pair.Apart() < 1e7 {
		why = fmt.Sprintf("%.0f ns", pair.Apart())
	}
	c.Text(x+2, y, word, role)
	c.Text(x+2, y+1, why, theme.Muted)
}
