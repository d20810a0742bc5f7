package tui

import (
	"maps"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/lab"
)

// unsaved returns the labs whose work would be lost, the one on show first.
func (r *root) unsaved() (labs []*lab.Lab) {
	for _, name := range slices.Sorted(maps.Keys(r.labs)) {
		switch l := r.labs[name]; {
		case r.offered(l) || !l.Unsaved():
		case r.current == l:
			labs = slices.Insert(labs, 0, l)
		default:
			labs = append(labs, l)
		}
	}
	return labs
}

func (r *root) canSave() bool { return r.Guest == nil || r.Guest.Keep != nil }

// quit ends the program with a command, unless the user has to be asked first.
func (r *root) quit(command tea.Cmd) tea.Cmd {
	if r.leaving == nil && r.unsaved() != nil {
		r.leaving, r.help = command, nil
		return nil
	}
	r.current.Leave()
	return command
}

// answer takes the key that follows the question.
func (r *root) answer(key tea.KeyMsg) tea.Cmd {
	if strings.EqualFold(key.String(), "y") {
		r.abandoned = true
		return r.quit(r.leaving)
	}
	r.leaving = nil
	if labs := r.unsaved(); key.String() == "w" && r.canSave() && labs != nil {
		labs[0].OfferSave()
		return r.enter(labs[0])
	}
	return nil
}

func (r *root) viewLeaving() []string {
	var titles []string
	for _, l := range r.unsaved() {
		titles = append(titles, l.Title())
	}
	hints := []string{"w save it", "y quit without it", "n stay"}
	if !r.canSave() {
		hints = hints[1:]
	}
	question := "Not saved: " + canvas.Clip(r.Theme, strings.Join(titles, ", "), r.width-28) + ". Quit anyway?"
	return []string{" " + r.Theme.Paint(theme.Warning, question), r.Footer(r.width, hints...)}
}
