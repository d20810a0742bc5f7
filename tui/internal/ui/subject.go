package ui

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ebes/sim"
)

// Subject is an experiment to run, a result to look at, or both.
type Subject struct {
	Experiment *sim.Experiment
	Values     sim.Values  // changes to the experiment's defaults
	Result     *sim.Result // shown instead of running at once
	Path       string      // of the result's file
	Data       []string    // the measurements that the result is an analysis of
}

// Sources returns the files that a subject was read from.
func (s Subject) Sources() []string {
	if s.Experiment != nil {
		return append([]string{s.Path, s.Experiment.Path()}, s.Data...)
	}
	return append([]string{s.Path}, s.Data...)
}

// Load opens a file by its form: a saved result if its name ends in .json, else a bench.
func Load(path string) (Subject, error) {
	if Extension(path) != "json" {
		e, err := sim.LoadBench(path)
		if err != nil && slices.Contains([]string{"csv", "tsv", "dat"}, Extension(path)) {
			err = fmt.Errorf("%w (read as a bench file; laboratory data go to ebes bell or ebes fit)", err)
		}
		return Subject{Experiment: &e}, err
	}
	r, err := sim.LoadResult(path)
	subject := Subject{Result: &r, Path: path}
	// A result that cannot be run again, such as a study or an analysis of data, can still be looked at.
	if e, runErr := sim.ExperimentOf(r); err == nil && runErr == nil && r.Study == nil {
		subject.Values, runErr = e.Resolve(r.Params)
		if runErr == nil {
			subject.Experiment = &e
		}
	}
	return subject, err
}

// IsBuiltIn reports whether a name gives an experiment.
func IsBuiltIn(e sim.Experiment) bool { return e.Name() != "bench" }

// Extension returns the end of a file name, in lower case and without its dot.
func Extension(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}

// ExpandHome does what a shell would have done with a leading ~.
func ExpandHome(path string) string {
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(path, "~/") {
		return home + path[1:]
	}
	return path
}
