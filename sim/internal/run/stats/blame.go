package stats

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ebes/sim/internal/result"
)

// Cause is a known way in which the model departs from theory, as it bears on one series.
type Cause struct {
	Name   string
	Shift  []float64 // what it should add at each point; nil if that cannot be foreseen
	Doubt  float64   // about how far the truth may be from that
	Remedy result.Remedy
	Veiled []float64 // what a longer memory would add to the shift; nil for nothing
	Left   []float64 // what the remedy would leave in its place; nil for nothing
	Needs  []string  // the causes that the remedy would bring out, which must be treated with it

	Lingering float64 // the part of the doubt about learning that the early events cannot settle
}

const (
	// leeway is how many doubts the causes may miss a gap by, before it counts as unexplained.
	leeway = 10
	// A remedy must be expected to leave no more than this share of the gap.
	mostLeft = .6
	// A second cause is named if it is at least this share of the first.
	leastSecond = .1
)

// share is the part of a gap that one cause accounts for, at each point that can be judged.
type share struct {
	Cause
	part         []float64
	veiled, left []float64
}

// explain shares a real gap out among its causes, and names the one whose removal leaves the least.
func (e Evidence) explain(s *result.Series, g *result.Gap) {
	var points []int
	var gaps, sigmas []float64
	for i, value := range s.Value {
		if gap, sigma := value-s.Theory[i], noise(s, i); !math.IsNaN(gap) && sigma > 0 {
			points, gaps, sigmas = append(points, i), append(gaps, gap), append(sigmas, sigma)
		}
	}
	var shares []share
	for _, cause := range e.Causes() {
		sh := share{cause, at(points, cause.Shift), at(points, cause.Veiled), at(points, cause.Left)}
		if cause.Name == result.StillLearning && e.Late != nil {
			e.measureLearning(s, points, &sh)
		}
		shares = append(shares, sh)
	}
	if e.Late != nil {
		g.Learning, g.Lasting = e.learningAndLasting(s)
	}
	whole, misfit := shareOut(shares, gaps, sigmas)
	switch {
	case misfit > 1:
		g.Cause = result.Unexplained
	case chi2(whole, sigmas) < 1:
		g.Cause = result.Chance
	default:
		first := name(g, shares, whole, sigmas)
		g.Remedy = e.remedy(first, shares, whole)
	}
}

// at returns some shifts at the points that can be judged, and 0 where they are not known.
func at(points []int, shifts []float64) []float64 {
	known := make([]float64, len(points))
	for j, i := range points {
		if shifts != nil && !math.IsNaN(shifts[i]) {
			known[j] = shifts[i]
		}
	}
	return known
}

// measureLearning weighs what learning was expected to add against what the early events did add.
func (e Evidence) measureLearning(s *result.Series, points []int, learning *share) {
	surprises, sigmas := make([]float64, len(points)), make([]float64, len(points))
	for j, i := range points {
		sigmas[j] = noise(s, i) * math.Sqrt(e.EarlyShare/(1-e.EarlyShare))
		if added := s.Value[i] - e.Late[i]; !math.IsNaN(added) {
			surprises[j] = added - learning.part[j]
		}
	}
	variance := beyondNoise(surprises, sigmas)
	for j, surprise := range surprises {
		learning.part[j] += surprise * variance / (variance + sigmas[j]*sigmas[j])
	}
	// What is in doubt now is how much of the learning goes on after the early events.
	learning.Doubt = rms(learning.part)
	if e.Settled {
		learning.Doubt *= e.EarlyShare
	}
	learning.Doubt = max(learning.Doubt, learning.Lingering)
}

// beyondNoise returns the mean square that some numbers surely have on top of their noise: less that,
// and two of its standard deviations. Precise points may show what noisy ones hide, and the reverse.
func beyondNoise(xs, sigmas []float64) float64 {
	var variance, squaredVariance, precision float64
	for _, sigma := range sigmas {
		variance += sigma * sigma
		squaredVariance += math.Pow(sigma, 4)
		precision += 1 / (sigma * sigma)
	}
	n := float64(len(xs))
	plain := (floats.Dot(xs, xs) - variance - 2*math.Sqrt(2*squaredVariance)) / n
	weighted := (chi2(xs, sigmas) - n - 2*math.Sqrt(2*n)) / precision
	return max(0, plain, weighted)
}

// shareOut takes what the expected shifts leave of the gaps, as far as that is no noise, and gives it
// to the causes in proportion to their squared doubts. It returns the sum of the parts, and the mean
// square of what was left in units of the leeway.
func shareOut(shares []share, gaps, sigmas []float64) (whole []float64, misfit float64) {
	left, doubts := slices.Clone(gaps), 0.0
	for _, sh := range shares {
		floats.Sub(left, sh.part)
		doubts += sh.Doubt * sh.Doubt
	}
	variance := beyondNoise(left, sigmas)
	whole = make([]float64, len(gaps))
	for j, sigma := range sigmas {
		for _, sh := range shares {
			if sh.Doubt > 0 {
				sh.part[j] += left[j] * variance / (variance + sigma*sigma) * sh.Doubt * sh.Doubt / doubts
			}
			whole[j] += sh.part[j]
		}
		misfit += left[j] * left[j] / (leeway*leeway*doubts + 16*sigma*sigma) / float64(len(gaps))
	}
	return whole, misfit
}

// name fills in the cause, and any second one that would then still be seen. It returns the first.
func name(g *result.Gap, shares []share, whole, sigmas []float64) share {
	first, rest := largest(shares, whole)
	g.Cause = first.Name
	if others := without(shares, first); len(others) > 0 {
		second, _ := largest(others, rest)
		seen := norm(second.part) > leastSecond*norm(first.part) && chi2(second.part, sigmas) > 9
		if seen || norm(rest) > mostLeft*norm(whole) {
			g.Also = second.Name
		}
	}
	return first
}

func without(shares []share, taken share) []share {
	return slices.DeleteFunc(slices.Clone(shares), func(sh share) bool { return sh.Name == taken.Name })
}

// largest returns the share whose removal leaves the least of a gap, and what it leaves. Where each
// alone would widen the gap, it is the largest share.
func largest(shares []share, gap []float64) (best share, rest []float64) {
	best = slices.MinFunc(shares, func(a, b share) int {
		return cmp.Compare(floats.Distance(gap, a.part, 2), floats.Distance(gap, b.part, 2))
	})
	if floats.Distance(gap, best.part, 2) > mostLeft*norm(gap) {
		best = slices.MaxFunc(shares, func(a, b share) int {
			return cmp.Compare(floats.Dot(gap, a.part), floats.Dot(gap, b.part))
		})
	}
	return best, floats.SubTo(make([]float64, len(gap)), gap, best.part)
}

func norm(xs []float64) float64 { return floats.Norm(xs, 2) }

func rms(xs []float64) float64 { return norm(xs) / math.Sqrt(float64(len(xs))) }

func chi2(xs, sigmas []float64) (sum float64) {
	for j, x := range xs {
		sum += x * x / (sigmas[j] * sigmas[j])
	}
	return sum
}

// learningAndLasting returns the root mean squares of what the early events add to a gap, and of
// what the late ones still have, each less its noise.
func (e Evidence) learningAndLasting(s *result.Series) (learning, lasting float64) {
	var n float64
	for i, late := range e.Late {
		variance := s.Error[i] * s.Error[i] / (1 - e.EarlyShare)
		if added, left := s.Value[i]-late, late-s.Theory[i]; !math.IsNaN(added + left + variance) {
			n++
			learning += added*added - variance*e.EarlyShare
			lasting += left*left - variance
		}
	}
	return math.Sqrt(max(0, learning) / max(1, n)), math.Sqrt(max(0, lasting) / max(1, n))
}
