package correlate

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"

	"ebes/sim/internal/event/phase"
)

// The histogram of a search has so many bins, and stops at so many pairs.
const searchBins, searchPairs = 1 << 18, 4_000_000

// search looks for pulses among some periods.
type search struct {
	bin   float64 // picoseconds; the periods run from 3 bins to an eighth of them all
	depth float64 // the least swing, from 0 to 1
}

// Slow swings must be narrow peaks, or a chopper or a lamp's hum would pass for pulses.
var searches = []search{{bin: 250, depth: .05}, {bin: 125_000, depth: .8}}

// beat is a pulsed source's period, and the delay of the peak nearest 0, in picoseconds. Its swing is
// from 0 to 1.
type beat struct{ period, place, swing float64 }

// findBeat takes the two channels' times in order. They are spread evenly over the tagger's step,
// which would else beat too.
func findBeat(a, b []float64, step float64) (beat, bool) {
	dice := rand.New(rand.NewPCG(1, 1))
	for _, times := range [][]float64{a, b} {
		for i := range times {
			times[i] += step * (dice.Float64() - .5)
		}
		slices.Sort(times)
	}
	for _, s := range searches {
		if found, pulsed := s.find(a, b); pulsed {
			return found, true
		}
	}
	return beat{}, false
}

func (s search) histogram(a, b []float64) []float64 {
	counts, reach := make([]float64, searchBins), s.bin*searchBins/2
	var pairs int
	for _, time := range a {
		for len(b) > 0 && b[0] <= time-reach {
			b = b[1:]
		}
		for i := 0; i < len(b) && b[i] < time+reach && pairs < searchPairs; i++ {
			counts[min(int((b[i]-time+reach)/s.bin), searchBins-1)]++
			pairs++
		}
	}
	// A Hann window keeps the ends of the range from ringing.
	for i := range counts {
		counts[i] *= 1 - math.Cos(2*math.Pi*(float64(i)+.5)/searchBins)
	}
	return counts
}

// find takes the lowest strong line of the histogram's spectrum. The higher ones are its overtones.
func (s search) find(a, b []float64) (beat, bool) {
	counts := s.histogram(a, b)
	pairs := floats.Sum(counts)
	if pairs < 50 {
		return beat{}, false
	}
	var swings []float64
	for _, wave := range fourier.NewFFT(searchBins).Coefficients(nil, counts) {
		swings = append(swings, cmplx.Abs(wave)/pairs)
	}
	// Chance gives a squared swing of 1.5/pairs on average, and 25 times that in under 1e-5 of searches.
	least := max(s.depth*.84, math.Sqrt(25*1.5/pairs)) // a line between two places shows at 0.85 of its height
	var lines []int
	var strongest float64
	for k := 7; k < searchBins/3; k++ {
		// One peak, as of photon pairs, swings alike at every period.
		stands := swings[k] > least && swings[k] > 2*max(swings[k-3], swings[k+3])
		if stands && swings[k] >= max(swings[k-1], swings[k+1]) {
			lines, strongest = append(lines, k), max(strongest, swings[k])
		}
	}
	first := slices.IndexFunc(lines, func(k int) bool { return swings[k] > strongest/2 })
	if first < 0 {
		return beat{}, false
	}
	k := lines[first]
	// Under a Hann window, the neighbours' heights give the line's place exactly.
	cycles := float64(k) + 2*(swings[k+1]-swings[k-1])/(swings[k-1]+2*swings[k]+swings[k+1])
	var wave complex128
	for i, count := range counts {
		wave += phase.Scale(count, phase.Turns(cycles*((float64(i)+.5)/searchBins-.5)))
	}
	period := s.bin * searchBins / cycles
	return beat{period, period * cmplx.Phase(wave) / (2 * math.Pi), swings[k]}, true
}
