package pane

import (
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/document"
	"ebes/tui/internal/playback"
	"ebes/tui/internal/ui"
)

// mainFields is how many are in sight at first, besides any that have been changed.
const mainFields = 5

// minor are the parameters that any experiment may have, and that say nothing of its physics.
var minor = []string{"from", "to", "points", "seed", "dice"}

// Fields is the pane of parameters. It opens on the few that matter, with the rest behind one line.
type Fields struct {
	*ui.Session
	doc     *document.Document
	run     *playback.Run
	all     bool
	shown   map[string]bool // that have had another value than their default, and so stay in sight
	focus   string          // a parameter's name, or moreLine; empty for the first
	editor  *ui.Input       // nil unless a value is being typed
	problem string          // with the last value tried for the focused field
	refused int             // the document's last change at that time
}

// moreLine stands among the names of the fields for the line that shows the rest.
const moreLine = "more settings"

// NewFields returns the pane.
func NewFields(s *ui.Session, doc *document.Document, run *playback.Run) *Fields {
	return &Fields{Session: s, doc: doc, run: run, shown: map[string]bool{}}
}

// rows returns the main fields, then the line for the others, and then those if they are wanted.
func (f *Fields) rows() (rows []sim.Param, others int) {
	var rest []sim.Param
	count := 0
	if f.doc.Guided() {
		return slices.DeleteFunc(f.doc.Experiment.Params(), func(p sim.Param) bool { return !f.doc.Offers(p.Name) }), 0
	}
	for _, p := range f.doc.Experiment.Params() {
		main := count < mainFields && !slices.Contains(minor, p.Name)
		if main {
			count++
		}
		if !f.all && f.doc.Values[p.Name] != p.Default {
			f.shown[p.Name] = true
		}
		if main || f.shown[p.Name] {
			rows = append(rows, p)
		} else {
			rest = append(rest, p)
		}
	}
	if rest != nil {
		rows = append(rows, sim.Param{Name: moreLine})
	}
	if f.all {
		rows = append(rows, rest...)
	}
	return rows, len(rest)
}

// Empty reports whether a lesson leaves the user no field.
func (f *Fields) Empty() bool {
	rows, _ := f.rows()
	return len(rows) == 0
}

func (f *Fields) index(rows []sim.Param) int {
	return max(0, slices.IndexFunc(rows, func(p sim.Param) bool { return p.Name == f.focus }))
}

// Focused returns the field that has the focus, unless that is on the line for the others.
func (f *Fields) Focused() (p sim.Param, is bool) {
	rows, _ := f.rows()
	p = rows[f.index(rows)]
	return p, p.Name != moreLine
}

// Actions returns those on the fields.
func (f *Fields) Actions() ui.Actions {
	if f.editor != nil {
		return ui.Actions{
			ui.Enter.Does("", f.accept).Hinted("accept"),
			ui.Escape.Does("", func() { f.editor = nil }).Hinted("keep the old value"),
			ui.Text.Takes("", f.typeKey),
		}
	}
	rows, _ := f.rows()
	if len(rows) == 0 {
		return nil
	}
	p, isField := f.Focused()
	nudge := func(by int) { f.refuse(f.doc.Nudge(p, by)) }
	start := func(key tea.KeyMsg) {
		f.editor, f.problem = ui.NewInput("", false), ""
		f.typeKey(key)
	}
	onField := ui.Actions{
		ui.LeftRight.Moves("Lower or raise the chosen setting", nudge).Hinted("change"),
		ui.Dial.Moves("", nudge),
		ui.Enter.Does("Type its value", func() {
			f.editor, f.problem = ui.NewInput(f.doc.Values[p.Name].String(), true), ""
		}),
		ui.Digit.Takes("", start),
		ui.Paste.Takes("", start),
	}.If(isField)
	return slices.Concat(ui.Actions{ui.UpDown.Moves("Choose a setting", f.move).Hinted("setting").If(len(rows) > 1)}, onField, ui.Actions{
		ui.Enter.Does("", f.toggle).Hinted("open").If(!isField && !f.all),
		ui.Enter.Does("", f.toggle).Hinted("close").If(!isField),
		ui.Named("Show more settings", f.toggle).If(!f.all),
		ui.Escape.Does("Show fewer settings", f.toggle).Hinted("fewer").If(f.all),
	})
}

func (f *Fields) move(by int) {
	rows, _ := f.rows()
	f.focus, f.problem = rows[(f.index(rows)+len(rows)+by)%len(rows)].Name, ""
}

func (f *Fields) toggle() {
	f.all, f.focus = !f.all, moreLine
	if f.all {
		f.move(1)
	}
}

func (f *Fields) typeKey(key tea.KeyMsg) {
	if f.editor.Press(key) {
		f.accept()
	}
}

func (f *Fields) accept() {
	p, _ := f.Focused()
	value, err := p.Parse(f.editor.Value())
	f.editor = nil
	if err == nil {
		err = f.doc.Set(p.Name, value)
	}
	f.refuse(err)
}

// refuse shows beside the focused field why an edit was not taken, or nothing for nil.
func (f *Fields) refuse(err error) {
	f.problem, f.refused = "", f.doc.Change.Number
	if p, _ := f.Focused(); err != nil {
		f.problem = strings.TrimPrefix(err.Error(), p.Name+": ")
	}
}

// Width returns what the pane needs, within some limits, for no name to be cut short.
func (f *Fields) Width(least, most int) int {
	const pointerAndValue = 10
	rows, _ := f.rows()
	for _, p := range rows {
		least = max(least, canvas.Measure(f.Theme, Labelled(p.Name))+pointerAndValue)
	}
	return min(least, most)
}

// View lists the values, and the help on the focused one.
func (f *Fields) View(width, height int) []string {
	t := f.Theme
	rows, others := f.rows()
	focus := f.index(rows)
	note := slices.Concat(f.Paragraph(theme.Plain, rows[focus].Help, width), f.Paragraph(theme.Muted, rows[focus].Range(), width))
	if f.problem != "" && f.refused == f.doc.Change.Number {
		note = f.Paragraph(theme.Warning, "! "+f.problem, width)
	}
	var list []string
	at := 0
	for i, p := range rows {
		list = append(list, f.viewRow(p, i == focus, others, width-1)...)
		if i == focus {
			at = len(list) - 1
		}
	}
	// The list keeps one size as the focus moves, and scrolls if it must.
	room := max(1, min(len(list), height-2-max(len(note), 5)))
	first := min(max(at-room/2, 0), len(list)-room)
	heading, more := "Settings", ""
	if preset, is := f.doc.Preset(); is {
		heading += " (" + preset.Name + ")"
	}
	if first+room < len(list) {
		more = t.Paint(theme.Muted, "   ▼ more")
	}
	return canvas.Fill(slices.Concat([]string{" " + t.Paint(theme.Strong, canvas.Clip(t, heading, width-2))},
		list[first:first+room], []string{more}, note), height)
}

// viewRow sets a value to the right of its name, or under a long one.
func (f *Fields) viewRow(p sim.Param, focused bool, others, width int) []string {
	t := f.Theme
	pointer, role := "   ", theme.Plain
	if focused {
		pointer, role = " › ", theme.Accent
	}
	if p.Name == moreLine {
		words := fmt.Sprintf("%d more settings…", others)
		if f.all {
			words = "fewer settings"
		}
		if !focused {
			role = theme.Muted
		}
		return []string{t.Paint(role, pointer+canvas.Clip(t, words, width-3))}
	}
	name, value := t.Paint(role, pointer)+PaintLabelled(t, role, p.Name), f.doc.Values[p.Name]
	shown := t.Paint(role, canvas.Clip(t, value.String(), width-3))
	if unit := t.Paint(theme.Muted, f.unitOf(p)); value.Word == "" && ansi.StringWidth(name+shown+unit) < width {
		shown += unit
	}
	if focused && f.editor != nil {
		shown = f.editor.View(t, width-3)
	}
	room := width - ansi.StringWidth(shown)
	if ansi.StringWidth(name) < room {
		return []string{canvas.Pad(name, room) + shown}
	}
	return append(strings.Split(ansi.Hardwrap(name, width, true), "\n"), strings.Repeat(" ", room)+shown)
}

func (f *Fields) unitOf(p sim.Param) string {
	switch {
	case p.Name == "events" && f.run.Lanes() > 1:
		return "/point"
	case p.Name == "events":
		return " in all"
	case p.Unit == "":
		return ""
	case p.Unit == "wavelengths" && f.Theme.ASCII():
		return " wl"
	case p.Unit == "wavelengths":
		return " λ"
	case p.Unit == "deg":
		return f.Theme.Text("°")
	}
	return " " + f.Theme.Text(p.Unit)
}
