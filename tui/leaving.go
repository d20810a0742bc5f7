package tui

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/tui/internal/canvas"
	"ebes/tui/internal/lab"
	"ebes/tui/internal/ui"
)

// unsaved returns the labs whose work would be lost, the one on show first.
func (r *root) unsaved() (labs []*lab.Lab) {
	for _, l := range r.labs {
		switch {
		case r.offered(l) || !l.Unsaved():
		case r.trail[0] == l:
			labs = slices.Insert(labs, 0, l)
		default:
			labs = append(labs, l)
		}
	}
	return labs
}

// quit ends the program with a command, unless the user has to be asked first.
func (r *root) quit(command tea.Cmd) {
	end := func() {
		r.current().Leave()
		r.trail = []ui.Screen{ended{}}
		r.Command(command)
	}
	labs := r.unsaved()
	if labs == nil || r.Dialog != nil && r.Dialog == r.leaving {
		end()
		return
	}
	var titles []string
	for _, l := range labs {
		titles = append(titles, l.Title())
	}
	save := ui.Save.Does("", func() {
		r.Show(labs[0])
		labs[0].SaveUnsaved()
	})
	abandon := ui.Yes.Does("", func() {
		r.abandoned = true
		end()
	})
	r.Notice = ui.Notice{}
	r.Confirm("Not saved: "+canvas.Clip(r.Theme, strings.Join(titles, ", "), max(20, r.Width-28))+". Quit anyway?",
		save.Hinted("save it").If(r.Guest == nil || r.Guest.Keep != nil),
		abandon.Hinted("quit without it"),
		ui.No.Does("", func() {}).Hinted("stay"))
	r.leaving = r.Dialog
}

// ended is on show while the program ends. It starts nothing, whatever keys were typed ahead.
type ended struct{}

func (ended) Actions() ui.Actions    { return ui.Actions{ui.Text.Does("", func() {})} }
func (ended) View(_, _ int) []string { return nil }
func (ended) Attend()                {}
func (ended) Leave()                 {}
