package cause

import (
	"iter"
	"math"
	"slices"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/shared/param"
)

// Pairs gives the causes for the series of one case of a bench that has a pair source.
type Pairs struct {
	settings param.Values
	fields   Fields
	first    wiring.Wiring // at the first point
	points   []*pairOutlook
	alone    [2]*Network // each arm with a plain source
}

// mostIntegrals bounds points × pairs of settings. In a longer sweep, a point stands for its neighbours.
const mostIntegrals = 400

// NewPairs takes the wiring at each of so many points.
func NewPairs(settings param.Values, fields Fields, wirings iter.Seq[wiring.Wiring], points int) *Pairs {
	p, stride := &Pairs{settings: settings, fields: fields}, 1
	for w := range wirings {
		if p.points == nil {
			arms := w.Arms()
			p.first, stride = w, 1+points*arms[0].Choices()*arms[1].Choices()/mostIntegrals
		}
		if n := len(p.points); n%stride == 0 {
			p.points = append(p.points, newPairOutlook(w))
		} else {
			p.points = append(p.points, p.points[n-1])
		}
	}
	for side := range p.alone {
		arm := func(yield func(wiring.Wiring) bool) {
			for w := range wirings {
				if !yield(w.Alone(side)) {
					return
				}
			}
		}
		p.alone[side] = NewNetwork(settings, fields, arm, arm, false)
	}
	return p
}

// Causes lists the same ones, in the same order, for every series.
func (p *Pairs) Causes(m wiring.Measure, events float64) []stats.Cause {
	var steps []pairSteps
	for _, o := range p.points {
		steps = append(steps, o.steps(m))
	}
	each := func(of func(pairSteps) float64) (shifts []float64) {
		for _, s := range steps {
			shifts = append(shifts, of(s))
			if math.IsNaN(of(s)) { // where no pair is kept
				shifts[len(shifts)-1] = 0
			}
		}
		return shifts
	}
	stepped := func(name string, step func(pairSteps) float64, remedy result.Remedy) stats.Cause {
		return shifting(name, each(step), .1, remedy)
	}
	window := stepped(result.FiniteWindow, func(s pairSteps) float64 { return s.window }, result.Remedy{})
	window.Remedy = p.narrowed(rms(window.Shift))
	window.Left = each(func(s pairSteps) float64 { return s.leftByNarrowing })

	mixed := shifting(result.MixedPolarizations, each(func(s pairSteps) float64 { return s.mixed }), .5, result.Remedy{})
	mixed.Doubt += p.points[0].mixing * scaleOf(m) / 20 // the messages that leave such a splitter are mixed too
	if p.points[0].heldLate && m.Windowed() {           // and so are their holds
		mixed.Doubt += p.points[0].mixing * scaleOf(m) / 10
	}

	uneven := stepped(result.UnevenSettings, func(s pairSteps) float64 { return s.uneven },
		result.Remedy{Advice: "It shrinks in a window that keeps every pair."})
	uneven.Left = each(func(s pairSteps) float64 { return s.leftByWidening })
	if m.Of == wiring.Together && p.points[0].heldLate && p.first.Choosers() != nil {
		uneven.Doubt += .04
	}

	noDice := stats.Cause{Name: result.NoDice, Remedy: result.Remedy{Set: param.Values{"dice": param.Word("on")}}}
	if m.Windowed() && p.settings["dice"].Word == "off" {
		noDice.Doubt = scaleOf(m) / 10
	}

	holdsName, holdsRemedy := p.holdsCause()
	booksExponent := result.Remedy{Advice: "It shrinks with each modulator's exponent = 4, and a narrow window."}
	return append(p.ofDevices(m, events), window, mixed, uneven, noDice,
		stepped(result.OtherExponent, func(s pairSteps) float64 { return s.exponent }, booksExponent),
		stepped(holdsName, func(s pairSteps) float64 { return s.holds }, holdsRemedy),
		stepped(result.LinearSource, func(s pairSteps) float64 { return s.linear }, result.Remedy{}),
	)
}

// scaleOf is the range of a series' values.
func scaleOf(m wiring.Measure) float64 {
	if m.Of == wiring.Product {
		return 2
	}
	return 1
}

// holdsCause names the gap that is left in the narrowest window, with the book's exponent.
func (p *Pairs) holdsCause() (string, result.Remedy) {
	switch {
	case slices.ContainsFunc(p.points, func(o *pairOutlook) bool { return o.sorted }):
		return result.ErasedAngle, result.Remedy{}
	case slices.ContainsFunc(p.points, func(o *pairOutlook) bool { return o.some }):
		return result.OtherHolds, result.Remedy{}
	}
	return result.NoSelection, result.Remedy{
		Advice: "It shrinks with a modulator that holds the photons, just before each measurement.",
	}
}

// narrowed narrows the window, and sends enough pairs for the noise to stay well under a gap.
func (p *Pairs) narrowed(gap float64) result.Remedy {
	if _, isField := p.settings["window"]; !isField {
		return result.Remedy{Advice: "It shrinks in a narrower window."}
	}
	o, events := p.points[len(p.points)/2], p.settings["events"].Number
	kept := o.kept[narrower]
	needed := 50 * float64(kept.Settings[0]*kept.Settings[1]) / max(gap*gap*kept.Total(), 1e-300)
	remedy := set("window", o.selections[narrower].window)
	remedy.Set["events"] = param.Number(events * roundUp(min(max(needed/events, 1), max(10, 1e7/events))))
	return remedy
}

// ofDevices returns the causes that an arm would have with a plain source. They hold as they are for the clicks
// of a photon whose polarization is always the same. For any other series, only their size is known.
func (p *Pairs) ofDevices(m wiring.Measure, events float64) (causes []stats.Cause) {
	arms := p.first.Arms()
	of := func(side, counter int) []stats.Cause {
		return p.alone[side].Causes(slices.Repeat([]int{counter}, len(p.points)), events)
	}
	for _, cause := range of(0, 0) { // no cause bears on the source
		causes = append(causes, stats.Cause{Name: cause.Name})
	}
	for side, arm := range arms {
		counters := arm.Counters
		if m.Of == wiring.Clicks {
			counter := slices.Index(arm.Places, m.Unit)
			if counter < 0 {
				continue
			}
			if !p.first.Units[0].RandomPolarization() && arm.Choices() == 1 {
				return of(side, counter)
			}
			counters = []int{counter}
		}
		for _, counter := range counters {
			for c, own := range of(side, counter) {
				if doubt := scaleOf(m) * (rms(own.Shift) + own.Doubt); doubt > causes[c].Doubt {
					causes[c] = stats.Cause{Name: own.Name, Doubt: doubt, Remedy: own.Remedy, Lingering: own.Lingering}
				}
			}
		}
	}
	inBlocks := len(switchesInBlocks(p.first)) > 0 && arms[0].Cycle() > 0 && arms[1].Cycle() > 0
	if c := slices.IndexFunc(causes, func(c stats.Cause) bool { return c.Name == result.InStep }); inBlocks && m.Windowed() {
		causes[c].Doubt, causes[c].Remedy = scaleOf(m)/8, p.fields.coins()
	}
	return causes
}
