package schematic

import (
	"fmt"
	"slices"
	"strings"

	"ebes/theme"
	"ebes/tui/internal/canvas"
)

const lostLabel = " lost"

// network is a routing with every part given a place.
type network struct {
	routing
	*State
	names    []string
	x, width []int
	extent   int // the whole drawing's width
	spacing  int // rows from lane to lane
	gap      int // least columns between parts
}

func drawNetwork(c *canvas.Canvas, t *theme.Theme, s *State) {
	n := network{routing: route(s.Apparatus.Parts), State: s}
	for i, part := range s.Apparatus.Parts {
		name := fmt.Sprintf("%-2s", t.Text(part.Name)) // room for two wires beneath
		if part.Series != nil {
			count, _ := s.count(i)
			name += fmt.Sprintf(" %5s", canvas.Count(count))
		}
		n.names, n.width = append(n.names, name), append(n.width, c.Measure(name)+2)
	}
	n.spacing = min(max((c.Height-2)/max(1, n.lanes-1), 1), 4)
	for _, n.gap = range []int{10, 8, 6, 5, 4, 3, 2, 1} {
		n.place()
		if n.extent <= c.Width {
			break
		}
	}
	n.aim(c)
	for _, lit := range []bool{false, true} {
		for _, vertical := range []bool{false, true} { // so that a crossing reads as a bridge
			for _, w := range n.wires {
				if n.lit(w) == lit {
					n.drawWire(c, w, lit, vertical)
				}
			}
		}
	}
	n.drawJunctions(c)
	n.drawParticle(c)
	for i, part := range s.Apparatus.Parts {
		x, y := n.x[i], n.partLane[i]*n.spacing
		s.label(c, x, y, i, n.names[i])
		caption := part.Setting
		if c.Measure(caption) >= n.width[i]+n.gap {
			caption = strings.TrimSuffix(caption, " turns")
		}
		if width := c.Measure(caption); n.spacing > 1 && width < n.width[i]+n.gap {
			n.drawCaption(c, x+(n.width[i]-width)/2, y-1, caption)
		}
	}
	n.drawEdges(c)
}

// place puts each part as far left as the parts and wires before it allow.
func (n *network) place() {
	lowest := append([]int(nil), n.partLane...) // the lowest lane that each part's wires reach
	for _, w := range n.wires {
		lowest[w.from] = max(lowest[w.from], w.lane)
		if w.to >= 0 {
			lowest[w.to] = max(lowest[w.to], w.lane)
		}
	}
	free, next := make([]int, n.lanes), 0
	n.x, n.extent = make([]int, len(lowest)), 0
	for i := range n.x {
		for lane := n.partLane[i]; lane <= lowest[i]; lane++ {
			n.x[i] = max(n.x[i], free[lane])
		}
		end := n.x[i] + n.width[i]
		if slices.ContainsFunc(n.wires[next:min(next+1, len(n.wires))], func(w wire) bool {
			return w.from == i && w.returns()
		}) {
			end += 2 // for the bend
		}
		for lane := n.partLane[i]; lane <= lowest[i]; lane++ {
			free[lane] = end + n.gap
		}
		for ; next < len(n.wires) && n.wires[next].from == i; next++ {
			if w := n.wires[next]; w.to < 0 {
				end = max(end, n.x[i]+n.width[i]+1+len(lostLabel))
				free[w.lane] = max(free[w.lane], end+1)
			}
		}
		n.extent = max(n.extent, end)
	}
}

func (n *network) height() int { return (n.lanes-1)*n.spacing + 1 }

// aim turns the view to the particle.
func (n *network) aim(c *canvas.Canvas) {
	var focusX, focusY int
	for _, hop := range n.seen() {
		if hop.Part >= 0 {
			focusX, focusY = n.x[hop.Part], n.partLane[hop.Part]*n.spacing
		}
	}
	c.Left, c.Top = window(focusX, &n.PanX, n.extent, c.Width), window(focusY, &n.PanY, n.height(), c.Height)
}

// drawCaption writes a part's setting above it, unless a wire is in the way.
func (n *network) drawCaption(c *canvas.Canvas, x, y int, caption string) {
	for i := -1; i <= c.Measure(caption); i++ {
		if c.At(x+i, y) != ' ' {
			return
		}
	}
	c.Text(x, y, caption, theme.Muted)
}

// drawEdges marks the sides beyond which the drawing goes on.
func (n *network) drawEdges(c *canvas.Canvas) {
	right, bottom := c.Left+c.Width-1, c.Top+c.Height-1
	if c.Top > 0 {
		c.Text(right-6, c.Top, " more ▴", theme.Accent)
	}
	if bottom < n.height()-1 {
		c.Text(c.Left, bottom, "▼ more ", theme.Accent)
	}
	if c.Left > 0 {
		c.Set(c.Left, c.Top+c.Height/2, '◄', theme.Accent)
	}
	if right < n.extent-1 {
		c.Set(right, c.Top+c.Height/2, '►', theme.Accent)
	}
}
