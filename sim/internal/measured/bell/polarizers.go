package bell

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
)

// mostPairs bounds a table of polarizer pairs, repeats included.
const mostPairs = 100_000

// polarizerPair is the coincidences behind two polarizers.
type polarizerPair struct {
	angles      [2]float64
	count, time float64
}

type polarizerPairs []polarizerPair

func (pairs *polarizerPairs) add(b *reading) error {
	if len(*pairs) == mostPairs {
		return fmt.Errorf("more than %d rows, the limit for polarizer pairs", mostPairs)
	}
	angles, errAngles := b.angles()
	count, time, err := b.counted(b.count)
	*pairs = append(*pairs, polarizerPair{angles, count, time})
	return cmp.Or(errAngles, err)
}

// dials are the ways that an angle may be written, as degrees of polarization for each of its units.
var dials = []struct {
	degrees float64
	what    string
}{{1, ""}, {2, "those of half-wave plates, which turn the polarization twice as far"}, {180 / math.Pi, "in radians"}}

// dial sorts one side's angles into two settings, each also turned by 90° for the outcome −1. It
// returns the settings, or nil if the angles are not of that kind.
func (pairs polarizerPairs) dial(
	side int, degrees float64,
) (settings []float64, place func(angle float64) (setting, plus int)) {
	const tolerance = .75 // for 22.5 written as 22 or 23
	var seen [2][2]bool
	place = func(angle float64) (setting, plus int) {
		angle *= degrees
		setting = slices.IndexFunc(settings, func(known float64) bool {
			return math.Abs(math.Remainder(angle-known, 90)) <= tolerance*min(degrees, 2)
		})
		if setting < 0 {
			setting = len(settings)
			settings = append(settings, math.Mod(math.Round(math.Mod(angle, 90)*1e3)+90e3, 90e3)/1e3)
		}
		if math.Abs(math.Remainder(angle-settings[setting], 180)) < 45 {
			plus = 1
		}
		return setting, plus
	}
	for _, p := range pairs {
		setting, plus := place(p.angles[side])
		if setting > 1 {
			return nil, nil
		}
		seen[setting][plus] = true
	}
	if seen != [2][2]bool{{true, true}, {true, true}} {
		return nil, nil
	}
	return settings, place
}

// sort fills the tally in, with every rate brought to one counting time.
func (pairs polarizerPairs) sort(b *reading) error {
	var places [2]func(float64) (int, int)
	for side, s := range []*station{&b.alice, &b.bob} {
		name := []string{"Alice", "Bob"}[side]
		for _, d := range dials {
			var settings []float64
			settings, places[side] = pairs.dial(side, d.degrees)
			if settings == nil {
				continue
			}
			for _, angle := range settings {
				s.labels = append(s.labels, strconv.FormatFloat(angle, 'f', -1, 64))
			}
			if d.what != "" {
				b.note("%s's angles were read as %s.", name, d.what)
			}
			break
		}
		if places[side] == nil {
			return fmt.Errorf("%s's angles are not those of a CHSH test, which has two a side, "+
				"each also turned by 90° (by 45° for a half-wave plate); --columns says which columns to read", name)
		}
	}
	var times tally
	cell := func(t *tally, p polarizerPair) *float64 {
		a, x := places[0](p.angles[0])
		b, y := places[1](p.angles[1])
		return &t[2*a+b][x][y]
	}
	for _, p := range pairs {
		*cell(&b.tally, p) += p.count
		*cell(&times, p) += p.time
	}
	if missing := times.empty(); missing > 0 {
		return fmt.Errorf("%d polarizer pairs, but a CHSH test needs 16: two angles a side, each also turned by 90°",
			16-missing)
	}
	for _, p := range pairs {
		b.repeats.compare(p.count, *cell(&b.tally, p)*p.time / *cell(&times, p))
	}
	b.repeats.freedom -= 16
	usual := times.pairs() / 16
	for k := range 16 {
		weight := usual / times[k/4][k/2%2][k%2]
		count := &b.tally[k/4][k/2%2][k%2]
		if math.Abs(weight-1) > 1e-9 {
			*count *= weight
		}
		b.variance[k/4][k/2%2][k%2] = *count * weight
	}
	b.noteTimes(len(pairs))
	b.checkTotals()
	return nil
}

func (b *reading) noteTimes(rows int) {
	stated := b.IntegrationTime()
	switch {
	case b.time >= 0:
		b.note("The counting time in column %s is allowed for.", b.Name(b.time))
	case stated > 0:
		b.note("The rates were counted for the integration time of %g s that the header gives, "+
			"and the error rests on those counts.", stated)
	case b.count >= 0 && b.IsRate(b.count) || b.Names == nil:
		b.note("The error treats each number as a count. For rates, that is right only at a counting time of " +
			"one second; a column of times would settle it.")
	}
	if rows > 16 {
		b.note("Pairs of angles that were measured more than once are pooled.")
	}
}
