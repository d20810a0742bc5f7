package tui

import (
	"path/filepath"
	"slices"

	"ebes/sim"
	"ebes/tui/internal/lab"
	"ebes/tui/internal/menu"
)

// shelf keeps the labs that have been opened, so that edits survive a trip to the menu.
type shelf struct {
	recovery
	labs  []*lab.Lab
	filed map[*lab.Lab]lab.Identity // as each was shelved
	given []sim.Experiment          // which the menu has besides the built-in ones
}

// shelve makes the lab on show the latest of its subject. An older one goes, unless it holds unsaved work.
func (r *root) shelve() {
	l, is := r.trail[0].(*lab.Lab)
	if filed, known := r.filed[l]; !is || known && filed == l.Identity() {
		return
	}
	r.labs = slices.DeleteFunc(r.labs, func(other *lab.Lab) bool {
		superseded := other != l && other.Identity() == l.Identity() && !other.Unsaved()
		if superseded {
			other.Close()
			delete(r.filed, other)
		}
		return superseded || other == l
	})
	r.add(l)
	r.pointAt(l)
}

func (s *shelf) add(l *lab.Lab) {
	s.labs = append(s.labs, l)
	s.filed[l] = l.Identity()
}

// latest returns the last lab of a subject, or nil.
func (s *shelf) latest(identity lab.Identity) *lab.Lab {
	for _, l := range slices.Backward(s.labs) {
		if l.Identity() == identity {
			return l
		}
	}
	return nil
}

func (s *shelf) drop(l *lab.Lab) {
	l.Close()
	s.labs = slices.DeleteFunc(s.labs, func(other *lab.Lab) bool { return other == l })
	delete(s.filed, l)
}

// standsIn reports whether the menu's own entry of an experiment leads to a lab.
func (s *shelf) standsIn(l *lab.Lab) bool {
	identity := l.Identity()
	isGiven := slices.ContainsFunc(s.given, func(e sim.Experiment) bool { return lab.IdentityOf(e) == identity })
	return (identity.BuiltIn != "" || isGiven) && s.latest(identity) == l
}

func (r *root) Work() (recovered, kept []menu.Entry) {
	for _, l := range r.labs {
		switch {
		case l.Identity() == lab.Identity{}:
			recovered = append(recovered, r.entryOf(l))
		case !r.standsIn(l):
			kept = append(kept, r.entryOf(l))
		}
	}
	return recovered, kept
}

func (r *root) entryOf(l *lab.Lab) menu.Entry {
	e := menu.Entry{Title: l.Title(), Blurb: l.Identity().File, About: "Kept here as you left it.", Open: func() { r.Show(l) }}
	switch {
	case l.Identity() == lab.Identity{}:
		e.Note, e.Blurb, e.Experiment = "recovered", "Your work, which was not saved last time", &l.Doc.Experiment
		e.About = "Open it, and w saves it. To drop it, open it and quit without saving."
	case r.latest(l.Identity()) != l || l.Identity().File == "":
		e.Note = "not saved"
	default:
		e.Note = filepath.Base(l.Identity().File)
	}
	return e
}

// pointAt has the menu choose the entry of a lab.
func (r *root) pointAt(l *lab.Lab) {
	if r.standsIn(l) {
		r.menu.Point(l.Doc.Home().BlankNote().ID)
		return
	}
	e := r.entryOf(l)
	r.menu.PointAtWork(e.Title, e.Note)
}
