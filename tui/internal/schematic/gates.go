package schematic

import (
	"fmt"
	"slices"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// drawGates draws a circuit with a line for each qubit. The particle is a column of bits, the
// number of its path, and the counts stand beneath.
func drawGates(c *canvas.Canvas, s *State) {
	parts, qubits := s.Apparatus.Parts, s.Apparatus.Qubits
	spacing := 1
	if c.Height >= 2*qubits+3 {
		spacing = 2
	}
	x := placeGates(c, parts, 3)
	if x[len(x)-1] >= c.Width {
		x = placeGates(c, parts, 1)
	}
	extent, rows, focus := x[len(x)-1]+1, (qubits-1)*spacing+1, 0
	if s.Shown > 0 {
		focus = x[s.Hops[s.Shown-1].Part]
	}
	c.Left, c.Top = window(focus, &s.PanX, extent, c.Width), window(0, &s.PanY, rows+3, c.Height)
	for q := range qubits {
		c.Row(len("q0 "), extent-1, q*spacing, '─', theme.Muted)
		c.Text(0, q*spacing, fmt.Sprintf("q%d %d", q, s.Apparatus.Start>>q&1), theme.Muted)
	}
	for i, gate := range parts[1 : len(parts)-1] {
		middle, touched := x[1+i]+1+c.Measure(gate.Setting)/2, slices.Concat(gate.Targets, gate.Controls)
		c.Column(middle, slices.Min(touched)*spacing, slices.Max(touched)*spacing, '│', theme.Plain)
		for _, q := range gate.Controls {
			c.Set(middle, q*spacing, '●', theme.Plain)
		}
		for _, q := range gate.Targets {
			s.label(c, x[1+i], q*spacing, 1+i, gate.Setting)
		}
	}
	if s.Shown > 0 {
		hop, column := s.Hops[s.Shown-1], extent-1
		if next := slices.IndexFunc(x, func(start int) bool { return start > x[hop.Part] }); next >= 0 {
			column = x[next] - 1
		}
		for q := range qubits {
			c.Set(column, q*spacing, rune('0'+hop.Path>>q&1), particleRole)
		}
	}
	if c.Left+c.Width < extent {
		c.Set(c.Left+c.Width-1, 0, '►', theme.Accent)
	}
	s.drawOutcomes(c, parts[len(parts)-1], rows+1)
}

// placeGates returns the column where each part starts. Gates on one qubit each share a column.
func placeGates(c *canvas.Canvas, parts []sim.Part, gap int) []int {
	alone := func(gate sim.Part) bool { return len(gate.Targets)+len(gate.Controls) == 1 }
	x := []int{0, len("q0 0") + gap}
	for i, gate := range parts[1 : len(parts)-1] {
		start := x[len(x)-1]
		if next := parts[i+2]; !alone(gate) || !alone(next) || next.Targets[0] <= gate.Targets[0] {
			start += c.Measure(gate.Setting) + 2 + gap
		}
		x = append(x, start)
	}
	return x
}

func (s *State) drawOutcomes(c *canvas.Canvas, counters sim.Part, y int) {
	series := s.Result.Find(counters.Series[0])
	if series == nil {
		return
	}
	n := len(series.Count)
	width := min((c.Width-len("outcome"))/n, 8)
	left := c.Left + (c.Width-len("outcome")-n*width)/2
	c.Text(left, y, "outcome", theme.Muted)
	c.Text(left, y+1, "count", theme.Muted)
	for k, count := range series.Count {
		role := theme.Plain
		if last := len(s.Hops) - 1; last >= 0 && int(s.Hops[last].Place*float64(n)) == k && s.Shown > last {
			role = particleRole
		} else if last >= 0 && int(s.Hops[last].Place*float64(n)) == k && s.Counted {
			count--
		}
		for row, words := range []string{fmt.Sprint(k), canvas.Count(count)} {
			c.Text(left+len("outcome")+(k+1)*width-len(words), y+row, words, role)
		}
	}
}
