package course

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"ebes/sim/internal/bench"
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
	"ebes/sim/internal/shared/param"
)

// start returns a run of a subject, which has sent nothing yet.
func (s subject) start() (*run.Run, error) {
	settings, err := run.Resolve(s.Definition, s.changes)
	if err != nil {
		return nil, err
	}
	if size := s.Size(settings); size > mostEvents {
		return nil, fmt.Errorf("that is a run of %s events; allowed in a lesson: up to %s",
			param.FormatNumber(float64(size)), param.FormatNumber(mostEvents))
	}
	return run.NewRun(s.Definition, settings)
}

// outcome returns the subject that the step's claims and figures are of.
func (s Step) outcome() subject {
	if s.solution != nil {
		return *s.solution
	}
	return s.subject
}

// checkNames refuses a figure, series or view that a step's experiment does not have.
func (l Lesson) checkNames() error {
	for _, s := range l.Steps {
		key := "set"
		if s.solution != nil {
			key = "solution"
		} else if !s.script.Has("set") {
			key = "open"
		}
		started, err := s.outcome().start()
		_, onTable := s.subject.file.(bench.Optical)
		switch {
		case err != nil && onTable && s.solution == nil && s.View == "apparatus" && s.script.Expect == nil && s.Choices == nil:
			continue // it is the student who will make it run
		case err != nil:
			return s.script.Fault(key, err.Error())
		}
		blank := started.Snapshot()
		if err := cmp.Or(s.checkView(started.Apparatus(0)), s.checkFigures(&blank)); err != nil {
			return err
		}
	}
	return nil
}

func (s Step) checkView(devices trace.Apparatus) error {
	has := map[string]bool{
		"plot": true, "apparatus": true, "numbers": true, "plate": devices.Shape == trace.Screen,
		"window": s.subject.Window, "rule": s.subject.Rules != nil, "wave": s.Values["maxwell"].Word == "on",
	}
	if has[s.View] {
		return nil
	}
	allowed := slices.DeleteFunc(slices.Clone(bench.Views), func(view string) bool { return !has[view] })
	return s.script.Fault("view", s.subject.name+" has no view "+s.View+"; allowed: "+strings.Join(allowed, ", "))
}

func (s Step) checkFigures(blank *result.Result) error {
	figures := slices.Sorted(maps.Keys(blank.Summary))
	var series []string
	for _, one := range blank.Series {
		series = append(series, one.Name)
	}
	for _, within := range slices.Concat(s.script.Expect, s.script.Win) {
		_, is := readRange(blank, within)
		switch {
		case !is && within.Figure != "":
			return within.Fault(bench.Unknown("figure", within.Figure, figures))
		case !is:
			return within.Fault(bench.Unknown("series", within.Series, series))
		}
	}
	if _, err := blank.Select(s.Series); err != nil || len(s.Series) > result.SeriesPerView {
		return s.script.Fault("series", fmt.Sprintf("allowed: up to %d of %s", result.SeriesPerView, strings.Join(series, ", ")))
	}
	passages := map[string]string{"after": s.After, "say": s.Say, "hints": strings.Join(s.Hints, " ")}
	for _, choice := range s.Choices {
		passages["choices"] += choice.Why
		passages["say"] += choice.Text
	}
	for _, key := range slices.Sorted(maps.Keys(passages)) {
		for _, braced := range placeholder.FindAllString(passages[key], -1) {
			name := strings.Trim(braced, "{}")
			if key == "say" || key == "hints" {
				return s.script.Fault(key, braced+" is not known before the run; allowed: in after and why")
			}
			if _, is := readName(blank, name); !is {
				return s.script.Fault(key, bench.Unknown("figure", name, slices.Concat(figures, series)))
			}
		}
	}
	return nil
}
