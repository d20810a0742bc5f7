// Package workbench is where an apparatus is changed while its source stays on: the optical table, and
// the doors of the two-door experiment.
package workbench

import (
	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/tui/internal/pane"
	"ebes/tui/internal/runner"
	"ebes/tui/internal/schematic"
	"ebes/tui/internal/ui"
)

// Workbench is the pane of an optical table. It asks its parent for every change, with Edited.
type Workbench struct {
	*ui.Session
	table     sim.Table
	shownCase int
	devices   sim.Apparatus
	hints     []sim.Hint
	work      schematic.Work
	dial      int  // among those at the cursor
	task      task // nil unless one is under way

	feed    feed
	unsent  bool   // the source does not have this table yet
	mark    string // of the change that it lacks
	stepper pane.Stepper
	// stepping gives the arrows to the particle.
	stepping       bool
	hinted, solved bool // of a puzzle
}

// Edited asks the parent to take a table in place of the last.
type Edited struct {
	Table sim.Table
	Deed  string // in a few words
	// Amends makes it one step with the last edit, for undoing. Plot asks for the plot to be shown.
	Amends, Plot bool
}

// New returns the pane, with the cursor in the beam.
func New(s *ui.Session, table sim.Table) *Workbench {
	w := &Workbench{Session: s, feed: feed{Session: s}}
	w.SetTable(table, "")
	layout := w.devices.Layout
	source := layout.Pieces[layout.PieceOf[0]]
	w.work.Cursor = source.At
	if ahead := source.At.Next(source.Facing).Next(source.Facing); ahead.OnTable() {
		w.work.Cursor = ahead
	}
	return w
}

// SetTable puts a table in place of the last. The mark names the change on the strip.
func (w *Workbench) SetTable(table sim.Table, mark string) {
	w.table, w.unsent, w.mark = table, true, mark
	w.showCase(w.shownCase)
}

// Rehouse takes the same table as it was read back from its file. The source need not know.
func (w *Workbench) Rehouse(table sim.Table) { w.table = table }

func (w *Workbench) showCase(index int) {
	w.shownCase = index % w.table.Cases()
	w.devices, w.hints = w.table.Apparatus(w.shownCase), w.table.Hints(w.shownCase)
	w.stopStepping()
}

// Attend keeps the source on while the table is in sight. Call it after every message.
func (w *Workbench) Attend(inSight bool) tea.Cmd {
	if inSight {
		w.sendTable()
	} else {
		w.stepper.Halt()
	}
	return w.feed.attend(inSight)
}

func (w *Workbench) sendTable() {
	const framesAMemory = 4 // a splitter then takes some seconds to relearn
	if table := w.table; w.unsent {
		w.unsent = false
		w.feed.change(runner.Change{Mark: w.mark, Frames: framesAMemory, Apply: func(live *sim.Live) error {
			live.SetTable(table)
			return nil
		}})
	}
}

// Leave rests the source. Its devices keep what they have learned.
func (w *Workbench) Leave() {
	w.stepper.Halt()
	w.stepper.ExpectNone()
	w.feed.leave()
}

// Close switches the source off.
func (w *Workbench) Close() { w.blank() }

// Receive takes a report of the source.
func (w *Workbench) Receive(pulse runner.Pulse) {
	if !w.feed.receive(pulse) || w.unsent {
		return
	}
	w.solved = w.solved || pulse.Recent.Won
	traffic, _ := w.traffic()
	if pulse.Stepped {
		w.stepper.Show(runner.Step{Event: pulse.Sent, Hops: traffic.Journey}, true)
	} else if !w.feed.paused {
		w.stepper.Glide(traffic.Journey, false)
	}
	w.weighBeams()
}

// weighBeams gives each beam its share of the recent particles, once there have been enough to tell.
func (w *Workbench) weighBeams() {
	traffic, _ := w.traffic()
	w.work.Shares = map[sim.Ray]float64{}
	for ray, flow := range traffic.Beams {
		if w.measured() {
			w.work.Shares[ray] = float64(flow.Count) / float64(w.feed.pulse.Recent.Sent)
		}
	}
}

func (w *Workbench) measured() bool { return w.feed.pulse.Recent.Sent >= 10 }

// traffic returns that of the case on show, if the source has reported on this very table.
func (w *Workbench) traffic() (traffic sim.Traffic, known bool) {
	cases := w.feed.pulse.Recent.Cases
	if !w.feed.current() || w.unsent || cases == nil {
		return traffic, false
	}
	return cases[w.shownCase], true
}

// rates returns those of the case on show, as last reported.
func (w *Workbench) rates() (rates []sim.Rate) {
	for _, rate := range w.feed.pulse.Recent.Rates {
		if rate.Case == w.shownCase {
			rates = append(rates, rate)
		}
	}
	return rates
}

// Solved reports whether the counts have won the table's puzzle at some time.
func (w *Workbench) Solved() bool { return w.solved }

// Typing reports whether every key is the pane's now.
func (w *Workbench) Typing() bool { return w.task != nil }

// piece returns the one at the cursor, if there is one.
func (w *Workbench) piece() (piece sim.Piece, is bool) {
	if i := w.devices.Layout.PieceAt(w.work.Cursor); i >= 0 {
		return w.devices.Layout.Pieces[i], true
	}
	return piece, false
}

// chosenDial returns the dial that + and − turn, if there is one.
func (w *Workbench) chosenDial() (dial sim.Param, is bool) {
	dials := w.table.Dials(w.work.Cursor)
	if len(dials) == 0 {
		return dial, false
	}
	return dials[min(w.dial, len(dials)-1)], true
}
