package sim

import (
	"context"

	"ebes/sim/internal/lab/bell"
	"ebes/sim/internal/lab/fit"
)

type (
	// TagOptions gives the window, clock offset and time unit for BellTags, as users type them.
	TagOptions = bell.TagOptions
	// FitOptions picks the columns for Fit, by name or by number from 1.
	FitOptions = fit.Options
)

// Errors that BellTable wraps when a file is sound but of another form.
var (
	ErrOneStation = bell.ErrOneStation
	ErrNotBell    = bell.ErrNotBell
)

// BellTable analyses a measured Bell test: a table of trials, of counts, or of 16 polarizer
// pairs with rates.
func BellTable(ctx context.Context, path string) (Result, error) { return bell.Table(ctx, path) }

// BellTags analyses a Bell test from two stations' time tags.
func BellTags(ctx context.Context, alice, bob string, options TagOptions) (Result, error) {
	return bell.Tags(ctx, alice, bob, options)
}

// Fit fits measured fringes and matches the event model "neutron" or "mzi" to them.
func Fit(ctx context.Context, model, path string, options FitOptions) (Result, error) {
	return fit.Fit(ctx, model, path, options)
}
