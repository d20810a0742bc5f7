package optical

import (
	"errors"
	"slices"

	"ebes/sim/internal/bench"
	"ebes/sim/internal/bench/draft"
)

// dependent are the tables of a file that may name a piece, a series or a field, and can be done without.
var dependent = []string{"sweep", "choice", "series", "labels", "curve", "view", "figure", "preset", "try"}

// editAndMend is edit for a change that may take the meaning from other parts of the file. It drops each
// part that the reader then refuses.
func (t *Table) editAndMend(change func(*draft.Draft)) (*Table, error) {
	d := t.Bench.Draft(t.Values)
	change(d)
	var dropped []string
	for {
		b, err := bench.Parse([]byte(d.String()), t.Bench.Title)
		if err == nil {
			mended := New(b)
			mended.Dropped = dropped
			return mended, nil
		}
		mistake, located := errors.AsType[*bench.Mistake](err)
		if !located {
			return nil, err
		}
		before := d.String()
		name, head, key := d.At(mistake.Line)
		switch {
		case !slices.Contains(dependent, name):
		case head == nil:
			d.All(name) // gives it a header, so that the next round finds it
		case name == "labels" && key != "":
			head.Unset(key)
		default:
			d.Remove(head)
		}
		if d.String() == before {
			return nil, errors.New(mistake.Cause)
		}
		if head != nil && !slices.Contains(dropped, name) {
			dropped = append(dropped, name)
		}
	}
}
