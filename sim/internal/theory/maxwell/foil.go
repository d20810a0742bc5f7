// Package maxwell solves Maxwell's equations for a plane wave that meets a foil with slits.
//
// The magnetic field H lies along the slits and obeys ∇·(∇H/ε) + (2π)²H = 0, with lengths in
// wavelengths. It is solved by finite differences near the foil, between layers that absorb, and
// then carried outwards as a sum of plane waves.
package maxwell

import (
	"math"
	"math/cmplx"
)

// Foil is the geometry. The wave runs along x, and the foil is symmetric about y = 0.
type Foil struct {
	Index             complex128
	Thickness         float64
	Separation, Width float64 // of the slits; a separation of 0 is one slit
}

// Span returns the distance between the slits' outer edges.
func (f Foil) Span() float64 { return f.Separation + f.Width }

// unbroken returns H before a thick foil without slits, at a distance from its face.
func (f Foil) unbroken(distance float64) complex128 {
	reflection := (f.Index - 1) / (f.Index + 1)
	return cmplx.Rect(1, wavenumber*(air-distance)) + reflection*cmplx.Rect(1, wavenumber*(air+distance))
}

// The book's foil, and the limits of the grid.
const (
	Index     = 1.7 + 1.8i
	Thickness = 2
	// Cells to a wavelength.
	Cells = 24
	// WidestSpan bounds separation + width. The equations then take 190 MB.
	WidestSpan = 100
	// NarrowestSlit keeps the equations well conditioned.
	NarrowestSlit = .001
)

// The room around the slits: air before and behind the foil, foil beside them, and the absorbing layers.
const air, margin, absorbing = .3, 3, .6

const wavenumber = 2 * math.Pi

// cell is one step of an axis. In an absorbing layer its size is complex, which damps what goes out.
type cell struct {
	size  complex128
	solid bool // along x, within the foil; along y, beside the slits
}

func stretch(length float64, cells int, solid bool) []cell {
	if length < 1e-6 {
		return nil
	}
	row := make([]cell, max(4, int(math.Ceil(length*float64(cells)-1e-9))))
	for i := range row {
		row[i] = cell{complex(length/float64(len(row)), 0), solid}
	}
	return row
}

func absorber(cells int, solid bool) []cell {
	row := stretch(absorbing, cells, solid)
	for i := range row {
		depth := (float64(i) + .5) / float64(len(row))
		row[i].size *= 1 + (2+6i)*complex(depth*depth, 0)
	}
	return row
}

// farField is what the slits send out on one side, as found just off the foil, from y = 0 outwards.
type farField struct {
	foil          Foil
	y, weight     []float64
	field, growth []complex128 // H, and its slope away from the foil
	gap           float64      // from the foil
}

func cosine(sin float64) complex128 { return cmplx.Sqrt(complex(1-sin*sin, 0)) }

// amplitude applies Green's theorem, with the wave u that would come in from a direction and be
// reflected by an unbroken foil. Then u·∂H − H·∂u is small away from the slits, so the grid may end there.
// A sine above 1 is that of a wave that clings to the foil.
func (f *farField) amplitude(sin float64) (sum complex128) {
	epsilon, cos := f.foil.Index*f.foil.Index, cosine(sin)
	inside := cmplx.Sqrt(epsilon - complex(sin*sin, 0))
	in := cmplx.Exp(-1i * wavenumber * cos * complex(f.gap, 0))
	out := (epsilon*cos - inside) / (epsilon*cos + inside) / in
	for j, y := range f.y {
		sum += complex(f.weight[j]*math.Cos(wavenumber*sin*y),
			0) * ((in+out)*f.growth[j] - 1i*wavenumber*cos*(out-in)*f.field[j])
	}
	return sum
}

// intensity is that in the direction whose sine is given, over that straight ahead.
func (f *farField) intensity(sin float64, ahead complex128) float64 {
	return math.Pow(cmplx.Abs(f.amplitude(sin)/ahead), 2)
}
