package network

import (
	"fmt"
	"math"
	"strings"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/event/interpreter"
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/event/unit"
)

// The functions here only describe what Send did. They draw no numbers and change no device.

// longestTrace is how many hops of a particle that goes round and round are told.
const longestTrace = 1000

// noter is a device that follows a player's rule.
type noter interface {
	Note(trace.Hop, *interpreter.Sheet) trace.Hop
}

// story is one particle's meeting with one device, from its arrival on.
type story struct {
	*Network
	watcher   *trace.Watcher
	block     *unit.Block
	at        wiring.Link
	was       trace.Memory
	held      float64 // before this meeting
	undecided bool    // the delayed choice had not fallen
}

func (n *Network) begin(w *trace.Watcher, b *unit.Block, at wiring.Link) story {
	s := story{Network: n, watcher: w, block: b, at: at, held: b.Held[0], undecided: n.chosen == 0}
	b.Odds, b.Drawn = math.NaN(), math.NaN()
	if w.Tracing {
		s.was = n.Memory(at.Unit)
	}
	return s
}

// finish takes the output by which the particle left, or −1 if it was absorbed.
func (s *story) finish(exit int) {
	u, b := &s.wiring.Units[s.at.Unit], s.block
	if u.Kind.Counts {
		point, detector := s.setup.Clicked(s.at.Unit, int(s.open))
		s.watcher.Click(trace.Click{Event: b.Sent + 1, Point: point, Detector: detector})
	}
	if !s.watcher.Tracing || len(s.watcher.Hops) >= longestTrace && u.Kind != wiring.Counter {
		return
	}
	hop := trace.Remembering(trace.Hop{
		Part: s.at.Unit, Name: u.ID, Exit: exit, Counted: u.Kind.Counts, Removed: !s.undecided && s.open != 0,
		Outcome: strings.ReplaceAll(u.Kind.Does, "{}", u.Caption()),
	}, s.was, s.Memory(s.at.Unit))
	var outcomes [2]string
	switch {
	case hop.Removed && s.nodes[s.at.Unit].removable:
		hop.Outcome = "is out of the way: it neither sees nor learns"
	case u.Kind.Outputs == 2:
		outcomes = [2]string{s.exitName(0), s.exitName(1)}
		hop.Outcome = fmt.Sprintf("in by port %d, out by %s", s.at.Port, outcomes[exit])
		if ruled, is := s.nodes[s.at.Unit].device.(noter); is {
			hop = ruled.Note(hop, &b.Sheet)
		} else if math.IsNaN(b.Drawn) {
			hop.Outcome += fmt.Sprintf("; no dice: tally %.3f + odds %.3f is %s 1",
				s.was.Tally, b.Odds, [2]string{"at least", "under"}[exit])
		}
	case u.Kind.Absorbs:
		outcomes, hop.Outcome = [2]string{"pass", "absorb"}, [2]string{"absorbs it", "lets it pass"}[exit+1]
	case u.Kind == wiring.Modulator:
		hop.Outcome = fmt.Sprintf("at its setting %.4g°, turns it and holds it for %s",
			u.Degrees(int(b.Setting[0])%int(u.Choices)), trace.Nanoseconds(b.Held[0]-s.held))
	case u.Kind == wiring.Counter:
		hop.Exit = -1
	case b.Spread && (u.Kind == wiring.Source || u.Kind == wiring.Delay):
		hop.Outcome += fmt.Sprintf(", at frequency %.3f", b.Frequency[0])
	}
	if !math.IsNaN(b.Drawn) {
		hop.Odds, hop.Drawn = trace.Either(outcomes[0], outcomes[1], b.Odds), b.Drawn
	}
	s.add(hop)
	if s.undecided && s.chosen != 0 {
		s.add(s.choice())
	}
}

func (s *story) add(hop trace.Hop) {
	s.watcher.Hops = append(s.watcher.Hops, s.Carrying(hop, s.block.Message[0]))
}

// Carrying returns a hop with the clock, and the polarization or spin, of a message.
func (n *Network) Carrying(hop trace.Hop, m unit.Message) trace.Hop {
	var w trace.Watcher
	if n.wiring.Spin {
		w.AddSpinning(hop, m.H, m.V)
	} else {
		w.AddPolarized(hop, m.H, m.V)
	}
	return w.Hops[0]
}

func (s *story) choice() trace.Hop {
	choice, units := s.wiring.Choice, s.wiring.Units
	return trace.Hop{
		Part: -1, Exit: -1, Name: "choice", Removed: s.open != 0, Drawn: s.drawn,
		Odds: trace.Either("open", "closed", choice.Odds(s.block.Sent)),
		Outcome: fmt.Sprintf("only now, after %s: %s %s", units[choice.After].ID, units[choice.Target].ID,
			[2]string{"stays in", "is taken out"}[s.open]),
	}
}

func (s *story) exitName(exit int) string {
	to := s.nodes[s.at.Unit].to[exit]
	if to == wiring.Lost {
		return fmt.Sprintf("exit %d (lost)", exit)
	}
	return fmt.Sprintf("exit %d (%s)", exit, s.wiring.Units[to.Unit].ID)
}
