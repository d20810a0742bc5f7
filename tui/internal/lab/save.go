package lab

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"ebes/sim"
	"ebes/tui/internal/ui"
	"ebes/tui/internal/view"
)

// saving returns the action that saves what the title names. Where that could be a table or its result, it asks.
func (l *Lab) saving() ui.Action {
	hasWork, hasResult := l.Doc != nil && l.Doc.Text() != "", l.Run.Result != nil
	if l.Guest != nil {
		hasWork, hasResult = hasWork && l.Guest.Keep != nil, true
	}
	switch {
	case !hasWork:
		return ui.Save.Does("Save the result, as data or as a figure", l.saveResult).Hinted("save").If(hasResult)
	case l.views[l.front].Editor || !hasResult:
		return ui.Save.Does("Save the "+l.Doc.Noun(), l.saveWork).Hinted("save")
	}
	choices := ui.Actions{
		ui.Named("The result, as data or as a figure", l.saveResult),
		ui.Named("The "+l.Doc.Noun()+" itself, to work on again", l.saveWork),
	}
	return ui.Save.Does("Save the "+l.Doc.Noun()+", or its result", func() { l.Choose("Save which?", choices) }).
		Hinted("save")
}

// SaveUnsaved shows the work that is unsaved, and offers to save it.
func (l *Lab) SaveUnsaved() {
	l.Doc.BringBack()
	l.Turn(l.views[max(0, slices.IndexFunc(l.views, func(v *view.View) bool { return v.Editor }))].Name)
	l.saveWork()
}

func (l *Lab) saveWork() {
	if l.Guest == nil {
		l.askForFile(l.Doc.FileName(), "The name ends in .toml.")
		return
	}
	code, err := l.Guest.Keep(ui.Work{Title: l.Title(), Text: l.Doc.Text()})
	if err != nil {
		l.Refuse(fmt.Errorf("not kept: %w", err))
		return
	}
	l.Doc.Kept()
	l.present("Kept for a day at least. Run this on your own machine.", []string{l.ssh() + " get " + code, "> " + l.Doc.FileName()})
}

func (l *Lab) saveResult() {
	if l.Guest == nil {
		l.askForFile(l.resultName()+".json", "End it in .json to reopen it, .csv for a spreadsheet, or .png .pdf .svg for a figure.")
		return
	}
	words, err := l.command()
	if err != nil {
		l.Refuse(err)
		return
	}
	first := l.ssh() + strings.TrimPrefix(words[0], "ebes")
	l.present("Run this on your own machine. Or --format json, pdf, png or svg.",
		slices.Concat([]string{first}, words[1:], []string{"--format csv > mine.csv"}))
}

// resultName is that of the experiment, or else of the user's own file.
func (l *Lab) resultName() string {
	name := l.Run.Result.Experiment
	if _, err := sim.Find(name); err == nil || l.Doc == nil || l.Doc.Text() == "" {
		return name
	}
	return strings.TrimSuffix(filepath.Base(l.Doc.FileName()), ".toml")
}

func (l *Lab) ssh() string { return cmp.Or(l.Guest.SSH, "ssh HOST") }

// sources returns the files that the lab was made from, which a result must not replace.
func (l *Lab) sources() []string {
	switch {
	case l.study != nil:
		return l.study.sources
	case l.Doc != nil:
		return append(l.subject.Sources(), l.Doc.Path())
	}
	return l.subject.Sources()
}
