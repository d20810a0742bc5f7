package view

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/ui"
)

// about explains an experiment, or how a result came about.
type about struct {
	*Desk
	page   ui.Page
	width  int
	chosen int  // of the things to try, from 1; 0 while the reader is above them
	reveal bool // the choice has moved, so the page must follow it
}

func newAbout(d *Desk) *View {
	a := &about{Desk: d}
	return &View{Name: "About", Actions: a.actions, Draw: d.withStatus(a.draw), Attend: d.counting}
}

func (a *about) actions() ui.Actions {
	tries := len(a.tries())
	a.chosen = min(a.chosen, tries)
	return ui.Actions{
		ui.UpDown.Moves("Choose a thing to try", a.move).Hinted("choose").If(tries > 0),
		ui.UpDown.Moves("Scroll", a.page.Scroll).Hinted("scroll").If(tries == 0),
		ui.Enter.Does("Try the chosen thing", func() { a.try(a.chosen - 1) }).Hinted("try it").If(a.chosen > 0),
		ui.Leap.Moves("Scroll by a page", a.page.Turn),
	}
}

// move goes through the things to try, and scrolls at either end of them.
func (a *about) move(by int) {
	next := min(max(a.chosen+by, 0), len(a.tries()))
	if next == a.chosen || next == 0 {
		a.page.Scroll(by)
	}
	a.chosen, a.reveal = next, next != a.chosen
}

// draw describes an experiment, a result that came from a file, or both.
func (a *about) draw(width, height int) []string {
	a.width = width
	var lines []string
	if a.Doc != nil {
		lines = a.explain()
	}
	if r := a.Run.Result; r != nil {
		lines = slices.Concat(lines, a.section("Notes on this result", r.Notes...))
		if !a.Run.Live() {
			lines = append(lines, a.section("Figures", r.Headline(sim.View{})...)...)
		}
	}
	return a.page.View(a.Theme, canvas.Indent(lines), width, height)
}

func (a *about) explain() (lines []string) {
	t, words := a.Theme, a.Doc.Experiment.About()
	if a.Doc.Edited() && a.Doc.Experiment.Rules() == nil {
		lines = canvas.Wrap(t, theme.Warning, "You have changed this, so these words may no longer fit it. "+
			"To put it back, press ? and choose the defaults.", a.width-2)
	}
	lines = slices.Concat(lines, a.section("What happens", words.Happens), a.section("What to look for", words.LookFor))
	if a.tries() != nil {
		lines = append(lines, "", t.Paint(theme.Accent, "Things to try"))
	}
	for i, try := range a.tries() {
		if i+1 != a.chosen {
			lines = append(lines, a.hang(t.Paint(theme.Muted, "• "), theme.Plain, try)...)
			continue
		}
		first := len(lines)
		lines = append(lines, a.hang(t.Paint(theme.Accent, "› "), theme.Accent, try)...)
		if a.reveal {
			a.page.Reveal(first, len(lines)-1)
		}
	}
	a.reveal = false
	return lines
}

func (a *about) section(heading string, paragraphs ...string) []string {
	if len(paragraphs) == 0 {
		return nil
	}
	lines, bullet := []string{"", a.Theme.Paint(theme.Accent, heading)}, ""
	if len(paragraphs) > 1 {
		bullet = a.Theme.Paint(theme.Muted, "• ")
	}
	for _, paragraph := range paragraphs {
		lines = append(lines, a.hang(bullet, theme.Plain, paragraph)...)
	}
	return lines
}

// hang wraps a paragraph beside a painted mark.
func (a *about) hang(mark string, role theme.Role, paragraph string) []string {
	indent := ansi.StringWidth(mark)
	lines := canvas.Wrap(a.Theme, role, paragraph, min(a.width-2, 96)-max(2, indent))
	for i, line := range lines {
		lines[i], mark = mark+line, strings.Repeat(" ", indent)
	}
	return lines
}
