package lab

import (
	"context"
	"errors"
	"os"
	"slices"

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
	sources []string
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

func newSaveDialog(s *ui.Session, r sim.Result, series, sources []string) *saveDialog {
	return &saveDialog{
		Session: s,
		result:  r,
		series:  series,
		sources: sources,
		name:    ui.NewInput(r.Experiment+".json", true),
	}
}

func (d *saveDialog) update(msg tea.Msg) (command tea.Cmd, closed *pane.Notice) {
	if saved, ok := msg.(savedMsg); ok && saved.err != nil {
		d.stage, d.problem = naming, saved.err.Error()
	} else if ok {
		return nil, &pane.Notice{Text: "Saved " + d.name.Value() + "."}
	}
	key, isKey := msg.(tea.KeyMsg)
	switch {
	case !isKey || d.stage == writing:
	case d.stage == confirming && (key.String() == "y" || key.String() == "Y"):
		return d.write(), nil
	case d.stage == confirming:
		d.stage = naming
	case key.Type == tea.KeyEsc:
		return nil, &pane.Notice{}
	case d.stage == naming && d.name.Press(key):
		path := ui.ExpandHome(d.name.Value())
		if i := slices.IndexFunc(d.sources, func(source string) bool { return sim.SameFile(source, path) }); i >= 0 {
			d.problem = "that would replace " + d.sources[i] + ", which this came from; choose another name"
			return nil, nil
		}
		if _, err := os.Lstat(path); err != nil {
			return d.write(), nil
		}
		d.stage, d.problem = confirming, ""
	}
	return nil, nil
}

func (d *saveDialog) write() tea.Cmd {
	d.stage, d.problem = writing, ""
	path := ui.ExpandHome(d.name.Value())
	saved := make(chan tea.Msg, 1) // a command would be dropped if the program ended now
	d.Saving.Go(func() { saved <- savedMsg{save(d.Ctx, path, d.result, d.series)} })
	return func() tea.Msg { return <-saved }
}

func save(ctx context.Context, path string, r sim.Result, series []string) error {
	if ui.Extension(path) == "" {
		return errors.New("the name must end in .json, .csv, .svg, .png or .pdf")
	}
	file, err := sim.CreateFileContext(ctx, path)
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
