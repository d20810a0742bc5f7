package document

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"

	"ebes/sim"
	"ebes/tui/internal/ui"
)

// filing is what has become of a document's work.
type filing struct {
	path      string // of its file, if it has one
	recovered string // the title of the copy that it came from, if it did
	kept      string // the text that a guest last had the server keep
	touched   bool   // its table or a rule has been edited
	solved    bool   // it is a puzzle that the counts have won
	aside     *Setup // unsaved work that one action has displaced
}

// Recover returns the document of work that was left unsaved earlier.
func Recover(s *ui.Session, work ui.Work) (*Document, error) {
	e, err := sim.ReadBench([]byte(work.Text), work.Title)
	if err != nil {
		return nil, err
	}
	notice := s.Notice
	d := New(s, e, nil)
	s.Notice = notice // it is not on show yet
	d.touched, d.recovered = true, cmp.Or(work.Title, e.Title(), "My work")
	return d, nil
}

// Path returns that of its file, or nothing.
func (d *Document) Path() string { return d.path }

// Home returns the experiment as it is built in, or as its file has it.
func (d *Document) Home() sim.Experiment { return d.home.Experiment }

// Recovered reports whether it came from a copy of unsaved work, and has no file.
func (d *Document) Recovered() bool { return d.recovered != "" }

// Edited reports whether the apparatus differs from the one at home.
func (d *Document) Edited() bool { return d.Experiment.Source() != d.Home().Source() }

// Touched reports whether its table or a rule has been edited.
func (d *Document) Touched() bool { return d.touched }

// Noun says in a word what its file holds.
func (d *Document) Noun() string {
	if d.Experiment.Rules() != nil {
		return "rule"
	}
	return "table"
}

// Unsaved reports whether work on a table or a rule would be lost with the document. A built-in experiment whose
// parameters have only been dialled is no such work, nor is a puzzle that has been solved.
func (d *Document) Unsaved() bool { return d.aside != nil || d.differs() }

// differs reports whether the current setup is such work.
func (d *Document) differs() bool {
	switch {
	case !d.touched || d.Text() == "" || d.solved && d.Experiment.Rules() == nil: // a winning rule is worth keeping
		return false
	case d.kept != "":
		return d.Text() != d.kept
	case d.path == "":
		return d.Edited() || d.Recovered() || d.Typed.Unsound()
	}
	return d.Text() != d.home.Text()
}

// displacing begins an action that may put the defaults, a file or a known rule in the place of unsaved work, and
// returns its end. That action may be a slip, so the work still counts as unsaved, until there is newer.
func (d *Document) displacing() (end func()) {
	before, wasUnsaved := d.Setup, d.differs()
	return func() {
		switch {
		case d.Text() == before.Text():
		case d.aside != nil && d.aside.Text() == d.Text():
			d.aside = nil
		case d.aside != nil || !wasUnsaved:
		case !d.differs(), d.deed == knownRule, d.deed == hintedRule, before.Typed.Unsound() && !d.Typed.Unsound():
			d.aside = &before
		}
	}
}

// BringBack makes any work that was displaced the current setup.
func (d *Document) BringBack() {
	if d.aside != nil {
		d.advance(*d.aside)
		d.aside = nil
		d.changed("undo", false)
	}
}

// Work returns the unsaved work as a file.
func (d *Document) Work() ui.Work {
	work := ui.Work{Title: cmp.Or(d.recovered, d.Experiment.Title()), Text: d.Text()}
	if d.path != "" {
		work.Title = filepath.Base(d.path)
	}
	if d.aside != nil {
		work.Text = d.aside.Text()
	}
	return work
}

// FileName returns the one to offer for saving.
func (d *Document) FileName() string {
	name := d.Home().Name()
	nameless := d.Recovered() || d.Home().Topic() == "" || !ui.IsBuiltIn(d.Home())
	switch {
	case d.path != "":
		return d.path
	case strings.HasSuffix(d.recovered, ".toml"):
		return d.recovered
	case nameless && d.Experiment.Rules() != nil:
		name = "rule"
	case nameless || name == sim.EmptyTable().Name():
		name = "table"
	}
	return "my-" + name + ".toml"
}

// Kept notes that a server has the text.
func (d *Document) Kept() { d.kept, d.aside = d.Text(), nil }

// Saved makes a file that the work was saved in its home. It is the same apparatus, so this is no Change.
func (d *Document) Saved(e sim.Experiment) {
	deed := d.deed
	d.home = setupOf(e).withTyped(d.Typed)
	d.Setup = d.home
	d.deed = deed
	d.path, d.recovered, d.aside = e.Path(), "", nil
}

// reload reads the file again. Its changes win, and other values stay.
func (d *Document) reload() {
	e, err := sim.LoadBench(d.path)
	if err != nil {
		d.session.Refuse(fmt.Errorf("not reloaded: %w", err))
		return
	}
	defer d.displacing()()
	d.session.Notify("Reloaded " + d.path + ".")
	if d.Unsaved() {
		d.session.Notify("Reloaded " + d.path + ". u brings back what was not saved.")
	}
	home, values := setupOfFile(e), e.Defaults()
	for name, value := range values {
		old, existed := d.home.Values[name]
		if now, exists := d.Values[name]; existed && exists && old == value {
			values[name] = now
		}
	}
	next, err := home.at(values)
	if _, conflict := e.Resolve(values); err != nil || conflict != nil {
		next = home
	}
	next.deed = "reloaded"
	d.home = home
	d.advance(next)
	d.changed("reloaded", true)
}
