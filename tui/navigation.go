package tui

import (
	"ebes/sim"
	"ebes/tui/internal/lab"
	"ebes/tui/internal/lesson"
	"ebes/tui/internal/opener"
	"ebes/tui/internal/ui"
)

func (r *root) Show(next ui.Screen) {
	if next != r.current() {
		r.current().Leave()
	}
	r.trail = []ui.Screen{next}
	r.shelve()
	if l, is := next.(*lab.Lab); is {
		r.withdrawOffer(l)
		r.pointAt(l)
	}
}

func (r *root) Visit(next ui.Screen) {
	r.current().Leave()
	r.trail = append(r.trail, next)
	if l, is := next.(*lab.Lab); is && l.Doc != nil { // free play, whose work must not be lost
		r.add(l)
	}
}

func (r *root) Visiting() bool { return len(r.trail) > 1 }

func (r *root) Back() {
	if len(r.trail) == 1 {
		r.Show(r.menu)
		return
	}
	r.current().Leave()
	if l, is := r.current().(*lab.Lab); is && l.Doc != nil && l.Unsaved() {
		r.Notify("What you built is in the menu, until you quit.")
	} else if is && l.Doc != nil {
		r.drop(l)
	}
	r.trail = r.trail[:len(r.trail)-1]
}

// Open shows an experiment of the menu as the user left it, unless the subject says otherwise.
func (r *root) Open(subject Subject, questions ui.Screen) {
	if e := subject.Experiment; subject.Result == nil && subject.Values == nil && e.Path() == "" {
		if left := r.latest(lab.IdentityOf(*e)); left != nil {
			r.Show(left)
			return
		}
	}
	r.Show(lab.New(r.Session, subject, questions))
}

func (r *root) ShowNext() { r.menu.OpenNext() }

func (r *root) ShowTour() {
	r.Show(lesson.NewTour(r.Session, func() { r.Show(lesson.Resumed(r.Session, sim.Course())) }))
}

func (r *root) ShowFiles() { r.Show(opener.New(r.Session)) }
