package opener

import (
	"context"
	"errors"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"ebes/sim"
	"ebes/tui/internal/ui"
)

// answers are by flag, as they were typed.
type answers map[string]string

// fill gives them to some flags.
func (a answers) fill(flags []sim.DataFlag) {
	for _, f := range flags {
		if f.Text != nil {
			*f.Text = a[f.Name]
		} else if a[f.Name] != "" {
			*f.List = strings.Split(a[f.Name], ",")
		}
	}
}

// kind is one thing that a data file can be.
type kind struct {
	name      string
	questions []sim.DataFlag
	analyse   func(ctx context.Context, path string, a answers) (sim.Result, error)
}

// The places in kinds of those that follow the fits.
var (
	bellTable   = len(sim.FitModels())
	bellTags    = bellTable + 1
	correlation = bellTable + 2
	gatedCounts = bellTable + 3
)

func fits() (list []kind) {
	for _, model := range sim.FitModels() {
		questions := slices.DeleteFunc(sim.FitFlags(&sim.FitOptions{}), func(f sim.DataFlag) bool {
			return f.Name == "slits" && !model.Slits
		})
		list = append(list, kind{model.Title, questions, func(ctx context.Context, path string, a answers) (sim.Result, error) {
			var options sim.FitOptions
			a.fill(sim.FitFlags(&options))
			return sim.Fit(ctx, model.Name, path, options)
		}})
	}
	return list
}

func analyseTable(ctx context.Context, path string, a answers) (sim.Result, error) {
	var options sim.TableOptions
	a.fill(sim.TableFlags(&options))
	return sim.BellTableWith(ctx, path, options)
}

var bobsFile = sim.DataFlag{Name: "bob", Label: "Bob's file", Help: "The other station's time tags."}

func analyseTags(ctx context.Context, path string, a answers) (sim.Result, error) {
	if a["bob"] == "" || a["bob"] == "-" {
		return sim.Result{}, errors.New("name Bob's file")
	}
	var options sim.TagOptions
	a.fill(sim.TagFlags(&options))
	return sim.BellTags(ctx, path, ui.ExpandHome(a["bob"]), options)
}

func correlate(ctx context.Context, path string, a answers) (sim.Result, error) {
	var options sim.CorrelateOptions
	a.fill(sim.CorrelateFlags(&options))
	return sim.Correlate(ctx, path, options)
}

var kinds = append(fits(),
	kind{"a Bell test's table", sim.TableFlags(&sim.TableOptions{}), analyseTable},
	kind{"Alice's time tags", append([]sim.DataFlag{bobsFile}, sim.TagFlags(&sim.TagOptions{})...), analyseTags},
	kind{"time tags to correlate", sim.CorrelateFlags(&sim.CorrelateOptions{}), correlate},
	kind{"Grangier's gated counts", slices.DeleteFunc(sim.CorrelateFlags(&sim.CorrelateOptions{}),
		func(f sim.DataFlag) bool { return f.Name != "columns" && f.Name != "sheet" }), correlate},
)

// recognise analyses a file that needs no answers: a Bell table, or gated counts.
func recognise(ctx context.Context, path string) (r sim.Result, err error) {
	r, err = sim.BellTableWith(ctx, path, sim.TableOptions{})
	if err != nil && !errors.Is(err, sim.ErrBinaryTags) && !errors.Is(err, sim.ErrOneStation) {
		// With no channels, only gated counts give a result.
		if gated, err := sim.Correlate(ctx, path, sim.CorrelateOptions{}); err == nil {
			return gated, nil
		}
	}
	return r, err
}

// guessKind goes by what came of recognise, and then by the file's name.
func guessKind(subject ui.Subject, bellErr error) int {
	name := filepath.Base(subject.Path)
	mentions := func(text string, words ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool {
			return strings.Contains(strings.ToLower(text), word)
		})
	}
	suggested := -1 // the last fit that the name suggests, since the first is the default
	for i, model := range sim.FitModels() {
		if mentions(name, model.Clues...) {
			suggested = i
		}
	}
	other, isOther := errors.AsType[sim.NotBellError](bellErr)
	hasColumn := func(pattern string) bool {
		return slices.ContainsFunc(other.Columns, regexp.MustCompile("(?i)"+pattern).MatchString)
	}
	switch {
	case bellErr == nil && subject.Result.Experiment == "correlate":
		return gatedCounts
	case errors.Is(bellErr, sim.ErrOneStation):
		return bellTags
	case errors.Is(bellErr, sim.ErrBinaryTags), hasColumn(`^(channel|ch$)`):
		return correlation
	case hasColumn(`^gtr$`), isOther && mentions(name, "grangier"):
		return gatedCounts
	case suggested < 0 && hasColumn(`^(angle|polari)`):
		return slices.IndexFunc(sim.FitModels(), func(model sim.FitModel) bool { return model.Name == "malus" })
	case !isOther && (bellErr == nil || suggested < 0), mentions(name, "bell", "chsh"):
		return bellTable
	}
	return max(suggested, 0)
}
