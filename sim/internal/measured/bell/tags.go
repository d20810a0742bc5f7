package bell

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/measured/tags"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/shared/param"
)

// TagOptions says how to pair time tags. Each is as a user types it, and may be empty.
type TagOptions struct {
	Window   string // half-width, such as "2ns", which is the default
	Offset   string // Bob's clock minus Alice's; found from the data by default
	TimeUnit string // of the files: s, ms, us, ns or ps
	Drift    string // of Bob's clock in parts per million, or "auto", the default unless Offset is given
	Columns  string // "time=NAME,setting=NAME,outcome=NAME", or any of them
	Sheet    string // of workbooks
}

func (o TagOptions) offset() (tags.Time, error) {
	return tags.ParseSpan("offset", cmp.Or(o.Offset, "0"), -1e10, 1e10, "-1e10s to 1e10s, such as 3.8ns")
}

var driftParam = param.Param{Name: "drift", Unit: "parts per million", Min: -1000, Max: 1000, Words: []string{"auto"}}

// drift returns the rate that was given, or else whether one is to be looked for.
func (o TagOptions) drift() (rate float64, follows bool, err error) {
	if o.Drift == "" {
		return 0, o.Offset == "", nil
	}
	value, err := driftParam.Parse(strings.TrimSuffix(o.Drift, "ppm"))
	return value.Number / 1e6, value.Word != "", err
}

// Tags analyses two stations' time tags.
func Tags(ctx context.Context, aliceInput, bobInput sheet.Input, options TagOptions) (result.Result, error) {
	out := result.New("bell", "Bell test: "+aliceInput.Name()+" and "+bobInput.Name())
	span, errWindow := options.window()
	_, errOffset := options.offset()
	_, _, errDrift := options.drift()
	if err := cmp.Or(errWindow, errOffset, errDrift, tags.CheckUnit(options.TimeUnit)); err != nil {
		return out, err
	}
	if aliceInput.Path == "-" && bobInput.Path == "-" {
		return out, errors.New("only one of the two stations can come from standard input")
	}
	var alice *record
	var errAlice error
	var reading sync.WaitGroup
	reading.Go(func() { alice, errAlice = readTags(ctx, aliceInput, options) })
	bob, err := readTags(ctx, bobInput, options)
	reading.Wait()
	if err = cmp.Or(errAlice, err); err != nil {
		return out, err
	}
	if slices.Equal(alice.tags, bob.tags) {
		return out, errSameStation
	}
	window := span.Seconds*tags.Femto + span.Femtos
	clock, err := synchronise(ctx, alice, bob, options, window)
	if err == nil {
		out.Notes = slices.Concat([]string{alice.note, bob.note}, alice.doubts, bob.doubts, clock.notes,
			[]string{
				"S counts only the paired tags. Which tags pair up may depend on the settings, " +
					"so read S together with the kept fraction.",
			})
		err = analyseTags(ctx, &out, alice, bob, clock, window)
	}
	return out, err
}

const unseenNote = "The tags do not show pairs that neither station saw, so the true bound may be higher still. " +
	"Where each station has as many tags at one setting as at the other, the odds are taken to be even."

// analyseTags takes Bob's tags by Alice's clock, and a window in femtoseconds.
func analyseTags(ctx context.Context, out *result.Result, alice, bob *record, clock clock, femtos int64) error {
	offset, window := clock.offset.Float(), float64(femtos)/tags.Femto
	// Three windows a decade, from a tenth of the chosen one to a thousand times it.
	const chosen = 3
	windows := result.LogSpread(window/10, window*1000, 13)
	windows[chosen] = window
	out.Panel = stats.CHSHPanel(result.Axis{Name: "window", Unit: "ns", Log: true, Values: nanoseconds(windows)})
	kept, singles := out.Find("kept"), countSingles(alice, bob)
	var settings result.Panel
	var shares []stats.Estimate
	femtoWindows := make([]int64, len(windows))
	for i, w := range windows {
		femtoWindows[i] = int64(math.Round(w * tags.Femto))
	}
	var lags [2]float64
	var checking sync.WaitGroup
	checking.Go(func() { lags = detectorLags(alice.tags, bob.tags, window) })
	tallies := pairEach(alice.tags, bob.tags, femtoWindows)
	checking.Wait()
	if ctx.Err() != nil {
		return ctx.Err()
	}
	for i := range windows {
		t, labels := tallies[i].sorted(&alice.station, &bob.station)
		for k, o := range t {
			out.Series[k].Count[i], out.Series[k].Trials[i] = int64(o.plus()[0]), int64(o.pairs())
			kept.Count[i] += int64(o.pairs())
		}
		kept.Trials[i] = int64(max(len(alice.tags), len(bob.tags)))
		if share := singles.kept(t).Value; share > 0 { // as many as would give all the pairs at that share
			kept.Trials[i] = int64(math.Round(t.pairs() / share))
		}
		shares = append(shares, singles.kept(t))
		if i == chosen {
			if sameStation(t) {
				return errSameStation
			}
			t.summarise(out, t, labels)
			t.referee(out, t)
			bound, notes := singles.bound(t)
			addBound(out, shares[i], bound)
			out.Notes = slices.Concat(out.Notes, notes, []string{unseenNote}, checkPairing(out, alice, bob, femtos))
			settings = t.settingsPanel(t, labels)
			out.Notes = result.WarningsFirst(append(out.Notes, checkDetectors(alice, bob, t, lags, window)...))
		}
	}
	for i := range out.Series {
		stats.Evaluate(&out.Series[i])
	}
	stats.DeriveS(out.Panel)

	for i, share := range shares {
		kept.Value[i], kept.Error[i] = share.Value, share.Error
	}
	out.Summary["offset"] = stats.Exact(offset).Figure("offset", "s")
	out.Summary["window"] = stats.Exact(window).Figure("window ±", "s")
	out.Params["window"], out.Params["offset"] = param.Number(window), param.Number(offset)
	out.Units["window"], out.Units["offset"] = "s", "s"
	if drift := clock.drift; !math.IsNaN(drift.Value) {
		out.Summary["drift"] = stats.Estimate{Value: drift.Value * 1e6, Error: drift.Error * 1e6}.Figure("drift", "ppm")
	}
	for i := range out.Views {
		out.Views[i].Summary = []string{"S", "bound", "pairs", "window", "offset", "drift"}
	}
	settings.Views[0].Summary = slices.Delete(settings.Views[0].Summary, 1, 2)
	out.Panels = []result.Panel{differencePanel(alice.tags, bob.tags, max(5*window, 3*clock.width)), settings}
	out.Complete = true
	return nil
}

func nanoseconds(seconds []float64) result.Numbers {
	values := make(result.Numbers, len(seconds))
	for i, s := range seconds {
		values[i] = s * 1e9
	}
	return values
}

// differencePanel is the histogram of time differences, to a reach either side of 0.
func differencePanel(alice, bob []tag, reach float64) result.Panel {
	const bins = 51
	step := 2 * reach / (bins - 1)
	s := result.NewSeries("differences", result.Measured, bins)
	used := differences(alice, bob, 0, step*bins/2, searchBudget, func(d float64) {
		s.Count[min(max(int(math.Round(d/step))+bins/2, 0), bins-1)]++
	})
	for i, n := range s.Count {
		s.Trials[i], s.Value[i], s.Error[i] = 1, float64(n), math.Sqrt(float64(max(n, 1)))
	}
	label := "pairs of tags"
	if used < len(alice) {
		label += fmt.Sprintf(" (Alice's first %d)", used)
	}
	return result.Panel{
		X:      result.Axis{Name: "Bob − Alice − offset", Unit: "s", Values: result.Spread(-reach, reach, bins)},
		Series: []result.Series{s},
		Views: []result.View{
			{Label: label, Series: []string{s.Name}, Bars: true, Summary: []string{"offset", "window"}},
		},
	}
}
