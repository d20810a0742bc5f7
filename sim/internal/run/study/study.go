package study

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"sync"

	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
	"ebes/sim/internal/shared/giveway"
	"ebes/sim/internal/shared/param"
)

// Study is a study in progress. Its result depends on its design alone. It is not safe for concurrent use.
type Study struct {
	*findings
	waiting []int // runs that have not begun, in the order they will
	begun   []job
	total   int64
}

type job struct {
	index int
	run   *run.Run
}

// New checks a design. It sends nothing yet.
func New(d run.Definition, design Design) (*Study, error) {
	l, err := newLayout(d, design)
	if err != nil {
		return nil, err
	}
	found, err := newFindings(l)
	if err != nil {
		return nil, err
	}
	s, most := &Study{findings: found}, mostNumbers
	if d.Patience.Shared() {
		most = mostSharedNumbers
	}
	if n := len(s.model.Summary) + len(s.model.Series); l.runs()*n > most {
		return nil, &param.Error{
			Name: "seeds",
			Problem: fmt.Sprintf("%d runs of %d figures and series are too many; allowed: up to %d runs",
				l.runs(), n, most/n),
		}
	}
	if l.Parts > 1 {
		s.parts = []int{l.Part}
	}
	for seed := range l.Seeds { // every value gets a seed before any gets another, so the curve shows early
		for k, settings := range l.settings {
			if index := k*l.Seeds + seed; partOf(index, l.Parts) == max(1, l.Part) {
				s.waiting, s.total = append(s.waiting, index), s.total+d.Size(settings)
			}
		}
	}
	return s, nil
}

// SetPatience replaces that of the runs which have not begun.
func (s *Study) SetPatience(p *giveway.Patience) { s.definition.Patience = p }

// Footprint returns the most bytes that one run of a design takes, and those that its Solver needs.
func Footprint(d run.Definition, design Design) (devices, solving int64) {
	settings := run.Settings{}
	for _, p := range d.Params {
		settings[p.Name] = p.Default
	}
	maps.Copy(settings, design.Values)
	var visit func(vary []result.Variation)
	visit = func(vary []result.Variation) {
		if len(vary) == 0 {
			own, solver := d.Bytes(settings)
			devices, solving = max(devices, own), max(solving, solver)
			return
		}
		for _, value := range vary[0].Values {
			settings[vary[0].Name] = value
			visit(vary[1:])
		}
	}
	if l := (layout{Design: design, definition: d}); design.Vary == nil || l.checkVariations() == nil {
		visit(design.Vary)
	}
	return devices, solving
}

// Progress returns how many events have been sent, and how many will be.
func (s *Study) Progress() (sent, total int64) {
	for _, j := range s.begun {
		n, _ := j.run.Progress()
		sent += n
	}
	return sent + s.sent, s.total
}

// MostPoints returns the number of points in its largest run.
func (s *Study) MostPoints() (points int) {
	for _, settings := range s.settings {
		points = max(points, settings.Int("points"))
	}
	return points
}

// Advance works until the study is done or the context ends. Each worker takes whole runs, so even an
// experiment with one set of devices uses them all. Runs that are under way wait for the next call.
func (s *Study) Advance(ctx context.Context, workers int) (failure error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	var mutex sync.Mutex
	paused, each := s.begun, max(1, workers/max(1, len(s.begun)+len(s.waiting)))
	take := func() (j job, left bool) {
		mutex.Lock()
		defer mutex.Unlock()
		switch {
		case ctx.Err() != nil || len(paused)+len(s.waiting) == 0:
			return j, false
		case len(paused) > 0:
			j, paused = paused[0], paused[1:]
		default:
			j.index, s.waiting = s.waiting[0], s.waiting[1:]
		}
		return j, true
	}
	s.begun = nil
	var group sync.WaitGroup
	for range min(workers, len(paused)+len(s.waiting)) {
		group.Go(func() {
			for j, left := take(); left; j, left = take() {
				found, err := s.carryOn(ctx, &j, each)
				mutex.Lock()
				if found != nil {
					s.keep(j.index, found)
				} else if j.run != nil {
					s.begun = append(s.begun, j)
				} else if err == nil {
					s.waiting = slices.Insert(s.waiting, 0, j.index)
					stop()
				}
				if err != nil {
					failure = cmp.Or(failure,
						fmt.Errorf("at %s: %w", s.where(param.Values(s.settingsOf(j.index))), err))
					stop()
				}
				mutex.Unlock()
			}
		})
	}
	group.Wait()
	s.begun = slices.Concat(s.begun, paused)
	return failure
}

// carryOn advances one run, and returns what it found if it is then finished.
func (s *Study) carryOn(ctx context.Context, j *job, workers int) (found *finding, err error) {
	defer func() {
		if p := recover(); p != nil {
			found, err = nil, fmt.Errorf("the simulation failed: %v", p)
		}
	}()
	if j.run == nil {
		j.run, err = run.NewRun(s.definition, s.settingsOf(j.index))
		if err != nil { // it is no longer wanted
			return nil, nil
		}
		j.run.SkipControls()
	}
	err = j.run.Advance(ctx, math.MaxInt64, workers)
	if sent, total := j.run.Progress(); sent < total || err != nil {
		return nil, err
	}
	snapshot := j.run.Snapshot()
	if s.definition.Patience.Ended() { // its errors may have been found in haste
		return nil, nil
	}
	return findingOf(snapshot, j.run.Predicted()), nil
}
