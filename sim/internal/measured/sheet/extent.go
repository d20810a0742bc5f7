package sheet

import (
	"fmt"
	"slices"

	"ebes/sim/internal/shared/text"
)

// Extent says, after the last row, which lines were read, and counts the others by why they were not.
func (r *Reader) Extent() string {
	extent := fmt.Sprintf("data on lines %d to %d", r.first, r.Line)
	if r.grid != nil {
		extent = fmt.Sprintf("data in rows %d to %d of %s", r.first, r.Line, r.grid.name) + r.remarks()
	}
	count := func(n int, thing, fate string) {
		if n > 0 {
			extent += "; " + text.Count(int64(n), thing) + " " + fate
		}
	}
	count(r.comments, "line", "marked as a comment left out")
	count(r.outside, "row", "with nothing in the table's own columns left out")
	count(r.unfilled, "row", fmt.Sprintf("with no reading yet, from line %d on, left out", r.firstUnfilled))
	count(r.heading, "line", fmt.Sprintf("above line %d taken as a heading", r.first))
	count(r.footer, "line", fmt.Sprintf("from line %d on (%s) taken as a footer", r.strayAt.number, r.quote(r.strayAt)))
	beside := slices.DeleteFunc(r.dense(), func(i int) bool {
		return slices.Contains(r.block, i) || slices.Contains(r.used, i)
	})
	if len(beside) > 0 {
		extent += "; " + r.List(beside) + " beside the table passed over"
	} else if r.hasNotes {
		extent += "; notes beside the table passed over"
	}
	return extent
}

// BesideHead counts the lines of a short file that are neither in the Head nor its names or units.
func (r *Reader) BesideHead() int { return r.heading + len(r.sample) - len(r.Head()) }
