package sim

import (
	"context"
	"slices"

	"ebes/sim/internal/measured/bell"
	"ebes/sim/internal/measured/correlate"
	"ebes/sim/internal/measured/fit"
	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/shared/text"
)

// TagOptions says how BellTags pairs tags. Each field is as users type it, and may be empty: the
// Window and the clock's Offset with a unit, such as "2ns"; its Drift in ppm; the files' TimeUnit;
// their Columns, as "time=1,setting=2,outcome=3"; and a workbook's Sheet.
type TagOptions = bell.TagOptions

// TableOptions helps BellTableWith: the Columns, as "a=1,b=2,count=Nc"; the order of a Matrix,
// "blocks" or "angles"; and a workbook's Sheet.
type TableOptions = bell.TableOptions

// CorrelateOptions picks two Channels for Correlate, as "1,2". The Range, Bin and Offset have a unit.
// TimeUnit, Columns and Sheet are for tables, as in TagOptions.
type CorrelateOptions = correlate.Options

// FitOptions names the columns for Fit, or numbers them from 1: X, Counts, Time and Errors. From and
// To bound x, Slits is "1" or "2", Period fixes that of the fringes, and Sheet is that of a workbook. Each may be empty.
type FitOptions = fit.Options

// FitModel is something that a scan can be fitted with: its Name, a Title and Help, the Clues in a
// file's name that suggest it, and whether it takes a number of Slits.
type FitModel = fit.Model

// Data is a table in memory, with a Name and Columns. It is read as a file would be that has the
// names on line 1, so messages count its rows from line 2.
type Data = sheet.Data

// Column is a Name, such as "counts" or "time (ns)", and Values, with NaN for an empty cell.
type Column = sheet.Column

// Errors that BellTableWith wraps when a file is sound but of another form.
var (
	ErrOneStation = bell.ErrOneStation
	ErrBinaryTags = sheet.ErrBinaryTags
	ErrNotBell    = bell.ErrNotBell
)

// BellTable is BellTableWith without options.
//
// Deprecated: Use [BellTableWith], whose options may be empty.
func BellTable(ctx context.Context, path string) (Result, error) {
	return own(bell.Table(ctx, sheet.Input{Path: path}, TableOptions{}))
}

// BellTableWith analyses a measured Bell test: a table of trials, of counts, or of 16 polarizer
// pairs with rates. The options are for one that does not explain itself. Here and below, a table
// may be text or an Excel workbook, and the path "-" is standard input.
func BellTableWith(ctx context.Context, path string, options TableOptions) (Result, error) {
	return own(bell.Table(ctx, sheet.Input{Path: path}, options))
}

// Correlate gives the histogram of time differences between two channels of a file of time
// tags, and g². For a table of gated counts, G, GT, GR and GTR, it gives Grangier's g².
func Correlate(ctx context.Context, path string, options CorrelateOptions) (Result, error) {
	return own(correlate.File(ctx, sheet.Input{Path: path}, options))
}

// BellTags analyses a Bell test from two stations' time tags.
func BellTags(ctx context.Context, alice, bob string, options TagOptions) (Result, error) {
	return own(bell.Tags(ctx, sheet.Input{Path: alice}, sheet.Input{Path: bob}, options))
}

// BellFiles returns every file that BellTags reads for some paths. A station in binary form has two.
func BellFiles(paths ...string) []string { return bell.Files(paths) }

// WithReadProgress returns a context under which the analyses report how many bytes they have read
// of a file, whose size is 0 if that is unknown.
func WithReadProgress(ctx context.Context, report func(read, size int64)) context.Context {
	return text.WithProgress(ctx, report)
}

// Fit fits measured fringes and matches an event model to them. The model is the name of one of [FitModels].
func Fit(ctx context.Context, model, path string, options FitOptions) (Result, error) {
	return own(fit.Fit(ctx, model, sheet.Input{Path: path}, options))
}

// FitModels returns what a scan can be fitted with.
func FitModels() []FitModel {
	models := slices.Clone(fit.Models)
	for i := range models {
		models[i].Clues = slices.Clone(models[i].Clues)
	}
	return models
}

// FitData is Fit for a scan in memory.
func FitData(ctx context.Context, model string, scan Data, options FitOptions) (Result, error) {
	return own(fit.Fit(ctx, model, sheet.Input{Data: &scan}, options))
}

// BellTableData is BellTableWith for a table in memory.
func BellTableData(ctx context.Context, table Data, options TableOptions) (Result, error) {
	return own(bell.Table(ctx, sheet.Input{Data: &table}, options))
}

// BellTagsData is BellTags for tags in memory, with the columns time, setting and outcome.
func BellTagsData(ctx context.Context, alice, bob Data, options TagOptions) (Result, error) {
	return own(bell.Tags(ctx, sheet.Input{Data: &alice}, sheet.Input{Data: &bob}, options))
}

// CorrelateData is Correlate for tags in memory, with the columns time and channel.
func CorrelateData(ctx context.Context, tags Data, options CorrelateOptions) (Result, error) {
	return own(correlate.File(ctx, sheet.Input{Data: &tags}, options))
}

// own returns a result that shares nothing with any other.
func own(r Result, err error) (Result, error) { return r.Clone(), err }
