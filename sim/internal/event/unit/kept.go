package unit

// Kept is a device's memory while its apparatus is changed around it.
type Kept struct {
	x     [2]float64
	y     [2]Message
	tally tally
	sent  int64
	// Of a splitter that follows a player's rule:
	rule    string
	values  []float64
	swapped int
}

// Keeper is a device that has a memory to hand on.
type Keeper interface{ Keep() Kept }

// Crossed returns the memory for a device whose two ports are numbered the other way round.
func (k Kept) Crossed() Kept {
	k.x[0], k.x[1] = k.x[1], k.x[0]
	k.y[0], k.y[1] = k.y[1], k.y[0]
	k.tally = 1 - k.tally
	k.swapped ^= 1
	return k
}
