package bell

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"sync"

	"ebes/sim/internal/experiment"
	"ebes/sim/internal/lab/table"
	"ebes/sim/internal/param"
	"ebes/sim/internal/result"
	"ebes/sim/internal/stats"
	"ebes/sim/internal/text"
)

// TagOptions says how to pair time tags. Each is as a user types it, and may be empty.
type TagOptions struct {
	Window   string // half-width, such as "2ns", which is the default
	Offset   string // Bob's clock minus Alice's; found from the data by default
	TimeUnit string // of the files: s, ms, us, ns or ps
}

// parseDuration reads a time with its unit and returns seconds.
func parseDuration(name, typed string, lowest, highest float64, allowed string) (float64, error) {
	typed = strings.TrimSpace(typed)
	number := strings.TrimRight(typed, "munpsµ")
	places, hasUnit := timeUnits[typed[len(number):]]
	x, err := param.ParseNumber(number)
	seconds := x / math.Pow10(places)
	problem := ""
	switch {
	case err != nil:
		problem = err.Error()
	case !hasUnit && x != 0:
		problem = text.Quote(typed) + " needs a unit (s, ms, us, ns or ps)"
	case seconds < lowest || seconds > highest:
		problem = typed + " is out of range"
	default:
		return seconds, nil
	}
	return 0, &param.Error{Name: name, Problem: problem + "; allowed: " + allowed}
}

// Tags analyses two stations' time tags.
func Tags(ctx context.Context, alicePath, bobPath string, options TagOptions) (result.Result, error) {
	out := result.New("bell", "Bell test: "+table.BaseName(alicePath)+" and "+table.BaseName(bobPath))
	window, errWindow := parseDuration("window", cmp.Or(options.Window, "2ns"), 1e-15, 1, "0.001ps to 1s, such as 2ns")
	offset, errOffset := parseDuration("offset", cmp.Or(options.Offset, "0"), -1e10, 1e10, "-1e10s to 1e10s, such as 3.8ns")
	if err := cmp.Or(errWindow, errOffset); err != nil {
		return out, err
	}
	if _, known := timeUnits[options.TimeUnit]; !known && options.TimeUnit != "" {
		return out, &param.Error{Name: "time-unit", Problem: text.Quote(options.TimeUnit) + " is not a choice; allowed: s, ms, us, ns or ps"}
	}
	var alice *record
	var errAlice error
	var reading sync.WaitGroup
	reading.Go(func() { alice, errAlice = readTags(ctx, alicePath, options.TimeUnit) })
	bob, err := readTags(ctx, bobPath, options.TimeUnit)
	reading.Wait()
	if err = cmp.Or(errAlice, err); err != nil {
		return out, err
	}
	out.Notes = []string{alice.note, bob.note}
	clock := peak{centre: offset}
	if options.Offset == "" {
		if clock, err = findOffset(ctx, alice.tags, bob.tags); err != nil {
			return out, err
		}
		if clock.rivalled {
			out.Notes = append(out.Notes, "The time differences have several peaks of about the same height, as from a pulsed source. The one nearest 0 was taken; give --offset to choose another.")
		}
	}
	out.Notes = append(out.Notes, "S counts only the paired tags. Which tags pair up may depend on the settings, so read S together with the kept fraction.")
	err = analyseTags(ctx, &out, alice, bob, clock, window)
	return out, err
}

func analyseTags(ctx context.Context, out *result.Result, alice, bob *record, clock peak, window float64) error {
	offset := clock.centre
	// Three windows a decade, from a tenth of the chosen one to a thousand times it.
	const chosen = 3
	windows := experiment.LogSpread(window/10, window*1000, 13)
	windows[chosen] = window
	out.Panel = experiment.CHSHPanel(result.Axis{Name: "window", Unit: "ns", Log: true, Values: nanoseconds(windows)})
	kept, possible := out.Find("kept"), int64(min(len(alice.tags), len(bob.tags)))
	var settings result.Panel
	for i, w := range windows {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		t, labels := pair(alice.tags, bob.tags, offset, w).sorted(&alice.station, &bob.station)
		kept.Trials[i] = possible
		for k, o := range t {
			out.Series[k].Count[i], out.Series[k].Trials[i] = int64(o.plus()[0]), int64(o.pairs())
			kept.Count[i] += int64(o.pairs())
		}
		if i == chosen {
			t.summarise(out, labels)
			settings = t.settingsPanel(labels)
		}
	}
	for i := range out.Series {
		stats.Evaluate(&out.Series[i])
	}
	experiment.DeriveS(out.Panel)

	s := out.Summary["S"]
	s.Kept = "kept"
	maps.Copy(out.Summary, map[string]result.Figure{
		"S": s, "kept": stats.At(kept, chosen).Figure("kept", "fraction"),
		"offset": stats.Exact(offset).Figure("offset", "s"), "window": stats.Exact(window).Figure("window ±", "s"),
	})
	out.Params["window"], out.Params["offset"] = param.Number(window), param.Number(offset)
	out.Units["window"], out.Units["offset"] = "s", "s"
	for i := range out.Views {
		out.Views[i].Summary = []string{"S", "pairs", "window", "offset"}
	}
	settings.Views[0].Summary = slices.Delete(settings.Views[0].Summary, 1, 2)
	out.Panels, out.Complete = []result.Panel{differencePanel(alice.tags, bob.tags, offset, max(5*window, 3*clock.width)), settings}, true
	return nil
}

func nanoseconds(seconds []float64) result.Numbers {
	values := make(result.Numbers, len(seconds))
	for i, s := range seconds {
		values[i] = s * 1e9
	}
	return values
}

// pair matches tags at most a window apart, each at most once, in one pass. A tag gives way
// to its successor when that one is closer to the partner and has no better one of its own.
func pair(alice, bob []tag, offset, window float64) (t tally) {
	apart := func(i, j int) float64 {
		if i >= len(alice) || j >= len(bob) {
			return math.Inf(1)
		}
		return math.Abs(bob[j].since(alice[i]) - offset)
	}
	for i, j := 0, 0; i < len(alice) && j < len(bob); {
		switch d := bob[j].since(alice[i]) - offset; {
		case d < -window:
			j++
		case d > window:
			i++
		case apart(i, j+1) < min(math.Abs(d), apart(i+1, j+1)):
			j++
		case apart(i+1, j) < min(math.Abs(d), apart(i+1, j+1)):
			i++
		default:
			t[2*alice[i].setting()+bob[j].setting()][alice[i].plus()][bob[j].plus()]++
			i, j = i+1, j+1
		}
	}
	return t
}

// differencePanel is the histogram of time differences, to a reach either side of the offset.
func differencePanel(alice, bob []tag, offset, reach float64) result.Panel {
	const bins = 51
	step := 2 * reach / (bins - 1)
	s := result.NewSeries("differences", result.Measured, bins)
	used := differences(alice, bob, offset, step*bins/2, searchBudget, func(d float64) {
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
		X:      result.Axis{Name: "Bob − Alice − offset", Unit: "s", Values: experiment.Spread(-reach, reach, bins)},
		Series: []result.Series{s},
		Views:  []result.View{{Label: label, Series: []string{s.Name}, Bars: true, Summary: []string{"offset", "window"}}},
	}
}
