package rulepad

import (
	"fmt"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/ui"
)

// hints is how far the player has climbed the ladder of a game.
type hints struct {
	ladder  []sim.Rung // as it was when the last hint was asked for
	rung    int
	inSight bool
}

// nextHint shows the next rung. After the last, it shows none, and then the first again.
func (p *Pad) nextHint() {
	h := &p.hints
	switch {
	case h.ladder == nil:
	case h.rung < len(h.ladder)-1:
		h.rung++
	case h.inSight:
		h.inSight = false
		return
	default:
		h.rung = 0
	}
	h.ladder, h.inSight = p.doc.Experiment.Ladder(), true
	p.doc.TakeHint(h.rung + 1)
}

func (h hints) offersRule() bool { return h.inSight && h.ladder[h.rung].Rules != nil }

// takeHint puts in the rule of the hint, which then gives its room back to the plot.
func (p *Pad) takeHint() {
	p.doc.PutInHint(p.doc.Experiment.Ladder()[p.hints.rung].Rules)
	p.hints.inSight = false
}

func (p *Pad) hintActions() ui.Actions {
	word := "hint"
	if p.hints.offersRule() {
		word = "next hint"
	} else if p.hints.inSight {
		word = "hide hint"
	}
	return ui.Actions{
		ui.Try.Does("Put in the rule of this hint", p.takeHint).Hinted("put it in").If(p.hints.offersRule()),
		ui.Hint.Does("Show the next hint", p.nextHint).Hinted(word),
	}
}

// ViewHint returns the hint that has been asked for, or nothing.
func (p *Pad) ViewHint(width int) []string {
	h := p.hints
	if !h.inSight {
		return nil
	}
	words := fmt.Sprintf("Hint %d of %d. %s", h.rung+1, len(h.ladder), h.ladder[h.rung].Idea)
	return canvas.Wrap(p.Theme, theme.Accent, words, width)
}
