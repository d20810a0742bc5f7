package random

// Coins deals a Stream out bit by bit.
type Coins struct {
	stream Stream
	word   uint64
	left   int // bits of the word that are unused
}

// NewCoins returns the coins of one device in one lane.
func NewCoins(seed int64, lane, device int) Coins { return Coins{stream: New(seed, lane, device)} }

// Toss returns the next n fair coins, up to 64, in the low bits and the first lowest.
func (c *Coins) Toss(n int) uint64 {
	tossed := c.word
	if n <= c.left {
		c.word, c.left = c.word>>n, c.left-n
	} else {
		fresh := c.stream.Uint64()
		tossed |= fresh << c.left
		c.word, c.left = fresh>>(n-c.left), c.left+64-n
	}
	return tossed & (1<<n - 1)
}
