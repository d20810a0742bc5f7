package lab

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/chart"
	"ebes/tui/internal/pane"
	"ebes/tui/internal/rulepad"
)

func (l *Lab) onRule() bool { return l.tab == ruleTab }

// ShowsRule reports whether the rules are in front, with no dialog over them.
func (l *Lab) ShowsRule() bool { return l.onRule() && l.dialog == nil }

// followRules keeps a pad for as long as the experiment has rules.
func (l *Lab) followRules() {
	switch {
	case l.experiment.Rules() == nil:
		l.pad = nil
	case l.pad == nil:
		l.pad = rulepad.New(l.Session, *l.experiment, l.settings.typed)
	default:
		l.pad.Show(*l.experiment, l.settings.typed)
	}
	if !l.has(l.tab) {
		l.tab = plotTab
	}
}

func (l *Lab) editRule(edit rulepad.Edited) tea.Msg {
	sameRules := !edit.Whole && edit.Experiment.Source() == l.experiment.Source()
	next := l.settings.setup
	switch {
	case edit.Whole:
		next = setupOf(edit.Experiment)
	case !sameRules:
		next, _ = setupOf(edit.Experiment).at(l.settings.values) // they suited the same apparatus
		l.followed = edit.Experiment.Source()                    // the last good plot stays until there is a new one
	}
	next = next.withTyped(edit.Text)
	next.deed = edit.Deed
	if before := l.settings.setup; !edit.Amends {
		l.proven = &before
	}
	if edit.Amends {
		l.settings.amend(next)
	} else {
		l.settings.advance(next)
	}
	if edit.Deed == rulepad.Typed {
		l.touch()
	}
	if sameRules && edit.Deed == rulepad.Typed {
		return nil
	}
	return changed{edit.Notice, edit.Deed, atOnce}
}

// prove notes that the rules have run.
func (l *Lab) prove() {
	if now := l.settings.setup; l.proven != nil && l.pad != nil && l.pad.Typing() {
		l.proven = &now
	} else {
		l.proven = nil
	}
}

// failRule shows why a rule has stopped its run. If it never ran, it is no more than a mistake on the
// pad, and the last good rule stays.
func (l *Lab) failRule(err error) {
	if l.proven == nil || l.proven.experiment.Source() == l.experiment.Source() {
		l.pad.Fail(err)
		return
	}
	next := l.proven.withTyped(l.pad.Disowned(err))
	next.deed = rulepad.Typed
	l.settings.amend(next)
	l.followed = l.experiment.Source()
	l.follow("")
}

// viewGame sets the question over the plot, the verdict and the rule.
func (l *Lab) viewGame(state pane.State, width, height int) []string {
	t := l.Theme
	question := " " + t.Paint(theme.Strong, canvas.Clip(t, l.experiment.Blurb(), width-2))
	if l.wide {
		return append([]string{question}, l.viewWideGame(state, width, height-1)...)
	}
	const verdictRows, side = 2, 28
	page := min(max(l.pad.Lines()+2, 6), (height-3)*3/7)
	upper := height - 1 - verdictRows - page
	panel := l.viewReferee(side - 1)
	if l.pad.Consulting() {
		panel = l.pad.ViewNames(side - 1)
	}
	plot := canvas.Indent(l.plot.ViewBare(width-side-3, upper))
	return slices.Concat([]string{question},
		canvas.Beside(t, plot, width-side-1, canvas.Fill(canvas.Indent(panel), upper)),
		canvas.Fill(canvas.Indent(l.viewVerdict(width-2)), verdictRows), l.pad.View(state, width, page))
}

// viewWideGame sets the rule and its names beside all that the counts show.
func (l *Lab) viewWideGame(state pane.State, width, height int) []string {
	side := min(width/2, 72)
	names := canvas.Indent(l.pad.ViewNames(side - 2))
	page := min(max(l.pad.Lines()+4, 12), height-min(len(names), 12)-1)
	left := slices.Concat(l.pad.View(state, side-1, page), l.rule("", side-1).Lines(), names)
	var right []string
	if l.experiment.HasWindow() {
		right = append(inset(l.window, state, width-side-3, pane.WindowRows), "")
	}
	right = append(right, inset(l.plot, state, width-side-3, height-len(right))...)
	return canvas.Beside(l.Theme, left, side, right)
}

func (l *Lab) viewVerdict(width int) []string {
	if l.result == nil || l.result.Verdict == nil {
		return nil
	}
	return chart.Verdict(l.Theme, *l.result.Verdict, width)
}

// viewReferee lists the figures that the verdict rests on.
func (l *Lab) viewReferee(width int) []string {
	if l.result == nil {
		return nil
	}
	t := l.Theme
	lines := []string{t.Paint(theme.Muted, "Referee")}
	for _, name := range l.result.Views[0].Summary {
		figure := l.result.Summary[name]
		value := t.Text(sim.WithError(float64(figure.Value), float64(figure.Error)))
		indent := strings.Repeat(" ", max(0, width-1-canvas.Measure(t, value)))
		lines = append(lines, figure.Label, indent+t.Paint(theme.Strong, value))
	}
	return lines
}

// viewWindow sets the timelines over the plot.
func (l *Lab) viewWindow(state pane.State, width, height int) []string {
	lines := inset(l.window, state, width-2, pane.WindowRows)
	if room := height - len(lines); room >= 10 {
		state.Cramped = room < 16
		return append(lines, inset(l.plot, state, width-2, room)...)
	}
	return append(lines, canvas.Indent(l.plot.ViewBare(width-2, height-len(lines)))...)
}

// fetchPairs returns the command that gets the timelines their pairs, if they are in sight and lack them.
func (l *Lab) fetchPairs() tea.Cmd {
	inSight := l.tab == windowTab || l.onRule() && l.wide && l.experiment.HasWindow()
	if !inSight || l.result == nil {
		return nil
	}
	lane := 0
	if l.playback.lanes(l.result) > 1 {
		lane = l.lane()
	}
	return l.window.Fetch(*l.experiment, l.settings.values, lane)
}
