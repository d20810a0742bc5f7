package network

import (
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/event/unit"
)

// Handover is what a network inherits. One that has it also meters its beams.
type Handover struct {
	Sent int64        // particles so far, which the shutters and the choice go by
	Kept []*unit.Kept // by unit; nil for a blank one
}

func (h *Handover) kept(index int) *unit.Kept {
	if h == nil {
		return nil
	}
	return h.Kept[index]
}

// Keep returns the memory of a device, if it has one.
func (n *Network) Keep(index int) (kept unit.Kept, remembers bool) {
	if device, remembers := n.nodes[index].device.(unit.Keeper); remembers {
		return device.Keep(), true
	}
	return kept, false
}

// Memory describes that memory.
func (n *Network) Memory(index int) trace.Memory {
	if device, remembers := n.nodes[index].device.(interface{ Memory() trace.Memory }); remembers {
		return device.Memory()
	}
	return trace.Memory{}
}

// Flow is what has left a device by one output.
type Flow struct {
	Count int64
	Last  unit.Message
}

func (f *Flow) add(b *unit.Block, out unit.Set) {
	if out != 0 {
		f.Count += out.Size()
		f.Last = b.Message[out.Last()]
	}
}

// Flows returns the meters of a device's outputs.
func (n *Network) Flows(index int) [2]Flow { return *n.nodes[index].flows }
