package chart

import "math"

// bin is the points that fall in one column.
type bin struct {
	filled                  bool
	highest, lowest, middle int
}

// binned returns one value for each column, NaN where no point falls. A column shows its peak
// if it holds one, its dip if it lies in a valley, and otherwise its middle point. Averaging
// would flatten both.
func binned(t trace, x scale) []float64 {
	bins := make([]bin, x.cells)
	for i, y := range t.y {
		column := x.cell(t.x[i])
		if math.IsNaN(y) || column < 0 || column >= x.cells {
			continue
		}
		b := &bins[column]
		if !b.filled {
			*b = bin{true, i, i, i}
		}
		if y > t.y[b.highest] {
			b.highest = i
		}
		if y < t.y[b.lowest] {
			b.lowest = i
		}
		if math.Abs(x.place(t.x[i])-float64(column)) < math.Abs(x.place(t.x[b.middle])-float64(column)) {
			b.middle = i
		}
	}
	// stands reports whether no neighbour of point i lies beyond it, upwards (1) or downwards (−1).
	stands := func(i int, direction float64) bool {
		return !(direction*t.y[max(0, i-1)] > direction*t.y[i] || direction*t.y[min(len(t.y)-1, i+1)] > direction*t.y[i])
	}
	taller := func(column int, y float64) bool {
		return column >= 0 && column < len(bins) && bins[column].filled && t.y[bins[column].highest] > y
	}
	values := make([]float64, x.cells)
	for column, b := range bins {
		if !b.filled {
			values[column] = math.NaN()
			continue
		}
		top := t.y[b.highest]
		switch dip := stands(b.lowest, -1); {
		case stands(b.highest, 1) && !(dip && taller(column-1, top) && taller(column+1, top)):
			values[column] = top
		case dip:
			values[column] = t.y[b.lowest]
		default:
			values[column] = t.y[b.middle]
		}
	}
	return values
}

// joined is binned, with straight lines across the columns between neighbouring points.
func joined(t trace, x scale) []float64 {
	values := binned(t, x)
	for i := 1; i < len(t.y); i++ {
		from, to := x.place(t.x[i-1]), x.place(t.x[i])
		for column := max(0, int(math.Ceil(min(from, to)))); column < x.cells && float64(column) <= max(from, to); column++ {
			if math.IsNaN(values[column]) && from != to {
				values[column] = t.y[i-1] + (t.y[i]-t.y[i-1])*(float64(column)-from)/(to-from)
			}
		}
	}
	return values
}
