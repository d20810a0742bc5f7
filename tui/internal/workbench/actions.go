package workbench

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/tui/internal/pane"
	"ebes/tui/internal/ui"
)

// Actions returns those on the table.
func (w *Workbench) Actions() ui.Actions {
	if w.task != nil {
		return w.task.actions()
	}
	puzzle, _ := w.table().Puzzle()
	// Any of these leaves the stepped particle behind.
	leaving := slices.Concat(
		ui.Actions{ui.Steering("Move the cursor", func(columns, rows int) {
			w.point(sim.Cell{Column: w.work.Cursor.Column + columns, Row: w.work.Cursor.Row + rows})
		}).Hinted("cursor")},
		unhinted(w.cellActions()),
		ui.Actions{
			ui.Next.Does("", w.ShowNext).Hinted("next puzzle").If(w.won()),
			ui.Hint.Does("Show the next hint", func() {
				w.hint = (w.hint + 1) % (len(puzzle.Hints) + 1)
				w.doc.TakeHint(w.hint)
			}).Hinted("hint").If(puzzle.Hints != nil && !w.won()),
			w.feed.pausing(),
			ui.Leap.Moves("Jump to another piece", func(by int) { w.point(w.neighbour(by)) }),
			ui.Restart.Does("Start again, with blank devices", func() {
				w.feed.paused = false
				w.blank()
			}),
			pane.NextCase(w.table().Cases(), func() {
				w.showCase(w.shownCase + 1)
				w.weighBeams()
			}),
		})
	for i := range leaving {
		leaving[i] = leaving[i].After(w.stopStepping)
	}
	runOn := ui.Escape.Does("Stop stepping", func() {
		w.stopStepping()
		w.feed.paused = false
	}).Hinted("stop stepping").If(w.stepping)
	return slices.Concat(leaving, w.stepper.Actions(), ui.Actions{runOn}, w.feed.pace.Actions())
}

// unhinted keeps actions out of the footer, since the panel shows them.
func unhinted(actions ui.Actions) ui.Actions {
	for i := range actions {
		actions[i].Hint = ""
	}
	return actions
}

// cellActions are those on what is at the cursor. Where one cannot be done it says why, and has no hint.
func (w *Workbench) cellActions() ui.Actions {
	at, table := w.work.Cursor, w.table()
	piece, onPiece := w.piece()
	loose, dials := onPiece && !piece.Fixed, w.dials()
	hinted := func(a ui.Action, hint string, possible bool) ui.Action {
		if !possible {
			a.Name = ""
			return a
		}
		return a.Hinted(hint)
	}
	unlessFixed := func(deed string, change func(sim.Cell) (sim.Table, error)) func() {
		return func() {
			if piece.Fixed {
				w.refuseFixed(piece)
				return
			}
			w.edit(deed + " " + piece.Name)(change(at))
		}
	}
	actions := ui.Actions{
		hinted(ui.Add.Does("Add a piece", w.openPalette), "add a piece", !onPiece && w.doc.Stock() != nil),
		ui.Enter.Does("", w.openPalette).If(!onPiece && (w.doc.Stock() != nil || dials == nil)),
		hinted(ui.Move.Does("Move this piece", w.pickUp), "move", loose),
		hinted(ui.Remove.Does("Take this piece off", unlessFixed("removed", table.Remove)), "remove", loose),
		hinted(ui.Turn.Does("Turn this piece", unlessFixed("turned", table.Turn)), "turn", loose && piece.Turns),
		ui.Named("Give this piece another name", w.askName).If(loose),
	}
	if dials == nil {
		return append(actions, ui.Dial.Does("", func() { w.Refuse(errors.New("there is no dial here")) }))
	}
	dial := dials[min(w.dial, len(dials)-1)]
	sweepable := !w.doc.Guided() && dial.Name != "gamma" && dial.Name != "window" && dial.Default.Word == "" && !dial.Whole
	typeValue := func(key tea.KeyMsg) { w.askValue(dial).Type(key) }
	return append(actions,
		ui.Dial.Moves("Raise or lower "+dial.Name, func(by int) { w.Refuse(w.set(dial, dial.Nudge(dial.Default, by))) }).
			Hinted("dial"),
		ui.Enter.Does("Type its value", func() { w.askValue(dial) }).If(onPiece || w.doc.Stock() == nil),
		ui.Digit.Takes("", typeValue),
		ui.Paste.Takes("", typeValue),
		hinted(ui.Sweep.Does("Sweep it, and plot the counts", func() { w.sweep(dial) }), "sweep", sweepable),
		ui.NextDial.Does("Choose the next dial", func() { w.dial = (w.dial + 1) % len(dials) }).
			Hinted("next dial").If(len(dials) > 1),
	)
}

func (w *Workbench) refuseFixed(piece sim.Piece) {
	where := "puzzle"
	if w.doc.Guided() {
		where = "step"
	}
	w.Refuse(fmt.Errorf("%s is fixed in this %s", piece.Name, where))
}

// edit returns what takes the outcome of an edit.
func (w *Workbench) edit(deed string) func(sim.Table, error) {
	return func(table sim.Table, err error) { w.Refuse(w.take(table, deed, err)) }
}

func (w *Workbench) take(table sim.Table, deed string, err error) error {
	if err != nil {
		return err
	}
	sentPairs := w.table().Apparatus(0).Pairs
	if err := w.doc.EditTable(table, deed, false); err != nil {
		return err
	}
	if devices := table.Apparatus(0); devices.Pairs && !sentPairs { // the pieces may have moved to make room
		w.point(devices.Layout.Pieces[devices.Layout.PieceOf[0]].At)
	}
	return nil
}

func (w *Workbench) set(dial sim.Param, value sim.Value) error {
	if value == dial.Default {
		return nil
	}
	table, err := w.table().Set(w.work.Cursor, dial.Name, value)
	return w.take(table, dial.Name+" "+value.String(), err)
}

func (w *Workbench) sweep(dial sim.Param) {
	table, err := w.table().Sweep(w.work.Cursor, dial.Name)
	if err = w.take(table, "swept "+dial.Name, err); err != nil {
		w.Refuse(err)
		return
	}
	w.showPlot()
}

func (w *Workbench) askName() {
	piece, _ := w.piece()
	w.Ask("Name", piece.Name, "", func(name string) error {
		if name == piece.Name {
			return nil
		}
		table, err := w.table().Rename(piece.At, name)
		return w.take(table, "named "+name, err)
	})
}

func (w *Workbench) askValue(dial sim.Param) *ui.Prompt {
	return w.Ask(dial.Name, dial.Default.String(), dial.Range(), func(text string) error {
		value, err := dial.Parse(text)
		if err != nil {
			return err
		}
		return w.set(dial, value)
	})
}

func (w *Workbench) point(cell sim.Cell) {
	if cell.OnTable() {
		w.work.Cursor, w.dial = cell, 0
	}
}

// neighbour returns the cell of the next piece (1) or the last (−1), in reading order.
func (w *Workbench) neighbour(direction int) sim.Cell {
	order := func(a, b sim.Cell) int { return direction * cmp.Or(a.Row-b.Row, a.Column-b.Column) }
	var cells []sim.Cell
	for _, piece := range w.devices.Layout.Pieces {
		cells = append(cells, piece.At)
	}
	slices.SortFunc(cells, order)
	return cells[max(0, slices.IndexFunc(cells, func(cell sim.Cell) bool { return order(cell, w.work.Cursor) > 0 }))]
}
