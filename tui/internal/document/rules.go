package document

import (
	"slices"

	"ebes/sim"
)

// The deeds on a rule: one that is the user's own work, and two that are not.
const (
	typedRule  = "edited the rule"
	knownRule  = "put in a known rule"
	hintedRule = "put in the rule of a hint"
)

// spell is a stretch of typing in a rule, which is undone as one step.
type spell struct {
	typing, changed bool
	proven          *Setup // the last of it whose rules were seen to run
	known           int    // how many of the known rules have been asked for
}

// Pages returns the rules as the editor shows them, one for each device.
func (d *Document) Pages() []string {
	if d.Typed.pages != nil {
		return d.Typed.pages
	}
	return pagesOf(d.Experiment.Rules())
}

// SetTyping begins a spell of typing, or ends it.
func (d *Document) SetTyping(typing bool) { d.spell.typing, d.spell.changed = typing, false }

// Type takes a new page for one of the devices. If it has a mistake, the last good rules stay.
func (d *Document) Type(device int, page string) {
	text := Text{pages: slices.Clone(d.Pages())}
	text.pages[device] = page
	before, next := d.Setup, d.Setup
	e, err := withPages(d.Experiment, text.pages)
	differs := err == nil && e.Source() != d.Experiment.Source()
	if err != nil {
		text.Fault = Locate(err, d.Experiment.Rules()[device].Device)
	} else if differs {
		next, _ = setupOf(e).at(d.Values) // they suited the same apparatus
	}
	next = next.withTyped(text)
	next.deed = typedRule
	if !d.spell.changed {
		d.spell.proven = &before
	}
	d.edit(next, d.spell.changed)
	d.spell.changed = true
	if differs {
		d.Change = Change{Number: d.Change.Number + 1, Mark: typedRule, Continuous: true}
	}
}

// Proved notes that the rules have run.
func (d *Document) Proved() {
	if d.spell.proven != nil && d.spell.typing {
		d.spell.proven = new(d.Setup)
	} else {
		d.spell.proven = nil
	}
}

// Disown takes a rule that has stopped its first run for a mistake, and goes back to the last that ran.
func (d *Document) Disown(err error) (disowned bool) {
	proven := d.spell.proven
	if proven == nil || proven.Experiment.Source() == d.Experiment.Source() {
		return false
	}
	text := d.Typed
	if !text.Unsound() { // else another mistake has been typed since
		text = Text{pages: d.Pages(), Fault: Locate(err, d.Experiment.Rules()[0].Device), Stopped: true}
	}
	next := proven.withTyped(text)
	next.deed = typedRule
	d.amend(next)
	return true
}

// NextKnownRule puts in the next of the rules that others have written. One with a file to itself brings its settings.
func (d *Document) NextKnownRule() {
	d.TakeHint(len(d.Experiment.Ladder()) + 1) // it tells more than all the hints
	all := d.Experiment.KnownRules()
	known := all[d.spell.known%len(all)]
	d.spell.known++
	if len(known.Rules()) == 1 {
		d.putIn(known.Rules(), knownRule, known.Blurb()+". u undoes.")
		return
	}
	defer d.displacing()()
	next := setupOf(known)
	next.deed = knownRule
	d.advance(next)
	d.changed(knownRule, false)
	d.session.Notify("b gives the next; u undoes.")
}

// PutInHint replaces the rules by those of a hint.
func (d *Document) PutInHint(rules []sim.Rule) {
	d.putIn(rules, hintedRule, "This is the hint's rule. i gives the next hint; u undoes.")
}

// putIn replaces the rules, and keeps the apparatus and its values.
func (d *Document) putIn(rules []sim.Rule, deed, notice string) {
	defer d.displacing()()
	e, err := d.Experiment.WithRules(rules...)
	if err != nil {
		d.session.Refuse(err)
		return
	}
	next, _ := setupOf(e).at(d.Values)
	next.deed = deed
	d.advance(next)
	d.changed(deed, false)
	d.Change.Continuous = true
	d.session.Notify(notice)
}
