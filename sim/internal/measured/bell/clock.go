package bell

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"ebes/sim/internal/measured/tags"
	"ebes/sim/internal/run/stats"
)

// clock is how Bob's times were brought to Alice's.
type clock struct {
	offset tags.Time      // at her first tag
	drift  stats.Estimate // seconds a second; NaN if none was followed
	width  float64        // of the peak, in seconds, if it was searched for
	notes  []string
}

func (rec *record) shift(by tags.Time) {
	for i, t := range rec.tags {
		rec.tags[i] = t.earlier(by)
	}
}

// synchronise finds the offset and the drift, as far as the options leave them open, and takes
// them off Bob's tags.
func synchronise(ctx context.Context, alice, bob *record, o TagOptions, window int64) (c clock, err error) {
	c.drift = stats.Unknown
	c.offset, err = o.offset()
	if err != nil {
		return c, err
	}
	bob.shift(c.offset)
	rate, follows, err := o.drift()
	if rate != 0 {
		c.drift, bob.tags = stats.Exact(rate), line(0, rate).straighten(bob.tags, alice.tags[0])
	}
	if err != nil || o.Offset != "" && !follows {
		return c, err
	}
	if err := cmp.Or(alice.checkRate("Alice"), bob.checkRate("Bob")); err != nil {
		return c, err
	}
	steady, err := findOffset(ctx, alice.tags, bob.tags)
	if follows && !steady.rivalled && ctx.Err() == nil {
		if followed := c.follow(ctx, alice, bob, steady, window); followed {
			return c, nil
		}
	}
	if err != nil {
		return c, err
	}
	if steady.rivalled {
		c.notes = append(c.notes, "The time differences have several peaks of about the same height, "+
			"as from a pulsed source. The one nearest 0 was taken; give --offset to choose another.")
	}
	found := tags.FromSeconds(steady.centre)
	bob.shift(found)
	c.offset, c.width = c.offset.Minus(tags.Time{}.Minus(found)), steady.width
	return c, nil
}

// fastestRate is the most tags a second among which a peak is looked for. A photodiode is blind for
// tens of nanoseconds after each click, so more than this is most likely a wrong unit.
const fastestRate = 2e7

func (rec *record) checkRate(name string) error {
	span := rec.tags[len(rec.tags)-1].since(rec.tags[0])
	if len(rec.tags) < 100 || float64(len(rec.tags)) <= fastestRate*span {
		return nil
	}
	return fmt.Errorf("%s's tags come %s apart, too fast to search for the offset; check --time-unit, "+
		"and if that is right, give --offset", name, tags.Format(span/float64(len(rec.tags))))
}

// follow takes a drift off Bob's tags, if the knots clearly show one that matters at this window.
func (c *clock) follow(ctx context.Context, alice, bob *record, steady peak, window int64) bool {
	l, locked := lock{steady.centre, 0, steady.width, steady.share}, steady.significance >= peakThreshold
	if !locked || steady.width > 8*searchBin {
		if ridge, found := findLine(ctx, alice.tags, bob.tags); found && (!locked || ridge.width < steady.width) {
			l, locked = ridge, true
		}
	}
	if !locked {
		return false
	}
	knots, origin := track(ctx, alice.tags, bob.tags, l), alice.tags[0]
	chosen, rateError := line(l.offset, l.rate), l.width/alice.tags[len(alice.tags)-1].since(origin)
	if len(knots) > 3 {
		chosen, rateError = knots.fit()
	}
	rate, span := chosen[1].offset-chosen[0].offset, alice.tags[len(alice.tags)-1].since(origin)
	if math.Abs(rate) > 10*fastestDrift { // the knots have followed chance pairs
		return false
	}
	drifts := math.Abs(rate) > 6*rateError &&
		math.Abs(rate)*span > min(float64(window)/tags.Femto, max(l.width, searchBin))/10
	paired := func(path course) float64 { return path.pairs(alice.tags, bob.tags, window) }
	how := "at an even rate"
	strays := len(knots) > 3 && rateError*span > float64(window)/tags.Femto/100
	switch {
	case strays && paired(knots) > 1.03*max(paired(chosen), paired(line(steady.centre, 0)))+2*float64(len(knots)):
		chosen, how = knots, fmt.Sprintf("unevenly, so it was followed in %d stretches", len(knots))
	case !drifts && steady.significance >= peakThreshold:
		return false
	}
	bob.tags = chosen.straighten(bob.tags, origin)
	c.offset = c.offset.Minus(tags.FromSeconds(-chosen.offset(0)))
	c.drift = stats.Estimate{Value: rate, Error: rateError}
	c.width = l.width
	c.notes = append(c.notes,
		fmt.Sprintf("Bob's clock drifts against Alice's by %.4g parts per million, %s. The drift was taken off, "+
			"and the offset is that at her first tag.", rate*1e6, how))
	return true
}
