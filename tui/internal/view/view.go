// Package view has the tabs of an experiment's screen. A view is one file, and one line in the list here.
package view

import (
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/document"
	"ebes/tui/internal/pane"
	"ebes/tui/internal/playback"
	"ebes/tui/internal/ui"
)

// makers are in the order of the tabs. Each returns nil for a subject that lacks its view.
var makers = []func(*Desk) *View{
	newRule,
	newPlot,
	newGuidedPlot,
	newPlate,
	newTable,
	newApparatus,
	newWindow,
	newWave,
	newNumbers,
	newAbout,
}

// View is one tab.
type View struct {
	Name    string
	Actions func() ui.Actions
	Draw    func(width, height int) []string
	// Attend is called after every message, also while another view is in front.
	Attend func(inFront bool)
	Close  func() // if set, it lets go of what the view keeps going
	Editor bool   // it is for working on the document's file
	Opens  bool   // the subject is there for this view, so it comes first
}

// The views that others lead to.
const (
	Plot      = "Plot"
	Apparatus = "Apparatus"
)

// Desk is what the views of one subject share.
type Desk struct {
	*ui.Session
	Doc     *document.Document // nil for a result that cannot be run
	Run     *playback.Run
	Plot    *pane.Plot
	Fields  *pane.Fields // nil without a document
	Devices *pane.Devices
	Window  *pane.Window
	// Lead brings a view to the front, so that Esc comes back.
	Lead func(name string)

	table     *View  // the editor of a table, once it is made
	stepBlank func() // starts on a particle in the Apparatus view
	tried     int    // things to try, in turn
}

// NewDesk returns that of a run, and of its document if it has one.
func NewDesk(s *ui.Session, doc *document.Document, run *playback.Run, lead func(name string)) *Desk {
	d := &Desk{Session: s, Doc: doc, Run: run, Plot: pane.NewPlot(s, run), Lead: lead}
	d.Devices, d.Window = pane.NewDevices(s, run, d.Plot), pane.NewWindow(s, doc, run, d.Plot)
	if doc != nil {
		d.Fields = pane.NewFields(s, doc, run)
	}
	return d
}

// Views returns those that the subject has.
func (d *Desk) Views() (views []*View) {
	for _, maker := range makers {
		if v := maker(d); v != nil {
			views = append(views, v)
		}
	}
	return views
}

// Kind is what decides which views a subject has. A reload may change it.
type Kind struct{ table, rules, window, wave bool }

// Kind returns that of the subject.
func (d *Desk) Kind() Kind {
	if d.Doc == nil {
		return Kind{}
	}
	e := d.Doc.Experiment
	return Kind{d.Doc.Table != nil, e.Rules() != nil, e.HasWindow(), e.CheckField(d.Doc.Values) == nil}
}

// From this size, the plot and the apparatus share a screen.
const wideWidth, wideHeight = 120, 36

func (d *Desk) wide() bool { return d.Width >= wideWidth && d.Height >= wideHeight && d.Doc != nil }

// counting is the Attend of a view that shows the run's counts, and none of its devices.
func (d *Desk) counting(inFront bool) {
	if inFront {
		d.Run.Attend(true, d.Devices.Watch(false))
	}
}

// overStatus draws something in the room that some lines leave above them.
func overStatus(status []string, width, height int, draw func(width, height int) []string) []string {
	status = status[:min(len(status), height-1)]
	room := height - len(status)
	return append(canvas.Fill(draw(width, room), room), status...)
}

// withStatus returns the Draw of something that stands over the run's status.
func (d *Desk) withStatus(draw func(width, height int) []string) func(width, height int) []string {
	return func(width, height int) []string {
		if d.Doc.Guided() && d.Run.Failure == nil { // a lesson shows the progress itself
			return canvas.Fill(draw(width, height), height)
		}
		return overStatus(d.Run.Status(width), width, height, draw)
	}
}

// inset draws a pane to its full height, with a column to spare on each side.
func inset(draw func(width, height int) []string, width, height int) []string {
	return canvas.Fill(canvas.Indent(draw(width-2, height)), height)
}

// captioned sets a plot over some words. A few lines are always set aside, so that it keeps its size as they change.
func captioned(plot func(width, height int) []string, words []string, least, width, height int) []string {
	rows := min(max(len(words), least), height/2)
	return append(canvas.Fill(plot(width, height-rows), height-rows), canvas.Fill(canvas.Indent(words), rows)...)
}
