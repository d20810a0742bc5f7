// Package workbench is where an apparatus is changed while its source stays on: the optical table, and
// the doors of the two-door experiment.
package workbench

import (
	"slices"

	"ebes/sim"
	"ebes/tui/internal/document"
	"ebes/tui/internal/pane"
	"ebes/tui/internal/playback"
	"ebes/tui/internal/runner"
	"ebes/tui/internal/schematic"
	"ebes/tui/internal/ui"
)

// Workbench is the editor of a document's optical table.
type Workbench struct {
	*ui.Session
	doc       *document.Document
	showPlot  func()
	followed  int // the number of the document's last change
	shownCase int
	devices   sim.Apparatus
	hints     []sim.Hint
	work      schematic.Work
	dial      int  // among those at the cursor
	task      task // nil unless one is under way

	feed     feed
	unsent   bool   // the source does not have this table yet
	mark     string // of the change that it lacks
	stepper  playback.Stepper
	stepping bool // the user is moving a particle
	hint     int  // of a puzzle, that is on show, from 1
}

// New returns the editor. Its cursor is on the device whose memory is the point, or else in the beam.
func New(s *ui.Session, doc *document.Document, showPlot func()) *Workbench {
	w := &Workbench{Session: s, doc: doc, showPlot: showPlot, followed: doc.Change.Number, unsent: true}
	w.feed = feed{Session: s, heard: w.hear}
	w.stepper = playback.Stepper{Session: s, Fetch: w.fetch, Pace: &w.feed.pace}
	w.showCase(0)
	layout := w.devices.Layout
	source := layout.Pieces[layout.PieceOf[0]]
	w.work.Cursor = source.At
	w.point(source.At.Next(source.Facing).Next(source.Facing))
	if _, isPuzzle := w.table().Puzzle(); !isPuzzle {
		if meeting, is := pane.Meeting(w.devices); is {
			w.point(layout.Pieces[layout.PieceOf[meeting]].At)
		}
	}
	if doc.Guided() && doc.Limits.Dials != nil {
		w.pointAtDial()
	}
	return w
}

// pointAtDial moves the cursor to a piece that has a dial, unless it is on one.
func (w *Workbench) pointAtDial() {
	for _, piece := range w.devices.Layout.Pieces {
		if w.dials() == nil {
			w.point(piece.At)
		}
	}
}

func (w *Workbench) table() sim.Table { return *w.doc.Table }

// follow takes note of a change to the document.
func (w *Workbench) follow() {
	if change := w.doc.Change; change.Number != w.followed {
		w.followed, w.unsent, w.mark = change.Number, true, change.Mark
		w.showCase(w.shownCase)
	}
}

func (w *Workbench) showCase(index int) {
	w.shownCase = index % w.table().Cases()
	w.devices, w.hints = w.table().Apparatus(w.shownCase), w.table().Hints(w.shownCase)
	for i := range w.devices.Layout.Pieces {
		piece := &w.devices.Layout.Pieces[i]
		piece.Fixed = piece.Fixed || w.doc.Holds(piece.Name)
	}
	w.stopStepping()
	w.stepper.Forget()
}

// Attend keeps the source on while the table is in sight. Call it after every message.
func (w *Workbench) Attend(inSight bool) {
	w.follow()
	if inSight {
		w.sendTable()
	} else {
		w.stepper.Halt()
	}
	w.feed.attend(inSight)
}

func (w *Workbench) sendTable() {
	const framesAMemory = 4 // a splitter then takes some seconds to relearn
	if table := w.table(); w.unsent {
		w.unsent = false
		apply := func(live *sim.Live) error {
			live.SetTable(table)
			return nil
		}
		// A lesson's words are about the table once it has settled.
		learned := w.doc.Guided() && w.feed.source == nil
		w.feed.change(runner.Change{Mark: w.mark, Frames: framesAMemory, Learned: learned, Apply: apply})
	}
}

// Close switches the source off.
func (w *Workbench) Close() { w.blank() }

// hear takes a report of the source on the table as it stands.
func (w *Workbench) hear(pulse runner.Pulse) {
	if w.unsent {
		return
	}
	if pulse.Recent.Won {
		w.doc.Solve()
	}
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

// piece returns the one at the cursor, if there is one.
func (w *Workbench) piece() (piece sim.Piece, is bool) {
	if i := w.devices.Layout.PieceAt(w.work.Cursor); i >= 0 {
		return w.devices.Layout.Pieces[i], true
	}
	return piece, false
}

// dials returns those at the cursor. γ is among them only at a piece that has a memory.
func (w *Workbench) dials() []sim.Param {
	layout := w.devices.Layout
	learns := slices.ContainsFunc(pane.Learners(w.devices), func(part int) bool {
		return layout.Pieces[layout.PieceOf[part]].At == w.work.Cursor
	})
	dials := slices.DeleteFunc(w.doc.Dials(w.work.Cursor), func(p sim.Param) bool { return p.Name == "gamma" && !learns })
	if len(dials) == 0 {
		return nil
	}
	return dials
}
