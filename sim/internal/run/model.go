// Package run runs experiments: it advances their lanes on any number of workers and turns
// their counts into results.
package run

import (
	"maps"
	"slices"
	"strings"

	"ebes/sim/internal/apparatus/rule"
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/shared/giveway"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/shared/text"
)

// Definition declares an experiment.
type Definition struct {
	Name, Title string
	Blurb       string // one line on what it shows
	Topic       string // that it is listed under
	About       About
	Params      []param.Param // must include events and seed
	Presets     []Preset
	Source      string       // the text of the bench file it came from, if any
	Bench       string       // the same, unless it is built in; a result holds it
	Rules       []*rule.Rule // that a player has written
	// Sets is how many sets of devices each point has, one for each case; 0 if one set serves all
	// points. Each set is a lane, and gets `events` events.
	Sets int
	// Check, if set, refuses values that are each in range but do not go together.
	Check func(Settings, *giveway.Patience) error
	Plan  func(Settings, *giveway.Patience) Plan
	// Patience is for checking, planning and explaining. It may be nil.
	Patience *giveway.Patience
	// Footprint, if set, returns the bytes of a run's devices and results, and those that its Solver
	// needs until it is done. Otherwise they are usual.
	Footprint func(Settings) (devices, solving int64)
	// Field is set if the parameter maxwell solves for a wave. It returns a picture of that: its intensity,
	// or else its amplitude at one instant.
	Field func(s Settings, p *giveway.Patience, instant bool) result.Field
	// Window is set if two stations' clicks are paired by a coincidence window: the parameter of that
	// name, or else the x axis.
	Window bool
	// TagReach is set if its clicks make two stations' time tags. It returns how many nanoseconds apart
	// pairs must leave, so that no window can join the tags of two.
	TagReach func(Settings) float64
}

// Size returns how many events a run sends in all, without planning it.
func (d Definition) Size(s Settings) int64 {
	return int64(s.Number("events")) * int64(max(1, d.Sets*max(1, s.Int("points"))))
}

// UsualFootprint is enough for any experiment that has a few devices and series at each point.
func UsualFootprint(s Settings) int64 { return 2<<20 + 10<<10*int64(s.Int("points")) }

// Bytes returns the Footprint, at settings that need not have been checked together.
func (d Definition) Bytes(s Settings) (devices, solving int64) {
	if d.Footprint == nil {
		return UsualFootprint(s), 0
	}
	return d.Footprint(s)
}

func (d Definition) plan(s Settings) Plan {
	plan := d.Plan(s, d.Patience)
	plan.patience = d.Patience
	plan.lanes = max(1, d.Sets*len(plan.Panel.X.Values))
	plan.params = d.Params
	return plan
}

// Preset is a named set of changes to the defaults.
type Preset struct {
	Name, Help string
	Values     param.Values
}

// Plan is an experiment at given settings.
type Plan struct {
	// Panel has the axis, the views, and the series with their theory and no counts.
	Panel     result.Panel
	Notes     []string
	Apparatus func(point int) trace.Apparatus
	lanes     int // the points of the first case, then those of the next
	params    []param.Param
	patience  *giveway.Patience
	NewLane   func(index int) Lane
	Cost      int     // of an event, in meetings with a unit, roughly
	Nested    bool    // the points reuse the same events
	Solver    *Solver // nil if no theory takes long

	// Memory is for about how many of a lane's events one click bears on later ones; 0 if they are
	// independent. Echo is how long a faint trace of it may last, as it is handed from one memory to
	// the next. Cycle is the period of anything that runs by the clock.
	Memory, Echo float64
	Cycle        int64
	// Certain is set if no device leaves anything to chance, so that every seed gives the same counts.
	Certain bool

	// Summarise fills in derived series and the summary, from evaluated counts.
	Summarise func(*result.Result)
	Causes    Causes
	OwnRule   bool // the gaps have no cause but a player's rule
	// Referee is set in a game or a puzzle. It sees the final errors.
	Referee func(*result.Result) result.Verdict
	// Controls, if set, returns those that the referee wants after a first round.
	Controls    func(first *result.Result) []Control
	Provisional bool // no win stands until they are passed
}

// Causes lists why a series may depart from theory after so many events in a lane.
type Causes func(series string, events float64) []stats.Cause

// Solver is theory that takes too long to work out in a Plan. A run solves it before its events.
type Solver struct {
	Step     func()         // does a little of the work
	Progress func() float64 // is 1 when all is done
	Fill     func(*result.Result)
}

// Lane is a set of devices with its own random streams, independent of all other lanes.
type Lane interface {
	Send(events int64, w *trace.Watcher)
	// Tally writes the lane's counts and trials into the series, in the plan's order.
	Tally(series []result.Series)
}

// Heir is a Lane whose devices can take over the memories of an earlier one of the same experiment.
type Heir interface{ Inherit(earlier Lane) }

// fallible is a Lane that may be unable to go on.
type fallible interface{ Err() error }

// Settings is a full set of checked values.
type Settings param.Values

// Number returns a numeric setting.
func (s Settings) Number(name string) float64 { return s[name].Number }

// Int returns a whole setting.
func (s Settings) Int(name string) int { return int(s[name].Number) }

// Word returns a worded setting, or "" if it is set to a number.
func (s Settings) Word(name string) string { return s[name].Word }

// Seed returns the seed.
func (s Settings) Seed() int64 { return int64(s["seed"].Number) }

// Resolve lays changes over the defaults and checks the outcome.
func Resolve(d Definition, changes param.Values) (Settings, error) {
	settings, names := Settings{}, make([]string, len(d.Params))
	for i, p := range d.Params {
		value, changed := changes[p.Name]
		if !changed {
			value = p.Default
		}
		if err := p.Check(value); err != nil {
			return nil, err
		}
		settings[p.Name], names[i] = value, p.Name
	}
	for _, name := range slices.Sorted(maps.Keys(changes)) {
		if _, known := settings[name]; !known {
			return nil, &param.Error{
				Name: text.Clean(name),
				Problem: "no such parameter" + text.Suggest(name, names) + "; allowed: " +
					strings.Join(names[:min(len(names), 20)], ", "),
			}
		}
	}
	if d.Check != nil {
		if err := d.Check(settings, d.Patience); err != nil {
			return nil, err
		}
	}
	return settings, nil
}
