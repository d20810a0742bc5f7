package opener

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"ebes/sim"
	"ebes/tui/internal/ui"
)

// question stands for one flag of the command line.
type question struct{ flag, label, help string }

// answers are by flag, as they were typed.
type answers map[string]string

// kind is one thing that a data file can be.
type kind struct {
	name      string
	questions []question
	analyse   func(ctx context.Context, path string, a answers) (sim.Result, error)
}

// The places in kinds of those that follow the fits.
var (
	bellTable   = len(sim.FitModels())
	bellTags    = bellTable + 1
	correlation = bellTable + 2
	gatedCounts = bellTable + 3
)

var (
	sheet    = question{"sheet", "sheet", "Of a workbook, by name or number. Empty: the first with a table."}
	timeUnit = question{"time-unit", "time unit", "Of a table: s, ms, us, ns, ps, or a step such as 81ps. Empty: as the file says."}

	scanQuestions = []question{
		{"x", "x column", "By name, or by number from 1. Empty: found from the names."},
		{"counts", "count columns", "One beam, or two with a comma between. Empty: found from the names."},
		{"time", "time column", "Of counting times, or none. Empty: found from the names."},
		{"errors", "error column", "Or none. Empty: found from the names."},
		{"period", "period", "In the unit of x. Empty: 180 for a polarizer's angle, and else fitted."},
		{"from", "from", "Leave out the rows below this x."},
		{"to", "to", "Leave out the rows above this x."},
		sheet,
	}
)

func fitOf(model string) func(context.Context, string, answers) (sim.Result, error) {
	return func(ctx context.Context, path string, a answers) (sim.Result, error) {
		o := sim.FitOptions{
			X:      a["x"],
			Time:   a["time"],
			Errors: a["errors"],
			From:   a["from"],
			To:     a["to"],
			Sheet:  a["sheet"],
			Slits:  a["slits"],
			Period: a["period"],
		}
		if a["counts"] != "" {
			o.Counts = strings.Split(a["counts"], ",")
		}
		return sim.Fit(ctx, model, path, o)
	}
}

func fits() (list []kind) {
	for _, model := range sim.FitModels() {
		questions := slices.Clip(scanQuestions)
		if model.Slits {
			questions = append(questions, question{"slits", "slits", "1 or 2. Empty: as many as the pattern shows."})
		}
		list = append(list, kind{model.Title, questions, fitOf(model.Name)})
	}
	return list
}

var kinds = append(fits(), []kind{
	{"a Bell test's table", []question{
		{"columns", "columns",
			"Such as a=1,b=2,count=Nc, for the roles a, b, x, y, count and time. Empty: found from the names."},
		{"matrix", "matrix", "For 4 rows of 4 counts: blocks (each setting, then its opposite) or angles (rising)."},
		sheet,
	}, func(ctx context.Context, path string, a answers) (sim.Result, error) {
		return sim.BellTableWith(ctx, path, sim.TableOptions{
			Columns: a["columns"],
			Matrix:  a["matrix"],
			Sheet:   a["sheet"],
		})
	}},
	{"Alice's time tags", []question{
		{"bob", "Bob's file", "The other station's time tags."},
		{"window", "window", "Half-width with a unit. Empty: 2ns."},
		{"offset", "offset", "Bob's clock minus Alice's, with a unit. Empty: found from the data."},
		{"drift", "drift", "In parts per million, or auto. Empty: auto, or 0 if an offset is given."},
		timeUnit,
		{"columns", "columns", "Such as time=1,setting=2,outcome=3. Empty: found from the names."},
		sheet,
	}, func(ctx context.Context, path string, a answers) (sim.Result, error) {
		if a["bob"] == "" || a["bob"] == "-" {
			return sim.Result{}, errors.New("name Bob's file")
		}
		return sim.BellTags(ctx, path, ui.ExpandHome(a["bob"]), sim.TagOptions{
			Window: a["window"], Offset: a["offset"], Drift: a["drift"], TimeUnit: a["time-unit"],
			Columns: a["columns"], Sheet: a["sheet"],
		})
	}},
	{"time tags to correlate", []question{
		{"channels", "channels", "The two to correlate, such as 1,2. Empty: Enter lists them."},
		{"range", "range", "The longest delay either way, with a unit. Empty: 50ns."},
		{"bin", "bin", "The width of a bin, with a unit. Empty: 1ns, or what suits the range."},
		{"offset", "offset", "A cable's delay, to take off the second channel."},
		timeUnit,
		{"columns", "columns", "Of a table, such as time=1,channel=2. Empty: found from the names."},
		sheet,
	}, func(ctx context.Context, path string, a answers) (sim.Result, error) {
		return sim.Correlate(ctx, path, sim.CorrelateOptions{
			Channels: a["channels"], Range: a["range"], Bin: a["bin"], Offset: a["offset"],
			TimeUnit: a["time-unit"], Columns: a["columns"], Sheet: a["sheet"],
		})
	}},
	{"Grangier's gated counts", []question{
		{"columns", "columns", "Such as G=1,GT=2,GR=3,GTR=4: the gate, the gate with each detector, and all three. " +
			"Empty: found from the names."},
		sheet,
	}, func(ctx context.Context, path string, a answers) (sim.Result, error) {
		return sim.Correlate(ctx, path, sim.CorrelateOptions{Columns: a["columns"], Sheet: a["sheet"]})
	}},
}...)

// recognise analyses a file that needs no answers: a Bell table, or gated counts.
func recognise(ctx context.Context, path string) (r sim.Result, err error) {
	r, err = sim.BellTable(ctx, path)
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
	isOther := errors.Is(bellErr, sim.ErrNotBell)
	switch {
	case bellErr == nil && subject.Result.Experiment == "correlate":
		return gatedCounts
	case errors.Is(bellErr, sim.ErrOneStation):
		return bellTags
	case errors.Is(bellErr, sim.ErrBinaryTags), isOther && mentions(bellErr.Error(), `"channel`, `"ch"`):
		return correlation
	case isOther && (mentions(bellErr.Error(), `"gtr"`) || mentions(name, "grangier")):
		return gatedCounts
	case isOther && suggested < 0 && mentions(bellErr.Error(), `"angle`, `"polari`):
		return slices.IndexFunc(sim.FitModels(), func(model sim.FitModel) bool { return model.Name == "malus" })
	case !isOther && (bellErr == nil || suggested < 0), mentions(name, "bell", "chsh"):
		return bellTable
	}
	return max(suggested, 0)
}
