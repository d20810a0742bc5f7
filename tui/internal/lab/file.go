package lab

import (
	"cmp"
	"path/filepath"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/tui/internal/pane"
	"ebes/tui/internal/ui"
)

// editable reports whether the experiment has a table or rules, and so a file of its own to save.
func (l *Lab) editable() bool { return l.settings.table != nil || l.pad != nil }

// edited reports whether the apparatus differs from the built-in one, or from that in its file.
func (l *Lab) edited() bool { return l.experiment.Source() != l.settings.home.experiment.Source() }

// Unsaved reports whether work on a table or a rule would be lost with the lab. A built-in experiment whose
// parameters have only been dialled is no such work, nor is a puzzle that has been solved.
func (l *Lab) Unsaved() bool { return l.aside != nil || l.differs() }

// differs reports whether the setup on show is such work.
func (l *Lab) differs() bool {
	if !l.touched || !l.editable() || l.workbench != nil && l.workbench.Solved() {
		return false
	}
	if l.kept != "" {
		return l.settings.text() != l.kept
	}
	if l.file == "" {
		return l.edited() || l.recovered != "" || l.settings.typed.Unsound()
	}
	return l.settings.text() != l.settings.home.text()
}

// Work returns that work as a file. A rule with a mistake is at its end, as comments.
func (l *Lab) Work() ui.Work {
	title := l.Title()
	if l.file != "" {
		title = filepath.Base(l.file)
	}
	return ui.Work{Title: cmp.Or(l.recovered, title), Text: l.work().text()}
}

// Encode returns a file's text with the bytes and line ends of the file that the lab was read from.
func (l *Lab) Encode(text string) string {
	data, _ := l.settings.home.experiment.Encode(text)
	return string(data)
}

// Recover returns the screen of work that was left unsaved earlier, under a name for the menu.
func Recover(s *ui.Session, work ui.Work, name string) (*Lab, error) {
	e, err := sim.ReadBench([]byte(work.Text), work.Title)
	if err != nil {
		return nil, err
	}
	l := New(s, ui.Subject{Experiment: &e})
	l.name, l.touched, l.recovered = name, true, cmp.Or(work.Title, e.Title(), name)
	if l.pad == nil && l.settings.table != nil {
		l.tab = apparatusTab
	}
	return l, nil
}

// Experiment returns the one that is set up, or nil for a result that cannot be run.
func (l *Lab) Experiment() *sim.Experiment { return l.experiment }

// wantsKeeping reports whether a guest's w is for the apparatus, rather than for a result.
func (l *Lab) wantsKeeping() bool {
	return l.editable() && (l.onTable() || l.onRule() || l.edited() || l.recovered != "")
}

func (l *Lab) keep() tea.Msg {
	code, err := l.Guest.Keep(ui.Work{Title: l.Title(), Text: l.settings.text()})
	if err != nil {
		return pane.Notice{Text: "Not kept: " + err.Error(), Problem: true}
	}
	l.kept, l.aside = l.settings.text(), nil
	words := []string{cmp.Or(l.Guest.SSH, "ssh HOST") + " get " + code, "> " + l.benchName()}
	l.dialog = commandDialog{l.Session, words, "Kept for a day. Run this on your own machine."}
	return nil
}

// OfferSave opens the dialog that saves that work.
func (l *Lab) OfferSave() {
	if l.aside != nil {
		l.settings.advance(*l.aside)
		l.aside = nil
		l.follow("undo")
		l.stop(interrupted)
	}
	if l.Guest != nil {
		l.obey(l.keep())
		return
	}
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
	files.data, files.unsure = l.settings.home.experiment.Encode(files.text)
	if files.text != "" && (l.onTable() || l.onRule() || l.result == nil) {
		files.name = l.benchName()
	}
	files.unsound = l.settings.typed.Unsound()
	l.dialog = newSaveDialog(l.Session, files)
}

func (l *Lab) benchName() string {
	name := l.settings.home.experiment.Name()
	switch {
	case l.file != "":
		return l.file
	case strings.HasSuffix(l.recovered, ".toml"):
		return l.recovered
	case (l.path != "" || l.recovered != "") && l.pad != nil:
		name = "rule"
	case name == sim.EmptyTable().Name() || l.recovered != "" || l.path != "":
		name = "table"
	}
	return "my-" + name + ".toml"
}

// belongTo makes a file that the work was saved in its home.
func (l *Lab) belongTo(e sim.Experiment) {
	deed := l.settings.deed
	l.settings.home = setupOf(e).withTyped(l.settings.typed)
	l.settings.setup = l.settings.home
	l.settings.deed = deed
	l.recovered, l.aside = "", nil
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
