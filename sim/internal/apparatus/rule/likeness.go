package rule

import (
	"fmt"
	"slices"

	"ebes/sim/internal/apparatus/formula"
)

// Alike reports whether two lists of rules work out their outputs in the same way. Comments, the choice of names,
// the starts of the memory and lines that nothing reads make no difference. A source comes before its stations.
func Alike(some, others []*Rule) bool { return slices.Equal(outline(some), outline(others)) }

// flow is a value, with the values that it is made of in the place of their names.
type flow struct {
	op     string
	of     []*flow
	unique bool  // it is like no other: a random number, a parameter or a memory
	next   *flow // of a memory: what the next arrival finds
}

func flowOf(t *formula.Tree, named []*flow) *flow {
	if t.Op == formula.Name {
		return named[t.Place]
	}
	f := &flow{op: fmt.Sprint(t.Op, t.Number), unique: t.Op == "random"}
	for _, branch := range t.Of {
		f.of = append(f.of, flowOf(branch, named))
	}
	return f
}

// flows returns the value of each name after the last line.
func (r *Rule) flows(message map[string]*flow) map[string]*flow {
	named, memory := make([]*flow, len(r.Names)), r.Inputs+r.Params
	for place, name := range r.Names[:memory+len(r.Starts)] {
		switch {
		case place < len(r.Role.Inputs):
			named[place] = &flow{op: r.Role.Device + "." + name}
		case place < r.Inputs:
			named[place] = message[name]
		case place < memory:
			named[place] = &flow{op: "parameter", unique: true}
		default:
			named[place] = &flow{op: "memory", unique: true}
		}
	}
	found := slices.Clone(named)
	for _, line := range r.Lines {
		named[line.Place] = flowOf(line.Value, named)
	}
	for k := range r.Starts {
		found[memory+k].next = named[memory+k]
	}
	final := map[string]*flow{}
	for place, name := range r.Names {
		final[name] = named[place]
	}
	return final
}

// outliner lists each different value once, in the order in which the outputs need them.
type outliner struct {
	steps  []string
	listed map[*flow]int
}

func outline(rules []*Rule) []string {
	o := outliner{listed: map[*flow]int{}}
	var message map[string]*flow
	for _, r := range rules {
		final := r.flows(message)
		if r.Role == Source {
			message = final
		}
		for _, name := range []string{r.Role.Output.Name, r.Role.May.Name} {
			if _, sets := r.LastSetting(name); sets {
				o.add(fmt.Sprint(r.Role.Device, ".", name, " = ", o.list(final[name])))
			}
		}
	}
	return o.steps
}

func (o *outliner) add(step string) int {
	o.steps = append(o.steps, step)
	return len(o.steps) - 1
}

// list returns the place of a value among the steps.
func (o *outliner) list(f *flow) int {
	if place, listed := o.listed[f]; listed {
		return place
	}
	var of []int
	for _, part := range f.of {
		of = append(of, o.list(part))
	}
	step := fmt.Sprint(f.op, of)
	place := slices.Index(o.steps, step)
	if place < 0 || f.unique {
		place = o.add(step)
	}
	o.listed[f] = place
	if f.next != nil {
		o.add(fmt.Sprint(place, " becomes ", o.list(f.next)))
	}
	return place
}
