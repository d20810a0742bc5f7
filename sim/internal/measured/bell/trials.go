package bell

import (
	"cmp"
	"fmt"
	"slices"

	"ebes/sim/internal/result"
	"ebes/sim/internal/run/stats"
)

// trials counts the rows of a table of trials, by their settings and their two outcomes as they are written.
// Whether 0 stands for −1 or for no click shows only when all have been read.
type trials struct {
	count [4][3][3]float64 // by outcome + 1
	// faults has, for each station's −1 and 0, the error that names the first cell with it.
	faults [2][2]error
}

func (b *reading) trialRow() error {
	k, err := b.settings()
	x, errX := signOf(b.Reader, b.x)
	y, errY := signOf(b.Reader, b.y)
	if err = cmp.Or(err, errX, errY); err != nil {
		return fmt.Errorf("%w; if the settings and the outcomes are in other columns, name them with --columns", err)
	}
	n := 1.0
	if b.count >= 0 {
		n, _, err = b.counted(b.count)
	}
	b.trials.count[k][x+1][y+1] += n
	for side, cell := range [2]struct{ column, sign int }{{b.x, x}, {b.y, y}} {
		if cell.sign < 1 && b.trials.faults[side][cell.sign+1] == nil {
			b.trials.faults[side][cell.sign+1] = b.Problem(cell.column, "is ambiguous; outcomes are +1 and -1, "+
				"or 1 and 0, or in both columns +1, -1 and 0 for no click")
		}
	}
	return err
}

// has reports whether a station's column holds a −1 or a 0.
func (t *trials) has(side, sign int) bool { return t.faults[side][sign+1] != nil }

// total returns how often a station has an outcome.
func (t *trials) total(side, sign int) (n float64) {
	for _, count := range t.count {
		for other := range 3 {
			if side == 0 {
				n += count[sign+1][other]
			} else {
				n += count[other][sign+1]
			}
		}
	}
	return n
}

// fewestMinuses is the share of a station's clicks under which its −1s are more likely slips in a column of 1 and 0.
const fewestMinuses = .05

// haveBlanks reports whether 0 is no click, which it is if a column also holds −1.
func (t *trials) haveBlanks() (bool, error) {
	if !(t.has(0, -1) && t.has(0, 0)) && !(t.has(1, -1) && t.has(1, 0)) {
		return false, nil
	}
	for side := range 2 {
		minuses := t.total(side, -1)
		if t.has(side, 0) && minuses < fewestMinuses*(minuses+t.total(side, 1)) {
			return false, cmp.Or(t.faults[side][0], t.faults[side][1])
		}
	}
	return true, nil
}

// tally returns the outcomes with 0 read as a sign, or with 0 for a sign to leave those trials out.
func (t *trials) tally(zero int) (sum tally) {
	for k, count := range t.count {
		for i := range 9 {
			x, y := cmp.Or(i/3-1, zero), cmp.Or(i%3-1, zero)
			if x != 0 && y != 0 {
				sum[k][(x+1)/2][(y+1)/2] += count[i/3][i%3]
			}
		}
	}
	return sum
}

// settleTrials decides what 0 means, and fills in the tally.
func (b *reading) settleTrials() (err error) {
	b.blanks, err = b.trials.haveBlanks()
	b.tally = b.trials.tally(-1)
	if b.blanks {
		b.tally = b.trials.tally(0)
	}
	return err
}

// summariseBlanks adds what a table with missing clicks shows of all its trials.
func (b *reading) summariseBlanks(r *result.Result, clicked tally) {
	all, _ := b.trials.tally(1).sorted(&b.alice, &b.bob)
	r.Notes = append(r.Notes, fmt.Sprintf("0 is read as no click. S is of the %.0f trials in which both stations "+
		"clicked, out of %.0f. \"S, every trial\", wins and p count no click as +1, so they drop nothing.",
		clicked.pairs(), all.pairs()))
	kept := clicked.leastShare(func(a, b int) float64 { return all[2*a+b].pairs() })
	addBound(r, kept, stats.LocalBound(kept))
	r.Summary["S.all"] = all.s(all).Figure("S, every trial", "")
	r.Views[0].Summary = slices.Insert(r.Views[0].Summary, 1, "bound", "S.all")
	all.referee(r, all)
}
