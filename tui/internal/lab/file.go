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

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/document"
	"ebes/tui/internal/ui"
)

var resultEndings = []string{".json", ".csv", ".svg", ".png", ".pdf"}

// target is a file that is to be written. The end of its name says whether it is for the work or for the result.
type target struct {
	typed, path string
	ofWork      bool
}

// askForFile asks for a name, and about anything that writing to it would lose.
func (l *Lab) askForFile(offer, hint string) {
	var endings []string
	if l.Doc != nil && l.Doc.Text() != "" {
		endings = []string{".toml"}
	}
	if l.Run.Result != nil {
		endings = append(endings, resultEndings...)
	}
	var prompt *ui.Prompt
	prompt = l.Ask("Save as", offer, hint, func(name string) error {
		to, err := l.target(name, endings)
		if err != nil {
			return err
		}
		write := func() { l.write(to, prompt) }
		if doubt := l.doubt(to); doubt != "" {
			l.Confirm(doubt, ui.Yes.Does("", write).Hinted("yes"), ui.No.Does("", prompt.Reopen).Hinted("no"))
		} else {
			write()
		}
		return nil
	})
}

func (l *Lab) target(name string, endings []string) (target, error) {
	to := target{typed: name, path: ui.ExpandHome(name)}
	ending := "." + ui.Extension(to.path)
	if slices.Contains(endings, ".toml") {
		own := sim.SameFile(to.path, l.Doc.Path()) && !slices.Contains(resultEndings, ending)
		to.ofWork = ending == ".toml" || own
	}
	if to.ofWork {
		return to, nil
	}
	for _, source := range l.sources() {
		if sim.SameFile(source, to.path) {
			return to, fmt.Errorf("that would replace %s, which this came from; choose another name", source)
		}
	}
	if !slices.Contains(endings, ending) {
		return to, errors.New("the name must end in one of " + strings.Join(endings, " "))
	}
	return to, nil
}

// doubt returns the question to ask before writing, if there is one.
func (l *Lab) doubt(to target) string {
	question := l.doubtAboutFile(to)
	if !to.ofWork {
		return question
	}
	var doubts []string
	if l.Doc.Typed.Unsound() {
		doubts = append(doubts, "The rule has a mistake, so the file runs the last good one. "+
			"What you typed is kept below it, as comments.")
	}
	if _, unsure := l.Doc.Home().Encode(l.Doc.Text()); unsure > 0 {
		doubts = append(doubts, fmt.Sprintf("The file is not in UTF-8, so the letters of line %d, "+
			"which has changed, may look wrong in other programs.", unsure))
	}
	if doubts == nil {
		return question
	}
	return strings.Join(doubts, " ") + " " + cmp.Or(question, "Go on?")
}

func (l *Lab) doubtAboutFile(to target) string {
	if _, err := os.Lstat(to.path); err != nil {
		return ""
	}
	info, err := os.Stat(to.path)
	if !to.ofWork || !sim.SameFile(to.path, l.Doc.Path()) || err != nil || !info.Mode().IsRegular() {
		return to.typed + " exists. Overwrite it?"
	}
	read := l.Doc.Home().Source()
	if now, err := sim.LoadBench(to.path); err != nil || now.Source() != read {
		return to.typed + " has changed since it was read. Overwrite it?"
	}
	if lost := sim.LostComments(document.WithoutText(read), l.Doc.Text()); len(lost) > 0 {
		return fmt.Sprintf("This drops %d of the file's comments, such as %q. Overwrite it?",
			len(lost), canvas.Clip(l.Theme, lost[0], 40))
	}
	return ""
}

// written is the end of a write. Work comes back as it was read from its new file.
type written struct {
	work sim.Experiment
	err  error
}

// write does so on another goroutine, since a disk may be slow. If it fails, the prompt opens again.
func (l *Lab) write(to target, prompt *ui.Prompt) {
	result, series, text := l.Run.Result, l.Plot.Series(), ""
	job := func() written {
		return written{err: sim.SaveFile(l.Ctx, to.path, func(file io.Writer) error {
			return sim.Write(file, *result, ui.Extension(to.path), series...)
		})}
	}
	if to.ofWork {
		text = l.Doc.Text()
		data, _ := l.Doc.Home().Encode(text)
		job = func() written { return writeWork(l.Ctx, to.path, data) }
	}
	done := make(chan written, 1)
	l.Saving.Go(func() { done <- job() }) // a command would be dropped if the program ended now
	waiting := l.Wait(func(width int) []string { return l.Paragraph(theme.Muted, "Writing…", width) })
	ui.Await(l.Session, func() (written, bool) { return <-done, true }, func(outcome written) {
		waiting()
		if outcome.err != nil {
			prompt.Refuse(outcome.err)
			return
		}
		if to.ofWork && l.Doc.Text() == text {
			l.Doc.Saved(outcome.work)
		}
		l.Notify("Saved " + to.typed + ".")
		if !to.ofWork && l.Unsaved() {
			l.Notify("Saved the result as " + to.typed + ". The " + l.Doc.Noun() + " itself is not saved yet.")
		}
	})
}

func writeWork(ctx context.Context, path string, data []byte) written {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return written{err: errors.New(path + " is no ordinary file, so it could not be read back")}
	}
	err := sim.SaveFile(ctx, path, func(file io.Writer) error {
		_, err := file.Write(data)
		return err
	})
	if err != nil {
		return written{err: err}
	}
	e, err := sim.LoadBench(path)
	if err != nil {
		return written{err: errors.Join(errors.New(path+" does not read back as it was written"), err)}
	}
	return written{work: e}
}
