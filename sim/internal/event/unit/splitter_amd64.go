//go:build goexperiment.simd && !go1.28

package unit

import (
	"unsafe"

	"ebes/sim/internal/event/vector"
)

// These are the passes of splitter.go, with a whole message in each vector.

func init() {
	if vector.Available() {
		fastPasses = splitterPasses{learnAtOnce, splitAtOnce, carryByFours}
	}
}

var floors = vector.Everywhere(normFloor)

func learnAtOnce(s *splitter, block *Block, particles []uint8, in1 Set) {
	rates := [4]float64{s.x[0], s.x[0], s.x[1], s.x[1]}
	s.learnWith(&rates, block, particles, in1)
	s.x = [2]float64{rates[0], rates[2]}
	weighByFours(block, len(particles))
}

func (s *splitter) learnWith(rates *[4]float64, block *Block, particles []uint8, in1 Set) {
	candidates := block.candidates[:len(particles)]
	x, gamma := vector.Load(rates), vector.Load(&s.factors.gamma)
	through, across := vector.Load(&s.factors.through), vector.Load(&s.factors.across)
	for k, next := range particles {
		p := place(next)
		port := in1.Has(p)
		x = gamma.Mul(x).Add(vector.Load(&s.factors.taught[port]))
		vector.Put(s.y[port].numbers(), vector.Load(block.Message[p].numbers()))

		roots := x.Sqrt()
		a0 := vector.Load(s.y[0].numbers()).Mul(vector.LowerHalves(roots, roots))
		a1 := vector.Load(s.y[1].numbers()).Mul(vector.UpperHalves(roots, roots))
		b := &candidates[k]
		vector.Put(b[0].numbers(), through.Mul(a0).Add(across.Mul(vector.SwapNeighbours(a1))))
		vector.Put(b[1].numbers(), through.Mul(a1).Add(across.Mul(vector.SwapNeighbours(a0))))
	}
	vector.Put(rates, x)
	vector.Done()
}

func splitAtOnce(s *splitter, block *Block, particles []uint8, port int) {
	if s.last && !block.Watched {
		toFirstExit := &s.factors.through
		if port == 1 {
			toFirstExit = &s.factors.across
		}
		weighSteadilyByFours(block, particles, toFirstExit)
		return
	}
	candidates, straightOn := block.candidates[:len(particles)], port&1
	through, across := vector.Load(&s.factors.through), vector.Load(&s.factors.across)
	for k, p := range particles {
		m, b := vector.Load(block.Message[place(p)].numbers()), &candidates[k]
		vector.Put(b[straightOn].numbers(), through.Mul(m))
		vector.Put(b[straightOn^1].numbers(), across.Mul(vector.SwapNeighbours(m)))
	}
	weighByFours(block, len(particles))
}

// weighSteadilyByFours sets the odds of a steady splitter whose candidates nobody reads: |b₀|² = |factor·m|².
func weighSteadilyByFours(block *Block, particles []uint8, factors *[4]float64) {
	queue, odds, messages := inFours(particles), block.odds.fours(), &block.Message
	factor := vector.Load(factors)
	for k := lastFour(len(particles)); k >= 0; k-- {
		p := &queue[k]
		first := factor.Mul(vector.Load(messages[place(p[0])].numbers()))
		second := factor.Mul(vector.Load(messages[place(p[1])].numbers()))
		third := factor.Mul(vector.Load(messages[place(p[2])].numbers()))
		fourth := factor.Mul(vector.Load(messages[place(p[3])].numbers()))
		vector.Put(&odds[k], norms(first, second, third, fourth))
	}
	vector.Done()
}

// candidatesInFours returns the candidates of four particles at a time.
func (b *Block) candidatesInFours() *[BlockSize / 4][4][2]Message {
	return (*[BlockSize / 4][4][2]Message)(unsafe.Pointer(&b.candidates))
}

// weighByFours sets the odds of n particles to |b₀|².
func weighByFours(block *Block, n int) {
	odds, candidates := block.odds.fours(), block.candidatesInFours()
	for k := lastFour(n); k >= 0; k-- {
		b := &candidates[k]
		first, second := vector.Load(b[0][0].numbers()), vector.Load(b[1][0].numbers())
		third, fourth := vector.Load(b[2][0].numbers()), vector.Load(b[3][0].numbers())
		vector.Put(&odds[k], norms(first, second, third, fourth))
	}
	vector.Done()
}

// carryByFours may go up to three particles past the last. They are given its place, and are written before it.
func carryByFours(block *Block, particles []uint8, out1 Set) {
	queue, candidates, messages := inFours(particles), block.candidatesInFours(), &block.Message
	one, floor := vector.Load(&ones), vector.Load(&floors)
	for k := lastFour(len(particles)); k >= 0; k-- {
		p, b := &queue[k], &candidates[k]
		first := vector.Load(b[0][out1.Has(int(p[0]))].numbers())
		second := vector.Load(b[1][out1.Has(int(p[1]))].numbers())
		third := vector.Load(b[2][out1.Has(int(p[2]))].numbers())
		fourth := vector.Load(b[3][out1.Has(int(p[3]))].numbers())
		lengths := one.Div(norms(first, second, third, fourth).Add(floor).Sqrt())
		even, odd := vector.EvenTwice(lengths), vector.OddTwice(lengths)
		vector.Put(messages[place(p[3])].numbers(), fourth.Mul(vector.UpperHalves(odd, odd)))
		vector.Put(messages[place(p[2])].numbers(), third.Mul(vector.UpperHalves(even, even)))
		vector.Put(messages[place(p[1])].numbers(), second.Mul(vector.LowerHalves(odd, odd)))
		vector.Put(messages[place(p[0])].numbers(), first.Mul(vector.LowerHalves(even, even)))
	}
	vector.Done()
}

// norms returns |m|² of four messages.
func norms(m0, m1, m2, m3 vector.Floats) vector.Floats {
	early := vector.AddNeighbours(m0.Mul(m0), m1.Mul(m1)) // |h₀|², |h₁|², |v₀|², |v₁|²
	late := vector.AddNeighbours(m2.Mul(m2), m3.Mul(m3))
	return vector.LowerHalves(early, late).Add(vector.UpperHalves(early, late))
}

// inFours returns a block's queue four by four. Its last particle is repeated to fill the last four.
func inFours(particles []uint8) *[BlockSize / 4][4]uint8 {
	n := len(particles)
	room, last := particles[:n+3], particles[n-1]
	room[n], room[n+1], room[n+2] = last, last, last
	return (*[BlockSize / 4][4]uint8)(unsafe.Pointer((*[BlockSize]uint8)(room[:BlockSize])))
}
