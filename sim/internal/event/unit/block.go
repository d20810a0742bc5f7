package unit

import (
	"math/bits"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/event/interpreter"
	"ebes/sim/internal/event/random"
)

// BlockSize is how many particles pass a device before the next device sees them. Each device has
// its own random stream and meets its particles in order, so no count depends on it.
const BlockSize = interpreter.Block

// Set is some of the particles of a block: bit p stands for particle p.
type Set uint64

// FirstOf returns the set of the first n particles.
func FirstOf(n int) Set { return 1<<n - 1 }

// Only returns the set of particle p if bit is 1, and the empty set if it is 0.
func Only(p, bit int) Set { return Set(bit) << (p & (BlockSize - 1)) }

// First returns the earliest particle of a set that is not empty.
func (s Set) First() int { return bits.TrailingZeros64(uint64(s)) & (BlockSize - 1) }

// Last returns the latest particle of a set that is not empty.
func (s Set) Last() int { return (bits.Len64(uint64(s)) - 1) & (BlockSize - 1) }

// Rest returns the set without its first particle.
func (s Set) Rest() Set { return s & (s - 1) }

// several reports whether there is more than one particle. One alone does not repay the change to vector code.
func (s Set) several() bool { return s.Rest() != 0 }

// Has returns 1 if particle p is in the set, and else 0.
func (s Set) Has(p int) int { return int(s >> (p & (BlockSize - 1)) & 1) }

// Size returns the number of particles.
func (s Set) Size() int64 { return int64(bits.OnesCount64(uint64(s))) }

// Block is the particles that are on their way through a network.
type Block struct {
	Message   [BlockSize]Message
	Frequency [BlockSize]float64 // if Spread is set; otherwise each is 1
	Spread    bool
	Sent      int64 // particles before the first of this block

	// Of a pair's photons: the nanoseconds for which each has been held, and the setting that awaits it.
	Held    Column
	Setting [BlockSize]uint8

	// The last chance that a device took, for the trace: the odds of output 0 and the number drawn.
	Odds, Drawn float64
	Watched     bool // the trace reads the messages too

	Err error // why a player's rule cannot go on

	// Room for a device's work.
	spare      [2]Column
	Sheet      interpreter.Sheet
	odds       Column // this and the next are in the order of arrival
	candidates [BlockSize][2]Message
	queue      queue
}

// draw gives each of some particles a number u, and returns those with u < odds.
func (b *Block) draw(in Set, odds float64, chance *random.Stream) Set {
	lucky := chance.Sieve(uint64(in), odds)
	b.note(odds, chance)
	return Set(lucky)
}

// drawEach is draw with odds for each particle, in the order of arrival.
func (b *Block) drawEach(in Set, odds []float64, chance *random.Stream) Set {
	lucky := chance.SieveEach(uint64(in), odds)
	b.note(odds[len(odds)-1], chance)
	return Set(lucky)
}

// note keeps the last chance for the trace.
func (b *Block) note(odds float64, chance *random.Stream) {
	if b.Watched {
		b.Odds, b.Drawn = odds, chance.Last()
	}
}

// Device is one unit of a network.
type Device interface {
	// Meet applies the unit's rule to the particles at inputs 0 and 1, one after another, and
	// returns those that leave by each output. The rest are absorbed.
	Meet(b *Block, in0, in1 Set, chance *random.Stream) (out0, out1 Set)
}

// Setup is all that a device is told when it is built.
type Setup struct {
	wiring.Settings
	Wired  [2]bool // which inputs are fed
	Last   bool    // its outputs lead to counters or nowhere, so no device reads the messages it gives
	Gamma  float64
	NoDice bool  // splitters keep a tally instead of drawing numbers
	Kept   *Kept // the memory that it starts with; nil for a blank one
}

// builders holds the constructor that each kind's file puts in.
var builders = map[*wiring.Kind]func(Setup) Device{}

// New builds a device.
func New(kind *wiring.Kind, setup Setup) Device { return builders[kind](setup) }
