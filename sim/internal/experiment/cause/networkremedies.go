package cause

import (
	"fmt"
	"math"

	"ebes/sim/internal/result"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/shared/param"
)

// Remedies cannot go in a circle, since each raises a value, or sets to 0 one that no other then raises.

// longest returns the largest of some number over the points.
func (n *Network) longest(of func(*outlook) float64) (most float64) {
	for _, o := range n.points {
		most = max(most, of(o))
	}
	return most
}

// slower gives some fields a value, for a cycle of so many times that. Without any, the advice stands.
func (n *Network) slower(fields []string, now, memories, times float64, advice string) result.Remedy {
	value := roundUp(max(10*now, memories*n.longest(func(o *outlook) float64 { return o.memory }), 100))
	if fields == nil {
		return result.Remedy{Advice: fmt.Sprintf("It shrinks with %s = %.0f in the file.", advice, value)}
	}
	remedy := result.Remedy{Set: param.Values{"events": wholeCycles(n.number("events"), times*value)}}
	for _, name := range fields {
		remedy.Set[name] = param.Number(value)
	}
	return remedy
}

func (n *Network) slowerShutter() result.Remedy {
	period := n.longest(func(o *outlook) float64 { return o.period })
	return n.wholeBlocks(n.slower(n.fields.Periods, period, 100, 1, "the shutter's period"))
}

func (n *Network) slowerChoice() result.Remedy {
	block := n.longest(func(o *outlook) float64 { return o.choiceBlock })
	remedy := n.slower(n.fields.ChoiceBlock, block, 50, 2, "the choice's block")
	if remedy.Set != nil && n.feelsShutters() { // they may be slowed with it, and the block must fit them then
		slowed := n.slowerShutter()
		for _, name := range n.fields.Periods {
			remedy.Set[name] = slowed.Set[name]
		}
	}
	return n.wholeBlocks(remedy)
}

// wholeBlocks makes a choice's block a whole number of the shutters' periods, as they are after a remedy.
// Otherwise one configuration would find the shutters open more often than the other.
func (n *Network) wholeBlocks(remedy result.Remedy) result.Remedy {
	after := func(fields []string, now float64) float64 {
		for _, name := range fields {
			now = max(now, remedy.Set[name].Number)
		}
		return now
	}
	period, block := after(n.fields.Periods, n.points[0].period), after(n.fields.ChoiceBlock, n.points[0].choiceBlock)
	if remedy.Set == nil || n.fields.ChoiceBlock == nil || period == 0 || block == 0 {
		return remedy
	}
	block = period * math.Ceil(block/period)
	remedy.Set[n.fields.ChoiceBlock[0]] = param.Number(block)
	remedy.Set["events"] = wholeCycles(remedy.Set["events"].Number, 2*block)
	return remedy
}

// forgetPaths returns the remedy for known paths that make a gap of some size, and the gap that it leaves.
// It takes the memory away only if no counter needs it: that one's remedy would bring it back.
func (s series) forgetPaths(size float64) (result.Remedy, []float64) {
	if s.needsNoMemory {
		return set("gamma", 0), nil
	}
	if s.takesBlocks {
		if left := s.each((*outlook).leftByLongBlocks); rms(left) < size/2 {
			block := s.longest(func(o *outlook) float64 { return o.switchBlock })
			return s.slower(s.fields.SwitchBlocks, block, 50, 2, "the switch's block"), left
		}
	}
	if left := s.each((*outlook).fringe); rms(left) < size/2 {
		return result.Remedy{Advice: result.OnlyWithoutMemory}, left
	}
	return result.Remedy{}, nil
}

// tossCoins takes the blocks away, where they may keep step. No remedy brings those back.
func (n *Network) tossCoins() result.Remedy {
	if n.points[0].tossing == nil {
		return result.Remedy{}
	}
	return n.fields.coins()
}

func (f Fields) coins() result.Remedy {
	if f.SwitchBlocks == nil {
		return result.Remedy{Advice: "It shrinks with each switch's block = 0 in the file."}
	}
	remedy := result.Remedy{Set: param.Values{}}
	for _, name := range f.SwitchBlocks {
		remedy.Set[name] = param.Number(0)
	}
	return remedy
}

func (n *Network) oneColour() result.Remedy {
	if n.fields.Sigma == nil {
		return result.Remedy{Advice: "It goes with the source's sigma = 0 in the file."}
	}
	return set(n.fields.Sigma[0], 0)
}

// wholePeriods ends the run with a cycle, to undo a gap of some size. A period that is too short to hold
// its share grows. A switch counts its own arrivals, so it needs many cycles.
func (s series) wholePeriods(size float64) result.Remedy {
	cycle := s.longest(func(o *outlook) float64 { return max(o.period, 1) })
	remedy := result.Remedy{Set: param.Values{}}
	rounding := s.each(func(o *outlook, counter int) float64 {
		shift, _ := o.offShares(counter, 0, o.period)
		return shift
	})
	if rms(rounding) > size/5 {
		remedy = s.slowerShutter()
		if remedy.Set == nil {
			return remedy
		}
		cycle = remedy.Set[s.fields.Periods[0]].Number
	}
	least := s.number("events")
	if blocks := s.longest(func(o *outlook) float64 { return o.switchCycle }); blocks > 0 {
		least = max(10*least, s.enough(blocks))
	}
	remedy.Set["events"] = wholeCycles(least, cycle)
	return s.wholeBlocks(remedy)
}

// needingCoins has a remedy also take away blocks that may keep step, since their part cannot be told from its own.
func (s series) needingCoins(cause stats.Cause) stats.Cause {
	if cause.Remedy.Set != nil && s.tossCoins().Set != nil {
		cause.Needs = append(cause.Needs, result.InStep)
	}
	return cause
}
