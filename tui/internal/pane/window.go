package pane

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/schematic"
	"ebes/tui/internal/ui"
)

var (
	widenKey = ui.BindPair("left h", "right l", "←→", "narrow it, widen it").Hinted("window")
	pairsKey = ui.BindPair("up k", "down j", "↑↓", "earlier pairs, later").Hinted("pairs")

	// WindowKeys is the pane's section of the help.
	WindowKeys = ui.Group{Title: "Window", Keys: []ui.Key{widenKey, pairsKey}}
)

// WindowRows is the height that the pane needs.
const WindowRows = schematic.TimelineRows + 2

// firstPairs is how many can be looked through.
const firstPairs = 400

// Window shows the first pairs of a Bell test on two timelines, and which of them the window keeps.
type Window struct {
	*ui.Session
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

// Pairs is the answer to a command from Fetch.
type Pairs struct {
	of    *pairsOf
	pairs []schematic.Pair
}

// NewWindow returns the pane.
func NewWindow(s *ui.Session) *Window { return &Window{Session: s} }

// Fetch returns the command that gets the pairs of a lane, unless they have been asked for. They are the
// run's own, sent once more from its seed.
func (w *Window) Fetch(e sim.Experiment, values sim.Values, lane int) tea.Cmd {
	of := &pairsOf{e.Source(), maps.Clone(values), lane}
	delete(of.values, "window")
	if old := w.wanted; old != nil && old.source == of.source && old.lane == lane && maps.Equal(old.values, of.values) {
		return nil
	}
	w.wanted = of
	ctx := w.Ctx
	share, yield := w.Turns()
	return func() tea.Msg {
		answer := Pairs{of: of}
		work := func() { answer.pairs = sendPairs(e.Within(ctx, yield), values, lane) }
		if share == nil {
			work()
		} else {
			share(ctx, work)
		}
		return answer
	}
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
		pairs[click.Event-1][slices.Index([]string{"alice", "bob"}, click.Detector)] = click
	}
	return pairs
}

// Leave notes that an answer on its way will go to another screen.
func (w *Window) Leave() { w.wanted = nil }

// Receive opens on the closest pair, since a narrow window may keep no other.
func (w *Window) Receive(answer Pairs) {
	if answer.of != w.wanted {
		return
	}
	w.pairs, w.first = answer.pairs, 0
	closest := math.Inf(1)
	for i, pair := range w.pairs {
		if pair.Apart() < closest {
			closest, w.first = pair.Apart(), max(0, i-2)
		}
	}
}

// Hints returns the keys for the footer.
func (w *Window) Hints() []string { return ui.Hints(widenKey, pairsKey) }

// Update takes a key. Where the window is no parameter, it is the plot's cursor.
func (w *Window) Update(key tea.KeyMsg, state State) (tea.Msg, bool) {
	params := state.Experiment.Params()
	i := slices.IndexFunc(params, func(p sim.Param) bool { return p.Name == "window" })
	switch {
	case widenKey.Matches(key) && i >= 0:
		return Edit{"window", params[i].Nudge(state.Values["window"], widenKey.Direction(key)), true}, true
	case widenKey.Matches(key):
		return Scrolled{widenKey.Direction(key)}, true
	case pairsKey.Matches(key):
		w.first = max(0, min(w.first+w.shown*pairsKey.Direction(key), len(w.pairs)-w.shown))
		return nil, true
	}
	return nil, false
}

func threeFigures(x float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 3, 64), 64)
	return sim.Value{Number: rounded}.String()
}

// View draws the timelines between a heading and their scale.
func (w *Window) View(state State, width, height int) []string {
	if w.pairs == nil || state.Result == nil {
		return canvas.Fill(nil, height)
	}
	t, axis, where := w.Theme, state.Result.X, ""
	window := axis.Values[state.SweepPoint]
	if value, given := state.Values["window"]; given {
		window = value.Number
	}
	if state.PerPoint {
		where = fmt.Sprintf(" at %s°", axis.Label(state.SweepPoint))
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
