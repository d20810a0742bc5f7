package runner

import (
	"math"

	"ebes/sim"
)

// Click is one detection on a plate.
type Click struct {
	Detector int
	Event    int64 // tells it from the others, so that its dot can stay put
}

const (
	plateSize = 4096
	// exposure is how many events are recorded one by one before each report. The earlier ones
	// of a frame would be pushed off the plate anyway, and go faster unrecorded.
	exposure = 4 * plateSize
)

// plate is the latest clicks, with none missing between them.
type plate struct {
	clicks []Click
	seen   int64
}

func (p *plate) add(detector int, event int64) {
	p.seen++
	if len(p.clicks) == 2*plateSize {
		p.clicks = p.latest()
	}
	p.clicks = append(p.clicks, Click{detector, event})
}

// latest is never nil, so that a plate with no click differs from no plate.
func (p *plate) latest() []Click {
	return append([]Click{}, p.clicks[max(0, len(p.clicks)-plateSize):]...)
}

// Sample is a run's figures after so many events.
type Sample struct {
	Sent    int64
	Figures map[string]float64 // of the summary, once they mean something
	Gaps    map[string]float64 // of each series
}

// history samples a run at equal ratios of events, so it looks the same at any pace.
type history struct {
	samples []Sample
	due     int64
	ratio   float64
}

func newHistory(r sim.Result, total int64) history {
	samples := 60.0
	if len(r.X.Values)*len(r.Series) > 5000 { // each takes milliseconds
		samples = 15
	}
	first := min(total, int64(max(10, len(r.X.Values))))
	return history{due: first, ratio: math.Pow(float64(total)/float64(first), 1/samples)}
}

func (h *history) note(run *sim.Run) {
	sent, total := run.Progress()
	if sent < h.due {
		return
	}
	r, sample := run.Result(), Sample{sent, map[string]float64{}, map[string]float64{}}
	for name, figure := range r.Summary {
		value, err := float64(figure.Value), float64(figure.Error)
		if exact := math.IsNaN(err) && value == math.Round(value); exact || err <= max(1, math.Abs(value))/4 {
			// else it is only noise
			sample.Figures[name] = value
		}
	}
	for _, s := range r.Series {
		if s.Gap != nil && !s.Gap.Early {
			sample.Gaps[s.Name] = s.Gap.RMS
		}
	}
	h.samples, h.due = append(h.samples, sample), min(total, max(sent+1, int64(float64(sent)*h.ratio)))
	if sent == total {
		h.due = unlimited
	}
}
