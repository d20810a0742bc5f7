package unit

// Switch sends each particle down one of two paths, with message 1 on path 0 and i on path 1.
type Switch struct {
	Probability float64 // of path 0
	Block       int64   // if positive, the paths take turns in blocks of this size instead
	Sent        int64
}

// Route returns the particle's path and the odds that path 0 had.
func (s *Switch) Route(m *Message, u float64) (exit int, odds float64) {
	odds = s.Probability
	if s.Block > 0 {
		odds = float64(1 - s.Sent/s.Block%2)
	}
	s.Sent++
	exit = Bit(u >= odds)
	*m = Message{H: complex(float64(1-exit), float64(exit))}
	return exit, odds
}
