package unit

import (
	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/event/random"
)

// counter does nothing to a particle. The network counts its arrivals, and a tap is a counter
// whose output leads on.
type counter struct{}

func init() {
	builders[wiring.Counter] = func(Setup) Device { return counter{} }
	builders[wiring.Tap] = builders[wiring.Counter]
}

func (counter) Meet(_ *Block, in0, in1 Set, _ *random.Stream) (out, _ Set) { return in0 | in1, 0 }
