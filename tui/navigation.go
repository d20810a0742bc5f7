package tui

import (
	"ebes/tui/internal/lab"
	"ebes/tui/internal/opener"
	"ebes/tui/internal/tour"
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
}

func (r *root) Back() {
	if len(r.trail) == 1 {
		r.Show(r.menu)
		return
	}
	r.current().Leave()
	r.trail = r.trail[:len(r.trail)-1]
}

// Open shows a built-in experiment as the user left it, unless the subject says otherwise.
func (r *root) Open(subject Subject, questions ui.Screen) {
	if e := subject.Experiment; subject.Result == nil && subject.Values == nil && e.Path() == "" {
		if left := r.latest(lab.Identity{BuiltIn: e.Name()}); left != nil {
			r.Show(left)
			return
		}
	}
	r.Show(lab.New(r.Session, subject, questions))
}

func (r *root) ShowNext() { r.menu.OpenNext() }

func (r *root) ShowTour() { r.Show(tour.New(r.Session)) }

func (r *root) ShowFiles() { r.Show(opener.New(r.Session)) }
