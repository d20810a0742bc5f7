package workbench

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"ebes/sim"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/chart"
	"ebes/tui/internal/runner"
)

// framesAColumn sets how fast the strip scrolls.
const framesAColumn = 2

func title(rate sim.Rate) string { return cmp.Or(rate.Label, rate.Name) }

// place returns that of a rate among those of all cases, which gives it the colour that it has in a plot.
func (f *feed) place(rate sim.Rate) int {
	return slices.IndexFunc(f.pulse.Recent.Rates, func(other sim.Rate) bool { return other.Name == rate.Name })
}

// axis is the strip's range of particles. Its columns are fixed in that count, so scrolling moves them whole.
type axis struct {
	start, step int64
	columns     int
}

func axisOf(pulse runner.Pulse, columns int) axis {
	step := max(1, framesAColumn*pulse.Pace)
	return axis{max(0, pulse.Sent/step-int64(columns)) * step, step, columns}
}

// line pools the batches of one series by column. A batch that spans several is shared out among them.
func (a axis) line(pulse runner.Pulse, name string) (values, theory []float64) {
	counts, trials := make([]float64, a.columns), make([]float64, a.columns)
	theory = slices.Repeat([]float64{math.NaN()}, a.columns)
	whole := min(int64(a.columns), (pulse.Sent-a.start)/a.step)
	for _, batch := range pulse.History {
		if batch.To <= a.start {
			continue
		}
		i := slices.IndexFunc(batch.Rates, func(r sim.Rate) bool { return r.Name == name })
		for column := max(0, batch.From-a.start) / a.step; i >= 0 && column < whole; column++ {
			from := a.start + column*a.step
			overlap := min(batch.To, from+a.step) - max(batch.From, from)
			if overlap <= 0 {
				break
			}
			share := float64(overlap) / float64(batch.To-batch.From)
			counts[column] += share * float64(batch.Rates[i].Count)
			trials[column] += share * float64(batch.Rates[i].Trials)
			theory[column] = batch.Rates[i].Theory
		}
	}
	for column := range counts {
		counts[column] /= trials[column] // NaN where there were none
	}
	return counts, theory
}

// viewStrip draws some of the rates, by their indices, against the particles sent.
func (f *feed) viewStrip(heading, noun string, rates []sim.Rate, shown []int, width, height int) []string {
	a := axisOf(f.pulse, chart.TickerColumns(width))
	ticker := chart.Ticker{Title: heading}
	for _, i := range shown {
		line := chart.TickerLine{Label: title(rates[i]), Index: f.place(rates[i])}
		line.Values, line.Theory = a.line(f.pulse, rates[i].Name)
		ticker.Lines = append(ticker.Lines, line)
	}
	return f.draw(ticker, noun, width, height)
}

// draw adds the changes and the scale to a strip.
func (f *feed) draw(ticker chart.Ticker, noun string, width, height int) []string {
	a := axisOf(f.pulse, chart.TickerColumns(width))
	for _, mark := range f.pulse.Marks {
		if mark.Sent >= a.start {
			column := min(int((mark.Sent-a.start)/a.step), a.columns-1)
			ticker.Marks = append(ticker.Marks, chart.TickerMark{Column: column, Label: mark.Label})
		}
	}
	if f.pulse.Pace > 0 {
		ticker.Span = fmt.Sprintf("time →  (each column is %s %ss)", canvas.Count(a.step), noun)
	}
	return ticker.Draw(f.Theme, width, height)
}
