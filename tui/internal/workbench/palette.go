package workbench

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/schematic"
	"ebes/tui/internal/ui"
)

var choiceKey = ui.BindPair("up", "down", "↑↓", "choose").Hinted("choose")

// palette offers the pieces that can be added.
type palette struct {
	stock   []sim.Supply
	letters []rune // that pick each at once
	index   int
}

func (w *Workbench) openPalette() tea.Msg {
	if piece, taken := w.piece(); taken {
		return refusal(fmt.Errorf("%s is here already; move the cursor to a free cell", piece.Name))
	}
	p := &palette{stock: w.table.Stock()}
	if p.stock == nil {
		return refusal(errors.New("this puzzle has no piece to add"))
	}
	for _, supply := range p.stock {
		p.letters = append(p.letters, firstUnused(supply.Label+"abcdefghijklmnopqrstuvwxyz", p.letters))
	}
	w.task = p
	return nil
}

func firstUnused(letters string, used []rune) rune {
	return rune(letters[strings.IndexFunc(letters, func(r rune) bool {
		return r >= 'a' && r <= 'z' && !slices.Contains(used, r)
	})])
}

func (p *palette) press(w *Workbench, key tea.KeyMsg) tea.Msg {
	switch {
	case key.Type == tea.KeyEsc:
		w.task = nil
	case choiceKey.Matches(key):
		p.index = (p.index + len(p.stock) + choiceKey.Direction(key)) % len(p.stock)
	case ui.IsEnter(key):
		return p.add(w, p.index)
	case len(key.Runes) == 1 && slices.Contains(p.letters, key.Runes[0]):
		return p.add(w, slices.Index(p.letters, key.Runes[0]))
	}
	return nil
}

func (p *palette) add(w *Workbench, index int) tea.Msg {
	w.task, w.dial = nil, 0
	table, err := w.table.Add(p.stock[index].Kind, w.work.Cursor)
	if err != nil {
		return refusal(err)
	}
	layout := table.Apparatus(0).Layout
	return Edited{Table: table, Deed: "added " + layout.Pieces[layout.PieceAt(w.work.Cursor)].Name}
}

func (p *palette) status(t *theme.Theme, width int) string {
	return canvas.Clip(t, p.stock[p.index].Help, width)
}

func (p *palette) hints() []string {
	return []string{choiceKey.Hint(), "enter add (or press its letter)", "esc cancel"}
}

// view lists the stock, and scrolls if it must.
func (p *palette) view(t *theme.Theme, width, height int) (lines []string) {
	first := max(0, min(p.index-height/2, len(p.stock)-height))
	for i, supply := range p.stock {
		pointer, role := " ", theme.Plain
		if i == p.index {
			pointer, role = "›", theme.Accent
		}
		label := supply.Label
		if supply.Left >= 0 {
			label = fmt.Sprintf("%d × %s", supply.Left, label)
		}
		sprite := schematic.Sprite(sim.Piece{Kind: supply.Kind, Glyph: supply.Glyph, Slant: sim.Falling})
		if canvas.Measure(t, sprite) == 1 {
			sprite = " " + sprite + " "
		}
		lines = append(lines, t.Paint(role, pointer)+t.Paint(theme.Strong, string(p.letters[i]))+" "+
			sprite+" "+t.Paint(role, canvas.Clip(t, label, width-7)))
	}
	lines = lines[first:]
	if len(lines) > height {
		lines[height-1] = t.Paint(theme.Muted, " ▼ more")
	}
	return lines
}
