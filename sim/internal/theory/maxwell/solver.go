package maxwell

import (
	"math"
	"slices"
	"sync"
	"weak"
)

// Solver works through the grid a column at a time, so that it can be left and taken up again. It
// is safe for concurrent use.
type Solver struct {
	mutex        sync.Mutex
	foil         Foil
	along, aside []cell // x and y
	lamp         int    // the row of nodes where the wave starts
	before       int    // the row just before the foil
	behind       int    // and just behind it
	equations    *band  // nil before the first step and after the last
	steps        int
	shared       bool // it came from For
	near         *nearField
	far, back    *farField // behind the foil, and before it
	ahead        complex128
}

// New returns a solver with so many cells to a wavelength. It does no work yet.
func New(f Foil, cells int) *Solver {
	layer, gap, inner := absorber(cells, false), stretch(air, cells, false), max(0, (f.Separation-f.Width)/2)
	front := slices.Clone(layer)
	slices.Reverse(front)
	s := &Solver{foil: f, lamp: len(front), before: len(front) + len(gap) - 1}
	s.along = slices.Concat(front, gap, stretch(f.Thickness, cells, true), gap, layer)
	s.behind = len(s.along) - len(layer) - len(gap) + 1
	s.aside = slices.Concat(stretch(inner, cells, true), stretch(f.Span()/2-inner, cells, false),
		stretch(margin, cells, true), absorber(cells, true))
	return s
}

// Bytes returns the size of its equations, which it holds from the first step to the last.
func (s *Solver) Bytes() int64 {
	nodes := int64(len(s.along) + 1)
	return 16 * nodes * int64(len(s.aside)+1) * (nodes + 2)
}

// recent holds the solvers last asked for.
var recent struct {
	sync.Mutex
	finished []*Solver            // the latest first
	latest   weak.Pointer[Solver] // until no run holds it, since an unfinished one takes much memory
}

// For returns the solver of a foil, as far as it has got if it was asked for lately.
func For(f Foil) *Solver {
	recent.Lock()
	defer recent.Unlock()
	known := append([]*Solver{recent.latest.Value()}, recent.finished...)
	if i := slices.IndexFunc(known, func(s *Solver) bool { return s != nil && s.foil == f }); i >= 0 {
		return known[i]
	}
	solver := New(f, Cells)
	solver.shared = true
	recent.latest = weak.Make(solver)
	return solver
}

func (s *Solver) remember() {
	const kept = 16
	recent.Lock()
	defer recent.Unlock()
	recent.finished = append([]*Solver{s}, recent.finished[:min(len(recent.finished), kept)]...)
}

// Progress returns the share of the work that is done.
func (s *Solver) Progress() float64 {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return float64(s.steps) / float64(2*len(s.aside)+2)
}

// Step does up to about a millisecond of the work that is left: first each column of nodes is
// eliminated, and then each is solved, backwards.
func (s *Solver) Step() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	nodes, columns := len(s.along)+1, len(s.aside)+1
	switch {
	case s.far != nil:
		return
	case s.steps < columns:
		s.assemble(s.steps)
		for i := range nodes {
			s.equations.eliminate(s.steps*nodes + i)
		}
	default:
		for i := range nodes {
			s.equations.substitute((2*columns-s.steps)*nodes - 1 - i)
		}
	}
	s.steps++
	if s.steps == 2*columns {
		s.near = s.keepNear()
		s.far = s.collect(s.behind, 1, func(float64) complex128 { return 0 })
		s.back = s.collect(s.before, -1, s.foil.unbroken)
		s.equations = nil
		s.ahead = s.far.amplitude(0)
		if s.shared {
			s.remember()
		}
	}
}

// assemble adds the cells between one column of nodes and the next. Each gives half of its flux to
// each of its edges, and a quarter of its area to each corner.
func (s *Solver) assemble(column int) {
	nodes := len(s.along) + 1
	if column == 0 {
		s.equations = newBand(nodes*(len(s.aside)+1), nodes)
	}
	if column == len(s.aside) {
		return
	}
	b, y := s.equations, s.aside[column]
	for i, x := range s.along {
		epsilon, corner := complex(1, 0), column*nodes+i
		if x.solid && y.solid {
			epsilon = s.foil.Index * s.foil.Index
		}
		for side := range 2 {
			b.couple(corner+side*nodes, corner+side*nodes+1, y.size/x.size/epsilon/2)
			b.couple(corner+side, corner+side+nodes, x.size/y.size/epsilon/2)
			b.row(corner + side)[0] += wavenumber * wavenumber * x.size * y.size / 4
			b.row(corner + side + nodes)[0] += wavenumber * wavenumber * x.size * y.size / 4
		}
	}
	// An even sheet of current sends out a plane wave of amplitude 1.
	b.right[column*nodes+s.lamp] += 1i * wavenumber * y.size
	b.right[(column+1)*nodes+s.lamp] += 1i * wavenumber * y.size
}

// collect reads the row of nodes next to the foil, less what would be there without slits. Away is 1 if
// later rows are further from the foil, and else −1.
func (s *Solver) collect(row, away int, unbroken func(distance float64) complex128) *farField {
	nodes, step := len(s.along)+1, s.along[row].size
	far, y, before := &farField{foil: s.foil, gap: real(step)}, 0.0, 0.0
	for j := 0; imag(s.aside[j].size) == 0; j++ {
		size := real(s.aside[j].size)
		var field [3]complex128 // from the foil's face outwards
		for i := range field {
			field[i] = s.equations.right[j*nodes+row+(i-1)*away] - unbroken(float64(i)*far.gap)
		}
		// The sum fades out over the margin. A sharp end would radiate as a third slit.
		fade := math.Cos(math.Pi / 2 * max(0, y-s.foil.Span()/2-.5) / (margin - .5))
		far.y, far.weight = append(far.y, y), append(far.weight, fade*fade*(before+size)/2)
		far.field, far.growth = append(far.field, field[1]), append(far.growth, (field[2]-field[0])/(2*step))
		y, before = y+size, size
	}
	return far
}

// Intensity returns the far-field intensity in the direction whose sine is given, over that
// straight ahead. It needs a Progress of 1.
func (s *Solver) Intensity(sin float64) float64 { return s.far.intensity(sin, s.ahead) }
