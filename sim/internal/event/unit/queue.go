package unit

import (
	"encoding/binary"
	"math/bits"
)

// queue is room for the particles of a set, in order. A loop over it is quicker than one that
// looks for each bit, which some processors do slowly.
type queue [BlockSize + 8]uint8

// octets lists the bits of every byte: their places, one to a byte of a word, and their number.
var octets = func() (table [256]struct{ places, count uint64 }) {
	for octet := range table {
		for rest := uint8(octet); rest != 0; rest &= rest - 1 {
			table[octet].places |= uint64(bits.TrailingZeros8(rest)) << (8 * table[octet].count)
			table[octet].count++
		}
	}
	return table
}()

// everyone is the queue of a full block.
var everyone = func() (q queue) {
	for p := range BlockSize {
		q[p] = uint8(p)
	}
	return q
}()

// lineUp returns the particles of a set in order. The slice is good until the next call.
func (b *Block) lineUp(some Set) []uint8 {
	if some == FirstOf(BlockSize) {
		b.queue = everyone
		return b.queue[:BlockSize]
	}
	if some == 1 { // as in every loop
		b.queue[0] = 0
		return b.queue[:1]
	}
	const eightOn = 0x0808080808080808 // adds 8 to every byte
	var n, first uint64
	for ; some != 0; some >>= 8 {
		octet := &octets[uint8(some)]
		binary.LittleEndian.PutUint64(b.queue[n%BlockSize:][:8], first+octet.places)
		n += octet.count
		first += eightOn
	}
	return b.queue[:n]
}

// place returns a particle of a queue as an index that the compiler knows to be in the block.
func place(p uint8) int { return int(p % BlockSize) }
