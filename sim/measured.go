package sim

import (
	"context"

	"ebes/sim/internal/measured/bell"
	"ebes/sim/internal/measured/correlate"
	"ebes/sim/internal/measured/fit"
	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/text"
)

type (
	// TagOptions gives the window, clock offset and time unit for BellTags, as users type them.
	TagOptions = bell.TagOptions
	// TableOptions names the columns, the order of a matrix and the sheet for BellTableWith.
	TableOptions = bell.TableOptions
	// CorrelateOptions picks the channels, range and bins for Correlate.
	CorrelateOptions = correlate.Options
	// FitOptions picks the columns, the sheet and the part of a scan for Fit.
	FitOptions = fit.Options
)

// Errors that BellTable wraps when a file is sound but of another form.
var (
	ErrOneStation = bell.ErrOneStation
	ErrBinaryTags = sheet.ErrBinaryTags
	ErrNotBell    = bell.ErrNotBell
)

// BellTable analyses a measured Bell test: a table of trials, of counts, or of 16 polarizer
// pairs with rates.
func BellTable(ctx context.Context, path string) (Result, error) {
	return bell.Table(ctx, path, TableOptions{})
}

// BellTableWith is BellTable for a table that does not explain itself. Here and below, a table
// may be text or an Excel workbook, and the path "-" is standard input.
func BellTableWith(ctx context.Context, path string, options TableOptions) (Result, error) {
	return bell.Table(ctx, path, options)
}

// Correlate gives the histogram of time differences between two channels of a file of time
// tags, and g².
func Correlate(ctx context.Context, path string, options CorrelateOptions) (Result, error) {
	return correlate.File(ctx, path, options)
}

// BellTags analyses a Bell test from two stations' time tags.
func BellTags(ctx context.Context, alice, bob string, options TagOptions) (Result, error) {
	return bell.Tags(ctx, alice, bob, options)
}

// BellFiles returns every file that BellTags reads for some paths. A station in binary form has two.
func BellFiles(paths ...string) []string { return bell.Files(paths) }

// WithReadProgress returns a context under which the analyses report how many bytes they have read
// of a file, whose size is 0 if that is unknown.
func WithReadProgress(ctx context.Context, report func(read, size int64)) context.Context {
	return text.WithProgress(ctx, report)
}

// Fit fits measured fringes and matches the event model "neutron", "mzi" or "young" to them.
func Fit(ctx context.Context, model, path string, options FitOptions) (Result, error) {
	return fit.Fit(ctx, model, path, options)
}
