package schematic

import (
	"slices"
	"strings"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// label is what may be written beside a piece, from the fullest wording to the shortest.
type label struct {
	at       sim.Cell
	wordings []string
	role     theme.Role
	rank     int // the highest choose their places first
}

const (
	nameRank = iota
	settingRank
	tagRank
)

// usualSettings go without saying.
var usualSettings = map[string]string{"splitter": "T 0.5", "absorber": "T 0", "source": "0°"}

func (d *table) labelOf(index int) label {
	piece := d.Pieces[index]
	name := piece.Name
	tag := d.tagOf(index)
	switch {
	case tag.Text != "":
		return label{piece.At, []string{name + " " + tag.Text, tag.Text}, tag.Role, tagRank}
	case piece.Absent:
		return label{piece.At, []string{name + " out", "out"}, theme.Muted, settingRank}
	case d.removable(index):
		wordings := []string{name + " " + piece.Setting + " in/out", name + " in/out", name}
		if piece.Setting == usualSettings[piece.Kind] {
			wordings = wordings[1:]
		}
		return label{piece.At, wordings, theme.Muted, settingRank}
	case piece.Setting == "" || piece.Setting == usualSettings[piece.Kind]:
		return label{piece.At, []string{name}, theme.Muted, nameRank}
	}
	brief := strings.TrimSuffix(piece.Setting, " turns")
	return label{piece.At, []string{name + " " + brief, piece.Setting, brief, name}, theme.Muted, settingRank}
}

// removable reports whether a delayed choice may take a piece out.
func (d *table) removable(index int) bool {
	for part, piece := range d.PieceOf {
		if piece == index && d.Apparatus.Parts[part].Removable {
			return true
		}
	}
	return false
}

// tagOf returns a piece's tag, which in a run is its count.
func (d *table) tagOf(index int) Tag {
	if d.Work != nil {
		return d.Work.Tags[d.Pieces[index].Name]
	}
	var total int64
	var series []string
	for part, piece := range d.PieceOf {
		if piece == index && d.Apparatus.Parts[part].Series != nil {
			count, _ := d.count(part)
			total += count
			series = append(series, d.Apparatus.Parts[part].Series...)
		}
	}
	if series == nil {
		return Tag{}
	}
	return Tag{canvas.Pad(canvas.Count(total), 4), d.colour(series)}
}

func (d *table) drawLabels() {
	labels := make([]label, len(d.Pieces))
	for i := range labels {
		labels[i] = d.labelOf(i)
	}
	slices.SortStableFunc(labels, func(a, b label) int { return b.rank - a.rank })
	for _, l := range labels {
		if x, y := d.place(l.at); d.Inside(x, y) {
			d.drawLabel(l, x, y)
		}
	}
}

// drawLabel takes the first place round a piece that is free. A tag is written even if none is.
func (d *table) drawLabel(l label, x, y int) {
	for _, wording := range l.wordings {
		width := d.Measure(wording)
		middle := min(max(x-(width-1)/2, d.Left), d.Left+d.Width-width)
		for _, place := range [][2]int{
			{middle, y - 1}, {x + 3, y}, {x + 2, y - 1}, {x - 1 - width, y - 1}, {x - 2 - width, y},
			{middle, y + 1}, {x + 2, y + 1}, {x - 1 - width, y + 1},
		} {
			if d.free(place[0], place[1], width) {
				d.write(place[0], place[1], wording, l.role)
				return
			}
		}
	}
	if l.rank == tagRank && d.pitch.y > 1 {
		d.write(x-1, y-1, l.wordings[len(l.wordings)-1], l.role)
	}
}

// free reports whether words of a width would be in sight, and clear of all else by a blank.
func (d *table) free(x, y, width int) bool {
	for i := -1; i <= width; i++ {
		if d.At(x+i, y) != ' ' {
			return false
		}
	}
	return d.Inside(x, y) && d.Inside(x+width-1, y)
}

func (d *table) write(x, y int, words string, role theme.Role) {
	for end := d.Text(x, y, words, role); x < end; x++ {
		if d.At(x, y) == ' ' {
			d.Set(x, y, canvas.Reserved, role)
		}
	}
}
