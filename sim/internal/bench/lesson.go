package bench

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/bench/draft"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/shared/text"
)

// The limits of a lesson file.
const (
	LessonFormat = 1 // the newest

	mostSteps, mostChoices, mostHints, mostRanges = 50, 5, 9, 20
	// A passage and a choice must fit beside the view, at 80 columns.
	passageLines, passageWidth, longestChoice, longestTitle = 3, 78, 72, 60
)

// Views names those that a step can show.
var Views = []string{"plot", "plate", "apparatus", "window", "wave", "numbers", "rule"}

// Script is a lesson as its file has it. What it says of experiments has yet to be checked against them.
type Script struct {
	Title, Blurb string
	Steps        []ScriptStep
}

// ScriptStep is one step of a script.
type ScriptStep struct {
	Open, View, Say, After       string
	Series, Dials, Pieces, Hints []string
	Choices                      []Choice
	Expect, Win                  []Range
	SolutionFile                 string // empty if the solution is some values, or if there is none

	table *table
}

// Choice is one answer to a question, and what is said to a student who gives it.
type Choice struct {
	Text, Why string
	Right     bool
}

// Range is where a figure, or the first point of a series, must lie. An open end is infinite.
type Range struct {
	Figure, Series string
	Least, Most    float64
	table          *table
}

// Fault says what is wrong with the range, at its line.
func (r Range) Fault(cause string) error { return r.table.problem(nil, cause) }

// Has reports whether the step has a key.
func (s ScriptStep) Has(key string) bool { return s.table.Has(key) }

// Fault says what is wrong with a key of the step, at its line.
func (s ScriptStep) Fault(key, cause string) error { return s.table.fault(key, "%s: %s", key, cause) }

// Values reads the table under a key as values of some parameters.
func (s ScriptStep) Values(key string, params []param.Param) (param.Values, error) {
	return readValues(s.table, key, params)
}

// Unknown says that a name is none of some known ones.
func Unknown(what, name string, known []string) string { return unknown(what, name, known) }

// ErrNotALesson is the error for what looks like a bench file.
var ErrNotALesson = errors.New("this is a bench file, not a lesson; open it with ebes open")

// ReadScript reads a lesson file. It shares the reader of bench files, and so names mistakes as that does.
func ReadScript(data []byte) (script Script, err error) {
	source, err := text.Decode(data)
	if err != nil {
		return script, err
	}
	d, readErr := draft.Parse(text.WithoutControls(source))
	top, format := &table{Table: d.Top}, 0.0
	formatErr := top.number("format", &format)
	switch {
	case !top.Has("lesson") && !top.Has("step") && (top.Has("unit") || top.Has("game") || format > LessonFormat):
		return script, ErrNotALesson
	case format > LessonFormat:
		return script, top.fault("format", "lesson format %g is newer than this ebes reads (up to %d); "+
			"if you wrote it yourself, write format = %[2]d, and otherwise upgrade ebes", format, LessonFormat)
	case readErr != nil:
		return script, explained(d.Top, readErr)
	case format != LessonFormat || formatErr != nil:
		return script, top.fault("format", "a lesson starts with format = %d", LessonFormat)
	}
	err = cmp.Or(
		refuseTeX(source), top.allow("format", "lesson", "blurb", "step"), top.require("lesson"),
		top.line("lesson", longestTitle, &script.Title), top.line("blurb", longestLabel, &script.Blurb),
		top.each("step", mostSteps, func(t *table) error {
			step, err := readStep(t)
			script.Steps = append(script.Steps, step)
			return err
		}),
	)
	if err == nil && script.Steps == nil {
		err = top.fault("lesson", "a lesson needs at least one [[step]]")
	}
	return script, err
}

func readStep(t *table) (s ScriptStep, err error) {
	s.table = t
	var kinds []string
	for _, kind := range wiring.Kinds {
		if kind != wiring.Source {
			kinds = append(kinds, kind.Name)
		}
	}
	view := -1
	err = cmp.Or(
		t.allow("open", "set", "view", "series", "say", "after", "choices", "expect", "win", "dials", "pieces",
			"hints", "solution"),
		t.require("say"), t.line("open", longestLabel, &s.Open), t.oneOf("view", "view", Views, &view),
		t.passage("say", &s.Say), t.passage("after", &s.After), t.passages("hints", &s.Hints),
		t.list("series", "", nil, &s.Series), t.list("dials", "", nil, &s.Dials), t.list("pieces", "", nil, &s.Pieces),
		s.readChoices(), t.ranges("expect", &s.Expect), t.ranges("win", &s.Win),
	)
	if err != nil {
		return s, err
	}
	if view >= 0 {
		s.View = Views[view]
	}
	if i := slices.IndexFunc(s.Pieces, func(name string) bool { return !slices.Contains(kinds, name) }); i >= 0 {
		return s, s.Fault("pieces", unknown("kind", s.Pieces[i], kinds))
	}
	if e, _ := t.find("solution"); e.Kind != unstable.Table {
		err = t.line("solution", longestLabel, &s.SolutionFile)
	}
	if s.Choices != nil && (t.Has("win") || t.Has("solution")) {
		err = s.Fault("choices", "a step asks a question or sets a task, but not both; make it two steps")
	}
	return s, err
}

func (s *ScriptStep) readChoices() error {
	right := 0
	err := s.table.eachWithin("choices", mostChoices, func(t *table) error {
		var c Choice
		err := cmp.Or(t.allow("text", "why", "right"), t.require("text", "why"),
			t.line("text", longestChoice, &c.Text), t.passage("why", &c.Why), t.flag("right", &c.Right))
		if slices.ContainsFunc(s.Choices, func(other Choice) bool { return other.Text == c.Text }) {
			err = cmp.Or(err, t.fault("text", "an earlier choice has the same text"))
		}
		if c.Right {
			right++
		}
		s.Choices = append(s.Choices, c)
		return err
	})
	switch {
	case err != nil || !s.Has("choices"):
		return err
	case len(s.Choices) < 2:
		return s.Fault("choices", fmt.Sprintf("there are too few; allowed: 2 to %d", mostChoices))
	case right != 1:
		return s.Fault("choices", fmt.Sprintf("%d have right = true; allowed: exactly one", right))
	}
	return nil
}

func (t *table) ranges(key string, into *[]Range) error {
	err := t.eachWithin(key, mostRanges, func(t *table) error {
		r := Range{Least: math.Inf(-1), Most: math.Inf(1), table: t}
		err := cmp.Or(t.allow("figure", "series", "least", "most"), t.line("figure", longestLabel, &r.Figure),
			t.line("series", longestLabel, &r.Series), t.number("least", &r.Least), t.number("most", &r.Most))
		switch {
		case err != nil:
			return err
		case (r.Figure == "") == (r.Series == ""):
			return r.Fault("give either figure or series")
		case !t.Has("least") && !t.Has("most") || r.Least > r.Most:
			return r.Fault("give least, most or both; allowed: least ≤ most")
		}
		*into = append(*into, r)
		return nil
	})
	if err == nil && t.Has(key) && *into == nil {
		return t.fault(key, `%s needs a range, such as [{ figure = "visibility", least = 0.9 }]`, key)
	}
	return err
}

// eachWithin is each, for tables whose messages must name this one too.
func (t *table) eachWithin(key string, most int, read func(*table) error) error {
	return t.each(key, most, func(inner *table) error { return read(&table{inner.Table, t.name + ": " + inner.name}) })
}

// line reads some text as one line, if the key is there. It may not be blank.
func (t *table) line(key string, longest int, into *string) error {
	err := t.word(key, longest, into)
	*into = oneLine(*into)
	if err == nil && t.Has(key) && *into == "" {
		return t.fault(key, "%s is empty", key)
	}
	return err
}

// texCommand finds those that TOML would take for a control character and some letters. It refuses the others itself.
var texCommand = regexp.MustCompile(`\\(beta|bar|frac|nu|rho|tan|tau|text|theta|times)\b`)

func refuseTeX(source string) error {
	for i, line := range strings.Split(source, "\n") {
		if found := texCommand.FindString(line); found != "" && !strings.HasPrefix(strings.TrimSpace(line), "#") {
			return fmt.Errorf("line %d: %s is TeX, which is not understood; type the sign itself, such as θ", i+1, found)
		}
	}
	return nil
}

func oneLine(words string) string { return text.Clean(strings.Join(strings.Fields(words), " ")) }

// passage reads some words that must fit beside the view.
func (t *table) passage(key string, into *string) error {
	return cmp.Or(t.line(key, longestProse, into), t.fits(key, *into))
}

func (t *table) passages(key string, into *[]string) error {
	var list []string
	err := t.list(key, "", nil, &list)
	if len(list) > mostHints {
		return t.fault(key, "there are %d %s; allowed: up to %d", len(list), key, mostHints)
	}
	for _, words := range list {
		if oneLine(words) == "" {
			return t.fault(key, "one of the %s is empty", key)
		}
		*into, err = append(*into, oneLine(words)), cmp.Or(err, t.fits(key, oneLine(words)))
	}
	return err
}

func (t *table) fits(key, words string) error {
	if strings.Count(words, "{") > strings.Count(words, "}") {
		return t.fault(key, "%s has a { with no }", key)
	}
	lines, column := 1, -1
	for word := range strings.FieldsSeq(words) {
		width := len([]rune(word))
		if column+1+width > passageWidth {
			lines, column = lines+(width+passageWidth-1)/passageWidth, -1
		}
		column += 1 + width
	}
	if lines > passageLines {
		return t.fault(key, "%s takes %d lines of %d characters; allowed: up to %d, so shorten it or add a step",
			key, lines, passageWidth, passageLines)
	}
	return nil
}
