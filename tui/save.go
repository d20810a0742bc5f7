package tui

import (
	"errors"
	"os"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/ui"
)

// saveDialog asks for a file name and writes the result as it stood when the dialog opened.
type saveDialog struct {
	lab     *lab
	result  sim.Result
	series  []string
	name    *ui.Input
	stage   saveStage
	problem string
}

type saveStage int

const (
	naming saveStage = iota
	confirming
	writing
)

// savedMsg reports the end of a write.
type savedMsg struct{ err error }

func (l *lab) offerSave() {
	switch {
	case l.Guest != nil:
		l.notice = notice{text: "Guests cannot save here. Press c for a command to run at home."}
	case l.result != nil:
		l.dialog = &saveDialog{lab: l, result: *l.result, series: l.plot.series(*l.result), name: ui.NewInput(l.result.Experiment+".json", true)}
	}
}

func (d *saveDialog) update(msg tea.Msg) (command tea.Cmd, closed bool) {
	if saved, ok := msg.(savedMsg); ok && saved.err != nil {
		d.stage, d.problem = naming, saved.err.Error()
	} else if ok {
		d.lab.notice = notice{text: "Saved " + d.name.Value() + "."}
		return nil, true
	}
	key, isKey := msg.(tea.KeyMsg)
	switch {
	case !isKey:
	case d.stage == confirming && (key.String() == "y" || key.String() == "Y"):
		return d.write(), false
	case d.stage == confirming:
		d.stage = naming
	case key.Type == tea.KeyEsc:
		return nil, true
	case d.stage == naming && d.name.Press(key):
		if _, err := os.Lstat(ui.ExpandHome(d.name.Value())); err != nil {
			return d.write(), false
		}
		d.stage, d.problem = confirming, ""
	}
	return nil, false
}

func (d *saveDialog) write() tea.Cmd {
	d.stage, d.problem = writing, ""
	path := ui.ExpandHome(d.name.Value())
	return func() tea.Msg { return savedMsg{save(path, d.result, d.series)} }
}

func save(path string, r sim.Result, series []string) error {
	if ui.Extension(path) == "" {
		return errors.New("the name must end in .json, .csv, .svg, .png or .pdf")
	}
	file, err := sim.CreateFile(path)
	if err != nil {
		return err
	}
	defer file.Discard()
	if err := sim.Write(file, r, ui.Extension(path), series...); err != nil {
		return err
	}
	return file.Commit()
}

func (d *saveDialog) view(width int) []string {
	t := d.lab.Theme
	if d.stage == confirming {
		return canvas.Indent(canvas.Wrap(t, theme.Warning, d.name.Value()+" exists. Overwrite it?", width-2))
	}
	lines := []string{t.Paint(theme.Accent, "Save as ") + d.name.View(t, width-10)}
	if d.problem != "" {
		lines = append(lines, canvas.Wrap(t, theme.Warning, "! "+d.problem, width-2)...)
	}
	return canvas.Indent(lines)
}

func (d *saveDialog) hints() []string {
	switch d.stage {
	case confirming:
		return []string{"y overwrite", "n keep it"}
	case writing:
		return []string{" Writing…"}
	}
	return []string{" .json .csv .svg .png .pdf", "enter save", "esc cancel"}
}
