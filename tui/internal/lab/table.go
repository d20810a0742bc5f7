package lab

import (
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/tui/internal/pane"
	"ebes/tui/internal/ui"
	"ebes/tui/internal/workbench"
)

var doorsKey = ui.Bind("o", "o", "young's doors, live").Hinted("doors")

// onTable reports whether an optical table is in front.
func (l *Lab) onTable() bool { return l.tab == apparatusTab && l.settings.table != nil }

// opensOnTable reports whether the experiment is there to be built on, rather than to be run.
func (l *Lab) opensOnTable() bool {
	if l.settings.table == nil {
		return false
	}
	_, isPuzzle := l.settings.table.Puzzle()
	_, err := l.OnScreen(*l.experiment).Resolve(l.settings.values)
	return isPuzzle || err != nil || l.experiment.Path() != ""
}

// follow brings the panes up to date with the settings.
func (l *Lab) follow(mark string) {
	if source := l.experiment.Source(); source != l.followed {
		l.followed = source
		l.stop(interrupted)
		l.fields.SetParams(l.experiment.Params())
		l.show(nil)
		l.devicesAt = nil
	}
	switch table := l.settings.table; {
	case table == nil && l.workbench != nil: // its file has lost its layout
		l.workbench.Leave()
	case table == nil:
	case l.workbench == nil:
		l.workbench = workbench.New(l.Session, *table)
	default:
		l.workbench.SetTable(*table, mark)
	}
	l.followRules()
}

func (l *Lab) editTable(edit workbench.Edited) tea.Msg {
	next := l.settings.withTable(edit.Table, edit.Deed)
	if err := l.settings.admit(next); err != nil {
		l.settings.open = false
		return pane.Notice{Text: err.Error(), Problem: true}
	}
	request := changed{mark: edit.Deed}
	if dropped := edit.Table.Dropped(); dropped != nil && next.text() != l.settings.text() {
		request.notice = fmt.Sprintf("Gone with that, from the file: %s. u brings it back.",
			strings.Join(slices.Compact(slices.Sorted(slices.Values(dropped))), ", "))
	}
	if edit.Amends {
		l.settings.amend(next)
	} else {
		l.settings.advance(next)
	}
	l.touch()
	if edit.Plot {
		l.tab, l.enlarged = plotTab, false
	}
	return request
}

func (l *Lab) openDoors() {
	l.Tell(workbench.NewDoors(l.Session, *l.experiment, l.settings.values, l.result.Views[0], l))
}
