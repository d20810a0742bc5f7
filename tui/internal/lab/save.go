package lab

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/pane"
	"ebes/tui/internal/rulepad"
	"ebes/tui/internal/ui"
)

// savable is what a lab had to save when its dialog opened. The end of the file's name picks which.
type savable struct {
	name    string // to offer
	result  *sim.Result
	series  []string
	sources []string // that a result must not replace

	text                 string // of its table or game, if it has one
	data                 []byte // that text, in the encoding of its file
	unsure               int    // a line of it whose letters that encoding may not have, or 0
	unsound              bool   // a rule has been typed with a mistake
	benchFile, benchText string // that it was read from, and what that held
}

// saveDialog asks for a file name, and about anything that writing to it would lose.
type saveDialog struct {
	*ui.Session
	savable
	input    *ui.Input
	question string // that must be answered with yes first
	writing  bool
	problem  string
}

// savedMsg reports the end of a write. A table or game comes back as it was read from its new file.
type savedMsg struct {
	err   error
	bench *sim.Experiment
}

func newSaveDialog(s *ui.Session, files savable) *saveDialog {
	return &saveDialog{Session: s, savable: files, input: ui.NewInput(files.name, true)}
}

func (d *saveDialog) update(msg tea.Msg) (command tea.Cmd, closed *pane.Notice) {
	if saved, ok := msg.(savedMsg); ok && saved.err != nil {
		d.writing, d.problem = false, saved.err.Error()
	} else if ok {
		return nil, &pane.Notice{Text: "Saved " + d.input.Value() + "."}
	}
	key, isKey := msg.(tea.KeyMsg)
	switch {
	case !isKey || d.writing:
	case d.question != "" && strings.EqualFold(key.String(), "y"):
		return d.write(), nil
	case d.question != "":
		d.question = ""
	case key.Type == tea.KeyEsc:
		return nil, &pane.Notice{}
	case d.input.Press(key):
		d.problem, d.question = d.objection(), ""
		if d.problem != "" {
			break
		}
		d.question = d.doubt()
		if d.question == "" {
			return d.write(), nil
		}
	}
	return nil, nil
}

func (d *saveDialog) path() string { return ui.ExpandHome(d.input.Value()) }

// ofBench reports whether the name typed is one for the table or game.
func (d *saveDialog) ofBench() bool {
	extension := ui.Extension(d.path())
	own := sim.SameFile(d.path(), d.benchFile) && !slices.Contains(resultEndings, "."+extension)
	return d.text != "" && (extension == "toml" || own)
}

var resultEndings = []string{".json", ".csv", ".svg", ".png", ".pdf"}

func (d *saveDialog) endings() (endings []string) {
	if d.text != "" {
		endings = []string{".toml"}
	}
	if d.result != nil {
		endings = append(endings, resultEndings...)
	}
	return endings
}

// objection says why the name cannot be used, if it cannot.
func (d *saveDialog) objection() string {
	if d.ofBench() {
		return ""
	}
	if i := slices.IndexFunc(d.sources, func(source string) bool { return sim.SameFile(source, d.path()) }); i >= 0 {
		return "that would replace " + d.sources[i] + ", which this came from; choose another name"
	}
	if !slices.Contains(d.endings(), "."+ui.Extension(d.path())) {
		return "the name must end in one of " + strings.Join(d.endings(), " ")
	}
	return ""
}

// doubt returns the question to ask before writing, if there is one.
func (d *saveDialog) doubt() string {
	var doubts []string
	if d.unsound && d.ofBench() {
		doubts = append(doubts, "The rule has a mistake, so the file runs the last good one. "+
			"What you typed is kept below it, as comments.")
	}
	if d.unsure > 0 && d.ofBench() {
		doubts = append(doubts, fmt.Sprintf("The file is not in UTF-8, so the letters of line %d, "+
			"which has changed, may look wrong in other programs.", d.unsure))
	}
	question := d.doubtAboutFile()
	if doubts == nil {
		return question
	}
	return strings.Join(doubts, " ") + " " + cmp.Or(question, "Go on?")
}

func (d *saveDialog) doubtAboutFile() string {
	info, err := os.Stat(d.path())
	if _, linkErr := os.Lstat(d.path()); linkErr != nil {
		return ""
	}
	if !d.ofBench() || !sim.SameFile(d.path(), d.benchFile) || err != nil || !info.Mode().IsRegular() {
		return d.input.Value() + " exists. Overwrite it?"
	}
	if now, err := sim.LoadBench(d.path()); err != nil || now.Source() != d.benchText {
		return d.input.Value() + " has changed since it was read. Overwrite it?"
	}
	if lost := sim.LostComments(rulepad.WithoutText(d.benchText), d.text); len(lost) > 0 {
		return fmt.Sprintf("This drops %d of the file's comments, such as %q. Overwrite it?",
			len(lost), canvas.Clip(d.Theme, lost[0], 40))
	}
	return ""
}

func (d *saveDialog) write() tea.Cmd {
	d.writing, d.question = true, ""
	path, files, ofBench := d.path(), d.savable, d.ofBench()
	saved := make(chan tea.Msg, 1) // a command would be dropped if the program ended now
	d.Saving.Go(func() {
		if ofBench {
			saved <- saveBench(d.Ctx, path, files.data)
			return
		}
		saved <- savedMsg{err: save(d.Ctx, path, func(file io.Writer) error {
			return sim.Write(file, *files.result, ui.Extension(path), files.series...)
		})}
	})
	return func() tea.Msg { return <-saved }
}

func saveBench(ctx context.Context, path string, data []byte) savedMsg {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return savedMsg{err: errors.New(path + " is no ordinary file, so it could not be read back")}
	}
	err := save(ctx, path, func(file io.Writer) error {
		_, err := file.Write(data)
		return err
	})
	if err != nil {
		return savedMsg{err: err}
	}
	e, err := sim.LoadBench(path)
	if err != nil {
		return savedMsg{err: errors.Join(errors.New(path+" does not read back as it was written"), err)}
	}
	return savedMsg{bench: &e}
}

func save(ctx context.Context, path string, write func(io.Writer) error) error {
	file, err := sim.CreateFileContext(ctx, path)
	if err != nil {
		return err
	}
	defer file.Discard()
	if err := write(file); err != nil {
		return err
	}
	return file.Commit()
}

func (d *saveDialog) view(width int) []string {
	t := d.Theme
	if d.question != "" {
		return canvas.Indent(canvas.Wrap(t, theme.Warning, d.question, width-2))
	}
	lines := []string{t.Paint(theme.Accent, "Save as ") + d.input.View(t, width-10)}
	if d.problem != "" {
		lines = append(lines, canvas.Wrap(t, theme.Warning, "! "+d.problem, width-2)...)
	}
	return canvas.Indent(lines)
}

func (d *saveDialog) hints() []string {
	switch {
	case d.question != "":
		return []string{"y yes", "n no"}
	case d.writing:
		return []string{" Writing…"}
	}
	return []string{" " + strings.Join(d.endings(), " "), "enter save", "esc cancel"}
}
