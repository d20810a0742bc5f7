package workbench

import (
	"errors"
	"fmt"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/ui"
)

// task is an edit of several keys. It has them all until it sets the workbench's task to nil.
type task interface {
	press(*Workbench, tea.KeyMsg) (request tea.Msg)
	// status is for the line under the strip.
	status(t *theme.Theme, width int) string
	hints() []string
}

// movable returns the piece at the cursor, or why it cannot be handled.
func (w *Workbench) movable() (sim.Piece, error) {
	piece, is := w.piece()
	switch {
	case !is:
		return piece, errors.New("there is no piece here")
	case piece.Fixed:
		return piece, fmt.Errorf("%s is fixed in this puzzle", piece.Name)
	}
	return piece, nil
}

// mover carries a piece along with the cursor.
type mover struct {
	piece sim.Piece
	start sim.Table
	moved bool
}

func (w *Workbench) pickUp() tea.Msg {
	piece, err := w.movable()
	if err != nil {
		return refusal(err)
	}
	w.task = &mover{piece: piece, start: w.table}
	return nil
}

func (m *mover) press(w *Workbench, key tea.KeyMsg) tea.Msg {
	from := w.work.Cursor
	switch {
	case key.Type == tea.KeyEsc && from != m.piece.At:
		w.task, w.work.Cursor = nil, m.piece.At
		return Edited{Table: m.start, Deed: "put " + m.piece.Name + " back", Amends: true}
	case !arrowsKey.Matches(key):
		w.task = nil
		return nil
	}
	heading := headings[key.String()]
	to := from.Next(heading)
	for w.devices.Layout.PieceAt(to) >= 0 { // it hops over others
		to = to.Next(heading)
	}
	table, err := w.table.Move(from, to)
	if err != nil {
		return refusal(err)
	}
	if to == m.piece.At {
		table = m.start
	}
	request := Edited{Table: table, Deed: "moved " + m.piece.Name, Amends: m.moved}
	w.work.Cursor, m.moved = to, to != m.piece.At
	return request
}

func (m *mover) status(t *theme.Theme, width int) string {
	return t.Paint(theme.Accent, canvas.Clip(t, "Moving "+m.piece.Name+".", width))
}

func (m *mover) hints() []string { return []string{"arrows move", "enter put down", "esc put back"} }

// typist takes a line of text.
type typist struct {
	prompt, allowed string
	input           *ui.Input
	accept          func(text string) tea.Msg
}

func (w *Workbench) askName() tea.Msg {
	piece, err := w.movable()
	if err != nil {
		return refusal(err)
	}
	w.task = &typist{prompt: "Name", input: ui.NewInput(piece.Name, true), accept: func(name string) tea.Msg {
		if name == piece.Name {
			return nil
		}
		return edited("named " + name)(w.table.Rename(piece.At, name))
	}}
	return nil
}

// askValue starts on the old value, or with the key if that is a digit.
func (w *Workbench) askValue(dial sim.Param, key tea.KeyMsg) tea.Msg {
	w.task = &typist{dial.Name, dial.Range(), ui.NewInput(dial.Default.String(), true), func(text string) tea.Msg {
		value, err := dial.Parse(text)
		if err != nil {
			return refusal(err)
		}
		return w.set(dial, value)
	}}
	if ui.IsEnter(key) {
		return nil
	}
	return w.task.press(w, key)
}

func (p *typist) press(w *Workbench, key tea.KeyMsg) tea.Msg {
	if key.Type == tea.KeyEsc {
		w.task = nil
	} else if p.input.Press(key) {
		w.task = nil
		return p.accept(p.input.Value())
	}
	return nil
}

func (p *typist) status(t *theme.Theme, width int) string {
	prompt := canvas.Clip(t, p.prompt, width/3)
	return t.Paint(theme.Accent, prompt) + " " + p.input.View(t, width/3) + "  " +
		t.Paint(theme.Muted, canvas.Clip(t, p.allowed, width/2))
}

func (p *typist) hints() []string { return []string{"enter accept", "esc keep the old one"} }
