package live

import (
	"context"
	"maps"
	"slices"

	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
	"ebes/sim/internal/shared/param"
)

// Screen is a row of learning detectors behind two doors, with the source on.
type Screen struct {
	plan run.Plan
	lane run.Lane
	read result.Series // the lane's totals at the last reading
	// The detectors on which two open doors put the bright fringes, and the dark ones.
	bright, dark []int
}

// Set changes the settings, between two walkers. The detectors keep their memories.
func (s *Screen) Set(d run.Definition, settings run.Settings) {
	s.plan = d.Plan(settings, nil)
	lane := s.plan.NewLane(0)
	if heir, inherits := lane.(run.Heir); inherits && s.lane != nil {
		heir.Inherit(s.lane)
	}
	s.lane = lane
	s.read = s.totals()

	open := maps.Clone(settings)
	open["doors"] = param.Word("both")
	fringes := d.Plan(open, nil).Panel.Series[0].Theory
	s.bright, s.dark = nil, nil
	for k, intensity := range fringes {
		if share := intensity / slices.Max(fringes); share > .9 {
			s.bright = append(s.bright, k)
		} else if share < .1 {
			s.dark = append(s.dark, k)
		}
	}
}

// Memory returns the walkers that it takes to give each detector 1/(1−γ).
func (s *Screen) Memory() float64 { return s.plan.Memory }

func (s *Screen) totals() result.Series {
	first := s.plan.Panel.Series[0]
	series := []result.Series{result.NewSeries(first.Name, first.Kind, len(first.Theory))}
	s.lane.Tally(series)
	return series[0]
}

// Send sends walkers.
func (s *Screen) Send(ctx context.Context, walkers int64) (r Reading) {
	watcher := trace.Watcher{OnClick: func(c trace.Click) { r.Clicks = append(r.Clicks, c) }}
	for r.Sent < walkers && ctx.Err() == nil {
		n := min(1024, walkers-r.Sent)
		s.lane.Send(n, &watcher)
		r.Sent += n
	}
	now, batch := s.totals(), s.totals()
	for k := range batch.Count {
		batch.Count[k] -= s.read.Count[k]
		batch.Trials[k] -= s.read.Trials[k]
	}
	s.read = now
	panel := s.plan.Panel
	batch.Theory, batch.FineTheory = slices.Clone(panel.Series[0].Theory), slices.Clone(panel.Series[0].FineTheory)
	panel.Series = []result.Series{batch}
	r.Panel = &panel
	for _, pool := range []struct {
		name      string
		detectors []int
	}{{"bright stripes", s.bright}, {"dark stripes", s.dark}} {
		rate := Rate{Name: pool.name}
		for _, k := range pool.detectors {
			rate.Count += batch.Count[k]
			rate.Trials += batch.Trials[k]
			rate.Theory += batch.Theory[k] / float64(len(pool.detectors))
		}
		if pool.detectors != nil {
			r.Rates = append(r.Rates, rate)
		}
	}
	return r
}
