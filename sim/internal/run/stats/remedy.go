package stats

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ebes/sim/internal/result"
	"ebes/sim/internal/shared/param"
)

const (
	// worthTesting is the most of a gap that a remedy may be expected to leave, if no better one is known.
	worthTesting = .8
	// caution is how many doubts a remedy must allow for.
	caution = 2
)

// treatment parts the causes of a gap into those that a remedy changes, in order, and the others.
type treatment struct{ treated, others []share }

// with treats a cause too, and those that it needs.
func (t treatment) with(name string) treatment {
	i := slices.IndexFunc(t.others, func(sh share) bool { return sh.Name == name })
	if i < 0 {
		return t
	}
	taken := t.others[i]
	t = treatment{append(slices.Clip(t.treated), taken), without(t.others, taken)}
	for _, needed := range taken.Needs {
		t = t.with(needed)
	}
	return t
}

// remedy returns the change that tests the first cause. Where that would leave too much, as when two
// causes pull opposite ways, it treats others too. It is empty if the gap would not shrink even so.
func (e Evidence) remedy(first share, shares []share, whole []float64) *result.Remedy {
	gap := rms(whole)
	t := treatment{others: shares}.with(first.Name)
	if first.Remedy.Set == nil { // advice cannot be joined with changes
		if first.Remedy.Advice == "" || len(t.treated) > 1 || t.left() > worthTesting*gap {
			return &result.Remedy{}
		}
		return &first.Remedy
	}
	for _, sh := range shares {
		if sh.Name == result.StillLearning && !e.Settled && sh.Doubt > leastSecond*gap { // it would be in the way
			t = t.with(sh.Name)
		}
	}
	best := t
	for best.left() > mostLeft*gap {
		var wider []treatment
		for _, sh := range t.others {
			if sh.Remedy.Set != nil {
				wider = append(wider, t.with(sh.Name))
			}
		}
		if wider == nil {
			break
		}
		t = slices.MinFunc(wider, func(a, b treatment) int { return cmp.Compare(a.left(), b.left()) })
		if t.left() < best.left()-leastSecond*gap {
			best = t
		}
	}
	if best.left() > worthTesting*gap {
		return &result.Remedy{}
	}
	return e.together(best.treated)
}

// left returns the root mean square of the gap that is expected afterwards.
func (t treatment) left() float64 {
	left, longer := make([]float64, len(t.treated[0].part)), false
	var doubtTreated, doubtOthers float64
	for _, sh := range t.treated {
		floats.Add(left, sh.left)
		longer = longer || sh.Name == result.FiniteGamma
		doubtTreated += sh.Doubt * sh.Doubt
	}
	for _, sh := range t.others {
		floats.Add(left, sh.part)
		if longer {
			floats.Add(left, sh.veiled)
		}
		doubtOthers += sh.Doubt * sh.Doubt
	}
	// The sum of the parts is measured. What is in doubt is how it divides between the two groups.
	variance := doubtTreated * doubtOthers / max(doubtTreated+doubtOthers, 1e-300)
	return math.Hypot(rms(left), caution*math.Sqrt(variance))
}

// together makes the changes of some causes. Where two differ the first has its way, but the most
// events are sent, and a longer memory stretches what the others ask for.
func (e Evidence) together(causes []share) *result.Remedy {
	changes, longer := param.Values{}, param.Values{}
	for _, cause := range slices.Backward(causes) {
		if cause.Name == result.FiniteGamma {
			longer = cause.Remedy.Set
			continue
		}
		events := max(changes["events"].Number, cause.Remedy.Set["events"].Number)
		maps.Copy(changes, cause.Remedy.Set)
		if events > 0 {
			changes["events"] = param.Number(events)
		}
	}
	leastEvents := 0.0
	asked := changes["events"].Number
	for name, value := range longer {
		now := e.Settings[name].Number
		other, changed := changes[name]
		switch {
		case !changed:
			changes[name] = value
		case now >= 1:
			changes[name] = param.Number(math.Round(other.Number * value.Number / now))
		case now == 0 && other.Number > 0: // a clock that the other remedy starts
			times := math.Round((1 - e.Settings["gamma"].Number) / (1 - longer["gamma"].Number))
			changes[name], leastEvents = param.Number(times*other.Number), times*asked
		}
	}
	if leastEvents > changes["events"].Number {
		changes["events"] = param.Number(leastEvents)
	}
	return &result.Remedy{Set: changes}
}
