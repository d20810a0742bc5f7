package random

import (
	"math"
	"math/bits"
	"slices"
	"testing"
)

// back undoes one step.
func back(s Stream) Stream {
	const inverseOf9 = 0x8e38e38e38e38e39
	previous := Stream{c: s.b * inverseOf9, steps: s.steps - 1}
	for shifted := s.a; shifted != 0; shifted >>= 11 {
		previous.b ^= shifted
	}
	previous.a = s.c - bits.RotateLeft64(previous.c, 24) - previous.b - previous.steps
	return previous
}

// Invertible steps, a step counter and distinct starts are the proof that streams never overlap.
func TestStreamsCannotOverlap(t *testing.T) {
	starts := map[Stream]bool{}
	for seed := range int64(100) {
		for index := range 100 {
			s := New(seed, index%10, index/10)
			if starts[s] || s.steps != New(0, 0, 0).steps {
				t.Fatalf("seed %d, stream %d repeats a start or is out of step", seed, index)
			}
			starts[s] = true
			before := s
			s.Uint64()
			if back(s) != before {
				t.Fatalf("seed %d, stream %d: a step is not invertible", seed, index)
			}
		}
	}
}

func TestNeighbouringStreamsAreUniformAndUncorrelated(t *testing.T) {
	const n = 200_000
	for _, other := range []Stream{New(2, 0, 0), New(1, 0, 1), New(1, 1, 0)} {
		s := New(1, 0, 0)
		var sum, product float64
		for range n {
			x := s.Uniform() - .5
			sum, product = sum+x, product+x*(other.Uniform()-.5)
		}
		if math.Abs(sum) > 5*math.Sqrt(n/12.) || math.Abs(product) > 5*math.Sqrt(n)/12 {
			t.Errorf("sum %v or product %v is beyond 5σ", sum, product)
		}
	}
}

func TestWideStreamsAndCoinsAreTheSameInAnyPortions(t *testing.T) {
	wide, coins, bits := NewWide(7, 1, 2), NewCoins(7, 1, 2), New(7, 1, 2)
	streams, drawn, word := [4]Stream{wide.get(0), wide.get(1), wide.get(2), wide.get(3)}, 0, uint64(0)
	for round := range 300 {
		u := make([]float64, round*round%65)
		wide.Fill(u)
		tossed := coins.Toss(len(u))
		for i := range u {
			if drawn%64 == 0 {
				word = bits.Uint64()
			}
			want := float64(streams[drawn%4].Uint64()>>12) / (1 << 52)
			if u[i] != want || tossed>>i&1 != word>>(drawn%64)&1 || tossed>>len(u) != 0 {
				t.Fatalf("number %d is %v, want %v; or its coin is wrong", drawn, u[i], want)
			}
			drawn++
		}
	}
}

func TestSievesDrawAsUniformDoes(t *testing.T) {
	words, plain, sieve, each := New(1, 0, 0), New(2, 0, 0), New(2, 0, 0), New(2, 0, 0)
	for _, odds := range []float64{0, 1e-3, .5, .78, 1} {
		word := words.Uint64()
		var want uint64
		var last float64
		for bit := uint64(1); bit != 0; bit <<= 1 {
			if word&bit != 0 {
				last = plain.Uniform()
			}
			if word&bit != 0 && last < odds {
				want |= bit
			}
		}
		lucky := sieve.Sieve(word, odds)
		luckyEach := each.SieveEach(word, slices.Repeat([]float64{odds}, bits.OnesCount64(word)))
		if lucky != want || luckyEach != want || sieve.Last() != last || each.Last() != last {
			t.Errorf("at odds %v: got %x and %x, want %x", odds, lucky, luckyEach, want)
		}
	}
}

func TestFillAndPickDrawAsUniformDoes(t *testing.T) {
	plain, filler, picker := New(2, 0, 0), New(2, 0, 0), New(2, 0, 0)
	for choices := uint8(1); choices < 10; choices++ {
		u, picks := make([]float64, 7*choices), make([]uint8, 7*choices)
		filler.Fill(u)
		picker.Pick(picks, choices)
		for i := range u {
			if want := plain.Uniform(); u[i] != want || picks[i] != uint8(want*float64(choices)) {
				t.Fatalf("got %v and choice %d of %d, from %v", u[i], picks[i], choices, want)
			}
		}
	}
}
