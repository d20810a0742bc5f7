package lab

import (
	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/tui/internal/pane"
)

// editable reports whether the experiment has a table or rules, and so a file of its own to save.
func (l *Lab) editable() bool { return l.settings.table != nil || l.pad != nil }

// edited reports whether the apparatus differs from the built-in one, or from that in its file.
func (l *Lab) edited() bool { return l.experiment.Source() != l.settings.home.experiment.Source() }

// Unsaved reports whether work on a table or a rule would be lost with the lab. A built-in experiment whose
// parameters have only been dialled is no such work, nor is a puzzle that has been solved.
func (l *Lab) Unsaved() bool {
	if l.pad != nil && l.pad.Unsound() {
		return true
	}
	if !l.touched || !l.editable() || l.workbench != nil && l.workbench.Solved() {
		return false
	}
	if l.file == "" {
		return l.edited()
	}
	return l.settings.text() != l.settings.home.text()
}

// OfferSave opens the dialog that saves that work.
func (l *Lab) OfferSave() {
	l.tab = apparatusTab
	if l.pad != nil {
		l.tab = ruleTab
	}
	l.offerSave()
}

func (l *Lab) offerSave() {
	files := savable{result: l.result, series: l.plot.Series(), sources: l.sources, text: l.settings.text()}
	if l.result != nil {
		files.name = l.result.Experiment + ".json"
	}
	files.benchFile, files.benchText = l.file, l.settings.home.experiment.Source()
	if files.text != "" && (l.onTable() || l.onRule() || l.result == nil) {
		files.name = l.benchName()
	}
	files.unsound = l.pad != nil && l.pad.Unsound()
	l.dialog = newSaveDialog(l.Session, files)
}

func (l *Lab) benchName() string {
	name := l.settings.home.experiment.Name()
	switch {
	case l.file != "":
		return l.file
	case l.path != "" && l.pad != nil:
		name = "rule"
	case name == sim.EmptyTable().Name() || l.path != "":
		name = "table"
	}
	return "my-" + name + ".toml"
}

// belongTo makes a file that the work was saved in its home.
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
	if l.settings.table != nil {
		l.workbench.Rehouse(*l.settings.table)
	}
	l.followRules()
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
		notice += " u brings back what was not saved."
	}
	l.origin.values = e.Defaults()
	l.settings.reload(e)
	return changed{notice, "reloaded", paced}
}
