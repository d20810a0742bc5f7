package workbench

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/chart"
	"ebes/tui/internal/runner"
)

// correlations returns those of the case on show: S and its like if there are any, and else the mean products.
func (w *Workbench) correlations() (list []sim.Correlation) {
	for _, c := range w.feed.pulse.Recent.Correlations {
		if c.Case == w.shownCase && (list == nil || c.Derived == list[0].Derived) {
			list = append(list, c)
		}
	}
	return list[:min(len(list), mostLines-1)]
}

// shortName leaves out the case, which the strip names.
func shortName(c sim.Correlation) string {
	name, _, _ := strings.Cut(cmp.Or(c.Label, c.Name), ", ")
	return name
}

// course returns a correlation as it stood at the end of each column. It is blank where the table had none.
func (a axis) course(pulse runner.Pulse, name string) (values, theory, kept []float64) {
	blank := func() []float64 { return slices.Repeat([]float64{math.NaN()}, a.columns) }
	values, theory, kept = blank(), blank(), blank()
	for _, batch := range pulse.History {
		i := slices.IndexFunc(batch.Correlations, func(c sim.Correlation) bool { return c.Name == name })
		last := min(int64(a.columns), (batch.To-a.start)/a.step)
		for column := max(0, batch.From-a.start) / a.step; i >= 0 && column < last; column++ {
			c := batch.Correlations[i]
			values[column], theory[column], kept[column] = c.Value, c.Theory, c.Kept
		}
	}
	return values, theory, kept
}

// viewCorrelations is the strip of a Bell test.
func (w *Workbench) viewCorrelations(prefix string, width, height int) []string {
	shown, a := w.correlations(), axisOf(w.feed.pulse, chart.TickerColumns(width))
	ticker := chart.Ticker{Title: prefix + "since the last change"}
	kept := chart.TickerLine{Label: "kept " + keptShare(shown[0].Kept) + " (top is all)", Index: len(shown)}
	for i, c := range shown {
		line := chart.TickerLine{Label: shortName(c) + " " + reading(c.Value), Index: i}
		line.Values, line.Theory, kept.Values = a.course(w.feed.pulse, c.Name)
		ticker.Lines = append(ticker.Lines, line)
	}
	switch {
	case !shown[0].Derived:
		ticker.Bottom = -1
	case shortName(shown[0]) == "S":
		ticker.Top, ticker.Guide = 4, &sim.Guide{Label: "Bell's bound", Value: 2}
	}
	for column, share := range kept.Values {
		kept.Values[column] = ticker.Bottom + share*(max(1, ticker.Top)-ticker.Bottom)
	}
	ticker.Lines = append(ticker.Lines, kept)
	return w.feed.draw(ticker, "pair", width, height)
}

func reading(value float64) string {
	if math.IsNaN(value) {
		return "?"
	}
	return strings.Replace(fmt.Sprintf("%.2f", math.Round(value*100)/100+0), "-", "−", 1)
}

// keptShare gives two figures, since a narrow window keeps far less than one pair in a hundred.
func keptShare(share float64) string {
	switch {
	case math.IsNaN(share):
		return "?"
	case share >= .1:
		return percent(share)
	}
	return fmt.Sprintf("%.2g%%", 100*share)
}

// bellNews compares the first correlation on show with its theory, and names the cause of a gap.
func (w *Workbench) bellNews() string {
	shown := w.correlations()
	if len(shown) == 0 || math.IsNaN(shown[0].Kept) {
		return ""
	}
	c := shown[0]
	if math.IsNaN(c.Value) {
		return fmt.Sprintf("No pair has been kept for %s yet. A wider window keeps more.", shortName(c))
	}
	words := fmt.Sprintf("%s %s ± %.2f (%s kept), theory %s", shortName(c), reading(c.Value), max(c.Error, .01),
		keptShare(c.Kept), reading(c.Theory))
	if c.Gap != nil && c.Gap.Real && !c.Gap.Surprising() {
		_, cause, _ := strings.Cut(c.Gap.String(), "because ")
		cause, _, _ = strings.Cut(cause, "; also")
		words += ": " + cause
	}
	return words + "."
}

// viewCorrelated lists, for the pair source's panel, all that its pairs have given.
func (w *Workbench) viewCorrelated(piece sim.Piece, width int) (lines []string) {
	kept := math.NaN()
	for _, c := range w.feed.pulse.Recent.Correlations {
		if piece.Kind == "pair-source" && c.Case == w.shownCase {
			lines, kept = append(lines, row(w.Theme, theme.Plain, shortName(c), reading(c.Value), width)...), c.Kept
		}
	}
	if lines == nil {
		return nil
	}
	return append(lines, row(w.Theme, theme.Muted, "kept", keptShare(kept), width)...)
}
