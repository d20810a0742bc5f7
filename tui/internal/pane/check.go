package pane

import (
	"fmt"
	"math"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// check is a run that tests the cause of a gap, beside the pinned run that had it.
type check struct {
	series sim.Series // that had the gap
	result *sim.Result
	// How the plot was looked at before:
	pinned   *sim.Result
	residual bool
}

// BeginCheck pins the result on show. If its gap is too small to see, it plots the gap instead.
func (p *Plot) BeginCheck() {
	worst, size := p.Scene().WorstGap(), 0.0
	for _, y := range worst.Theory {
		if math.Abs(y) > size {
			size = math.Abs(y)
		}
	}
	p.EndCheck()
	p.check = &check{*worst, p.run.Result, p.pinned, p.residual}
	p.pinned, p.pointing = p.run.Result, false
	p.residual = p.residual || worst.Gap.RMS < size/20
}

// Checking reports whether the run on show is a check.
func (p *Plot) Checking() bool { return p.check != nil }

// EndCheck shows the plot as it was before, if there has been a check.
func (p *Plot) EndCheck() {
	if p.check != nil {
		p.pinned, p.residual, p.check = p.check.pinned, p.check.residual, nil
	}
}

// checked says what has become of the gap.
func (p *Plot) checked(width int) []string {
	if p.check == nil {
		return nil
	}
	r, before := p.run.Result, p.check.series
	words := fmt.Sprintf("If that is the cause, the gap of %.2g shrinks in this run.", before.Gap.RMS)
	if now := r.Find(before.Name); r != p.check.result && r.Complete && now != nil && now.Gap != nil {
		went := fmt.Sprintf("the gap of %s went from %.2g to %.2g", before.Title(), before.Gap.RMS, now.Gap.RMS)
		switch {
		case !now.Gap.Real:
			words = "Checked: " + went + ", which is within noise."
		case now.Gap.RMS < before.Gap.RMS:
			words = "Checked: " + went + "."
		default:
			words = "The check failed: " + went + "."
		}
	}
	return canvas.Wrap(p.Theme, theme.Accent, words, width)
}
