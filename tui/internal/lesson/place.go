package lesson

import (
	"slices"

	"ebes/sim"
)

// Place is a step of one of some lessons, each counted from 0.
type Place struct{ Lesson, Step int }

// Resume returns where a student goes on: at the step that they saw last, or after it if it is done.
// Finished is set if that was the very last, and the place is then the first.
func Resume(notebook sim.Notebook, lessons ...sim.Lesson) (place Place, finished bool) {
	var latest sim.Note
	for i, lesson := range lessons {
		for k, step := range lesson.Steps {
			if note := notebook.Find(lesson.Name, step.ID); note.ID != "" && !note.Time.Before(latest.Time) {
				place, latest = Place{i, k}, note
			}
		}
	}
	if latest.Done {
		place.Step++
	}
	if place.Step == len(lessons[place.Lesson].Steps) {
		place = Place{Lesson: place.Lesson + 1}
	}
	if place.Lesson == len(lessons) {
		return Place{}, true
	}
	return place, false
}

// StepsDone returns how many of a lesson's steps are.
func StepsDone(notebook sim.Notebook, lesson sim.Lesson) int {
	undone := func(step sim.Step) bool { return !notebook.Find(lesson.Name, step.ID).Done }
	return len(slices.DeleteFunc(slices.Clone(lesson.Steps), undone))
}
