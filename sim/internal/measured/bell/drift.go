package bell

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/stat"

	"ebes/sim/internal/measured/tags"
)

// fastestDrift is the most by which the two clocks' rates may differ.
const fastestDrift = 10e-6

// knot is Bob's clock minus Alice's, at a time from her first tag. Both are in seconds.
type knot struct{ at, offset float64 }

// course is the offset as time goes on: straight between its knots, and beyond its ends.
type course []knot

func line(offset, rate float64) course { return course{{0, offset}, {1, offset + rate}} }

func (c course) offset(at float64) float64 {
	i, _ := slices.BinarySearchFunc(c[1:len(c)-1], at, func(k knot, at float64) int { return cmp.Compare(k.at, at) })
	from, to := c[i], c[i+1]
	return from.offset + (to.offset-from.offset)*(at-from.at)/(to.at-from.at)
}

// straighten brings Bob's tags to Alice's clock, in place.
func (c course) straighten(bob []tag, origin tag) []tag {
	for i, t := range bob {
		at := t.since(origin)
		bob[i] = t.earlier(tags.FromSeconds(c.offset(at - c.offset(at))))
	}
	return bob
}

// around returns those of Bob's tags that are within reach of a course, for a stretch of Alice's.
func (c course) around(stretch, bob []tag, origin tag, reach float64) []tag {
	from, to := stretch[0].since(origin), stretch[len(stretch)-1].since(origin)
	place := func(at float64) int {
		return sort.Search(len(bob), func(i int) bool { return bob[i].since(origin) >= at })
	}
	reach += 1e-6 // covers the rounding of these times
	first := place(from + c.offset(from) - reach)
	return bob[first:max(first, place(to+c.offset(to)+reach))]
}

// pairs returns how many tags a course pairs up, within a window of femtoseconds. In a long file, it
// goes by stretches from all over it.
func (c course) pairs(alice, bob []tag, window int64) (pairs float64) {
	const size, mostUsed = 2048, 1 << 20
	every := (len(alice) + mostUsed - 1) / mostUsed
	for start := 0; start < len(alice); start += every * size {
		stretch := alice[start:min(start+size, len(alice))]
		partners := slices.Clone(c.around(stretch, bob, alice[0], float64(window)/tags.Femto))
		pairs += pair(stretch, c.straighten(partners, alice[0]), window).pairs()
	}
	return pairs * float64(every)
}

// near returns the time differences within reach of a course, less the course, for some of
// Alice's tags. It stops at the budget, and returns how many of hers it used.
func near(alice, bob []tag, origin tag, c course, reach float64, budget int) (found []knot, used int) {
	for ; used < len(alice) && len(found) < budget; used++ {
		at := alice[used].since(origin)
		centre := c.offset(at)
		differences(alice[used:used+1], bob, centre, reach, budget, func(d float64) {
			found = append(found, knot{at, d})
		})
	}
	return found, used
}

// lock is a first hold on the pairs: their line, how far they stray from it, and how many there
// are for each of Alice's tags.
type lock struct{ offset, rate, width, share float64 }

// findLine looks for a straight ridge in the time differences of the first stretch. It tries a
// fan of drifts in bins that are just wide enough, and then narrows the fan around the best.
func findLine(ctx context.Context, alice, bob []tag) (l lock, found bool) {
	const fan = 24 // drifts either side
	points, used := near(alice, bob, alice[0], line(0, 0), searchReach, 3_000_000)
	span := alice[used-1].since(alice[0])
	reach, spread, strongest := searchReach, fastestDrift, 0.0
	for span > 0 && len(points) > 0 && ctx.Err() == nil {
		bin := max(spread*span/fan/2, 2*reach/100_000)
		histogram := make([]int32, int(2*(reach+spread*span)/bin)+3)
		var best knot // the drift and the offset
		var most int32
		var flank float64 // the fuller one's pairs in two bins
		for k := -fan; k <= fan; k++ {
			clear(histogram)
			rate := spread * float64(k) / fan
			for _, p := range points {
				histogram[int((p.offset-rate*(p.at-span/2)+reach+spread*span)/bin)]++
			}
			for i := 1; i < len(histogram); i++ {
				if n := histogram[i-1] + histogram[i]; n > most {
					most, best = n, knot{rate, float64(i)*bin - reach - spread*span}
					flank = 2 * max(meanOf(histogram, i-600, i-100), meanOf(histogram, i+100, i+600))
				}
			}
		}
		// The ridge hardly adds to the chance pairs. In a short file, those do not fill the whole reach.
		if !found {
			l.share = max(float64(len(points))/(2*reach), flank/(2*bin))
		}
		level := max(l.share*2*bin, 1e-3)
		excess := float64(most) - level
		strength := math.Sqrt(2 * max(0, float64(most)*math.Log(float64(most)/level)-excess))
		if excess <= 0 || strength < peakThreshold+1 || found && excess < .6*strongest {
			break
		}
		found, strongest = true, max(strongest, excess)
		l.offset, l.rate, l.width = l.offset+best.offset-best.at*span/2, l.rate+best.at, 2*bin
		reach, spread = 4*bin, 4*bin/span
		if bin < searchBin {
			break
		}
		kept := points[:0]
		for _, p := range points {
			p.offset -= best.offset + best.at*(p.at-span/2)
			if math.Abs(p.offset) < reach {
				kept = append(kept, p)
			}
		}
		points = kept
	}
	l.share = strongest / float64(used)
	return l, found
}

func meanOf(histogram []int32, from, to int) (mean float64) {
	part := histogram[min(max(from, 0), len(histogram)):min(max(to, 0), len(histogram))]
	for _, n := range part {
		mean += float64(n) / float64(len(part))
	}
	return mean
}

// densest returns the differences in the fullest stretch of some width, if that stands out of an
// even spread over twice the reach. Of stretches about as full, it takes the nearest to 0.
func densest(points []knot, width, reach float64) []knot {
	slices.SortFunc(points, func(a, b knot) int { return cmp.Compare(a.offset, b.offset) })
	ends, most := make([]int, len(points)), 0
	for i, end := 0, 0; i < len(points); i++ {
		for ; end < len(points) && points[end].offset <= points[i].offset+width; end++ {
		}
		ends[i], most = end, max(most, end-i)
	}
	if chance := float64(len(points)-most) * width / (2*reach - width); float64(most) < chance+5*math.Sqrt(chance)+4 {
		return nil
	}
	var best []knot
	middle := func(run []knot) float64 { return math.Abs(run[len(run)/2].offset) }
	for i, end := range ends {
		run := points[i:end]
		if 2*len(run) > most && (best == nil || middle(run) < middle(best)-width ||
			middle(run) < middle(best)+width && len(run) > len(best)) {
			best = run
		}
	}
	return best
}

// track follows a lock through the whole file, and returns a knot for each stretch of it.
func track(ctx context.Context, alice, bob []tag, l lock) (knots course) {
	size := max(int(40/l.share), len(alice)/2000, 8)
	width, guess := max(2*l.width, 3*searchBin), line(l.offset, l.rate)
	for stretch := range slices.Chunk(alice, size) {
		if ctx.Err() != nil {
			return nil
		}
		// Until the rate is known from the knots, a slow drift may have carried the ridge some way.
		reach := max(200*searchBin, 10*width)
		stretch = stretch[:min(len(stretch), max(int(200/l.share), 500))] // more would tell no more
		points, _ := near(stretch, guess.around(stretch, bob, alice[0], reach), alice[0], guess, reach, 200_000)
		ridge := densest(points, width, reach)
		if ridge == nil {
			continue
		}
		var at float64
		for _, p := range ridge {
			at += p.at / float64(len(ridge))
		}
		if len(knots) > 0 && at <= knots[len(knots)-1].at {
			continue
		}
		knots = append(knots, knot{at, guess.offset(at) + ridge[len(ridge)/2].offset})
		guess = line(knots[0].offset-l.rate*knots[0].at, l.rate)
		if len(knots) > 2 {
			guess, _ = knots[max(0, len(knots)-8):].fit()
		}
	}
	return knots
}

// fit returns the best line through the knots, and the error of its rate.
func (c course) fit() (best course, rateError float64) {
	at, offset := make([]float64, len(c)), make([]float64, len(c))
	for i, k := range c {
		at[i], offset[i] = k.at, k.offset
	}
	best = line(stat.LinearRegression(at, offset, nil, false))
	for _, k := range c {
		rateError += (k.offset - best.offset(k.at)) * (k.offset - best.offset(k.at))
	}
	return best, math.Sqrt(rateError / float64(len(c)-2) / (stat.Variance(at, nil) * float64(len(c)-1)))
}
