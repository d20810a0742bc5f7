package menu

import (
	"fmt"

	"ebes/sim"
	"ebes/tui/internal/lesson"
)

// courseEntries lead to where the student stopped, and to any lesson.
func (m *Menu) courseEntries() []Entry {
	course := sim.Course()
	var list []Entry
	for i, one := range course {
		entry := m.lessonEntry(course, i)
		entry.Title = fmt.Sprintf("%d. %s", i+1, one.Title)
		list = append(list, entry)
	}
	first := sim.ExperimentAt(course[0].Steps[0])
	follow := Entry{
		Title: "Follow the book", Blurb: "A course: you predict, and the counts decide", Experiment: &first,
		About: fmt.Sprintf("%d lessons of about ten minutes. It goes on from where you stopped.", len(course)),
		words: "tutorial course learn lesson introduction beginner help start", isLesson: true,
		Open: func() { m.Show(lesson.Resumed(m.Session, course)) },
		status: func() string {
			place, finished := lesson.Resume(m.Notebook, course...)
			if finished {
				return "finished"
			}
			return fmt.Sprintf("lesson %d of %d", place.Lesson+1, len(course))
		},
	}
	return []Entry{follow, {
		Title: "Choose a lesson", Blurb: "Any lesson can be taken, or taken again", list: list,
		About: "They follow the chapters of Hans De Raedt's Simulating Quantum Physics Experiments One Event at a Time.",
	}}
}

// lessonEntry opens one of some lessons, where the student stopped in it.
func (m *Menu) lessonEntry(lessons []sim.Lesson, index int) Entry {
	one := lessons[index]
	return Entry{
		Title: one.Title, Blurb: one.Blurb, About: fmt.Sprintf("A lesson of %d steps.", len(one.Steps)), isLesson: true,
		Open: func() {
			place, _ := lesson.Resume(m.Notebook, one)
			m.Show(lesson.New(m.Session, lessons, lesson.Place{Lesson: index, Step: place.Step}))
		},
		status: func() string {
			switch done := lesson.StepsDone(m.Notebook, one); done {
			case 0:
				return ""
			case len(one.Steps):
				return tick
			default:
				return fmt.Sprintf("%d of %d", done, len(one.Steps))
			}
		},
	}
}

// setEntries lead to the work that a host has set.
func (m *Menu) setEntries(lessons []sim.Lesson, benches []sim.Experiment) (entries []Entry) {
	for i := range lessons {
		entries = append(entries, m.lessonEntry(lessons[i:i+1], 0))
	}
	for _, e := range benches {
		entry := m.entryOf(e)
		entry.name = e.BlankNote().ID
		entries = append(entries, entry)
	}
	for i := range entries {
		entries[i].Note, entries[i].About = "set work", "Set by your host. "+entries[i].About
	}
	return entries
}
