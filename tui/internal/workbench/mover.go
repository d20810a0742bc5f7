package workbench

import (
	"errors"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/tui/internal/ui"
)

// task is an edit of several keys. It has them all until it sets the workbench's task to nil.
type task interface {
	actions() ui.Actions
	// status is for the line under the strip.
	status() string
}

// mover carries a piece along with the cursor.
type mover struct {
	*Workbench
	piece sim.Piece
	start sim.Table
	moved bool
}

func (w *Workbench) pickUp() {
	piece, is := w.piece()
	switch {
	case !is:
		w.Refuse(errors.New("there is no piece here"))
	case piece.Fixed:
		w.refuseFixed(piece)
	default:
		w.task = &mover{Workbench: w, piece: piece, start: w.table()}
	}
}

func (m *mover) actions() ui.Actions {
	carry := ui.Steering("", m.carry).Hinted("move")
	putDown := func() { m.task = nil }
	return ui.Actions{
		carry,
		ui.Enter.Does("", putDown).Hinted("put down"),
		ui.Escape.Does("", m.putBack).Hinted("put back"),
		ui.Text.Takes("", func(key tea.KeyMsg) {
			if !(ui.Actions{carry}).Press(key) {
				putDown()
			}
		}),
	}
}

func (m *mover) putBack() {
	m.task = nil
	if m.work.Cursor != m.piece.At {
		m.work.Cursor = m.piece.At
		m.Refuse(m.doc.EditTable(m.start, "put "+m.piece.Name+" back", true))
	}
}

func (m *mover) carry(columns, rows int) {
	from := m.work.Cursor
	to := from
	for to == from || m.devices.Layout.PieceAt(to) >= 0 { // it hops over others
		to = sim.Cell{Column: to.Column + columns, Row: to.Row + rows}
	}
	table, err := m.table().Move(from, to)
	if to == m.piece.At {
		table = m.start
	}
	if err == nil {
		err = m.doc.EditTable(table, "moved "+m.piece.Name, m.moved)
	}
	if err != nil {
		m.Refuse(err)
		return
	}
	m.work.Cursor, m.moved = to, to != m.piece.At
}

func (m *mover) status() string { return "Moving " + m.piece.Name + "." }
