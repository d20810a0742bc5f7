// Package rulepad is where the rules of a game are read, edited and stepped through.
package rulepad

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/tui/internal/document"
	"ebes/tui/internal/playback"
	"ebes/tui/internal/ui"
)

// Pad is the pane of a document's rules.
type Pad struct {
	*ui.Session
	doc *document.Document
	run *playback.Run

	device, line int
	top          int      // the first line in sight
	area         *ui.Area // nil unless the page is being edited
	seen         string   // the page as it last was

	hints hints

	meetings []sim.Hop // of a stepped particle with devices that follow a rule
	meeting  int
	particle int // how many the run had stepped by then
}

// New returns the pane. It opens on the rule that decides most.
func New(s *ui.Session, doc *document.Document, run *playback.Run) *Pad {
	p := &Pad{Session: s, doc: doc, run: run}
	p.device = min(1, len(p.rules())-1)
	p.Follow()
	return p
}

func (p *Pad) rules() []sim.Rule { return p.doc.Experiment.Rules() }

func (p *Pad) page() string { return p.doc.Pages()[p.device] }

func (p *Pad) lastLine() int { return strings.Count(p.page(), "\n") }

// Follow takes note of a page that has been changed elsewhere, and of the run's stepped particle.
func (p *Pad) Follow() {
	p.device = min(p.device, len(p.rules())-1)
	if p.page() != p.seen {
		p.seen, p.line, p.area = p.page(), p.lastLine(), nil
	}
	stepper := &p.run.Stepper
	if !stepper.Drawing.Stepped {
		p.meetings = nil
	} else if stepper.Particles() != p.particle {
		p.particle = stepper.Particles()
		p.meetings = slices.DeleteFunc(slices.Clone(stepper.Drawing.Hops), func(hop sim.Hop) bool { return hop.Rule == "" })
		p.meet(0)
	}
}

// Actions returns those on the rules.
func (p *Pad) Actions() ui.Actions {
	several := len(p.rules()) > 1
	if p.area != nil {
		return ui.Actions{
			ui.Tab.Moves("", func(by int) {
				p.turn(by)
				p.area = p.NewArea(p.page(), p.line)
			}).Hinted("next device").If(several),
			ui.Escape.Does("", func() {
				p.area = nil
				p.doc.SetTyping(false)
			}).Hinted("stop editing"),
			ui.Text.Takes("", p.typeKey).TakingPages(),
		}
	}
	book := ui.Book.Does("Put in the book's rule", p.doc.NextKnownRule).Hinted("book's rule")
	if several {
		book = ui.Book.Does("Put in the book's rule, and then other known ones", p.doc.NextKnownRule).Hinted("known rules")
	}
	edit := ui.Actions{ui.Enter.Does("Edit the rule", p.edit).Hinted("edit")}
	return slices.Concat(edit, p.hintActions(), ui.Actions{
		ui.UpDown.Moves("Choose a line", func(by int) { p.line = min(max(p.line+by, 0), p.lastLine()) }),
		ui.LeftRight.Moves("Show another device's rule", p.turn).Hinted("device").If(several),
		book,
		ui.Step.Moves("Step one particle through the rule", p.step).Hinted("step"),
		ui.Paste.Takes("", func(key tea.KeyMsg) {
			p.edit()
			key.Runes = append([]rune{'\n'}, key.Runes...) // under the chosen line
			p.typeKey(key)
		}).TakingPages(),
	})
}

func (p *Pad) edit() {
	p.area, p.meetings = p.NewArea(p.page(), p.line), nil
	p.doc.SetTyping(true)
}

func (p *Pad) turn(direction int) {
	devices := len(p.rules())
	p.device = (p.device + devices + direction) % devices
	p.seen, p.line, p.top = p.page(), p.lastLine(), 0
	if devices > 1 && len(p.meetings) == devices {
		p.meeting = p.device
	}
}

func (p *Pad) typeKey(key tea.KeyMsg) {
	if err := p.area.Press(key); err != nil {
		p.Refuse(fmt.Errorf("not put in: %w", err))
		return
	}
	p.line, _ = p.area.Cursor()
	if page := p.area.Value(); page != p.page() {
		p.seen = page
		p.doc.Type(p.device, page)
	}
}

// mistake returns what is wrong with the text, or else what in it has stopped its run, or nil.
func (p *Pad) mistake() (fault *sim.RuleError, stopped bool) {
	if typed := p.doc.Typed; typed.Unsound() {
		return typed.Fault, typed.Stopped
	}
	fault, _ = errors.AsType[*sim.RuleError](p.run.Failure)
	return fault, true
}

// step goes to the particle's next meeting with a rule, or on to the next particle.
func (p *Pad) step(by int) {
	if next := p.meeting + by; next >= len(p.meetings) {
		p.run.Stepper.Fetch(false)
	} else if next >= 0 {
		p.meet(next)
	}
}

func (p *Pad) meet(index int) {
	p.meeting = index
	if index < len(p.meetings) {
		p.device = max(0, slices.IndexFunc(p.rules(), func(r sim.Rule) bool { return r.Device == p.meetings[index].Rule }))
		p.seen, p.line = p.page(), min(p.line, p.lastLine())
	}
}

// stepped returns the meeting whose values belong beside the page, if there is one.
func (p *Pad) stepped() (hop sim.Hop, is bool) {
	if p.meeting >= len(p.meetings) || p.doc.Typed.Unsound() || p.meetings[p.meeting].Rule != p.rules()[p.device].Device {
		return hop, false
	}
	return p.meetings[p.meeting], true
}
