package editor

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
		b, err := bench.ParseOptical(d.String(), t.Bench.Title)
		if err == nil {
			mended := New(b)
			mended.Dropped = dropped
			return mended, nil
		}
		mistake, located := errors.AsType[*draft.Mistake](err)
		if !located {
			return nil, err
		}
		part, name := mistake.Table.Outermost()
		switch {
		case !slices.Contains(dependent, name):
			return nil, errors.New(mistake.Cause)
		case name == "labels" && mistake.Entry != nil:
			mistake.Entry.Remove()
		default:
			part.Remove()
		}
		d = part.Draft()
		if !slices.Contains(dropped, name) {
			dropped = append(dropped, name)
		}
	}
}
