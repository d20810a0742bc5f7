package network

import (
	"math"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/event/random"
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/event/unit"
)

// station is all that one photon of a pair can meet: a network, a block and random streams of its own.
// Nothing in it refers to the other station, or to the source.
type station struct {
	*Network
	arm     wiring.Arm
	side    int
	choices int
	dice    random.Stream // for the settings
}

// streamsOfAStation is more than a bench has units.
const streamsOfAStation = 1 << 20

func newStation(arm wiring.Arm, side int, setup Setup) station {
	whole := setup
	setup.firstStream = side * streamsOfAStation
	setup.Clicked = func(index, configuration int) (int, string) {
		return whole.Clicked(arm.Places[index], configuration)
	}
	if whole.Handover != nil {
		setup.Handover = &Handover{Sent: whole.Handover.Sent}
		for _, place := range arm.Places {
			setup.Handover.Kept = append(setup.Handover.Kept, whole.Handover.Kept[place])
		}
	}
	return station{
		Network: newNetwork(arm.Wiring, setup), arm: arm, side: side, choices: arm.Choices(),
		dice: random.New(setup.Seed, setup.Lane, setup.firstStream+streamsOfAStation-1),
	}
}

// receive takes a block of photons to their ends, and returns those that made a counter click. Each has a
// setting, also one that takes a way round the modulator.
func (s *station) receive(b *unit.Block, size int64, w *trace.Watcher) (clicked unit.Set) {
	if s.choices > 1 {
		s.dice.Pick(b.Setting[:size], uint8(s.choices))
	} else {
		clear(b.Setting[:size])
	}
	for _, counter := range s.arm.Counters {
		s.nodes[counter].arrived = 0
	}
	if w == nil {
		s.pass(b, size, nil)
	} else {
		s.passWatched(b, w)
	}
	for _, counter := range s.arm.Counters {
		clicked |= s.nodes[counter].arrived
	}
	return clicked
}

// counterOf returns the place, among the arm's counters, of the one that a photon of the block has reached.
func (s *station) counterOf(p int) (place int) {
	for k, counter := range s.arm.Counters {
		place += k * s.nodes[counter].arrived.Has(p)
	}
	return place
}

// passWatched sends one photon, and tells of it in the terms of the whole table.
func (s *station) passWatched(b *unit.Block, w *trace.Watcher) {
	own := trace.Watcher{Tracing: w.Tracing, OnClick: func(c trace.Click) { w.Click(s.stamped(c, b)) }}
	s.pass(b, 1, &own)
	backward := false
	for _, hop := range own.Hops {
		if hop.Exit >= 0 {
			backward = s.arm.Units[hop.Part].Backward[hop.Exit]
		}
		if backward { // angles are told as seen going east or south
			hop.Polarization, hop.Circularity = math.Mod(180-hop.Polarization, 180), -hop.Circularity
		}
		if hop.Part == 0 {
			hop.Exit, hop.Outcome = s.side, [2]string{"sends a pair; this is the first photon", "this is its twin"}[s.side]
		}
		hop.Part = s.arm.Places[hop.Part]
		w.Hops = append(w.Hops, hop)
	}
}

// stamped adds to a click what the station knows. The outcome is +1 at its first counter, and 0 at a tap.
func (s *station) stamped(c trace.Click, b *unit.Block) trace.Click {
	c.Station, c.Setting, c.Delay = trace.Sides[s.side], s.arm.Degrees(int(b.Setting[0])), b.Held[0]
	for k, counter := range s.arm.Counters {
		if s.nodes[counter].arrived != 0 {
			c.Outcome = 1 - 2*min(k, 1)
		}
	}
	return c
}
