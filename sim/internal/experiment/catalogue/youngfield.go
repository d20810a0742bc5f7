package catalogue

import (
	"slices"

	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
	"ebes/sim/internal/shared/giveway"
	"ebes/sim/internal/theory/maxwell"
)

const fieldNote = "The picture shows only what a detector would see if it were put there. " +
	"Without one, the book warns, the pattern is just mathematics."

// faintest is the least amplitude that a scale is fitted to. About 1e-10 leaks through the metal itself,
// and the grid's edge would make that look like a beam.
const faintest = 1e-7

// youngField pictures the solution. It is called within giveway.Try.
func youngField(s run.Settings, p *giveway.Patience, instant bool) result.Field {
	foil := foilOf(s)
	solver := maxwell.For(foil)
	for solver.Progress() < 1 {
		p.Tick()
		solver.Step()
	}
	field := blankField(s)
	if instant {
		return fillInstant(field, solver, p)
	}
	return fillIntensity(field, foil, solver, p)
}

// blankField places the slits and the sides of the picture.
func blankField(s run.Settings) result.Field {
	foil := foilOf(s)
	layout, _ := youngLayout(s)
	middle := (layout.Doors[0] + layout.Doors[len(layout.Doors)-1]) / 2
	half := max(8, .9*foil.Span())
	field := result.Field{Left: middle - half, Right: middle + half, Thickness: foil.Thickness, Note: fieldNote}
	for _, door := range layout.Doors {
		field.Slits = append(field.Slits, [2]float64{door - foil.Width/2, door + foil.Width/2})
	}
	return field
}

// fillIntensity goes far enough behind the foil for about five stripes to fill the width.
func fillIntensity(field result.Field, foil maxwell.Foil, solver *maxwell.Solver, p *giveway.Patience) result.Field {
	const stripes, columns, rows = 5, 720, 180
	width := field.Right - field.Left
	field.Bottom = width * max(1, foil.Span()/stripes)
	field.Values = sample(field, solver, columns, rows, p, func(h complex128) float64 {
		return real(h)*real(h) + imag(h)*imag(h)
	})
	brightest := max(slices.Max(field.Values[rows-1]), faintest*faintest)
	field.Least, field.Most = brightest/5, brightest*8
	return field
}

// fillInstant stays near the foil, where single crests can be told apart.
func fillInstant(field result.Field, solver *maxwell.Solver, p *giveway.Patience) result.Field {
	const columns, rows = 1000, 586 // the shape of a figure's plot, so that crests are round
	depth := (field.Right - field.Left) * rows / columns
	field.Top = -field.Thickness - depth/6
	field.Bottom = field.Top + depth
	field.Values = sample(field, solver, columns, rows, p, func(h complex128) float64 { return real(h) })
	field.Most = faintest
	for _, row := range field.Values[rows*3/4:] {
		field.Most = max(field.Most, slices.Max(row), -slices.Min(row))
	}
	field.Least = -field.Most
	return field
}

// sample works out the right half of a picture, and mirrors it.
func sample(
	field result.Field, solver *maxwell.Solver, columns, rows int, p *giveway.Patience, value func(complex128) float64,
) (values [][]float64) {
	xs, ys := middles(field.Top, field.Bottom, rows), middles(0, (field.Right-field.Left)/2, columns/2)
	for _, half := range solver.Field(xs, ys, p.Tick) {
		row := make([]float64, columns)
		for j, h := range half {
			row[columns/2+j] = value(h)
			row[columns/2-1-j] = value(h)
		}
		values = append(values, row)
	}
	return values
}

func middles(from, to float64, cells int) []float64 {
	half := (to - from) / float64(2*cells)
	return result.Spread(from+half, to-half, cells)
}
