package lab

import (
	"errors"
	"os"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/pane"
	"ebes/tui/internal/ui"
)

// saveDialog asks for a file name and writes the result as it stood when the dialog opened.
type saveDialog struct {
	*ui.Session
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

func newSaveDialog(s *ui.Session, r sim.Result, series []string) *saveDialog {
	return &saveDialog{Session: s, result: r, series: series, name: ui.NewInput(r.Experiment+".json", true)}
}

func (d *saveDialog) update(msg tea.Msg) (command tea.Cmd, closed *pane.Notice) {
	if saved, ok := msg.(savedMsg); ok && saved.err != nil {
		d.stage, d.problem = naming, saved.err.Error()
	} else if ok {
		return nil, &pane.Notice{Text: "Saved " + d.name.Value() + "."}
	}
	key, isKey := msg.(tea.KeyMsg)
	switch {
	case !isKey:
	case d.stage == confirming && (key.String() == "y" || key.String() == "Y"):
		return d.write(), nil
	case d.stage == confirming:
		d.stage = naming
	case key.Type == tea.KeyEsc:
		return nil, &pane.Notice{}
	case d.stage == naming && d.name.Press(key):
		if _, err := os.Lstat(ui.ExpandHome(d.name.Value())); err != nil {
			return d.write(), nil
		}
		d.stage, d.problem = confirming, ""
	}
	return nil, nil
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
	t := d.Theme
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
