// Package schematic draws an apparatus, with its counts and one particle's path.
package schematic

import (
	"math"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/chart"
)

// State is what a drawing shows.
type State struct {
	Apparatus sim.Apparatus
	Result    sim.Result
	Point     int
	Chosen    int // the part whose memory is on show
	// Hops is a particle's whole journey. The first Shown of them have been seen, and the
	// particle is a share Flight of the way to the next.
	Hops   []sim.Hop
	Shown  int
	Flight float64
	// Stepped is set if the user is moving the particle, and Counted if it is the last that Result counts.
	Stepped, Counted bool
	Work             *Work // nil unless a table is being worked on
	// PanX and PanY move the view over a drawing that is too large, in cells.
	PanX, PanY int
}

const particle = '◉'

var particleRole = theme.Series(1)

// Draw returns exactly height lines. It keeps the pan within the drawing.
func Draw(t *theme.Theme, s *State, width, height int) []string {
	c := canvas.New(t, width, height)
	switch s.Apparatus.Shape {
	case sim.ShapeScreen:
		return drawScreen(t, s, width, height)
	case sim.ShapeStations:
		drawStations(c, t, s)
	case sim.ShapeGates:
		drawGates(c, s)
	default:
		if s.Apparatus.Layout != nil {
			drawTable(c, t, s)
		} else {
			drawNetwork(c, t, s)
		}
	}
	return c.Lines()
}

// window returns where the view of a drawing starts. It centres one that fits. Over a larger one it
// follows a focus, and then the pan, which it keeps within the drawing.
func window(focus int, pan *int, extent, room int) int {
	if extent <= room {
		*pan = 0
		return -(room - extent + 1) / 2
	}
	start := min(max(focus-room/2, 0), extent-room)
	*pan = min(max(start+*pan, 0), extent-room) - start
	return start + *pan
}

func (s *State) seen() []sim.Hop { return s.Hops[:s.Shown] }

// uncounted returns the hops that Result knows of and the viewer does not, yet.
func (s *State) uncounted() []sim.Hop {
	if !s.Counted {
		return nil
	}
	return s.Hops[s.Shown:]
}

// along returns the particle's column on a wire.
func (s *State) along(from, to int) int { return from + int(math.Round(s.Flight*float64(to-from))) }

// visit returns the latest hop seen at a part, and whether it is the latest of all.
func (s *State) visit(part int) (hop *sim.Hop, current bool) {
	for i := range s.seen() {
		if s.Hops[i].Part == part {
			hop, current = &s.Hops[i], i == s.Shown-1
		}
	}
	return hop, current
}

// count returns a part's count, less the clicks that have not been seen yet.
func (s *State) count(index int) (count, trials int64) {
	part, point := s.Apparatus.Parts[index], s.Point
	if part.Point >= 0 {
		point = part.Point
	}
	for _, name := range part.Series {
		if series := s.Result.Find(name); series != nil && point < len(series.Count) {
			count, trials = count+series.Count[point], trials+series.Trials[point]
		}
	}
	for _, hop := range s.uncounted() {
		if hop.Part == index && hop.Counted && hop.Exit != 1 { // a station's exit 1 is the outcome −1
			count--
		}
		if hop.Part == index && s.Apparatus.Shape != sim.ShapeNetwork {
			trials--
		}
	}
	return count, trials
}

// colour returns that of the series which some parts count. Where there are several, none of theirs is right.
func (s *State) colour(series []string) theme.Role {
	if len(series) != 1 {
		return theme.Strong
	}
	return chart.Colour(s.Result.Panel, series[0])
}

// label draws a part's name in brackets, which turn to arrows while the particle is there.
// The chosen part has braces.
func (s *State) label(c *canvas.Canvas, x, y, part int, name string) {
	brackets, role := []rune("[]"), theme.Plain
	hop, current := s.visit(part)
	if s.Apparatus.Parts[part].Removable && s.Shown > 0 && s.Hops[s.Shown-1].Removed {
		brackets, role = []rune("()"), theme.Muted
	} else if hop != nil {
		role = theme.Accent
	}
	if part == s.Chosen && s.Apparatus.Parts[part].Learns && role != theme.Muted {
		brackets = []rune("{}")
	}
	if current {
		brackets, role = []rune("►◄"), theme.Selected
	}
	c.Set(x, y, brackets[0], role)
	nameRole := role
	if series := s.Apparatus.Parts[part].Series; series != nil && !current && s.Apparatus.Shape == sim.ShapeNetwork {
		nameRole = s.colour(series)
	}
	c.Set(c.Text(x+1, y, name, nameRole), y, brackets[1], role)
}
