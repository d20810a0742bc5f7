package network

import (
	"fmt"

	"ebes/sim/internal/bench/wiring"
	"ebes/sim/internal/event/trace"
)

// The functions here only describe what Send did. They draw no numbers and change no device.

func (n *Network) noteEmission(w *trace.Watcher, p *particle) {
	if !w.Tracing {
		return
	}
	hop := trace.Hop{Name: n.wiring.Units[0].ID, Outcome: "sends one particle"}
	if n.wiring.Sigma > 0 {
		hop.Outcome += fmt.Sprintf(" of frequency %.3f", p.frequency)
	}
	w.AddPolarized(hop, p.message.H, p.message.V)
}

// noteArrival opens a hop, which noteDeparture completes.
func (n *Network) noteArrival(w *trace.Watcher, at wiring.Link) {
	if w.Tracing {
		w.Hops = append(w.Hops, trace.Hop{Part: at.Unit, Name: n.wiring.Units[at.Unit].ID, Was: n.memory(at.Unit)})
	}
}

func (n *Network) noteDeparture(w *trace.Watcher, at wiring.Link, p *particle, exit int, odds, u float64) {
	d := &n.devices[at.Unit]
	if d.kind.Counts() {
		w.Click(trace.Click{Event: n.sent[Closed] + n.sent[Open] + 1, Point: n.point, Detector: n.detectorName(at.Unit, p)})
	}
	if !w.Tracing {
		return
	}
	hop := w.Hops[len(w.Hops)-1]
	w.Hops = w.Hops[:len(w.Hops)-1]
	hop = trace.Remembering(hop, hop.Was, n.memory(at.Unit))
	hop.Exit, hop.Drawn = exit, u
	hop.Removed, hop.Counted = p.configuration == Open, d.kind.Counts()
	switch {
	case d.removable && hop.Removed:
		hop.Outcome = "is out of the way: it neither sees nor learns"
	case d.kind.Outputs() == 2:
		hop.Odds = trace.Either(n.exitName(d, 0), n.exitName(d, 1), odds)
		hop.Outcome = fmt.Sprintf("in by port %d, out by %s", at.Port, n.exitName(d, exit))
	case d.kind == wiring.Polarizer || d.kind == wiring.Absorber:
		hop.Odds, hop.Outcome = trace.Either("pass", "absorb", odds), "lets it pass"
		if exit == 1 {
			hop.Exit, hop.Outcome = -1, "absorbs it"
		}
	case d.kind == wiring.Counter:
		hop.Exit, hop.Outcome = -1, "click"
	case d.kind == wiring.Tap:
		hop.Outcome = "counts it and lets it pass"
	case d.kind == wiring.Delay:
		hop.Outcome = fmt.Sprintf("moves the clock by %.4g turns", d.value*p.frequency)
	default:
		hop.Outcome = "changes the polarization"
	}
	w.AddPolarized(hop, p.message.H, p.message.V)
}

func (n *Network) noteChoice(w *trace.Watcher, p *particle, u float64) {
	if !w.Tracing {
		return
	}
	choice := n.wiring.Choice
	hop := trace.Hop{
		Part: -1, Exit: -1, Name: "choice", Drawn: u, Removed: p.configuration == Open,
		Odds: trace.Either("open", "closed", choice.Removal),
	}
	verb := "stays in"
	if hop.Removed {
		verb = "is taken out"
	}
	hop.Outcome = fmt.Sprintf("only now, after %s: %s %s", n.wiring.Units[choice.After].ID, n.wiring.Units[choice.Target].ID, verb)
	w.AddPolarized(hop, p.message.H, p.message.V)
}

// ConfigurationPrefix starts the names of the series of each configuration.
var ConfigurationPrefix = [2]string{Closed: "closed.", Open: "open."}

func (n *Network) detectorName(index int, p *particle) string {
	if n.wiring.Choice == nil {
		return n.wiring.Units[index].ID
	}
	return ConfigurationPrefix[p.configuration] + n.wiring.Units[index].ID
}

func (n *Network) exitName(d *device, exit int) string {
	if d.to[exit] == wiring.Lost {
		return fmt.Sprintf("port %d (lost)", exit)
	}
	return fmt.Sprintf("port %d (%s)", exit, n.wiring.Units[d.to[exit].Unit].ID)
}

func (n *Network) memory(index int) trace.Memory {
	switch d := &n.devices[index]; {
	case d.kind.Splits():
		s := &d.splitter
		return trace.Memory{Holds: trace.Inputs, Rates: s.Rate, Clocks: [2]float64{trace.ClockOf(s.Last[0].H, s.Last[0].V), trace.ClockOf(s.Last[1].H, s.Last[1].V)}}
	case d.kind == wiring.Switch && n.switcher.Block > 0:
		return trace.Memory{Holds: trace.Tally, Count: n.switcher.Sent % n.switcher.Block}
	}
	return trace.Memory{}
}
