package run

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// batches are stretches of a run, or separate runs, whose counts are nearly independent. Errors
// come from them by the method of overlapping batch means.
type batches struct {
	ends   []tallies // the running sums
	early  int       // the first so many hold the learning, whose drift is no scatter
	phases int       // batches this far apart are alike
	window int       // so many in a row are summed, with overlap, since they are not quite independent
}

// batchesOf sets an eighth of a run's marks aside as early.
func batchesOf(ends []tallies, phases int, window float64) batches {
	cycles := (len(ends) + 8*phases - 1) / (8 * phases)
	b := batches{ends: ends, early: cycles * phases, phases: phases, window: 1}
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

// stretch is what one series counted at one point, in some batches.
type stretch struct {
	count, trials float64
	binomial      float64 // the variance that independent clicks would give, at each batch's own rate
}

func (s *stretch) add(other stretch) {
	s.count += other.count
	s.trials += other.trials
	s.binomial += other.binomial
}

func (b batches) batch(k, series, point int) stretch {
	count, trials := b.ends[k][series].Count[point], b.ends[k][series].Trials[point]
	if k > 0 {
		count -= b.ends[k-1][series].Count[point]
		trials -= b.ends[k-1][series].Trials[point]
	}
	s := stretch{count: float64(count), trials: float64(trials)}
	if trials > 1 {
		s.binomial = s.count * (s.trials - s.count) / (s.trials - 1)
	}
	return s
}

// deviations returns the variance of a whole count of so many trials. It gives each late batch a
// number, such that their mean square is that variance, and two counts' mean product their covariance.
func (b batches) deviations(series, point int, trials float64, out []float64) (variance float64) {
	var early, late stretch
	var phases [mostBatches]stretch // of the late batches
	for k := range b.ends {
		batch := b.batch(k, series, point)
		if k < b.early {
			early.add(batch)
		} else {
			late.add(batch)
			phases[k%b.phases].add(batch)
		}
	}
	late.trials = max(1, late.trials)

	clear(out)
	for k := b.early; k < len(b.ends); k++ {
		batch, alike := b.batch(k, series, point), phases[k%b.phases]
		residual := batch.count - batch.trials*alike.count/max(1, alike.trials)
		for j := range b.window { // the windows wrap round
			out[(k+j)%len(out)] += residual
		}
	}
	n, squares := float64(len(out)), floats.Dot(out, out)
	lateVariance := squares * n / (float64(b.window) * (n - float64(b.phases*b.window)))

	// While a rate is on its way to 0 or 1, it is noisier than it will be. The late batches say how
	// many times the binomial variance this count has; adding 1 settles the case of no clicks.
	dispersion := (lateVariance + 1) / (late.binomial + 1)
	learning := max(0, early.binomial-late.binomial*early.trials/late.trials)
	variance = lateVariance*trials/late.trials + dispersion*learning
	if squares > 0 {
		floats.Scale(math.Sqrt(variance*n/squares), out)
	}
	return variance
}
