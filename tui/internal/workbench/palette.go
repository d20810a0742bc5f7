package workbench

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/schematic"
	"ebes/tui/internal/ui"
)

// palette offers the pieces that can be added.
type palette struct {
	*Workbench
	stock   []sim.Supply
	letters []rune // that pick each at once
	index   int
}

func (w *Workbench) openPalette() {
	if piece, taken := w.piece(); taken {
		w.Refuse(fmt.Errorf("%s is here already; move the cursor to a free cell", piece.Name))
		return
	}
	p := &palette{Workbench: w, stock: w.doc.Stock()}
	if p.stock == nil {
		w.Refuse(errors.New("there is no piece to add here"))
		return
	}
	letters := lettersOfKinds()
	for _, supply := range p.stock {
		p.letters = append(p.letters, letters[supply.Kind])
	}
	w.task = p
}

// lettersOfKinds go by the whole stock, so that a piece has the same letter in a puzzle or a lesson.
func lettersOfKinds() map[string]rune {
	table, _ := sim.EmptyTable().Table()
	letters := map[string]rune{}
	for _, supply := range table.Stock() {
		letters[supply.Kind] = firstUnused(supply.Label+"abcdefghijklmnopqrstuvwxyz", slices.Collect(maps.Values(letters)))
	}
	return letters
}

func firstUnused(letters string, used []rune) rune {
	return rune(letters[strings.IndexFunc(letters, func(r rune) bool {
		return r >= 'a' && r <= 'z' && !slices.Contains(used, r)
	})])
}

func (p *palette) actions() ui.Actions {
	return ui.Actions{
		ui.UpDown.Moves("", func(by int) { p.index = (p.index + len(p.stock) + by) % len(p.stock) }).Hinted("choose"),
		ui.Enter.Does("", func() { p.add(p.index) }).Hinted("add it (or press its one letter)"),
		ui.Escape.Does("", func() { p.task = nil }).Hinted("cancel"),
		ui.Text.Takes("", func(key tea.KeyMsg) {
			if len(key.Runes) == 1 && slices.Contains(p.letters, key.Runes[0]) {
				p.add(slices.Index(p.letters, key.Runes[0]))
			}
		}),
	}
}

func (p *palette) add(index int) {
	p.task, p.dial = nil, 0
	if supply := p.stock[index]; supply.Left == 0 {
		p.Refuse(fmt.Errorf("there is no %s to spare", supply.Label))
		return
	}
	table, err := p.table().Add(p.stock[index].Kind, p.work.Cursor)
	if err != nil {
		p.Refuse(err)
		return
	}
	layout, deed := table.Apparatus(0).Layout, "sends pairs"
	if p.stock[index].Kind != "pair-source" {
		deed = "added " + layout.Pieces[layout.PieceAt(p.work.Cursor)].Name
	}
	p.edit(deed)(table, nil)
}

func (p *palette) status() string { return p.stock[p.index].Help }

func labelOf(supply sim.Supply) string {
	if supply.Left >= 0 {
		return fmt.Sprintf("%d × %s", supply.Left, supply.Label)
	}
	return supply.Label
}

// labelColumn is where the labels start, after the pointer, the letter and the picture.
const labelColumn = 7

// width returns what the longest label needs.
func (p *palette) width() (most int) {
	for _, supply := range p.stock {
		most = max(most, labelColumn+canvas.Measure(p.Theme, labelOf(supply)))
	}
	return most
}

// view lists the stock, and scrolls if it must.
func (p *palette) view(t *theme.Theme, width, height int) (lines []string) {
	first := max(0, min(p.index-height/2, len(p.stock)-height))
	for i, supply := range p.stock {
		pointer, role := " ", theme.Plain
		if i == p.index {
			pointer, role = "›", theme.Accent
		}
		sprite := schematic.Sprite(sim.Piece{Kind: supply.Kind, Glyph: supply.Glyph, Slant: sim.Falling})
		if canvas.Measure(t, sprite) == 1 {
			sprite = " " + sprite + " "
		}
		lines = append(lines, t.Paint(role, pointer)+t.Paint(theme.Strong, string(p.letters[i]))+" "+
			sprite+" "+t.Paint(role, canvas.Clip(t, labelOf(supply), width-labelColumn)))
	}
	lines = lines[first:]
	if len(lines) > height {
		lines[height-1] = t.Paint(theme.Muted, " ▼ more")
	}
	return lines
}
