package result

import (
	"errors"
	"slices"

	"ebes/sim/internal/shared/param"
)

// Study is what a study did: enough to repeat it, and to merge its parts exactly.
type Study struct {
	Vary       []Variation `json:"vary"`            // The parameters that are varied
	Seeds      int         `json:"seeds"`           // The runs at each value
	Parts      []int       `json:"parts,omitempty"` // The shares that are in this result, unless it has all
	Of         int         `json:"of,omitempty"`    // How many shares there are, unless it has all
	MainViews  int         `json:"main_views"`      // How many of the views a report shows
	Quantities []string    `json:"quantities"`      // The names of what each run sums up to
	Runs       []Record    `json:"runs"`            // The runs that have finished
}

// Variation is the values that a study gives one parameter.
type Variation struct {
	Name   string        `json:"name"`          // The parameter
	Values []param.Value `json:"values"`        // Its values
	Log    bool          `json:"log,omitempty"` // Whether they rise in equal ratios
}

// Record is one finished run of a study, with a number for each of its quantities.
type Record struct {
	Run    int     `json:"run"`             // Its number, counted through the seeds, then the first parameter, then the second
	Sent   int64   `json:"sent"`            // The particles or pairs sent
	Value  Numbers `json:"value"`           // Its value of each quantity
	Theory Numbers `json:"theory"`          // What theory says of each
	Error  Numbers `json:"error,omitempty"` // The error of each, if there is only one seed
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
