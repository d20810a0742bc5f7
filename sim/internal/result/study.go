package result

import (
	"errors"
	"slices"

	"ebes/sim/internal/shared/param"
)

// Study is what a study did: enough to repeat it, and to merge its parts exactly.
type Study struct {
	Vary  []Variation `json:"vary"`
	Seeds int         `json:"seeds"`
	// Parts lists the shares that are in the result, of so many. Both are left out if it has all.
	Parts []int `json:"parts,omitempty"`
	Of    int   `json:"of,omitempty"`
	// MainViews is how many of the views a report shows.
	MainViews  int      `json:"main_views"`
	Quantities []string `json:"quantities"`
	Runs       []Record `json:"runs"`
}

// Variation is the values that a study gives one parameter.
type Variation struct {
	Name   string        `json:"name"`
	Values []param.Value `json:"values"`
	Log    bool          `json:"log,omitempty"`
}

// Record is one finished run of a study, with a number for each of its quantities.
type Record struct {
	// Run counts through the seeds, then the first parameter's values, then the second's.
	Run    int     `json:"run"`
	Sent   int64   `json:"sent"`
	Value  Numbers `json:"value"`
	Theory Numbers `json:"theory"`
	Error  Numbers `json:"error,omitempty"` // if there is only one seed
}

func (s *Study) mainViews() int {
	if s == nil {
		return 1
	}
	return min(max(s.MainViews, 1), 8)
}

func (s *Study) admit() error {
	if s == nil {
		return nil
	}
	for i := range s.Quantities {
		clean(&s.Quantities[i])
	}
	for i := range s.Vary {
		clean(&s.Vary[i].Name)
		for k := range s.Vary[i].Values {
			clean(&s.Vary[i].Values[k].Word)
		}
	}
	if n := len(s.Quantities); slices.ContainsFunc(s.Runs, func(r Record) bool {
		return len(r.Value) != n || len(r.Theory) != n || r.Error != nil && len(r.Error) != n ||
			r.Sent < 0 || !drawable(r.Value, r.Theory, r.Error)
	}) {
		return errors.New("a run does not have one number below 1e100 for each quantity")
	}
	return nil
}
