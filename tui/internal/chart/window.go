package chart

import (
	"fmt"
	"math"
	"slices"

	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// How many cells a fringe needs.
const (
	crampedCells = 7  // below this, a plot opens zoomed
	roomyCells   = 10 // and then gives it so many
)

// How many steps a fringe needs.
const (
	blurredSteps = 2.5 // below this, drawing it would show a false period
	clearSteps   = 3.5
)

// window is the points on show, to excluded.
type window struct{ from, to int }

func (w window) size() int { return w.to - w.from }

func around(centre, size, points int) window {
	size = min(size+(points+size)%2, points) // of the same parity as the whole, so it can be centred
	from := min(max(centre-size/2, 0), points-size)
	return window{from, from + size}
}

// fringes returns how many periods lie between the ends of a window, or 0 if there are none.
func (c *Chart) fringes(w window) float64 {
	if c.axis.Period <= 0 {
		return 0
	}
	return math.Abs(c.axis.Values[w.to-1]-c.axis.Values[w.from]) / c.axis.Period
}

// undersampled reports whether there are fewer than two points to a fringe.
func (c *Chart) undersampled() bool {
	return c.axis.Period > 0 && 2*c.usualGap > c.axis.Period*(1+1e-9)
}

// gaps returns the median and the widest distance between neighbours. A measured scan may repeat
// its points, or leave a stretch out.
func gaps(values []float64) (usual, widest float64) {
	all := make([]float64, 0, len(values))
	for i := 1; i < len(values); i++ {
		if gap := float32(math.Abs(values[i] - values[i-1])); gap > 0 { // even steps then sort at once
			all = append(all, float64(gap))
		}
	}
	slices.Sort(all)
	if len(all) == 0 {
		return 0, 0
	}
	return all[len(all)/2] * (1 - 1e-6), all[len(all)-1]
}

func (c *Chart) blurred() bool { return blurredSteps*c.fringes(c.shown) > float64(c.x.steps()) }

// opening returns how many points a plot opens on: all, unless their fringes would be cramped.
func (c *Chart) opening() int {
	all := window{0, len(c.axis.Values)}
	fringes, cells := c.fringes(all), float64(c.x.cells)
	if crampedCells*fringes <= cells || c.undersampled() || c.widestGap > fringes*c.axis.Period/4 {
		return all.to
	}
	perFringe := float64(all.to-1) / fringes
	size := perFringe * cells / roomyCells
	if c.view.Bars { // a step for each detector keeps a grating's orders in sight
		steps := float64(c.x.steps() - c.x.grain)
		size = max(size, min(steps, perFringe*steps/clearSteps))
		if math.Abs(size/steps-1) < .15 {
			size = steps
		}
	}
	if size > .85*float64(all.to) && clearSteps*fringes <= float64(c.x.steps()) {
		return all.to
	}
	return int(size) + 1
}

// Middle returns the point that a plot opens around: the middle one, or a histogram's main peak
// if that is off to one side.
func (c *Chart) Middle() int {
	points, theory := len(c.axis.Values), c.layers[0].Theory
	w := around(points/2, c.opened, points)
	if peak := slices.Index(theory, slices.Max(theory)); c.view.Bars && peak >= 0 &&
		theory[peak] > 1.2*max(slices.Max(theory[w.from:w.to]), theory[points-1-peak]) {
		return peak
	}
	return points / 2
}

func (c *Chart) sizeAt(zoom int) int {
	return min(int(math.Ldexp(float64(c.opened-1), -zoom))+1, len(c.axis.Values))
}

// Zoomed returns the zoom one step in (1) or out (−1), as far as there is more to see.
func (c *Chart) Zoomed(direction int) int {
	if size := c.sizeAt(c.Zoom + direction); size < 3 || size == c.sizeAt(c.Zoom) {
		return c.Zoom
	}
	return c.Zoom + direction
}

func (c *Chart) chooseWindow() {
	c.opened = c.opening()
	centre := c.Middle()
	if c.Cursor > 0 {
		centre = c.Cursor - 1
	}
	c.shown = around(centre, c.sizeAt(c.Zoom), len(c.axis.Values))
}

// title returns the x axis' name, and says if only a part of it is shown.
func (c *Chart) title() string {
	title, points := c.axis.Title(), len(c.axis.Values)
	if c.shown.size() == points {
		return title
	}
	part, way := "zoomed", ""
	if c.shown.from == points-c.shown.to {
		part = "zoomed on the centre"
	}
	if c.ZoomKey != "" {
		way = "; " + c.ZoomKey + " widens"
	}
	share := fmt.Sprintf(", %d of %d points", c.shown.size(), points)
	for _, note := range []string{part + share + way, part + way, part} {
		if canvas.Measure(c.theme, title+" · "+note) <= c.Width {
			return title + " · " + note
		}
	}
	return "zoomed: " + title
}

// Caution returns lines that say when fringes are too fine for the points or for the plot.
func (c *Chart) Caution() []string {
	switch {
	case c.undersampled():
		return canvas.Wrap(c.theme, theme.Warning, "too few points for the fringes: this period is false", c.Width)
	case c.blurred():
		return canvas.Wrap(c.theme, theme.Muted, "fringes too fine to draw: this is their envelope", c.Width)
	}
	return nil
}
