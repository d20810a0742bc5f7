package course

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"ebes/sim/internal/bench"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run/referee"
)

// reading is a figure, or the first point of a series.
type reading struct {
	value, error float64
	label        string
	share        bool    // it lies from 0 to 1, and is written as a percentage
	kept         float64 // the share of the pairs that it is taken over, or NaN
}

func figureOf(r *result.Result, name string) (found reading, is bool) {
	f, is := r.Summary[name]
	found = reading{
		value: float64(f.Value), error: float64(f.Error), label: strings.TrimSuffix(cmp.Or(f.Label, name), ":"),
		share: f.Unit == "fraction", kept: math.NaN(),
	}
	if kept, has := r.Summary[f.Kept]; has {
		found.kept = float64(kept.Value)
	}
	if s := r.Find(name); s != nil && s.Kind == result.Rate && r.X.Name == "" { // the figure only reads it off
		found.share = true
	}
	return found, is
}

func seriesOf(r *result.Result, name string) (found reading, is bool) {
	s := r.Find(name)
	if s == nil {
		return found, false
	}
	found = reading{value: s.Value[0], error: s.Error[0], label: s.Title(), share: s.Kind == result.Rate, kept: math.NaN()}
	if kept := r.Find(s.Kept); kept != nil {
		found.kept = kept.Value[0]
	}
	return found, true
}

func readRange(r *result.Result, within bench.Range) (reading, bool) {
	if within.Figure != "" {
		return figureOf(r, within.Figure)
	}
	return seriesOf(r, within.Series)
}

func readName(r *result.Result, name string) (reading, bool) {
	if found, is := figureOf(r, name); is {
		return found, true
	}
	return seriesOf(r, name)
}

// amount writes a number as this reading is written, to two figures or so.
func (r reading) amount(x float64) string {
	switch size := math.Abs(x); {
	case math.IsNaN(x):
		return "unknown"
	case r.share:
		return result.Percent(x)
	case size >= 100:
		return fmt.Sprintf("%.0f", x)
	case size > 0 && size < .01 && !(size < 3*r.error):
		return strings.Replace(fmt.Sprintf("%.2g", x), "-", "−", 1)
	}
	return strings.Replace(fmt.Sprintf("%.2f", math.Round(100*x)/100+0), "-", "−", 1)
}

func (r reading) String() string {
	if math.IsNaN(r.kept) {
		return r.amount(r.value)
	}
	return r.amount(r.value) + " (" + result.Percent(r.kept) + " kept)"
}

func (r reading) wanted(within bench.Range) string {
	bound := func(x float64) string {
		if r.share {
			return fmt.Sprintf("%.6g%%", 100*x)
		}
		return strings.Replace(fmt.Sprintf("%.6g", x), "-", "−", 1)
	}
	switch {
	case math.IsInf(within.Most, 1):
		return "at least " + bound(within.Least)
	case math.IsInf(within.Least, -1):
		return "at most " + bound(within.Most)
	}
	return bound(within.Least) + " to " + bound(within.Most)
}

func (r reading) isIn(within bench.Range) bool {
	return within.Least <= r.value && r.value <= within.Most
}

// isSurelyIn asks for errors to spare, so that another seed would not take it out. No noise takes a share past 0
// or 1, and none is in a value that is exactly 0, as at a counter that no beam reaches.
func (r reading) isSurelyIn(within bench.Range) bool {
	exact := !(r.error > 0) || r.value == math.Round(r.value)
	clears := func(distance float64, isEnd bool) bool {
		return exact || r.share && isEnd || referee.Clearly(distance, r.error)
	}
	return r.isIn(within) && clears(r.value-within.Least, within.Least <= 0) && clears(within.Most-r.value, within.Most >= 1)
}

// Won reports whether a finished run wins the step's task.
func (s Step) Won(r result.Result) bool {
	if s.script.Win == nil {
		return r.Complete && r.Verdict != nil && r.Verdict.Won
	}
	return r.Complete && !slices.ContainsFunc(s.script.Win, func(within bench.Range) bool {
		found, is := readRange(&r, within)
		return !is || !found.isSurelyIn(within)
	})
}

// Standing says how a run stands to the step's task.
func (s Step) Standing(r result.Result) string {
	if s.script.Win == nil && r.Verdict != nil {
		return r.Verdict.Text
	}
	var words []string
	for _, within := range s.script.Win {
		found, is := readRange(&r, within)
		switch {
		case !is:
			words = append(words, "There is no "+within.Figure+within.Series+" yet.")
		case found.isIn(within) && !found.isSurelyIn(within):
			words = append(words, fmt.Sprintf("%s: %s, too near the edge of %s.", found.label, found, found.wanted(within)))
		default:
			words = append(words, fmt.Sprintf("%s: %s; the goal is %s.", found.label, found, found.wanted(within)))
		}
	}
	return strings.Join(words, " ")
}

var placeholder = regexp.MustCompile(`\{[^{}\s]+\}`)

// CitesFigures reports whether the step is a task, or has a figure in its words.
func (s Step) CitesFigures() bool {
	inWhy := func(choice bench.Choice) bool { return placeholder.MatchString(choice.Why) }
	return s.Task || placeholder.MatchString(s.After) || slices.ContainsFunc(s.Choices, inWhy)
}

// Fill puts the figures of a run in some words of the step, in place of each {NAME}.
func (s Step) Fill(words string, r result.Result) string {
	return placeholder.ReplaceAllStringFunc(words, func(braced string) string {
		found, is := readName(&r, strings.Trim(braced, "{}"))
		if !is {
			return "unknown"
		}
		return found.String()
	})
}
