package unit

import (
	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/event/random"
	"ebes/sim/internal/event/trace"
)

// pathSwitch sends a particle down path 0 if u < p, and else down path 1 with its message times i.
// With a block size, the paths take turns instead.
type pathSwitch struct {
	probability float64
	block, sent int64
	flips       bool
	_           [39]byte // fills its cache line, which another worker's device might share
}

func init() {
	builders[wiring.Switch] = func(s Setup) Device {
		device := &pathSwitch{probability: s.Probability, block: int64(s.Block), flips: s.Flips}
		if s.Kept != nil {
			device.sent = s.Kept.sent
		}
		return device
	}
}

func (s *pathSwitch) Meet(b *Block, in, _ Set, chance *random.Stream) (out0, out1 Set) {
	for rest := in; rest != 0; rest = rest.Rest() {
		b.Odds, b.Drawn = s.probability, chance.Uniform()
		if s.block > 0 {
			b.Odds = float64(1 - s.sent/s.block%2)
		}
		s.sent++
		p, exit := rest.First(), Bit(b.Drawn >= b.Odds)
		b.Message[p] = b.Message[p].turned(complex(float64(1-exit), float64(exit)))
		out1 |= Only(p, exit)
	}
	if s.flips {
		b.reflect(out1)
	}
	return in &^ out1, out1
}

func (s *pathSwitch) Keep() Kept { return Kept{sent: s.sent} }

func (s *pathSwitch) Memory() trace.Memory {
	if s.block == 0 {
		return trace.Memory{}
	}
	return trace.Memory{Holds: trace.Tally, Count: s.sent % s.block}
}
