package sim

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"

	"ebes/sim/internal/bench"
	"ebes/sim/internal/course"
	"ebes/sim/internal/experiment/planner"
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
//   - It may have Choices, or else be a Task. Won judges a run of that, Standing says how the run stands,
//     and HasSolution whether Check can tell that it can be won.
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
//     Task is set for a task, a puzzle or a game.
//   - Answer is the first that was given, and Right says whether it was. Ahead is set if the student had seen a
//     later step by then.
//   - Done is set once the step has been seen through, and Hints counts those taken until then.
//   - Work is the file of the table or rule that won, and Draft that of the latest one that the student made.
//   - Time is that of the last visit.
type Note = course.Note

// BlankNote returns the note on a puzzle or a game, before anything has been done. Its ID stays the same however
// far a player has come, and is that of a built-in one for a copy of it.
func (e Experiment) BlankNote() Note {
	note := Note{ID: e.Name(), Title: e.Title(), Task: true}
	if note.ID != planner.BenchName {
		return note
	}
	challenge := e.challenge()
	for _, original := range slices.Concat(Puzzles(), Games()) {
		if original.Title() == e.Title() && original.challenge() == challenge {
			return original.BlankNote()
		}
	}
	hash := sha256.Sum256([]byte(e.Title() + "\n" + challenge))
	note.ID = fmt.Sprintf("file-%x", hash[:6])
	return note
}

// challenge describes what a player cannot change. Of any other bench, it is the text.
func (e Experiment) challenge() (words string) {
	for _, rule := range e.Rules() {
		words += rule.Device + " "
	}
	table, isTable := e.Table()
	if !isTable {
		return cmp.Or(words, e.Source())
	}
	puzzle, isPuzzle := table.Puzzle()
	if !isPuzzle && words == "" {
		return e.Source()
	}
	for _, need := range puzzle.Needs {
		words += fmt.Sprintf("%q %g %g ", need.Series, need.Least, need.Most)
	}
	for _, piece := range table.Apparatus(0).Layout.Pieces {
		if piece.Fixed {
			words += fmt.Sprintf("%s %d %d ", piece.Kind, piece.At.Column, piece.At.Row)
		}
	}
	return words + fmt.Sprintf("%q %q", puzzle.Pieces, puzzle.Dials)
}

// Notebook is all of one student's notes. Find returns one, With adds one, and Encode gives the file.
type Notebook = course.Notebook

// ReadNotebook reads that file.
func ReadNotebook(data []byte) (Notebook, error) { return course.ReadNotebook(data) }

// ErrNewerNotebook is its error for a file from a later release.
var ErrNewerNotebook = course.ErrNewerNotebook

// ErrNotALesson is the error of LoadLesson for what looks like a bench file.
var ErrNotALesson = bench.ErrNotALesson
