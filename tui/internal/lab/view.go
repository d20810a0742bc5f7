package lab

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/pane"
	"ebes/tui/internal/ui"
)

var lineOfFile = regexp.MustCompile(`line \d+: `)

func (l *Lab) View(width, height int) []string {
	return append(l.ViewWithoutHints(width, height-1), l.Footer(width, l.hints(width)...))
}

func (l *Lab) ViewWithoutHints(width, height int) []string {
	status := []string{l.playback.view(l.result, width)}
	switch {
	case l.dialog != nil:
		status = l.dialog.view(width)
	case l.notice.Problem:
		status = canvas.Indent(canvas.Wrap(l.Theme, theme.Warning, "! "+l.notice.Text, width-2))
	case l.onTable() && l.notice.Text != "" && !l.workbench.Stepping():
		status = canvas.Indent(canvas.Wrap(l.Theme, theme.Plain, l.notice.Text, width-2))
	case l.onTable():
		status = l.workbench.Status(width)
	case l.onRule() && l.pad.Status(width) != nil:
		status = l.pad.Status(width)
	case l.banner != nil:
		status[0] = l.banner(width)
	case l.result != nil && !l.playback.live() && len(l.result.Warnings()) > 0 && l.tab.String() != "About":
		warning := l.result.Warnings()[0]
		if l.onRule() { // whose lines are not numbered as the file's are
			warning = lineOfFile.ReplaceAllString(warning, "")
		}
		status = canvas.Indent(canvas.Wrap(l.Theme, theme.Warning, warning, width-2))
	case l.playback.state == opened:
		status[0] = " " + l.Theme.Paint(theme.Muted, canvas.Clip(l.Theme, l.describeOpened(), width-2))
	}
	status = status[:min(len(status), height-2)]
	room := height - 1 - len(status)
	title, drawn := l.Title(), room
	if l.Unsaved() {
		title = "• " + title
	}
	if l.onTable() { // a long status covers the foot of the strip, so that the table keeps still
		drawn = height - 2
	}
	return slices.Concat([]string{l.Header(title, l.viewTabs(), width)},
		canvas.Fill(l.viewTab(width, drawn), room), status)
}

func (l *Lab) viewTab(width, height int) []string {
	state := l.state()
	switch {
	case l.onRule():
		return l.viewGame(state, width, height)
	case l.tab == windowTab:
		return l.viewWindow(state, width, height)
	case l.tab >= firstPage, l.onTable():
		return l.front().View(state, width, height)
	case l.wide:
		return l.viewAll(state, width, height)
	case l.experiment == nil:
		return inset(l.plot, state, width-2, height)
	case l.tab == plotTab:
		return l.viewPlot(state, width, height)
	case l.result == nil:
		return nil
	}
	return l.viewApparatus(state, width, height)
}

func (l *Lab) hints(width int) []string {
	var hints []string
	pause := l.playback.pauseKey()
	switch {
	case l.dialog != nil:
		return l.dialog.hints()
	case l.fields.Typing():
		return l.fields.Hints()
	case l.onTable() && l.workbench.Typing():
		return l.workbench.Hints()
	case l.onTable() && (l.notice.Text == "" || !l.workbench.Stepping()):
		hints = append(l.workbench.Hints(), ui.Hints(undoKey, saveKey, tabKey, backKey)...)
	case l.notice.Text != "" && !l.notice.Problem:
		return []string{" " + canvas.Clip(l.Theme, l.notice.Text, width-3)}
	case l.onRule() && l.pad.Typing():
		return l.pad.Hints()
	case l.onRule():
		hints = append(l.pad.Hints(), ui.Hints(tabKey, undoKey, saveKey, backKey)...)
		if l.result != nil && len(l.result.Panels) > 0 {
			hints = slices.Insert(hints, 1, "t see the control")
		}
	case l.tab == apparatusTab:
		hints = append(l.apparatus.Hints(), ui.Hints(pause, tabKey, pane.CursorKey.Hinted("point"))...)
		hints = append(hints, l.memory.Hints()...)
	case l.tab >= windowTab:
		hints = append(l.front().Hints(), ui.Hints(tabKey, backKey)...)
	case l.experiment == nil:
		hints = ui.Hints(pane.SeriesKey, pane.CursorKey, tabKey, saveKey, backKey)
		if l.banner != nil {
			hints = ui.Hints(pane.SeriesKey, pane.CursorKey, tabKey, saveKey,
				commandKey.Hinted("command"), backKey.Hinted("back"))
		}
		if l.questions != nil {
			hints = slices.Insert(hints, 0, againKey.Hinted("read again").Hint())
		}
	default:
		hints = slices.Concat(l.fields.Hints(), ui.Hints(tabKey, pause, backKey, undoKey, studyKey), l.plot.Hints())
		if l.experiment.HasDoors() {
			hints = slices.Insert(hints, len(l.fields.Hints())+1, doorsKey.Hint())
		}
	}
	return append(hints, ui.Hints(ui.HelpKey, ui.QuitKey)...)
}

func (l *Lab) describeOpened() string {
	r := l.result
	if r.Study != nil {
		return "saved study · " + count(len(r.Study.Runs), "run") + " · " + count(r.Study.Seeds, "seed") + " a value"
	} else if l.experiment == nil {
		return "Analysed data. About says how the file was read."
	}
	facts := []string{"saved result", events(r.Sent), fmt.Sprintf("seed %d", r.Seed), "r runs it again"}
	if len(r.Seeds) > 1 {
		facts[2], facts[3] = fmt.Sprintf("%d seeds", len(r.Seeds)), "r runs the first again"
	}
	if !r.Complete {
		facts = slices.Insert(facts, 1, "incomplete")
	}
	return strings.Join(facts, " · ")
}
