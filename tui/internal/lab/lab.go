// Package lab is the screen of one experiment or result. It routes keys to the view in front, to the document,
// and to what is done with the whole: saving it, and giving its command.
package lab

import (
	"cmp"
	"slices"
	"strings"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/document"
	"ebes/tui/internal/playback"
	"ebes/tui/internal/ui"
	"ebes/tui/internal/view"
)

// Lab is a document, its run, and the views of them.
type Lab struct {
	*view.Desk
	subject   ui.Subject // as it was opened
	questions ui.Screen  // that say how its data were read, if it has any
	study     *study     // nil unless it shows one that another lab began

	views    []*view.View
	kind     view.Kind // that the views were made for
	front    int
	cameFrom string // the view that led to the one in front, if one did
}

// New returns the screen of a subject. Its data can be read another way on the questions, which may be nil.
func New(s *ui.Session, subject ui.Subject, questions ui.Screen) *Lab {
	var doc *document.Document
	if subject.Experiment != nil {
		doc = document.New(s, *subject.Experiment, subject.Values)
		doc.RecallWin()
	}
	l := newLab(s, doc, playback.New(s, doc, subject.Result))
	l.subject, l.questions = subject, questions
	return l
}

// Recover returns the screen of work that was left unsaved earlier.
func Recover(s *ui.Session, work ui.Work) (*Lab, error) {
	doc, err := document.Recover(s, work)
	if err != nil {
		return nil, err
	}
	return newLab(s, doc, playback.New(s, doc, nil)), nil
}

// Guided returns the lab of a lesson's document, with a view in front. The lesson draws that view itself.
func Guided(s *ui.Session, doc *document.Document, front string) *Lab {
	l := newLab(s, doc, playback.New(s, doc, nil))
	l.front = max(0, slices.IndexFunc(l.views, func(v *view.View) bool { return strings.EqualFold(v.Name, front) }))
	return l
}

// Front returns the view that is on show.
func (l *Lab) Front() *view.View { return l.views[l.front] }

func newLab(s *ui.Session, doc *document.Document, run *playback.Run) *Lab {
	l := &Lab{}
	l.Desk = view.NewDesk(s, doc, run, l.lead)
	l.makeViews(view.Plot)
	if first := slices.IndexFunc(l.views, func(v *view.View) bool { return v.Opens }); first >= 0 && !run.Opened() {
		l.front = first
	}
	return l
}

func (l *Lab) makeViews(front string) {
	earlier := l.views
	l.views, l.kind = l.Views(), l.Kind()
	closeAll(slices.DeleteFunc(earlier, func(v *view.View) bool { return slices.Contains(l.views, v) }))
	l.Turn(front)
}

func closeAll(views []*view.View) {
	for _, v := range views {
		if v.Close != nil {
			v.Close()
		}
	}
}

// Turn brings the view with a name to the front, or the first if there is none.
func (l *Lab) Turn(name string) {
	l.front = max(0, slices.IndexFunc(l.views, func(v *view.View) bool { return v.Name == name }))
	l.cameFrom = ""
	l.Run.Stepper.Halt()
}

// lead is Turn, so that Esc comes back.
func (l *Lab) lead(name string) {
	if from := l.views[l.front].Name; from != name {
		l.Turn(name)
		l.cameFrom = from
	}
}

// Title returns that of the experiment, or of the result.
func (l *Lab) Title() string {
	if l.Doc != nil {
		return l.Doc.Experiment.Title()
	}
	return l.Run.Result.Title
}

// Identity tells a lab from all but a newer one of the same subject. Work that was recovered has none.
type Identity struct {
	File, BuiltIn string
	Given         string // the text of a bench that came with a lesson or from a server
}

// IdentityOf returns that of a lab of an experiment.
func IdentityOf(e sim.Experiment) Identity {
	if e.Path() != "" {
		return Identity{File: e.Path()}
	}
	if !ui.IsBuiltIn(e) {
		return Identity{Given: e.Source()}
	}
	return Identity{BuiltIn: e.Name()}
}

// Identity returns that of the lab. It changes if the work is saved under another name.
func (l *Lab) Identity() Identity {
	switch {
	case l.Doc == nil:
		return Identity{File: l.subject.Path}
	case l.Doc.Recovered():
		return Identity{}
	case l.Doc.Path() != "" || l.subject.Path != "":
		return Identity{File: cmp.Or(l.Doc.Path(), l.subject.Path)}
	}
	return IdentityOf(l.Doc.Home())
}

// Unsaved reports whether work on a table or a rule would be lost with the lab.
func (l *Lab) Unsaved() bool { return l.Doc != nil && l.Doc.Unsaved() }

// Actions returns those of the view in front, and then those of every view.
func (l *Lab) Actions() ui.Actions {
	actions := l.views[l.front].Actions()
	if actions.Typing() {
		return actions
	}
	actions = append(actions, ui.Tab.Moves("Show the next view", func(by int) {
		l.Turn(l.views[(l.front+by+len(l.views))%len(l.views)].Name)
	}).Hinted("view"), l.goingBack(), l.saving())
	if l.Doc != nil {
		actions = slices.Concat(actions, l.Doc.Actions(), ui.Actions{l.studying()})
	}
	return append(actions,
		ui.Named("Show the command that gives this", l.showCommand),
		ui.Named("Read the data another way", func() { l.Show(l.questions) }).If(l.questions != nil),
		ui.Next.Does("Go on to the next in the menu", l.ShowNext).If(!l.Visiting() && l.study == nil),
		l.Plot.Restyle(),
	)
}

func (l *Lab) goingBack() ui.Action {
	switch {
	case l.cameFrom != "":
		return ui.Escape.Does("Go back to "+l.cameFrom, func() { l.Turn(l.cameFrom) }).Hinted("back")
	case l.study != nil:
		return ui.Escape.Does("Go back to the experiment", l.Back).Hinted("back")
	case l.Visiting():
		return ui.Escape.Does("Go back to the lesson", l.Back).Hinted("lesson")
	}
	return ui.Escape.Does("Go back to the menu", l.Back).Hinted("menu")
}

// Attend has the run and the views follow the document.
func (l *Lab) Attend() {
	if l.Kind() != l.kind {
		l.makeViews(l.views[l.front].Name)
	}
	l.Run.Follow()
	for i, v := range l.views {
		v.Attend(i == l.front)
	}
}

// Leave stops whatever is going on.
func (l *Lab) Leave() {
	for _, v := range l.views {
		v.Attend(false)
	}
	l.Run.Leave()
}

// Close leaves the lab for good.
func (l *Lab) Close() {
	l.Leave()
	closeAll(l.views)
	l.Run.Close()
}

// View draws the one in front, under the title and the tabs.
func (l *Lab) View(width, height int) []string {
	title, tabs := l.Title(), ""
	if l.Unsaved() {
		title = "• " + title
	}
	for i, v := range l.views {
		if i == l.front {
			tabs += l.Theme.Paint(theme.Selected, "["+v.Name+"]")
		} else {
			tabs += l.Theme.Paint(theme.Muted, " "+v.Name+" ")
		}
	}
	body := canvas.Fill(l.views[l.front].Draw(width, height-1), height-1)
	return append([]string{l.Header(title, tabs+" ", width)}, body...)
}
