package sim

import (
	"slices"

	"ebes/sim/internal/bench"
	"ebes/sim/internal/course"
)

// Lesson has a Title, a Blurb and Steps. Its Name is that of its file, and its Solutions are the files that win
// its tasks. Check runs every step with some seed, or with 0 for the step's own, and returns what is untrue.
type Lesson = course.Lesson

// Step is one step of a lesson.
//
//   - It shows a View of its experiment, with some Values changed, and may choose the Series to plot. Opens is set
//     unless the experiment is that of the step before.
//   - Say and After are its words, and Fill puts the figures of a run in the latter. CitesFigures says whether
//     it has a use for any.
//   - It may have Choices, or else be a Task. Won judges a run of that, and Standing says how the run stands.
//   - The student may change its Dials, place its Pieces, and ask for its Hints.
//   - Its ID changes with anything that could change the right answer.
type Step = course.Step

// Choice is the Text of an answer, whether it is Right, and Why.
type Choice = bench.Choice

// Course returns the lessons that follow the book.
func Course() []Lesson { return slices.Clone(course.Book()) }

// Tour returns a short lesson that asks nothing of the student.
func Tour() Lesson { return course.Tour() }

// LoadLesson reads a lesson, and the files beside it that it names.
func LoadLesson(path string) (Lesson, error) {
	lesson, err := course.Load(path)
	return lesson, inFile(path, err)
}

// ExperimentAt returns the experiment of a step.
func ExperimentAt(s Step) Experiment { return Experiment{definition: course.DefinitionOf(s)} }

// Note is what a student has done at one step.
//
//   - Lesson and ID name the step. For a puzzle or a game, the first is empty and the second is its name.
//   - Title is the lesson's, in which this is one Step of so many Steps, and Question is what the step says.
//   - Answer is the first that was given, and Right says whether it was.
//   - Done is set once the step has been seen through, and Hints counts those taken until then.
//   - Work is the file of the table or rule that won, and Draft that of the latest one that the student made.
//   - Time is that of the last visit.
type Note = course.Note

// Notebook is all of one student's notes. Find returns one, With adds one, and Encode gives the file.
type Notebook = course.Notebook

// ReadNotebook reads that file.
func ReadNotebook(data []byte) (Notebook, error) { return course.ReadNotebook(data) }

// ErrNewerNotebook is its error for a file from a later release.
var ErrNewerNotebook = course.ErrNewerNotebook

// ErrNotALesson is the error of LoadLesson for what looks like a bench file.
var ErrNotALesson = bench.ErrNotALesson
