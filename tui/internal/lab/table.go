package lab

import (
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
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
	_, err := l.experiment.Resolve(l.settings.values)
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
}

func (l *Lab) editTable(edit workbench.Edited) tea.Msg {
	next := setupOfTable(edit.Table, edit.Deed)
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
	l.touched = true
	if edit.Plot {
		l.tab, l.enlarged = plotTab, false
	}
	return request
}

// edited reports whether the apparatus differs from the built-in one, or from that in its file.
func (l *Lab) edited() bool { return l.experiment.Source() != l.settings.home.experiment.Source() }

// Unsaved reports whether work on a table would be lost with the lab. A built-in experiment whose
// parameters have only been dialled is no such work, nor is a puzzle that has been solved.
func (l *Lab) Unsaved() bool {
	if !l.touched || l.settings.table == nil || l.workbench.Solved() {
		return false
	}
	if l.file == "" {
		return l.edited()
	}
	return l.settings.text() != l.settings.home.text()
}

// OfferSave opens the dialog that saves the table.
func (l *Lab) OfferSave() {
	l.tab = apparatusTab
	l.offerSave()
}

func (l *Lab) offerSave() {
	files := savable{result: l.result, series: l.plot.Series(), sources: l.sources, table: l.settings.table}
	if l.result != nil {
		files.name = l.result.Experiment + ".json"
	}
	files.tableFile, files.tableText = l.file, l.settings.home.experiment.Source()
	if files.table != nil && (l.onTable() || l.result == nil) {
		files.name = l.tableName()
	}
	l.dialog = newSaveDialog(l.Session, files)
}

func (l *Lab) tableName() string {
	name := l.settings.home.experiment.Name()
	switch {
	case l.file != "":
		return l.file
	case name == sim.EmptyTable().Name() || l.path != "":
		name = "table"
	}
	return "my-" + name + ".toml"
}

// belongTo makes a file that the table was saved in its home.
func (l *Lab) belongTo(e sim.Experiment) {
	deed := l.settings.deed
	l.settings.home = setupOf(e)
	l.settings.setup = l.settings.home
	l.settings.deed = deed
	l.file, l.path, l.origin = e.Path(), "", origin{fileArgument(e.Path()), e.Defaults()}
	l.sources = append(l.sources, e.Path())
	l.name = fileEntry(e.Path())
	l.followed = e.Source() // it is the same apparatus, so its counts and its devices stay
	l.fields.SetParams(e.Params())
	l.workbench.Rehouse(*l.settings.table)
	l.Tell(l)
}

func (l *Lab) reload() tea.Msg {
	if l.file == "" || l.Guest != nil {
		return pane.Notice{Text: "Only a bench that was opened from a file can be reloaded."}
	}
	e, err := sim.LoadBench(l.file)
	if err != nil {
		return pane.Notice{Text: "Not reloaded: " + err.Error(), Problem: true}
	}
	notice := "Reloaded " + l.file + "."
	if l.Unsaved() {
		notice += " u brings back the table that was not saved."
	}
	l.origin.values = e.Defaults()
	l.settings.reload(e)
	return changed{notice, "reloaded", paced}
}

func (l *Lab) openDoors() {
	l.Tell(workbench.NewDoors(l.Session, *l.experiment, l.settings.values, l.result.Views[0], l))
}
