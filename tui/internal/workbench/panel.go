package workbench

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/pane"
	"ebes/tui/internal/schematic"
)

// viewPanel tells of what is at the cursor, and lists the keys for it at the foot.
func (w *Workbench) viewPanel(width, height int) []string {
	if p, open := w.task.(*palette); open {
		return canvas.Fill(p.view(w.Theme, width+1, height), height)
	}
	keys := w.viewKeys(width)
	room := height - len(keys)
	var lines []string
	if piece, is := w.piece(); is {
		lines = w.viewPiece(piece, width, room)
	} else {
		lines = append(w.viewBeams(width), w.viewDials(width)...)
	}
	keys = keys[:max(0, min(len(keys), height-min(len(lines), 6)))]
	return canvas.Indent(append(canvas.Fill(lines, height-len(keys)), keys...))
}

func (w *Workbench) viewPiece(piece sim.Piece, width, height int) []string {
	t := w.Theme
	heading := canvas.Wrap(t, theme.Accent, piece.Name, width)
	if piece.Name != piece.Kind {
		heading = append(heading, canvas.Wrap(t, theme.Muted, piece.Kind, width)...)
	}
	lines := append(canvas.Flow(heading, " ", width), w.viewDials(width)...)
	for _, section := range [][]string{
		w.viewRates(piece, width), w.viewCorrelated(piece, width), w.viewMemory(piece, width, height-len(lines)-1),
		canvas.Wrap(t, theme.Muted, piece.Help, width),
	} {
		if len(section) > 0 && len(lines)+len(section) < height {
			lines = append(append(lines, ""), section...)
		} else if len(lines)+len(section) == height {
			lines = append(lines, section...)
		}
	}
	return lines
}

// row sets a name at the left and its value at the right, on the next line if both do not fit on one.
func row(t *theme.Theme, role theme.Role, name, value string, width int) []string {
	lines := strings.Split(ansi.Hardwrap(t.Text(name), width, true), "\n")
	value = canvas.Clip(t, value, width)
	room := width - ansi.StringWidth(value)
	if ansi.StringWidth(lines[len(lines)-1]) >= room {
		lines = append(lines, "")
	}
	lines[len(lines)-1] = canvas.Pad(lines[len(lines)-1], room) + value
	for i, line := range lines {
		lines[i] = t.Paint(role, line)
	}
	return lines
}

func (w *Workbench) viewDials(width int) (lines []string) {
	dials := w.dials()
	for i, dial := range dials {
		pointer, role := "  ", theme.Plain
		if i == min(w.dial, len(dials)-1) {
			pointer, role = "› ", theme.Accent
		}
		value := dial.Default.String()
		switch {
		case dial.Default.Word != "":
		case dial.Unit == "deg":
			value += "°"
		case dial.Unit != "" && dial.Unit != dial.Name:
			value += " " + dial.Unit
		}
		lines = append(lines, row(w.Theme, role, pointer+pane.Labelled(dial.Name), value, width)...)
	}
	return lines
}

func (w *Workbench) viewRates(piece sim.Piece, width int) (lines []string) {
	for _, rate := range w.rates() {
		if rate.Piece == piece.Name && rate.Trials > 0 {
			role := theme.Series(w.feed.place(rate))
			lines = slices.Concat(lines,
				row(w.Theme, role, title(rate), percent(float64(rate.Count)/float64(rate.Trials)), width),
				row(w.Theme, theme.Muted, "theory", percent(rate.Theory), width))
		}
	}
	return lines
}

// viewMemory shows what each way through a piece remembers: as dials if there is room, and else in figures.
func (w *Workbench) viewMemory(piece sim.Piece, width, height int) (lines []string) {
	const dialsWidth, dialsHeight = 28, 9
	t, layout := w.Theme, w.devices.Layout
	traffic, _ := w.traffic()
	for part, memory := range traffic.Memories {
		switch {
		case layout.Pieces[layout.PieceOf[part]].At != piece.At || memory.Holds == sim.HoldsNothing:
		case memory.Holds != sim.HoldsInputs:
			lines = append(lines, canvas.Wrap(t, theme.Plain, memory.String(), width)...)
		case width >= dialsWidth && height-len(lines) >= dialsHeight:
			ways := layout.Ways[part]
			ports := [2]string{portName(0, ways[0]), portName(1, ways[1])}
			lines = append(lines, schematic.DrawPorts(t, memory, ports, width, dialsHeight-4)...)
		default:
			for port, way := range layout.Ways[part] {
				figures := fmt.Sprintf("%s  %5.2f", percent(memory.Rates[port]), turns(memory.Clocks[port]))
				lines = append(lines, row(t, theme.Plain, portName(port, way), figures, width)...)
			}
		}
	}
	if lines == nil {
		return nil
	}
	columns := ""
	if width < dialsWidth || height < dialsHeight {
		columns = "share  turns"
	}
	return append(row(t, theme.Muted, "memory", columns, width), lines...)
}

// portName gives a port the number that it has in rules and steps, and the way that its beam goes.
func portName(port int, way sim.Heading) string {
	arrows := map[sim.Heading]string{sim.East: "→", sim.North: "↑", sim.West: "←", sim.South: "↓"}
	return fmt.Sprintf("port %d %s", port, arrows[way])
}

// turns rounds a clock's reading to two places, from 0 up to 1.
func turns(clock float64) float64 { return math.Mod(math.Round(100*clock), 100) / 100 }

// viewBeams reads off the beams that cross the cursor's cell.
func (w *Workbench) viewBeams(width int) (lines []string) {
	t := w.Theme
	traffic, _ := w.traffic()
	var read []sim.Ray
	for _, beam := range w.devices.Layout.BeamsThrough(w.work.Cursor) {
		if slices.Contains(read, beam.Ray) {
			continue
		}
		read = append(read, beam.Ray)
		share := ""
		if measured, known := w.work.Shares[beam.Ray]; known {
			share = percent(measured)
		}
		lines = append(lines, row(t, theme.Accent, "beam "+beam.Heading.String(), share, width)...)
		if flow := traffic.Beams[beam.Ray]; flow.Count > 0 {
			lines = append(lines, w.viewCarried(flow.Last, width)...)
		}
	}
	if lines == nil {
		return []string{t.Paint(theme.Muted, "No beam here.")}
	}
	return lines
}

// viewCarried describes the last particle on a beam.
func (w *Workbench) viewCarried(last sim.Hop, width int) (lines []string) {
	if !math.IsNaN(last.Clock) {
		lines = append(lines, row(w.Theme, theme.Plain, "clock", schematic.ClockReading(last.Clock, 2), width)...)
	}
	return append(lines, canvas.Wrap(w.Theme, theme.Plain, schematic.Polarization(last), width)...)
}

// viewKeys lists those that would do something at the cursor.
func (w *Workbench) viewKeys(width int) []string {
	if w.stepping || w.task != nil {
		return nil
	}
	var items []string
	for _, hint := range w.Hints(w.cellActions()) {
		items = append(items, canvas.Pad(hint, max(9, ansi.StringWidth(hint))))
	}
	return canvas.Flow(items, " ", width)
}
