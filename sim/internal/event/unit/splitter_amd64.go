//go:build goexperiment.simd && !go1.28

package unit

import "ebes/sim/internal/event/vector"

// These are the passes of splitter.go, with a whole message in each vector. They round as the plain ones do.

func init() {
	if vector.Available() {
		fastPasses = splitterPasses{learnAtOnce, splitAtOnce, carryByFours}
	}
}

var (
	ports     = [2][4]uint64{vector.Everywhere[uint64](0), vector.Everywhere[uint64](1)}
	upperHalf = [4]uint64{0, 0, 1, 1}
	unsigned  = vector.Everywhere[uint64](1<<63 - 1)
	floors    = vector.Everywhere(normFloor)
)

func learnAtOnce(s *splitter, block *Block, particles []uint8, in1 Set) {
	rates := [2][4]float64{vector.Everywhere(s.x[0]), vector.Everywhere(s.x[1])}
	s.learnWith(&rates, block, particles, in1)
	s.x = [2]float64{rates[0][0], rates[1][0]}
	weighByFours(block, particles)
}

func (s *splitter) learnWith(rates *[2][4]float64, block *Block, particles []uint8, in1 Set) {
	x0, x1 := vector.Load(&rates[0]), vector.Load(&rates[1])
	y0, y1 := vector.Load(s.y[0].numbers()), vector.Load(s.y[1].numbers())
	upper := vector.LoadWords(&upperHalf).Equal(vector.LoadWords(&ports[1]))
	for _, next := range particles {
		p := place(next)
		second := vector.LoadWords(&ports[in1.Has(p)]).Equal(vector.LoadWords(&ports[1]))
		x := vector.Pick(second, x1, x0).Mul(vector.Load(&s.factors.gamma)).Add(vector.Load(&s.factors.taught))
		other := vector.FromBits(vector.ToBits(vector.Load(&ones).Sub(x)).And(vector.LoadWords(&unsigned)))
		x0, x1 = vector.Pick(second, other, x), vector.Pick(second, x, other)
		m := vector.Load(block.Message[p].numbers())
		y0, y1 = vector.Pick(second, y0, m), vector.Pick(second, m, y1)

		roots := vector.Pick(upper, x1, x0).Sqrt()
		a0, a1 := y0.Mul(vector.LowerHalves(roots, roots)), y1.Mul(vector.UpperHalves(roots, roots))
		through, across := vector.Load(&s.factors.through), vector.Load(&s.factors.across)
		b := &block.candidates[p]
		vector.Put(b[0].numbers(), through.Mul(a0).Add(across.Mul(vector.SwapNeighbours(a1))))
		vector.Put(b[1].numbers(), through.Mul(a1).Add(across.Mul(vector.SwapNeighbours(a0))))
	}
	vector.Put(&rates[0], x0)
	vector.Put(&rates[1], x1)
	vector.Put(s.y[0].numbers(), y0)
	vector.Put(s.y[1].numbers(), y1)
	vector.Done()
}

func splitAtOnce(s *splitter, block *Block, particles []uint8, port int) {
	through, across := vector.Load(&s.factors.through), vector.Load(&s.factors.across)
	for _, p := range particles {
		m, b := vector.Load(block.Message[place(p)].numbers()), &block.candidates[place(p)]
		vector.Put(b[port&1].numbers(), through.Mul(m))
		vector.Put(b[port&1^1].numbers(), across.Mul(vector.SwapNeighbours(m)))
	}
	weighByFours(block, particles)
}

// weighByFours sets the odds of each particle to |b₀|².
func weighByFours(block *Block, particles []uint8) {
	odds := vector.Fours(block.odds[:])
	b0 := func(p uint8) vector.Floats { return vector.Load(block.candidates[place(p)][0].numbers()) }
	for k, four := range inFours(particles) {
		vector.Put(&odds[k], norms(b0(four[0]), b0(four[1]), b0(four[2]), b0(four[3])))
	}
	vector.Done()
}

func carryByFours(block *Block, particles []uint8, out1 Set) {
	one, floor := vector.Load(&ones), vector.Load(&floors)
	for _, four := range inFours(particles) {
		p0, p1, p2, p3 := place(four[0]), place(four[1]), place(four[2]), place(four[3])
		b0 := vector.Load(block.candidates[p0][out1.Has(p0)].numbers())
		b1 := vector.Load(block.candidates[p1][out1.Has(p1)].numbers())
		b2 := vector.Load(block.candidates[p2][out1.Has(p2)].numbers())
		b3 := vector.Load(block.candidates[p3][out1.Has(p3)].numbers())
		lengths := one.Div(norms(b0, b1, b2, b3).Add(floor).Sqrt())
		even, odd := vector.EvenTwice(lengths), vector.OddTwice(lengths)
		vector.Put(block.Message[p0].numbers(), b0.Mul(vector.LowerHalves(even, even)))
		vector.Put(block.Message[p1].numbers(), b1.Mul(vector.LowerHalves(odd, odd)))
		vector.Put(block.Message[p2].numbers(), b2.Mul(vector.UpperHalves(even, even)))
		vector.Put(block.Message[p3].numbers(), b3.Mul(vector.UpperHalves(odd, odd)))
	}
	vector.Done()
}

// norms returns |m|² of four messages.
func norms(m0, m1, m2, m3 vector.Floats) vector.Floats {
	early := vector.AddNeighbours(m0.Mul(m0), m1.Mul(m1)) // |h₀|², |h₁|², |v₀|², |v₁|²
	late := vector.AddNeighbours(m2.Mul(m2), m3.Mul(m3))
	return vector.LowerHalves(early, late).Add(vector.UpperHalves(early, late))
}

// inFours returns a queue four by four. Its last particle is repeated to fill the last four.
func inFours(particles []uint8) [][4]uint8 {
	n := len(particles)
	room, last := particles[:n+3], particles[n-1]
	room[n], room[n+1], room[n+2] = last, last, last
	return vector.Fours(room)
}
