package pane

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/document"
	"ebes/tui/internal/playback"
	"ebes/tui/internal/schematic"
	"ebes/tui/internal/ui"
)

// WindowRows is the height that the pane needs.
const WindowRows = schematic.TimelineRows + 2

// firstPairs is how many can be looked through.
const firstPairs = 400

// Window shows the first pairs of a Bell test on two timelines, and which of them the window keeps.
type Window struct {
	*ui.Session
	doc    *document.Document
	run    *playback.Run
	plot   *Plot
	wanted *pairsOf // nil until some are
	pairs  []schematic.Pair
	first  int // of those on show
	shown  int
}

// pairsOf names some pairs. No delay depends on the window, so that is left out.
type pairsOf struct {
	source string
	values sim.Values
	lane   int
}

// NewWindow returns the pane.
func NewWindow(s *ui.Session, doc *document.Document, run *playback.Run, plot *Plot) *Window {
	return &Window{Session: s, doc: doc, run: run, plot: plot}
}

// Fetch gets the pairs of a lane, unless they have been asked for. They are the run's own, sent once more
// from its seed.
func (w *Window) Fetch(lane int) {
	if w.run.Result == nil {
		return
	}
	if w.run.Lanes() == 1 {
		lane = 0
	}
	e, values := w.doc.Experiment, w.doc.Values
	of := &pairsOf{e.Source(), maps.Clone(values), lane}
	delete(of.values, "window")
	if old := w.wanted; old != nil && old.source == of.source && old.lane == lane && maps.Equal(old.values, of.values) {
		return
	}
	w.wanted = of
	ctx := w.Ctx
	share, yield := w.Turns()
	ui.Await(w.Session, func() (pairs []schematic.Pair, came bool) {
		work := func() { pairs = sendPairs(e.Within(ctx, yield), values, lane) }
		if share == nil {
			work()
		} else {
			share(ctx, work)
		}
		return pairs, true
	}, func(pairs []schematic.Pair) {
		if of == w.wanted {
			w.receive(pairs)
		}
	})
}

func sendPairs(e sim.Experiment, values sim.Values, lane int) []schematic.Pair {
	run, err := e.Start(values)
	if err != nil {
		return nil
	}
	clicks := run.ClicksAt(lane, firstPairs)
	if run.Err() != nil {
		return nil
	}
	pairs := make([]schematic.Pair, min(firstPairs, int(values["events"].Number)))
	for _, click := range clicks {
		if click.Outcome != 0 {
			pairs[click.Event-1][slices.Index([]string{"alice", "bob"}, cmp.Or(click.Station, click.Detector))] = click
		}
	}
	return pairs
}

// receive opens on the closest pair, since a narrow window may keep no other.
func (w *Window) receive(pairs []schematic.Pair) {
	w.pairs, w.first = pairs, 0
	closest := math.Inf(1)
	for i, pair := range w.pairs {
		if pair.Apart() < closest {
			closest, w.first = pair.Apart(), max(0, i-2)
		}
	}
}

// Actions returns those on the timelines.
func (w *Window) Actions() ui.Actions {
	return ui.Actions{
		ui.LeftRight.Moves("Narrow the window, or widen it", w.widen).Hinted("window"),
		ui.Dial.Moves("", w.widen),
		ui.UpDown.Moves("Show earlier pairs, or later ones", func(by int) {
			w.first = max(0, min(w.first+w.shown*by, len(w.pairs)-w.shown))
		}).Hinted("other pairs"),
	}
}

// widen moves the plot's cursor, where the window is no parameter.
func (w *Window) widen(by int) {
	params := w.doc.Experiment.Params()
	if i := slices.IndexFunc(params, func(p sim.Param) bool { return p.Name == "window" }); i >= 0 {
		w.Refuse(w.doc.Nudge(params[i], by))
	} else {
		w.plot.Move(by)
	}
}

func threeFigures(x float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 3, 64), 64)
	return sim.Value{Number: rounded}.String()
}

// View draws the timelines between a heading and their scale.
func (w *Window) View(width, height int) []string {
	if w.pairs == nil || w.run.Result == nil {
		return canvas.Fill(nil, height)
	}
	t, axis, where := w.Theme, w.run.Result.X, ""
	window := axis.Values[w.plot.SweepPoint()]
	if value, given := w.doc.Values["window"]; given {
		window = value.Number
	}
	if _, unit := axis.Scale(); len(axis.Values) > 1 && w.run.Lanes() > 1 {
		where = " at " + axis.Label(w.plot.SweepPoint()) + strings.Replace(strings.TrimRight(" "+unit, " "), " deg", "°", 1)
	}
	if w.run.DevicesAt != nil {
		if devices := w.run.DevicesAt(w.wanted.lane); len(devices.Cases) > 1 {
			where += " in case " + devices.Cases[devices.Case]
		}
	}
	kept := 0
	for _, pair := range w.pairs {
		if pair.Apart() <= window {
			kept++
		}
	}
	w.shown = min(schematic.TimelinePairs(width), len(w.pairs))
	first := min(w.first, len(w.pairs)-w.shown)
	lines, perColumn := schematic.DrawTimelines(t, w.pairs[first:][:w.shown], window, width)
	heading := t.Paint(theme.Accent, t.Text("window ±"+threeFigures(window)+" ns")) +
		t.Text(fmt.Sprintf("  keeps %d of the first %d pairs%s", kept, len(w.pairs), where))
	caption := fmt.Sprintf("pairs %d to %d, each timed from its source; a column is %s ns",
		first+1, first+w.shown, threeFigures(perColumn))
	return canvas.Fill(slices.Concat([]string{heading}, lines, canvas.Wrap(t, theme.Muted, caption, width)), height)
}
