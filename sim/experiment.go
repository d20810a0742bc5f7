package sim

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"ebes/sim/internal/bench"
	"ebes/sim/internal/experiment/catalogue"
	"ebes/sim/internal/run"
	"ebes/sim/internal/shared/text"
)

// Experiment is a built-in experiment or a bench.
type Experiment struct {
	definition run.Definition
	path       string
	read       []byte // the bytes of the file that it was read from
}

func experiments(entries []catalogue.Entry) []Experiment {
	list := make([]Experiment, len(entries))
	for i, entry := range entries {
		list[i].definition = entry.Definition()
	}
	return list
}

// Experiments returns the built-in experiments.
func Experiments() []Experiment { return experiments(catalogue.All) }

// Examples returns the example benches.
func Examples() []Experiment { return experiments(catalogue.Examples) }

// EmptyTable returns an optical table that has only a source. It cannot be run until it has a counter.
func EmptyTable() Experiment { return Experiment{definition: catalogue.Empty.Definition()} }

// Puzzles returns the tables that are puzzles, from the easiest.
func Puzzles() []Experiment { return experiments(catalogue.Puzzles) }

// Topics returns the headings that experiments, examples and puzzles are listed under, in order.
func Topics() []string { return catalogue.Topics() }

// Find returns the built-in experiment, example bench, game, known rule or puzzle with a name.
// The empty table is "empty".
func Find(name string) (Experiment, error) {
	definition, err := catalogue.Find(name)
	return Experiment{definition: definition}, err
}

// LoadBench reads a bench file.
func LoadBench(path string) (Experiment, error) {
	data, err := text.ReadFile(path, "a bench file", bench.SizeLimit)
	e := Experiment{path: path, read: data}
	if err == nil {
		e.definition, _, err = catalogue.Read(data, filepath.Base(path))
	}
	return e, inFile(path, err)
}

// ReadBench is LoadBench for a text, which is called by the title if it has none of its own. Whether
// its formulas stay in range is checked when it is run.
func ReadBench(data []byte, title string) (Experiment, error) {
	definition, _, err := catalogue.ReadUnchecked(data, title)
	return Experiment{definition: definition, read: slices.Clone(data)}, err
}

// Encode returns an edited text of the experiment's file as bytes to save. What was not edited stays byte
// for byte as it was read, and the rest gets the same encoding and line ends. Where that encoding is not
// known, unsure is the first changed line with letters beyond ASCII; otherwise it is 0.
func (e Experiment) Encode(edited string) (data []byte, unsure int) {
	return text.Rewrite(e.read, edited)
}

// ExperimentOf returns the experiment that made a result, so that it can be run again with
// the result's Params. An analysis of laboratory data has none.
func ExperimentOf(r Result) (Experiment, error) {
	if slices.Contains([]string{"bell", "fit", "correlate"}, r.Experiment) {
		return Experiment{}, fmt.Errorf("this is an analysis of laboratory data, not a run; repeat it with ebes %s",
			r.Experiment)
	}
	if r.Bench == "" {
		return Find(r.Experiment)
	}
	definition, _, err := catalogue.Read([]byte(r.Bench), r.Title)
	if err != nil {
		return Experiment{}, fmt.Errorf("its bench: %w", err)
	}
	definition.Name = r.Experiment
	return Experiment{definition: definition}, nil
}

func inFile(path string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", text.Clean(path), err)
}

// Name returns the name used on the command line; "bench" for a file.
func (e Experiment) Name() string { return e.definition.Name }

// Title returns the full name.
func (e Experiment) Title() string { return e.definition.Title }

// Blurb returns one line on what it shows.
func (e Experiment) Blurb() string { return e.definition.Blurb }

// Topic returns the heading that the menu lists it under, or "" for a file.
func (e Experiment) Topic() string { return e.definition.Topic }

// About returns the longer explanation.
func (e Experiment) About() About { return e.definition.About }

// Params returns the settings, in the order they are shown.
func (e Experiment) Params() []Param { return slices.Clone(e.definition.Params) }

// Presets returns the named sets of values.
func (e Experiment) Presets() []Preset { return slices.Clone(e.definition.Presets) }

// Bench returns a bench's TOML text, or "" for a built-in experiment.
func (e Experiment) Bench() string { return e.definition.Bench }

// Source returns the bench file that defines the experiment, also for a built-in one. It is ""
// for one that is written in Go.
func (e Experiment) Source() string { return e.definition.Source }

// HasTags reports whether a run can write the time tags of two stations.
func (e Experiment) HasTags() bool { return e.definition.TagReach != nil }

// HasWindow reports whether two stations' clicks are paired by a coincidence window. That is the
// parameter "window", or else the x axis.
func (e Experiment) HasWindow() bool { return e.definition.Window }

// Path returns the file that a bench was loaded from, or "".
func (e Experiment) Path() string { return e.path }

// Defaults returns every setting at its default.
func (e Experiment) Defaults() Values {
	values := Values{}
	for _, p := range e.definition.Params {
		values[p.Name] = p.Default
	}
	return values
}

// Preset returns every setting as a preset has it.
func (e Experiment) Preset(name string) (Values, error) {
	var names []string
	for _, preset := range e.definition.Presets {
		names = append(names, preset.Name)
		if preset.Name == name {
			values := e.Defaults()
			maps.Copy(values, preset.Values)
			return values, nil
		}
	}
	problem := e.Name() + " has no presets"
	if names != nil {
		problem = text.Quote(name) + " is not a choice" + text.Suggest(name, names) +
			"; allowed: " + strings.Join(names, ", ")
	}
	return nil, &ParamError{Name: "preset", Problem: problem}
}

// Resolve lays changes over the defaults and returns every setting, or a *ParamError.
func (e Experiment) Resolve(changes Values) (Values, error) {
	settings, err := run.Resolve(e.definition, changes)
	return Values(settings), err
}

// Size returns how many events a run with these changes would send, over all points.
func (e Experiment) Size(changes Values) (int64, error) {
	settings, err := run.Resolve(e.definition, changes)
	if err != nil {
		return 0, err
	}
	return e.definition.Size(settings), nil
}

// Start builds fresh devices with the defaults and these changes. It sends nothing yet.
func (e Experiment) Start(changes Values) (*Run, error) {
	settings, err := run.Resolve(e.definition, changes)
	if err != nil {
		return nil, err
	}
	started, err := run.NewRun(e.definition, settings)
	if err != nil {
		return nil, err
	}
	return &Run{started}, nil
}
