package chart

import (
	"math"
	"slices"
)

// trace is values at places on the x axis.
type trace struct{ x, y []float64 }

func (t trace) defined() bool {
	return slices.ContainsFunc(t.y, func(y float64) bool { return !math.IsNaN(y) })
}

func undefined(n int) []float64 { return slices.Repeat([]float64{math.NaN()}, n) }

// bin is the points that fall in one step.
type bin struct {
	points, sum     float64
	highest, lowest float64
	peak, dip       bool
}

func bins(t trace, x scale) []bin {
	all := make([]bin, x.steps())
	for i, y := range t.y {
		if math.IsNaN(y) {
			continue
		}
		before, after := t.y[max(0, i-1)], t.y[min(len(t.y)-1, i+1)]
		first, last := x.nearest(t.x[i])
		for step := max(first, 0); step <= min(last, len(all)-1); step++ {
			b := &all[step]
			if b.points == 0 {
				b.highest, b.lowest = y, y
			}
			b.points, b.sum, b.highest, b.lowest = b.points+1, b.sum+y, max(b.highest, y), min(b.lowest, y)
			b.peak = b.peak || !(before > y || after > y)
			b.dip = b.dip || !(before < y || after < y)
		}
	}
	return all
}

// binned returns one value for each step, NaN where no point falls. A step shows its peak if it
// holds one, its dip if it lies in a valley, and otherwise its mean. A mean alone would flatten both.
func binned(t trace, x scale) []float64 {
	all, values := bins(t, x), undefined(x.steps())
	taller := func(step int, y float64) bool {
		return step >= 0 && step < len(all) && all[step].points > 0 && all[step].highest > y
	}
	for step, b := range all {
		switch {
		case b.points == 0:
		case b.peak && !(b.dip && taller(step-1, b.highest) && taller(step+1, b.highest)):
			values[step] = b.highest
		case b.dip:
			values[step] = b.lowest
		default:
			values[step] = min(max(b.sum/b.points, b.lowest), b.highest)
		}
	}
	return values
}

// crossings visits the heights at which straight lines between the points cross every place
// step + offset.
func crossings(t trace, x scale, offset float64, visit func(step int, y float64)) {
	for i := 1; i < len(t.y); i++ {
		from, to := x.place(t.x[i-1])-offset, x.place(t.x[i])-offset
		if from == to || math.IsNaN(t.y[i-1]+t.y[i]) {
			continue
		}
		for step := max(0, int(math.Ceil(min(from, to)))); step <= x.steps() && float64(step) <= max(from, to); step++ {
			at := float64(step)
			visit(step, (t.y[i-1]*(to-at)+t.y[i]*(at-from))/(to-from))
		}
	}
}

// joined is binned, with straight lines across the steps between neighbouring points.
func joined(t trace, x scale) []float64 {
	values := binned(t, x)
	crossings(t, x, 0, func(step int, y float64) {
		if step < len(values) && math.IsNaN(values[step]) {
			values[step] = y
		}
	})
	return values
}

// ranges returns the lowest and highest that a line through all points gets in each step.
func ranges(t trace, x scale) (low, high []float64) {
	low, high = undefined(x.steps()), undefined(x.steps())
	include := func(step int, y float64) {
		if step < 0 || step >= len(low) {
			return
		}
		if !(low[step] < y) {
			low[step] = y
		}
		if !(high[step] > y) {
			high[step] = y
		}
	}
	for step, b := range bins(t, x) {
		if b.points > 0 {
			include(step, b.lowest)
			include(step, b.highest)
		}
	}
	crossings(t, x, -.5, func(border int, y float64) {
		include(border-1, y)
		include(border, y)
	})
	return low, high
}

// envelope returns the lowest and highest values within reach steps of each.
func envelope(t trace, x scale, reach int) (low, high []float64) {
	lows, highs := ranges(t, x)
	low, high = slices.Clone(lows), slices.Clone(highs)
	for step := range lows {
		for near := max(0, step-reach); near <= min(len(lows)-1, step+reach); near++ {
			if !math.IsNaN(lows[near]) {
				low[step], high[step] = min(low[step], lows[near]), max(high[step], highs[near])
			}
		}
	}
	return low, high
}
