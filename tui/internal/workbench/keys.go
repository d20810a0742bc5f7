package workbench

import (
	"cmp"
	"errors"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/tui/internal/pane"
	"ebes/tui/internal/ui"
)

var (
	arrowsKey = ui.Bind("up down left right h j k l", "arrows", "move the cursor").Hinted("cursor")
	pieceKey  = ui.BindPair("pgup", "pgdown", "pgup/dn", "previous, next piece")
	addKey    = ui.Bind("a", "a", "add a piece").Hinted("add a piece")
	moveKey   = ui.Bind("m", "m", "move it").Hinted("move")
	turnKey   = ui.Bind("t", "t", "turn it").Hinted("turn")
	removeKey = ui.Bind("x delete backspace", "x", "take it off").Hinted("remove")
	nameKey   = ui.Bind("n", "n", "name it").Hinted("name")
	nudgeKey  = ui.BindPair("- _", "+ =", "+ -", "turn the dial").Hinted("dial")
	dialKey   = ui.BindPair("[", "]", "[ ]", "another dial").Hinted("other dial")
	valueKey  = ui.Bind("enter 0 1 2 3 4 5 6 7 8 9", "enter", "type its value")
	sweepKey  = ui.Bind("s", "s", "sweep it, and plot").Hinted("sweep")
	stepKey   = ui.Bind(". ,", ".", "step a particle").Hinted("step")
	restKey   = ui.Bind("r", "r", "make the devices forget")
	hintKey   = ui.Bind("i", "i", "a puzzle's hint").Hinted("hint")

	// Keys is the pane's section of the help.
	Keys = ui.Group{Title: "Optical table", Keys: []ui.Key{
		arrowsKey, pieceKey, addKey, moveKey, turnKey, removeKey, nameKey, nudgeKey, dialKey, valueKey, sweepKey,
		stepKey, paceKey, restKey, hintKey,
	}}
)

var headings = map[string]sim.Heading{
	"right": sim.East, "l": sim.East, "up": sim.North, "k": sim.North,
	"left": sim.West, "h": sim.West, "down": sim.South, "j": sim.South,
}

var errNoDial = errors.New("there is no dial here")

// Hints returns the keys for the footer. Those for a piece are beside the table.
func (w *Workbench) Hints() []string {
	if w.task != nil {
		return w.task.hints()
	}
	keys := []ui.Key{arrowsKey, w.feed.pauseKey(), stepKey}
	if w.stepping {
		keys = []ui.Key{pane.StepKey, pane.WholeKey, pane.PlayKey, pane.BlankKey, pauseKey.Hinted("run on")}
	}
	if _, isPuzzle := w.table.Puzzle(); isPuzzle && !w.stepping {
		keys = slices.Insert(keys, 1, hintKey)
	}
	if w.table.Cases() > 1 {
		keys = slices.Insert(keys, 1, pane.CaseKey)
	}
	return ui.Hints(keys...)
}

// Update takes a key.
func (w *Workbench) Update(key tea.KeyMsg, _ pane.State) (request tea.Msg, handled bool) {
	if w.task != nil {
		return w.task.press(w, key), true
	}
	if request, handled := w.pressStepper(key); handled {
		return request, true
	}
	switch {
	case w.feed.press(key):
	case arrowsKey.Matches(key):
		w.point(w.work.Cursor.Next(headings[key.String()]))
	case pieceKey.Matches(key):
		w.point(w.neighbour(pieceKey.Direction(key)))
	case dialKey.Matches(key):
		dials := max(1, len(w.table.Dials(w.work.Cursor)))
		w.dial = (w.dial + dials + dialKey.Direction(key)) % dials
	case pane.CaseKey.Matches(key):
		w.showCase(w.shownCase + 1)
		w.weighBeams()
	case hintKey.Matches(key):
		w.hinted = !w.hinted
	case restKey.Matches(key):
		w.feed.paused = false
		w.blank()
	default:
		return w.pressEditor(key)
	}
	return nil, true
}

func (w *Workbench) pressEditor(key tea.KeyMsg) (request tea.Msg, handled bool) {
	at := w.work.Cursor
	piece, onPiece := w.piece()
	dial, hasDial := w.chosenDial()
	switch {
	case addKey.Matches(key), ui.IsEnter(key) && !onPiece:
		return w.openPalette(), true
	case moveKey.Matches(key):
		return w.pickUp(), true
	case turnKey.Matches(key):
		return edited("turned " + piece.Name)(w.table.Turn(at)), true
	case removeKey.Matches(key):
		return edited("removed " + piece.Name)(w.table.Remove(at)), true
	case nameKey.Matches(key):
		return w.askName(), true
	case !nudgeKey.Matches(key) && !valueKey.Matches(key) && !sweepKey.Matches(key) && !key.Paste:
		return nil, false
	case !hasDial:
		return refusal(errNoDial), true
	case nudgeKey.Matches(key):
		return w.set(dial, dial.Nudge(dial.Default, nudgeKey.Direction(key))), true
	case sweepKey.Matches(key):
		table, err := w.table.Sweep(at, dial.Name)
		if err != nil {
			return refusal(err), true
		}
		return Edited{Table: table, Deed: "swept " + dial.Name, Plot: true}, true
	}
	return w.askValue(dial, key), true
}

// edited turns the outcome of an edit into a request.
func edited(deed string) func(sim.Table, error) tea.Msg {
	return func(table sim.Table, err error) tea.Msg {
		if err != nil {
			return refusal(err)
		}
		return Edited{Table: table, Deed: deed}
	}
}

func refusal(err error) pane.Notice { return pane.Notice{Text: err.Error(), Problem: true} }

func (w *Workbench) set(dial sim.Param, value sim.Value) tea.Msg {
	if value == dial.Default {
		return nil
	}
	return edited(dial.Name + " " + value.String())(w.table.Set(w.work.Cursor, dial.Name, value))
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
