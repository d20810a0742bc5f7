package study

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
	"ebes/sim/internal/shared/text"
)

// Pool puts the parts of a study together.
type Pool struct {
	*findings
	first   string
	mending bool           // it takes any runs of the study that it lacks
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
	found, err := newFindings(l)
	return &Pool{findings: found, first: file, origins: map[int]string{}}, err
}

// mends reports whether either the pool or a study is an unfinished merge of all parts. Such a file
// no longer says how many parts it came from.
func (p *Pool) mends(s *result.Study) bool {
	offered := s.Of == 0 && len(s.Runs) < p.runs()
	held := p.Parts == 1 && p.parts != nil && len(p.finished) < p.runs()
	return p.mending || offered || held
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
	if max(1, part.Study.Of) != p.Parts { // the pool now spans the whole study
		p.Parts, p.parts, p.mending, parts = 1, []int{1}, true, nil
		p.origins = map[int]string{1: cmp.Or(p.origins[1], file)}
	}
	for _, number := range parts {
		if _, known := p.origins[number]; !known {
			p.parts, p.origins[number] = append(p.parts, number), file
		}
	}
	for _, record := range part.Study.Runs {
		if p.finished[record.Run] == nil { // a part that was stopped and run again has some runs twice
			p.keep(record.Run, findingIn(record, part.Study.Quantities))
		}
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
		return fmt.Errorf("its --seeds is %d, but that of %s is %d", s.Seeds, p.first, p.Seeds)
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

func (p *Pool) has(run int) bool { return p.finished[run] != nil }

// isWhole reports whether every run of a part passes a test.
func (p *Pool) isWhole(part int, finished func(run int) bool) bool {
	for run := part - 1; run < p.runs(); run += p.Parts {
		if !finished(run) {
			return false
		}
	}
	return true
}

func (p *Pool) admitRuns(s *result.Study, parts []int) error {
	of := max(1, s.Of)
	if of != p.Parts && !p.mends(s) {
		return fmt.Errorf("it is of a study in %s, but %s of one in %d; the same runs would count twice",
			text.Count(int64(of), "part"), p.first, p.Parts)
	}
	own, seen, runs := map[int]bool{}, map[int]bool{}, map[int]bool{}
	for _, record := range s.Runs {
		runs[record.Run] = true
	}
	offered := func(run int) bool { return runs[run] }
	for _, number := range parts {
		origin, repeated := p.origins[number]
		if repeated && of == p.Parts && p.isWhole(number, p.has) && p.isWhole(number, offered) {
			return fmt.Errorf("part %d/%d is already in %s; the same runs would count twice", number, p.Parts, origin)
		}
		if number < 1 || number > of || own[number] {
			return errors.New("its list of parts is damaged")
		}
		own[number] = true
	}
	for _, record := range s.Runs {
		if record.Run < 0 || record.Run >= p.runs() || seen[record.Run] || !own[partOf(record.Run, of)] {
			return fmt.Errorf("run %d does not belong in it", record.Run)
		}
		seen[record.Run] = true
	}
	return nil
}
