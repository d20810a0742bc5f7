package view

import (
	"regexp"
	"slices"

	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/pane"
	"ebes/tui/internal/rulepad"
	"ebes/tui/internal/ui"
)

// ruleView is a game: its question over the plot, the verdict and the rule, which runs as it is typed.
type ruleView struct {
	*Desk
	pad *rulepad.Pad
}

func newRule(d *Desk) *View {
	if d.Doc == nil || d.Doc.Experiment.Rules() == nil {
		return nil
	}
	v := &ruleView{d, rulepad.New(d.Session, d.Doc, d.Run)}
	draw := func(width, height int) []string { return overStatus(v.status(width), width, height, v.draw) }
	return &View{Name: "Rule", Actions: v.actions, Draw: draw, Attend: v.attend, Editor: true, Opens: true}
}

func (v *ruleView) attend(inFront bool) {
	v.pad.Follow()
	if !inFront {
		return
	}
	v.Run.Attend(false, v.Devices.Watch(false))
	if v.wide() && v.Doc.Experiment.HasWindow() {
		v.Window.Fetch(v.Devices.Lane())
	}
}

func (v *ruleView) actions() ui.Actions {
	own := v.pad.Actions()
	if own.Typing() {
		return own
	}
	return slices.Concat(own[:1], ui.Actions{v.Plot.ShowControl()}, own[1:], v.Plot.Actions(), v.Run.Actions())
}

var lineOfFile = regexp.MustCompile(`line \d+: `)

func (v *ruleView) status(width int) []string {
	if mistake := v.pad.Status(width); mistake != nil {
		return mistake
	}
	if r := v.Run.Result; r != nil && len(r.Warnings()) > 0 { // the lines here are not numbered as the file's are
		return v.Paragraph(theme.Warning, lineOfFile.ReplaceAllString(r.Warnings()[0], ""), width)
	}
	return v.Run.Status(width)
}

// The fewest rows in which a plot shows anything, and in which a rule can be edited.
const leastPlot, leastPage = 7, 4

func (v *ruleView) draw(width, height int) []string {
	t := v.Theme
	question := []string{t.Paint(theme.Strong, canvas.Clip(t, v.Doc.Experiment.Blurb(), width-2))}
	if v.wide() {
		return append(canvas.Indent(question), v.drawWide(width, height-1)...)
	}
	if hint := v.pad.ViewHint(width - 2); hint != nil {
		question = hint
	}
	score := v.viewScore(width - 2)
	room := max(leastPage, height-len(question)-len(score))
	var upper []string
	if room >= leastPlot+leastPage {
		page := min(max(v.pad.Lines()+2, 6), (room+1)*3/7, room-leastPlot)
		upper = v.drawCounts(width, room-page)
	} else if about := v.Paragraph(theme.Muted, aboutS, width); v.isBellTest() && room-len(about) >= leastPage {
		upper = about
	}
	return slices.Concat(canvas.Indent(question), upper, canvas.Indent(score), v.pad.View(width, room-len(upper)))
}

func (v *ruleView) isBellTest() bool { return v.Doc.Experiment.HasWindow() }

// drawCounts sets the plot beside the rule's names, or beside what S is.
func (v *ruleView) drawCounts(width, height int) []string {
	const side = 28
	panel := canvas.Wrap(v.Theme, theme.Plain, aboutS, side-1)
	if v.pad.Consulting() {
		panel = v.pad.ViewNames(side - 1)
	}
	return canvas.Beside(v.Theme, inset(v.Plot.View, width-side-1, height), width-side-1,
		canvas.Fill(canvas.Indent(panel), height))
}

// drawWide sets the rule and its names beside all that the counts show.
func (v *ruleView) drawWide(width, height int) []string {
	side := min(width/2, 72)
	rest := width - side - 1
	notes := v.pad.ViewNames(side - 2)
	if hint := v.pad.ViewHint(side - 2); hint != nil {
		notes = slices.Concat(hint, []string{""}, notes)
	}
	if v.isBellTest() {
		notes = slices.Concat(notes, []string{"", v.viewBellFigures(side - 2)}, canvas.Wrap(v.Theme, theme.Plain, moreAboutS, side-2))
	}
	page := min(max(v.pad.Lines()+4, 12), height-min(len(notes), 20)-1)
	left := slices.Concat(v.pad.View(side-1, page), []string{v.Rule("", side-1)}, canvas.Indent(notes))
	var right []string
	if v.Doc.Experiment.HasWindow() {
		right = append(inset(v.Window.View, rest, pane.WindowRows), "")
	}
	plot := func(width, height int) []string { return inset(v.Plot.View, width, height) }
	right = append(right, captioned(plot, v.Plot.Caption(rest-2), 3, rest, height-len(right))...)
	return canvas.Beside(v.Theme, left, side, right)
}
