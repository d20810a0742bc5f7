package lab

import (
	"ebes/theme"
	"ebes/tui/internal/pane"
)

// tab is the view in front. The first four are laid out from several panes; the rest are pages.
type tab int

const (
	ruleTab tab = iota
	plotTab
	apparatusTab
	windowTab
	firstPage
)

func (t tab) String() string {
	switch t {
	case ruleTab:
		return "Rule"
	case windowTab:
		return "Window"
	case plotTab:
		return "Plot"
	case apparatusTab:
		return "Apparatus"
	}
	return pane.Pages()[t-firstPage].Name
}

func (l *Lab) tabs() tab { return firstPage + tab(len(l.pages)) }

func (l *Lab) has(t tab) bool {
	switch t {
	case ruleTab:
		return l.pad != nil
	case apparatusTab:
		return l.experiment != nil
	case windowTab:
		return l.experiment != nil && l.experiment.HasWindow()
	}
	return true
}

// front returns the pane that is offered a key first.
func (l *Lab) front() pane.Pane {
	switch {
	case l.tab >= firstPage:
		return l.pages[l.tab-firstPage]
	case l.onRule():
		return l.pad
	case l.tab == windowTab:
		return l.window
	case l.onTable():
		return l.workbench
	case l.tab == apparatusTab:
		return l.apparatus
	case l.experiment == nil:
		return l.pages[0] // with no fields, the arrows move the cursor, as they do among the numbers
	}
	return l.fields
}

// turned says that another tab is in front.
type turned struct{}

func (l *Lab) turnTab(direction int) {
	l.apparatus.Halt()
	l.tab = (l.tab + tab(direction) + l.tabs()) % l.tabs()
	if !l.has(l.tab) {
		l.turnTab(direction)
	}
}

func (l *Lab) viewTabs() string {
	line := ""
	for t := range l.tabs() {
		switch {
		case t == l.tab:
			line += l.Theme.Paint(theme.Selected, "["+t.String()+"]")
		case l.has(t):
			line += l.Theme.Paint(theme.Muted, " "+t.String()+" ")
		}
	}
	return line + " "
}
