package maxwell

import (
	"math"
	"math/cmplx"
	"testing"
)

func solved(f Foil, cells int) *Solver {
	s := New(f, cells)
	for s.Progress() < 1 {
		s.Step()
	}
	return s
}

func sinDegrees(angle float64) float64 { return math.Sin(angle * math.Pi / 180) }

func TestAnUnbrokenPlateFollowsAiry(t *testing.T) {
	const cells, thickness = 40, .45
	for _, n := range []complex128{1, 1.5, 1.5 + .2i} {
		r, round := (n-1)/(n+1), cmplx.Exp(1i*wavenumber*n*thickness)
		want := cmplx.Abs((1 - r*r) * round / (1 - r*r*round*round))
		// Differences of the second order are out by about (kh)²/8 in an amplitude, here twice over.
		tolerance := math.Pow(wavenumber*cmplx.Abs(n)/cells, 2) / 4 * want
		for _, h := range solved(Foil{Index: n, Thickness: thickness}, cells).far.field {
			if got := cmplx.Abs(h); math.Abs(got-want) > tolerance {
				t.Fatalf("index %v: |H| is %v behind the plate, want %v ± %v", n, got, want, tolerance)
			}
		}
	}
}

func TestNarrowSlitsGiveTwoBeamsNearTheAxis(t *testing.T) {
	const separation = 24
	s := solved(Foil{Index, Thickness, separation, .5}, Cells)
	for sin := 0.0; sin < .03; sin += .002 {
		// A slit's own pattern falls by less than (π·width·sin)² + 2·sin² from the axis.
		got, want := s.Intensity(sin), math.Pow(math.Cos(math.Pi*separation*sin), 2)
		if math.Abs(got-want) > 5*.03*.03 {
			t.Errorf("at sin θ = %v: %v, want %v", sin, got, want)
		}
	}
}

func TestSlowRefiningTheGridConverges(t *testing.T) {
	foil := Foil{Index, Thickness, 3, .5}
	coarse, usual, fine := solved(foil, Cells/2), solved(foil, Cells), solved(foil, 2*Cells)
	var first, second float64
	for angle := 0.0; angle <= 90; angle += 5 {
		sin := sinDegrees(angle)
		first = max(first, math.Abs(coarse.Intensity(sin)-usual.Intensity(sin)))
		second = max(second, math.Abs(usual.Intensity(sin)-fine.Intensity(sin)))
	}
	// Halving the cells quarters the error; the slits' sharp corners may slow that a little.
	if second > first/3 || second > .005 {
		t.Errorf("halving the cells changes the pattern by %v, and again by %v", first, second)
	}
}

func TestASolutionIsKeptForItsGeometry(t *testing.T) {
	foil := Foil{Index, Thickness, 1, .5}
	for For(foil).Progress() < 1 { // a solver that forgot its steps would never end
		For(foil).Step()
	}
	if other := For(Foil{Index, Thickness, 2, .5}); other.Progress() != 0 || For(foil).Progress() != 1 {
		t.Error("the solutions are mixed up")
	}
}

func BenchmarkBooksFoil(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		solved(Foil{Index, Thickness, 24, .5}, Cells)
	}
}
