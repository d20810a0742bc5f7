package run

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"ebes/sim/internal/result"
	"ebes/sim/internal/shared/param"
)

// Pool adds up results that differ only in their seeds.
type Pool struct {
	definition Definition
	plan       Plan
	sum        result.Result
	first      string
	origins    map[int64]string // the file that each seed came from
	errors     poolErrors
	controls   controls
	highest    int64 // of the seeds
}

// NewPool returns an empty pool for results with the settings of a first file.
func NewPool(d Definition, settings Settings, firstFile string) *Pool {
	d.Patience = nil
	plan := d.plan(settings)
	sum := blank(d, settings, plan)
	sum.Complete = true
	return &Pool{
		definition: d,
		plan:       plan,
		sum:        sum,
		first:      firstFile,
		origins:    map[int64]string{},
		highest:    math.MinInt64,
	}
}

// Add pools one more result, or says why it does not belong and leaves the pool as it was.
func (p *Pool) Add(file string, part result.Result) error {
	seeds := part.Seeds
	if len(seeds) == 0 {
		seeds = []int64{part.Seed}
	}
	if err := p.admit(part, seeds); err != nil {
		return err
	}
	latest, first := slices.Max(seeds) > p.highest, len(p.origins) == 0
	if p.plan.Memory > 0 {
		p.errors.add(&part)
	}
	for _, seed := range seeds {
		p.origins[seed], p.highest = file, max(p.highest, seed)
	}
	p.controls.add(part)
	p.sum.Sent += part.Sent
	p.sum.Complete = p.sum.Complete && part.Complete
	for k := range p.sum.Series {
		sum, add := &p.sum.Series[k], part.Series[k]
		if sum.Kind == result.Solution && !math.IsNaN(add.Value[0]) {
			solved := part.Clone()
			sum.Value, p.sum.Curves = solved.Series[k].Value, solved.Curves
		}
		if !sum.Counted() {
			continue
		}
		if first && add.Early != nil {
			sum.Early = &result.Stretch{
				Count:  make(result.Counts, len(sum.Count)),
				Trials: make(result.Counts, len(sum.Count)),
			}
		} else if add.Early == nil {
			sum.Early = nil
		}
		for i := 0; sum.Early != nil && i < len(sum.Count); i++ {
			sum.Early.Count[i] += add.Early.Count[i]
			sum.Early.Trials[i] += add.Early.Trials[i]
		}
		if latest { // the pooled keys are the parts' keys in the order of their seeds
			copy(sum.Keys, add.Keys)
		}
		for i := range sum.Count {
			sum.Count[i] += add.Count[i]
			sum.Trials[i] += add.Trials[i]
		}
		for i, b := range add.Batches {
			have := sum.Batches[i]
			sum.Batches[i] = result.Batches{
				Number:  have.Number + b.Number,
				Trials:  b.Trials,
				Sum:     have.Sum + b.Sum,
				Squares: have.Squares + b.Squares,
			}
		}
	}
	return nil
}

func (p *Pool) admit(part result.Result, seeds []int64) error {
	if part.Study != nil {
		return fmt.Errorf("it is a study, but %s is a run", p.first)
	}
	if part.Experiment != p.sum.Experiment {
		return fmt.Errorf("its experiment is %s, but that of %s is %s", part.Experiment, p.first, p.sum.Experiment)
	}
	if part.Bench != p.sum.Bench {
		return fmt.Errorf("its bench file differs from that of %s", p.first)
	}
	settings, err := Resolve(p.definition, part.Params)
	if err != nil {
		return err
	}
	for _, declared := range p.definition.Params {
		if name := declared.Name; name != "seed" && settings[name] != p.sum.Params[name] {
			return fmt.Errorf("%s is %s, but %s in %s; only the seed may differ",
				name, settings[name], p.sum.Params[name], p.first)
		}
	}
	seen := map[int64]bool{}
	for _, seed := range seeds {
		if origin, repeated := p.origins[seed]; repeated {
			return fmt.Errorf("seed %d is already in %s; the same events would count twice", seed, origin)
		}
		if seen[seed] {
			return fmt.Errorf("it lists seed %d twice", seed)
		}
		seen[seed] = true
	}
	if !slices.EqualFunc(p.sum.Series, part.Series, fits) {
		return fmt.Errorf("its series are not the counts of %s with these parameters", part.Experiment)
	}
	return nil
}

func fits(sum, part result.Series) bool {
	if sum.Name != part.Name || sum.Kind != part.Kind || len(sum.Count) != len(part.Count) ||
		len(sum.Batches) != len(part.Batches) {
		return false
	}
	for i, count := range part.Count {
		if sum.Counted() && (count < 0 || count > part.Trials[i] || sum.Trials[i] > 4e18) {
			return false
		}
	}
	return true
}

// Result returns the pooled result, with errors and summary computed anew.
func (p *Pool) Result() result.Result {
	r := blank(p.definition, Settings(p.sum.Params), Plan{Panel: p.sum.Panel}) // a copy
	r.Sent, r.Complete = p.sum.Sent, p.sum.Complete
	r.Seeds = slices.Sorted(maps.Keys(p.origins))
	r.Seed, r.Params["seed"] = r.Seeds[0], param.Number(float64(r.Seeds[0]))
	r.Notes = slices.Clone(p.plan.Notes)
	if len(r.Seeds) > 1 {
		r.Notes = append(r.Notes, fmt.Sprintf("Pooled from %d runs with different seeds. Each began with blank "+
			"devices, so the learning phase is in it that many times.", len(r.Seeds)))
	}
	analyse(&r, p.plan, p.errors.measure)
	if p.plan.Controls != nil {
		p.controls.overrulePool(&r, p.plan.Provisional)
	}
	return r
}
