// Package rulepad is where the rules of a game are read, edited and stepped through.
package rulepad

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/tui/internal/pane"
	"ebes/tui/internal/ui"
)

var (
	editKey   = ui.Bind("enter", "enter", "edit the rule").Hinted("edit")
	doneKey   = ui.Bind("esc", "esc", "stop editing").Hinted("done")
	lineKey   = ui.BindPair("up k", "down j", "↑↓", "pick a line")
	deviceKey = ui.BindPair("left h", "right l", "←→", "another device's rule").Hinted("device")
	nextKey   = ui.BindPair("shift+tab", "tab", "tab", "the same, while editing").Hinted("device")
	stepKey   = ui.Bind(".", ".", "step a particle").Hinted("step")
	knownKey  = ui.Bind("B", "B", "the book's rule; the classics").Hinted("book's rule")

	// Keys is the pane's section of the help.
	Keys = ui.Group{Title: "Rule", Keys: []ui.Key{editKey, doneKey, lineKey, deviceKey, nextKey, stepKey, knownKey}}
)

// Pad is the pane of rules. It asks its parent for every change, with Edited.
type Pad struct {
	*ui.Session
	experiment sim.Experiment // with the last good rules
	rules      []sim.Rule
	Text                      // on show
	failure    *sim.RuleError // that stopped the last run of those rules

	device, line int
	top          int      // the first line in sight
	area         *ui.Area // nil unless the page is being edited
	amends       bool     // this spell of editing has changed the rules already
	known        int      // how many of the known rules have been asked for

	meetings []sim.Hop // of a stepped particle with devices that follow a rule
	meeting  int
}

// Edited asks the parent to take an experiment, and the text that was typed for it, in place of the last.
type Edited struct {
	Experiment   sim.Experiment
	Text         Text
	Deed, Notice string
	// Amends makes it one step with the last edit, for undoing. Whole is set if it brings its own settings.
	Amends, Whole bool
}

// The Deeds: an edit that is the user's own work, and one that is not.
const (
	Typed = "edited the rule"
	Known = "put in a known rule"
)

// New returns the pane. It opens on the rule that decides most.
func New(s *ui.Session, e sim.Experiment, text Text) *Pad {
	p := &Pad{Session: s}
	p.Show(e, text)
	p.device = min(1, len(p.rules)-1)
	p.line = p.lastLine()
	return p
}

// Show takes an experiment and its text. If that is not the pad's own, the editing ends.
func (p *Pad) Show(e sim.Experiment, text Text) {
	p.experiment, p.rules = e, e.Rules()
	if text.pages == nil {
		text.pages = pagesOf(p.rules)
	}
	same := slices.Equal(text.pages, p.pages)
	p.Text = text
	if same {
		return
	}
	p.failure, p.area, p.meetings = nil, nil, nil
	p.device = min(p.device, len(p.rules)-1)
	p.line = p.lastLine()
}

func (p *Pad) lastLine() int { return strings.Count(p.pages[p.device], "\n") }

// Typing reports whether every key is the pane's now.
func (p *Pad) Typing() bool { return p.area != nil }

// Hints returns the keys for the footer.
func (p *Pad) Hints() []string {
	several := len(p.rules) > 1
	switch {
	case p.Typing() && several:
		return append([]string{" It runs as you type."}, ui.Hints(nextKey, doneKey)...)
	case p.Typing():
		return []string{" It runs as you type.", doneKey.Hint()}
	case several:
		return ui.Hints(editKey, deviceKey, knownKey.Hinted("known rules"), stepKey)
	}
	return ui.Hints(editKey, knownKey, stepKey)
}

// Update takes a key.
func (p *Pad) Update(key tea.KeyMsg, _ pane.State) (request tea.Msg, handled bool) {
	switch {
	case p.Typing():
		return p.typeKey(key), true
	case key.Paste:
		p.edit()
		key.Runes = append([]rune{'\n'}, key.Runes...) // under the chosen line
		return p.typeKey(key), true
	case editKey.Matches(key):
		p.edit()
	case lineKey.Matches(key):
		p.line = min(max(p.line+lineKey.Direction(key), 0), p.lastLine())
	case deviceKey.Matches(key):
		p.turn(deviceKey.Direction(key))
	case stepKey.Matches(key) && p.meeting+1 < len(p.meetings):
		p.meet(p.meeting + 1)
	case stepKey.Matches(key):
		return pane.ParticleWanted{}, true
	case knownKey.Matches(key):
		return p.nextKnown(), true
	default:
		return nil, false
	}
	return nil, true
}

func (p *Pad) edit() {
	p.area = p.NewArea(p.pages[p.device], p.line)
	p.amends, p.meetings = false, nil
}

func (p *Pad) turn(direction int) {
	p.device = (p.device + len(p.rules) + direction) % len(p.rules)
	p.line, p.top = p.lastLine(), 0
	if len(p.rules) > 1 && len(p.meetings) == len(p.rules) {
		p.meeting = p.device
	}
}

func (p *Pad) typeKey(key tea.KeyMsg) tea.Msg {
	switch {
	case doneKey.Matches(key):
		p.area = nil
		return nil
	case nextKey.Matches(key):
		p.turn(nextKey.Direction(key))
		p.area = p.NewArea(p.pages[p.device], p.line)
		return nil
	}
	if err := p.area.Press(key); err != nil {
		return pane.Notice{Text: "Not put in: " + err.Error() + ".", Problem: true}
	}
	p.line, _ = p.area.Cursor()
	if p.area.Value() == p.pages[p.device] {
		return nil
	}
	pages := slices.Clone(p.pages) // the steps to undo hold the old ones
	pages[p.device] = p.area.Value()
	return p.apply(pages)
}

func (p *Pad) apply(pages []string) Edited {
	p.Text, p.failure = Text{pages: pages}, nil
	if e, err := withPages(p.experiment, pages); err != nil {
		p.fault = locate(err, p.rules[p.device].Device)
	} else {
		p.experiment, p.rules = e, e.Rules()
	}
	edit := Edited{Experiment: p.experiment, Text: p.Text, Deed: Typed, Amends: p.amends}
	p.amends = true
	return edit
}

// Fail shows why a run has stopped.
func (p *Pad) Fail(err error) { p.failure = locate(err, p.rules[p.device].Device) }

// Disowned returns the text as a mistake, since it has stopped its run.
func (p *Pad) Disowned(err error) Text {
	if p.Unsound() { // another mistake has been typed since
		return p.Text
	}
	return Text{pages: p.pages, fault: locate(err, p.rules[p.device].Device), stopped: true}
}

// mistake returns what is wrong with the text, or else what stopped its run, or nil.
func (p *Pad) mistake() (fault *sim.RuleError, stopped bool) {
	if p.Unsound() {
		return p.fault, p.stopped
	}
	return p.failure, true
}

// Restarted drops what an earlier run left on show.
func (p *Pad) Restarted() { p.meetings, p.failure = nil, nil }

// nextKnown puts in the next of the known rules. One that has a file to itself brings its settings.
func (p *Pad) nextKnown() tea.Msg {
	all := p.experiment.KnownRules()
	known := all[p.known%len(all)]
	p.known++
	if len(p.rules) > 1 {
		return Edited{Experiment: known, Deed: Known, Notice: "B gives the next; u undoes.", Whole: true}
	}
	e, err := p.experiment.WithRules(known.Rules()...)
	if err != nil {
		return pane.Notice{Text: err.Error(), Problem: true}
	}
	return Edited{Experiment: e, Deed: Known, Notice: known.Blurb() + ". u undoes."}
}

// Follow shows what the rules did with a particle, from its first meeting.
func (p *Pad) Follow(hops []sim.Hop) {
	p.meetings = slices.DeleteFunc(slices.Clone(hops), func(hop sim.Hop) bool { return hop.Rule == "" })
	if len(p.meetings) > 0 {
		p.meet(0)
	}
}

func (p *Pad) meet(index int) {
	p.meeting = index
	p.device = max(0, slices.IndexFunc(p.rules, func(r sim.Rule) bool { return r.Device == p.meetings[index].Rule }))
	p.line = min(p.line, p.lastLine())
}

// stepped returns the meeting whose values belong beside the page, if there is one.
func (p *Pad) stepped() (hop sim.Hop, is bool) {
	if p.meeting >= len(p.meetings) || p.Unsound() || p.meetings[p.meeting].Rule != p.rules[p.device].Device {
		return hop, false
	}
	return p.meetings[p.meeting], true
}
