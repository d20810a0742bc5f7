// Package course is lessons: what their steps open, whether their claims hold, and what a student has done.
package course

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"maps"
	"slices"
	"strings"

	"ebes/sim/internal/apparatus/grid"
	"ebes/sim/internal/bench"
	"ebes/sim/internal/bench/editor"
	"ebes/sim/internal/run"
	"ebes/sim/internal/shared/param"
)

// mostEvents bounds the run of one step, to about a minute.
const mostEvents = 1e9

// Lesson is some steps, in order.
type Lesson struct {
	Name, Title, Blurb string
	Steps              []Step
	Solutions          []string // the files that win its tasks
}

// Step shows an experiment, and may ask a question or set a task.
type Step struct {
	ID                           string // changes with whatever could change the right answer
	Say, After, View             string
	Series, Dials, Pieces, Hints []string
	Choices                      []bench.Choice
	Values                       param.Values
	Opens, Task                  bool

	script   bench.ScriptStep
	subject  subject
	solution *subject // of a task, if the lesson gives one
}

// subject is an experiment as a lesson has set it up.
type subject struct {
	run.Definition
	name    string // as the lesson calls it
	text    string // of its file, if it is not built in
	file    bench.File
	changes param.Values
}

// DefinitionOf returns that of a step's experiment.
func DefinitionOf(s Step) run.Definition { return s.subject.Definition }

func (s subject) with(changes param.Values) subject {
	s.changes = maps.Clone(s.changes)
	maps.Copy(s.changes, changes)
	return s
}

func (s subject) judgesItself() bool {
	_, isPuzzle := s.file.(*bench.Puzzle)
	return isPuzzle || s.Rules != nil
}

// Read reads a lesson. The folder gives the files that it names.
func Read(name string, data []byte, folder Folder) (Lesson, error) {
	script, err := bench.ReadScript(data)
	if err != nil {
		return Lesson{}, err
	}
	lesson := Lesson{Name: name, Title: script.Title, Blurb: script.Blurb}
	var last *subject
	for _, written := range script.Steps {
		step, err := readStep(written, last, folder)
		if err != nil {
			return Lesson{}, err
		}
		for slices.ContainsFunc(lesson.Steps, func(other Step) bool { return other.ID == step.ID }) {
			step.ID += "+"
		}
		if step.solution != nil && step.solution.text != "" && written.SolutionFile != "" {
			lesson.Solutions = append(lesson.Solutions, written.SolutionFile)
		}
		lesson.Steps, last = append(lesson.Steps, step), &step.subject
	}
	return lesson, nil
}

func readStep(script bench.ScriptStep, last *subject, folder Folder) (s Step, err error) {
	s = Step{
		Say: script.Say, After: script.After, Series: script.Series, Dials: script.Dials, Pieces: script.Pieces,
		Hints: script.Hints, Choices: script.Choices, Opens: script.Open != "", script: script,
	}
	switch {
	case s.Opens:
		s.subject, err = open(script.Open, folder)
	case last == nil:
		return s, script.Fault("open", `the first step needs one, such as open = "young"`)
	default:
		s.subject = *last
	}
	if err != nil {
		return s, script.Fault("open", err.Error())
	}
	changes, err := script.Values("set", s.subject.Params)
	if err != nil {
		return s, err
	}
	s.subject = s.subject.with(changes)
	s.Values = s.subject.changes
	s.Task = script.Win != nil || s.subject.judgesItself() &&
		(script.Has("solution") || s.Opens && s.Choices == nil && script.Expect == nil)
	s.View, s.ID = cmp.Or(script.View, s.usualView()), s.fingerprint()
	return s, cmp.Or(s.readSolution(folder), s.checkDials())
}

func (s *Step) usualView() string {
	_, isPuzzle := s.subject.file.(*bench.Puzzle)
	switch {
	case s.subject.Rules != nil && s.Task:
		return "rule"
	case isPuzzle || s.Pieces != nil:
		return "apparatus"
	}
	return "plot"
}

func (s *Step) fingerprint() string {
	hash := sha256.New()
	fmt.Fprintf(hash, "%q %q %q %v %q %q", s.Say, s.subject.name, withoutRemarks(s.subject.text), s.Values, s.Dials, s.Pieces)
	for _, choice := range s.Choices {
		fmt.Fprintf(hash, " %q %t", choice.Text, choice.Right)
	}
	for _, r := range s.script.Win {
		fmt.Fprintf(hash, " %q %q %g %g", r.Figure, r.Series, r.Least, r.Most)
	}
	return hex.EncodeToString(hash.Sum(nil)[:6])
}

// withoutRemarks leaves out a file's lines of comment and its spacing.
func withoutRemarks(file string) (rest string) {
	for line := range strings.Lines(file) {
		if words := strings.Fields(line); len(words) > 0 && words[0][0] != '#' {
			rest += strings.Join(words, " ") + "\n"
		}
	}
	return rest
}

// HasSolution reports whether the lesson gives one for the step.
func (s Step) HasSolution() bool { return s.solution != nil }

func (s *Step) readSolution(folder Folder) error {
	script := s.script
	switch {
	case !script.Has("solution"):
		return nil
	case !s.Task:
		return script.Fault("solution", "it is for a task; give the step a win")
	case script.SolutionFile == "":
		changes, err := script.Values("solution", s.subject.Params)
		s.solution = new(s.subject.with(changes))
		return err
	}
	solution, err := open(script.SolutionFile, folder)
	if err != nil {
		return script.Fault("solution", err.Error())
	}
	for _, p := range solution.Params { // the student's work has what the lesson has set
		if value, set := s.Values[p.Name]; set && !slices.Contains(s.Dials, p.Name) && p.Check(value) == nil {
			solution.changes[p.Name] = value
		}
	}
	s.solution = &solution
	return nil
}

// checkDials refuses what a student could not be given.
func (s *Step) checkDials() error {
	var known []string
	for _, p := range s.subject.Params {
		known = append(known, p.Name)
	}
	table, onTable := s.subject.file.(bench.Optical)
	if onTable {
		for _, piece := range piecesOf(table) {
			known = append(known, piece.Name)
		}
		for _, dial := range table.Placed().Homes() {
			known = append(known, dial.Name)
		}
	}
	known = slices.Compact(slices.Sorted(slices.Values(known)))
	for _, name := range s.Dials {
		if !slices.Contains(known, name) {
			return s.script.Fault("dials", bench.Unknown("parameter or piece", name, known))
		}
		isField := slices.ContainsFunc(s.subject.Params, func(p param.Param) bool { return p.Name == name })
		if !isField && s.View != "apparatus" {
			return s.script.Fault("dials", name+` is dialled on the table; add view = "apparatus"`)
		}
	}
	switch {
	case s.Pieces != nil && (!onTable || s.View != "apparatus"):
		return s.script.Fault("pieces", `they are for an optical table, with view = "apparatus"`)
	case s.Dials != nil && !slices.Contains([]string{"plot", "plate", "window"}, s.View) && !(onTable && s.View == "apparatus"):
		return s.script.Fault("dials", "the view "+s.View+" has none; allowed: plot, plate, window, or a table's apparatus")
	case s.Task && s.script.Win == nil && s.subject.Rules != nil && s.subject.Window:
		return s.script.Fault("open", `this game has no win of its own; give one, as in win = [{ figure = "S", least = 2.5 }]`)
	case s.Task && !s.subject.judgesItself() && s.Dials == nil && s.Pieces == nil:
		return s.script.Fault("win", "the student can change nothing; give the step dials or pieces")
	}
	return nil
}

func piecesOf(table bench.Optical) []grid.Piece { return editor.New(table).Layouts[0].Pieces }

// isFileName tells a file from a built-in experiment.
func isFileName(name string) bool { return strings.ContainsAny(name, `./\`) }
