// Package lesson is the screen of a course: a few lines of text under a lab's own view.
package lesson

import (
	"fmt"

	"ebes/sim"
	"ebes/tui/internal/lab"
	"ebes/tui/internal/ui"
)

// Screen takes a student through some lessons, a step at a time.
type Screen struct {
	*ui.Session
	lessons []sim.Lesson
	place   Place
	*visit
	tour *tour // nil unless it plays itself
}

// New returns the screen, at a place.
func New(s *ui.Session, lessons []sim.Lesson, place Place) *Screen {
	return &Screen{Session: s, lessons: lessons, place: place}
}

// Resumed returns the screen where the student stopped.
func Resumed(s *ui.Session, lessons []sim.Lesson) *Screen {
	place, _ := Resume(s.Notebook, lessons...)
	return New(s, lessons, place)
}

func (s *Screen) lesson() sim.Lesson { return s.lessons[s.place.Lesson] }

// Attend begins the step, if it has not begun, and follows its counts.
func (s *Screen) Attend() {
	if s.visit == nil {
		s.begin(nil, true)
	}
	s.visit.attend()
	s.tour.attend()
}

// Leave stops the step's run. It goes on if the student comes back.
func (s *Screen) Leave() {
	s.tour.halt()
	if s.visit != nil {
		s.visit.leave()
	}
}

// begin starts the step at the place, after the visit of the step before, if the student comes from that.
func (s *Screen) begin(before *visit, resumeWork bool) {
	s.Leave()
	lesson := s.lesson()
	step := lesson.Steps[s.place.Step]
	note := sim.Note{
		Lesson: lesson.Name, ID: step.ID, Title: lesson.Title, Step: s.place.Step + 1, Steps: len(lesson.Steps),
		Question: step.Say, Task: step.Task,
	}
	s.visit = &visit{session: s.Session, step: step, note: note, unrecorded: s.tour != nil}
	s.visit.begin(before, resumeWork)
}

func (s *Screen) goTo(place Place) {
	var before *visit
	if place == (Place{s.place.Lesson, s.place.Step + 1}) {
		before = s.visit
	}
	s.place = place
	s.begin(before, true)
}

func (s *Screen) atEnd() bool { return s.place.Step == len(s.lesson().Steps)-1 }

func (s *Screen) next() {
	switch {
	case !s.atEnd():
		s.goTo(Place{s.place.Lesson, s.place.Step + 1})
	case s.tour != nil:
		s.tour.course()
	case s.place.Lesson+1 < len(s.lessons):
		score := s.score()
		s.goTo(Place{Lesson: s.place.Lesson + 1})
		s.greeting = score + " Here is the next."
	case len(s.lessons) > 1:
		s.Notify(s.score() + " It was the last of the course.")
		s.Back()
	default:
		s.Notify(s.score())
		s.Back()
	}
}

// score sums up the lesson that has just ended.
func (s *Screen) score() string {
	lesson := s.lesson()
	return fmt.Sprintf("You did %d of the %d steps of that lesson.", StepsDone(s.Notebook, lesson), len(lesson.Steps))
}

func (s *Screen) previous() {
	switch {
	case s.place.Step > 0:
		s.goTo(Place{s.place.Lesson, s.place.Step - 1})
	case s.place.Lesson > 0:
		s.goTo(Place{s.place.Lesson - 1, len(s.lessons[s.place.Lesson-1].Steps) - 1})
	}
}

func (s *Screen) chooseStep() {
	var choices ui.Actions
	for k, step := range s.lesson().Steps {
		name := fmt.Sprintf("%d. %s", k+1, step.Say)
		choices = append(choices, ui.Named(name, func() { s.goTo(Place{s.place.Lesson, k}) }))
	}
	s.Choose("Which step?", choices)
}

func (s *Screen) chooseLesson() {
	var choices ui.Actions
	for i, lesson := range s.lessons {
		choices = append(choices, ui.Named(s.titleOf(i, lesson), func() { s.goTo(Place{Lesson: i}) }))
	}
	s.Choose("Which lesson?", choices)
}

func (s *Screen) titleOf(index int, lesson sim.Lesson) string {
	if len(s.lessons) == 1 {
		return lesson.Title
	}
	return fmt.Sprintf("%d. %s", index+1, lesson.Title)
}

// playFreely opens the step's apparatus, as it stands, in a lab that has all its views and keys.
func (s *Screen) playFreely() {
	doc := s.lab.Doc
	e := doc.Experiment
	free := lab.New(s.Session, ui.Subject{Experiment: &e, Values: doc.Values}, nil)
	if name := s.lab.Front().Name; name != "Plate" {
		free.Turn(name)
	}
	s.Visit(free)
	s.Notify("Free play: change what you like. Esc goes back to the lesson.")
}
