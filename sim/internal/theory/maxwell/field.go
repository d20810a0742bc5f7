package maxwell

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/cmplxs"
)

// Field returns H at each x and y, in a row for each x. The incoming wave has amplitude 1, and x is 0 at
// the back of the foil. Since H is even in y, no y may be negative. It needs a Progress of 1, and calls
// tick about every millisecond.
func (s *Solver) Field(xs, ys []float64, tick func()) [][]complex128 {
	rows := make([][]complex128, len(xs))
	var before, behind []line
	for i, x := range xs {
		rows[i] = make([]complex128, len(ys))
		if distance := -s.foil.Thickness - x; distance > 0 {
			cmplxs.AddConst(s.foil.unbroken(distance), rows[i])
			before = append(before, line{distance, rows[i]})
		} else if x > 0 {
			behind = append(behind, line{x, rows[i]})
		}
	}
	s.back.spread(before, ys, tick)
	s.far.spread(behind, ys, tick)
	for i, x := range xs {
		tick()
		for j, y := range ys {
			if h, onGrid := s.near.at(x, y); onGrid {
				rows[i][j] = h
			}
		}
	}
	return rows
}

// line is H at one distance from the foil.
type line struct {
	distance float64
	field    []complex128
}

// planeWave is one term of a sum over directions, with its mirror image.
type planeWave struct {
	sin    float64
	weight complex128
}

// planeWaves returns the terms of (1/πi)·∫ d(sin)/cos, for places within a reach of the slits.
func planeWaves(reach float64) (waves []planeWave) {
	// The phases of two neighbours then differ by under ⅔ of a turn, so the sum makes no false images.
	step := 1 / (1.5 * reach)
	angles := math.Ceil(math.Pi / 2 / step)
	for i := .5; i < angles; i++ {
		waves = append(waves, planeWave{math.Sin(math.Pi / 2 * i / angles), complex(0, -.5/angles)})
	}
	// Waves that cling to the foil fall as exp(−2π·decay·x). The last is down to 0.0005 where the grid ends.
	const fastest = 4
	for decay := step / 2; decay < fastest; decay += step {
		sin := math.Hypot(1, decay)
		waves = append(waves, planeWave{sin, complex(-step/sin/math.Pi, 0)})
	}
	return waves
}

// spread adds what the slits send out to some lines.
func (f *farField) spread(lines []line, ys []float64, tick func()) {
	const faded = 1e-6
	if lines == nil {
		return
	}
	furthest := 0.0
	for _, l := range lines {
		furthest = max(furthest, l.distance)
	}
	across := make([]complex128, len(ys))
	for _, wave := range planeWaves(math.Hypot(furthest, slices.Max(ys)+f.foil.Span()/2+margin)) {
		tick()
		amplitude, cos := wave.weight*f.amplitude(wave.sin), cosine(wave.sin)
		for j, y := range ys {
			across[j] = amplitude * complex(math.Cos(wavenumber*wave.sin*y), 0)
		}
		for _, l := range lines {
			if along := cmplx.Exp(1i * wavenumber * cos * complex(l.distance, 0)); cmplx.Abs(along) > faded {
				cmplxs.AddScaled(l.field, along, across)
			}
		}
	}
}
