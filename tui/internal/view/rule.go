package view

import (
	"regexp"
	"slices"
	"strings"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/chart"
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

func (v *ruleView) draw(width, height int) []string {
	t := v.Theme
	question := " " + t.Paint(theme.Strong, canvas.Clip(t, v.Doc.Experiment.Blurb(), width-2))
	if v.wide() {
		return append([]string{question}, v.drawWide(width, height-1)...)
	}
	const verdictRows, side = 2, 28
	page := min(max(v.pad.Lines()+2, 6), (height-3)*3/7)
	upper := height - 1 - verdictRows - page
	panel := v.viewReferee(side - 1)
	if v.pad.Consulting() {
		panel = v.pad.ViewNames(side - 1)
	}
	var verdict []string
	if r := v.Run.Result; r != nil && r.Verdict != nil {
		verdict = chart.Verdict(t, *r.Verdict, width-2)
	}
	return slices.Concat([]string{question},
		canvas.Beside(t, inset(v.Plot.View, width-side-1, upper), width-side-1, canvas.Fill(canvas.Indent(panel), upper)),
		canvas.Fill(canvas.Indent(verdict), verdictRows), v.pad.View(width, page))
}

// drawWide sets the rule and its names beside all that the counts show.
func (v *ruleView) drawWide(width, height int) []string {
	side := min(width/2, 72)
	rest := width - side - 1
	names := canvas.Indent(v.pad.ViewNames(side - 2))
	page := min(max(v.pad.Lines()+4, 12), height-min(len(names), 12)-1)
	left := slices.Concat(v.pad.View(side-1, page), []string{v.Rule("", side-1)}, names)
	var right []string
	if v.Doc.Experiment.HasWindow() {
		right = append(inset(v.Window.View, rest, pane.WindowRows), "")
	}
	plot := func(width, height int) []string { return inset(v.Plot.View, width, height) }
	right = append(right, captioned(plot, v.Plot.Caption(rest-2), 3, rest, height-len(right))...)
	return canvas.Beside(v.Theme, left, side, right)
}

// viewReferee lists the figures that the verdict rests on.
func (v *ruleView) viewReferee(width int) []string {
	r, t := v.Run.Result, v.Theme
	if r == nil {
		return nil
	}
	lines := []string{t.Paint(theme.Muted, "Referee")}
	for _, name := range r.Views[0].Summary {
		figure, value := r.Summary[name], "too early to tell"
		if !figure.Lost() {
			value = t.Text(sim.WithError(float64(figure.Value), float64(figure.Error)))
		} else if !v.Run.Live() && figure.Error > 0 {
			value = "0 within noise"
		}
		indent := strings.Repeat(" ", max(0, width-1-canvas.Measure(t, value)))
		lines = append(lines, figure.Label, indent+t.Paint(theme.Strong, value))
	}
	return lines
}
