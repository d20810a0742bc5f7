package run

import (
	"math"
)

// batches are stretches of a run, or separate runs, whose counts are nearly independent.
type batches struct {
	ends   []tallies // the running sums
	early  int       // the first so many hold the learning, whose drift is no scatter
	phases int       // batches this far apart are alike
	window int       // so many in a row are summed, with overlap, since they are not quite independent
}

// batchesOf sets an eighth of a run's marks aside as early.
func batchesOf(ends []tallies, phases int, window float64) batches {
	cycles := (len(ends) + 8*phases - 1) / (8 * phases)
	b := batches{ends, cycles * phases, phases, 1}
	if phases == 1 {
		b.window = max(1, int(min(math.Ceil(window), float64(b.late()/7))))
	}
	return b
}

func (b batches) late() int { return len(b.ends) - b.early }

// freedom returns the degrees of freedom of an error.
func (b batches) freedom() int {
	if b.window > 1 {
		return 3 * (b.late() - b.window) / (2 * b.window)
	}
	return b.late() - b.phases
}

func (b batches) enough() bool { return b.freedom() >= fewestBatches-2 && b.late() >= 2*b.phases }

func (b batches) tally(k, series, point int) (count, trials float64) {
	s := &b.ends[k][series]
	c, n := s.Count[point], s.Trials[point]
	if k > 0 {
		s = &b.ends[k-1][series]
		c, n = c-s.Count[point], n-s.Trials[point]
	}
	return float64(c), float64(n)
}

// deviations gives each late batch a number, such that their mean square is the variance of a whole
// count of so many trials, and two counts' mean product their covariance. It returns a
// further variance, which cancels in sums over the counts.
func (b batches) deviations(series, point int, trials, bunch float64, out []float64) (alone float64) {
	var counts, sizes [mostBatches]float64 // by phase
	var binomial, sent [2]float64          // early and late
	for k := range b.ends {
		count, n := b.tally(k, series, point)
		part := min(1, (k+1)/(b.early+1))
		if sent[part] += n; n > 1 {
			binomial[part] += count * (n - count) / (n - 1)
		}
		counts[k%b.phases], sizes[k%b.phases] = counts[k%b.phases]+float64(part)*count, sizes[k%b.phases]+float64(part)*n
	}
	late := max(1, sent[1])
	clear(out)
	scale := math.Sqrt(trials / late * float64(len(out)*len(out)) / float64(b.window*(len(out)-b.phases*b.window)))
	var variance, surplus float64 // the surplus is what the early batches counted beyond the late rate
	for k := range b.ends {
		count, n := b.tally(k, series, point)
		residual := count - n*counts[k%b.phases]/max(1, sizes[k%b.phases])
		if k < b.early {
			surplus += residual
		}
		for j := 0; j < b.window && k >= b.early; j++ {
			out[(k+j)%len(out)] += scale * residual
		}
	}
	for _, d := range out {
		variance += d * d / float64(len(out))
	}
	// Learning adds noise that the late batches lack. Some is binomial, while the rate is on its way.
	addNoise(out, max(0, binomial[0]-binomial[1]*sent[0]/late), series<<20+point)
	// Some is that of a surplus which came in bunches, at the cost of neighbouring counts.
	excess := math.Sqrt(max(0, surplus*surplus-variance*sent[0]/late))
	return excess * min(bunch, excess)
}

// addNoise raises the mean square of some deviations by a variance. It adds with signs that look
// random, and that have nothing to do with those of another key.
func addNoise(deviations []float64, variance float64, key int) {
	signs := uint64(key+1) * 0x9e3779b97f4a7c15
	signs = (signs ^ signs>>29) * 0xbf58476d1ce4e5b9
	sign := func(j int) float64 { return float64(signs>>(63-j)&1)*2 - 1 }
	var along float64
	for j, d := range deviations {
		along += sign(j) * d / float64(len(deviations))
	}
	step := math.Copysign(math.Sqrt(along*along+variance), along) - along
	for j := range deviations {
		deviations[j] += sign(j) * step
	}
}
