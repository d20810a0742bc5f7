package maxwell

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"
)

func fieldAt(s *Solver, x, y float64) complex128 {
	return s.Field([]float64{x}, []float64{y}, func() {})[0][0]
}

// roomy solves a foil on a grid with more air on both sides, and returns H at its nodes.
func roomy(f Foil, extra int) func(x, y float64) complex128 {
	s := New(f, Cells)
	more := stretch(float64(extra), Cells, false)
	s.along = slices.Insert(s.along, len(s.along)-s.lamp, more...)
	s.along = slices.Insert(s.along, s.lamp, more...)
	s.before, s.behind = s.before+len(more), s.behind+len(more)
	for s.Progress() < 1 {
		s.Step()
	}
	return func(x, y float64) complex128 { // the lamp has moved by whole wavelengths, so the phase is the same
		h, _ := s.near.at(x+float64(extra), y)
		return h
	}
}

func TestPlaneWavesAgreeWithALargerGrid(t *testing.T) {
	foil := Foil{Index, Thickness, 3, .5}
	usual, larger := solved(foil, Cells), roomy(foil, 1)
	// A wave on the grid gains (kh)²/24 of its phase, and interpolation loses up to (kh)²/8 of it.
	squared := math.Pow(wavenumber/Cells, 2)
	for _, x := range []float64{.4, 1.2, -2.4, -3.2} {
		ys := []float64{0, .5, 1, 1.5, 2, 2.5, 3, 3.5, 4}
		var largest, worst float64
		for j, h := range usual.Field([]float64{x}, ys, func() {})[0] {
			largest = max(largest, cmplx.Abs(h))
			worst = max(worst, cmplx.Abs(h-larger(x, ys[j])))
		}
		if x < 0 { // the incoming and the reflected wave each have that error, even where they cancel
			largest = 1 + cmplx.Abs((Index-1)/(Index+1))
		}
		// The two differ over the extra air, and over the way out from the foil.
		way := 1 + max(x, -Thickness-x)
		if tolerance := largest * squared * (wavenumber*way/24 + 1./8); worst > tolerance {
			t.Errorf("at x = %v they differ by %v, over %v", x, worst, tolerance)
		}
	}
}

func TestFarAwayTheFieldIsTheFarField(t *testing.T) {
	const radius = 2000
	foil := Foil{Index, Thickness, 3, .5}
	s := solved(foil, Cells)
	ahead := fieldAt(s, radius, 0)
	// The far field leaves out a phase of k·y²/2r at the slits. An intensity doubles that, and so does a ratio.
	tolerance := 4 * wavenumber * math.Pow(foil.Span()/2, 2) / (2 * radius)
	for angle := 5.0; angle <= 60; angle += 5 {
		h := fieldAt(s, radius*sinDegrees(90-angle), radius*sinDegrees(angle))
		got, want := math.Pow(cmplx.Abs(h/ahead), 2), s.Intensity(sinDegrees(angle))
		if math.Abs(got-want) > tolerance {
			t.Errorf("at %v°: %v, want %v ± %v", angle, got, want, tolerance)
		}
	}
}

func TestTheFoilCastsAShadow(t *testing.T) {
	const aside = 6
	foil := Foil{Index, Thickness, 2 * aside, .5}
	s := solved(foil, Cells)
	// H is at most 2 at each face, and falls as exp(−2πκ·depth).
	if h, most := cmplx.Abs(fieldAt(s, -1, 0)), 4*math.Exp(-wavenumber*imag(Index)); h > most {
		t.Errorf("|H| is %v in the middle of the metal, over %v", h, most)
	}
	// Even if each slit spread its light evenly over a half circle, and the two were in step, no more would come.
	mouth := cmplx.Abs(fieldAt(s, 0, aside))
	if h, most := cmplx.Abs(fieldAt(s, .1, 0)), 2*mouth*math.Sqrt(foil.Width/(math.Pi*aside)); h > most {
		t.Errorf("|H| is %v behind the metal, over %v", h, most)
	}
}
