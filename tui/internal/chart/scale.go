package chart

import "math"

// scale maps values onto cells: from to the middle of the first, to to that of the last. Each
// cell has so many steps: its dots in braille, and otherwise one.
type scale struct {
	from, to     float64
	cells, grain int
	log          bool
}

func (s scale) steps() int { return s.cells * s.grain }

// coarse returns the scale in whole cells.
func (s scale) coarse() scale {
	s.grain = 1
	return s
}

// place returns a value's position in steps. Rounding dust is removed, so that mirrored values
// get mirrored places.
func (s scale) place(value float64) float64 {
	share := (value - s.from) / (s.to - s.from)
	if s.log {
		share = math.Log(value/s.from) / math.Log(s.to/s.from)
	}
	if s.from == s.to {
		share = .5
	}
	const dust = 1 << 20
	fromMiddle := (min(max(share, -1e3), 1e3) - .5) * float64((s.cells-1)*s.grain)
	return math.Round(fromMiddle*dust)/dust + s.middle()
}

func (s scale) middle() float64 { return float64(s.steps()-1) / 2 }

// level returns the step nearest to a value.
func (s scale) level(value float64) int { return int(math.Floor(s.place(value) + .5)) }

// nearest is level for the x axis, where left and right must be treated alike. A tie goes away
// from the middle, and the very middle takes both its steps.
func (s scale) nearest(value float64) (first, last int) {
	place := s.place(value)
	first, last = int(math.Ceil(place-.5)), int(math.Floor(place+.5))
	switch {
	case place < s.middle():
		last = first
	case place > s.middle():
		first = last
	}
	return first, last
}

// cell returns the cell that holds a value on the x axis.
func (s scale) cell(value float64) int {
	first, _ := s.coarse().nearest(value)
	return first
}

// fromEdge counts a step from the nearer end, for patterns that mirror.
func (s scale) fromEdge(step int) int { return min(step, s.steps()-1-step) }

// fitRows returns the y scale that best fills so many rows with a range, among those whose
// round numbers fall exactly on rows. Row 0 is the axis, and is zero if the range starts there.
// It likes to have some levels in the middle of their rows too.
func fitRows(low, high float64, rows int, levels []float64) (s scale, ticks []float64) {
	const overhang = .2 // of a row: a cell reaches past its middle
	lowest := 1.0
	if low == 0 {
		lowest = 0
	}
	best, decade := math.Inf(-1), math.Pow10(int(math.Floor(math.Log10(high-low))))
	for _, digit := range []float64{20, 10, 5, 2.5, 2, 1, .5, .25, .2, .1} {
		for apart := 1.0; apart < float64(rows); apart++ { // rows from tick to tick
			unit := digit * decade / apart
			first, last := math.Floor(low/unit+overhang), math.Ceil(high/unit-overhang)
			spare := float64(rows-1) - lowest - (last - first)
			count := math.Floor(last/apart) - math.Ceil(first/apart) + 1
			if spare < 0 || count < 2 {
				continue
			}
			// Two or three rows given up are worth ticks that are easy to read.
			score := (high-low)/unit - math.Abs(apart-4)/3 - 2*max(0, 3-count) - 2*max(0, 2-apart)
			if digit == 2.5 || digit == .25 {
				score -= .6
			}
			for _, level := range levels {
				score -= 16 * math.Abs(math.Remainder(level/unit, 1))
			}
			if score <= best {
				continue
			}
			best, ticks = score, nil
			for k := range int(count) {
				ticks = append(ticks, (math.Ceil(first/apart)+float64(k))*digit*decade)
			}
			first -= lowest * (1 + math.Floor(spare/2))
			s = scale{from: first * unit, to: (first + float64(rows-1)) * unit, cells: rows}
		}
	}
	return s, ticks
}
