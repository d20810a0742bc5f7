package study

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
)

// Pool puts the parts of a study together.
type Pool struct {
	*findings
	first   string
	origins map[int]string // the file that each part came from
}

// DesignOf returns the design of the whole study that a result is of.
func DesignOf(r result.Result) Design {
	return Design{Values: r.Params, Vary: r.Study.Vary, Seeds: r.Study.Seeds}
}

// NewPool returns an empty pool for the study of a first file.
func NewPool(d run.Definition, first result.Result, file string) (*Pool, error) {
	design := DesignOf(first)
	design.Part, design.Parts = 1, max(1, first.Study.Of)
	l, err := newLayout(d, design)
	if err != nil {
		return nil, err
	}
	return &Pool{findings: newFindings(l), first: file, origins: map[int]string{}}, nil
}

// Add takes one more part, or says why it does not belong and leaves the pool as it was.
func (p *Pool) Add(file string, part result.Result) error {
	if err := p.admitDesign(part); err != nil {
		return err
	}
	parts := part.Study.Parts
	if part.Study.Of == 0 {
		parts = []int{1}
	}
	if err := p.admitRuns(part.Study, parts); err != nil {
		return err
	}
	for _, number := range parts {
		p.parts, p.origins[number] = append(p.parts, number), file
	}
	for _, record := range part.Study.Runs {
		p.keep(record.Run, findingIn(record, part.Study.Quantities))
	}
	return nil
}

func (p *Pool) admitDesign(part result.Result) error {
	s := part.Study
	switch {
	case s == nil:
		return fmt.Errorf("it is a run, but %s is a study", p.first)
	case part.Experiment != p.model.Experiment || part.Bench != p.model.Bench:
		return fmt.Errorf("its experiment or bench file differs from that of %s", p.first)
	case !slices.EqualFunc(s.Vary, p.Vary, func(a, b result.Variation) bool {
		return a.Name == b.Name && a.Log == b.Log && slices.Equal(a.Values, b.Values)
	}):
		return fmt.Errorf("its --vary differs from that of %s", p.first)
	case s.Seeds != p.Seeds:
		return fmt.Errorf("it has %d seeds, but %s has %d", s.Seeds, p.first, p.Seeds)
	}
	fixed := p.fixed()
	for _, name := range slices.Sorted(maps.Keys(fixed)) {
		if value, has := part.Params[name]; has && value != fixed[name] {
			return fmt.Errorf("%s is %s, but %s in %s; the parts of a study differ only in --part",
				name, value, fixed[name], p.first)
		}
	}
	return nil
}

func (p *Pool) admitRuns(s *result.Study, parts []int) error {
	if of := max(1, s.Of); of != p.Parts {
		return fmt.Errorf("it is of a study in %d parts, but %s of one in %d; the same runs would count twice",
			of, p.first, p.Parts)
	}
	own, seen := map[int]bool{}, map[int]bool{}
	for _, number := range parts {
		if origin, repeated := p.origins[number]; repeated {
			return fmt.Errorf("part %d/%d is already in %s; the same runs would count twice", number, p.Parts, origin)
		}
		if number < 1 || number > p.Parts || own[number] {
			return errors.New("its list of parts is damaged")
		}
		own[number] = true
	}
	for _, record := range s.Runs {
		if record.Run < 0 || record.Run >= p.runs() || seen[record.Run] || !own[partOf(record.Run, p.Parts)] {
			return fmt.Errorf("run %d does not belong in it", record.Run)
		}
		seen[record.Run] = true
	}
	return nil
}
