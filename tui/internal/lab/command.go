package lab

import (
	"encoding/csv"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/ui"
)

// origin is how the command line names an experiment, and the values that it then has.
type origin struct {
	argument string
	values   sim.Values
}

// fileArgument spells a path so that it is taken neither for a flag nor for a built-in experiment.
func fileArgument(path string) string {
	if _, err := sim.Find(path); err == nil || strings.HasPrefix(path, "-") {
		return "./" + path
	}
	return path
}

// command returns the words of the command that has these values. A flag and its value are one word.
func (o origin) command(verb string, params []sim.Param, values sim.Values) []string {
	words := []string{"ebes " + verb + " " + shellQuote(o.argument)}
	for _, p := range params {
		if value := values[p.Name]; value != o.values[p.Name] || p.Name == "seed" {
			words = append(words, shellQuote("--"+p.Name)+" "+value.String())
		}
	}
	return words
}

func seriesFlag(names []string) []string {
	if names == nil {
		return nil
	}
	var list strings.Builder
	csv.NewWriter(&list).WriteAll([][]string{names}) // the flag reads its list as CSV
	return []string{"--series " + shellQuote(strings.TrimSuffix(list.String(), "\n"))}
}

// origin returns how a command names the experiment as it now is.
func (l *Lab) origin() origin {
	home := l.Doc.Home()
	values := home.Defaults()
	switch {
	case l.isKnownRule():
		return origin{l.Doc.Experiment.Name(), l.Doc.Experiment.Defaults()}
	case l.Doc.Path() != "":
		return origin{fileArgument(l.Doc.Path()), values}
	case l.subject.Result != nil && home.Bench() != "": // its wiring is in the result's file only
		maps.Copy(values, l.subject.Values)
		return origin{fileArgument(l.subject.Path), values}
	}
	return origin{home.Name(), values}
}

// command returns the words of the one that runs what is on show, but for the choice of series.
func (l *Lab) command() ([]string, error) {
	switch {
	case l.study != nil:
		return l.study.command, l.study.unfiled
	case l.Doc == nil:
		return nil, errors.New("no one command is kept for an analysis; save it with w, and ebes show prints it")
	}
	return l.origin().command("run", l.Doc.Experiment.Params(), l.Doc.Values), l.unfiled()
}

func (l *Lab) showCommand() {
	series, r := seriesFlag(l.Plot.Series()), l.Run.Result
	fromFile := l.Run.Opened() && l.subject.Path != "" && l.subject.Data == nil
	if fromFile && (len(r.Seeds) > 1 || r.Study != nil || !r.Complete || r.Version != sim.Version || l.Doc == nil) {
		l.present(whyNoRun(r), append([]string{"ebes show " + shellQuote(fileArgument(l.subject.Path))}, series...))
		return
	}
	words, err := l.command()
	switch {
	case err != nil:
		l.Refuse(err)
	case r != nil && r.Complete:
		l.present("This command repeats what is on the screen.", slices.Concat(words, series))
	default:
		l.present("This command gives what is on the screen once it has run to its end.", slices.Concat(words, series))
	}
}

// present shows a command under a caption, with nothing beside it to spoil a copy.
func (l *Lab) present(caption string, words []string) {
	back := ui.Escape.Does("", func() {}).Hinted("back")
	l.Dialog = &ui.Question{Session: l.Session, Answers: ui.Actions{back}, Lines: func(width int) []string {
		lines := append([]string{l.Rule("", width)}, l.Paragraph(theme.Muted, caption, width)...)
		for _, line := range shellLines(words, width) {
			lines = append(lines, l.Theme.Paint(theme.Strong, line))
		}
		return lines
	}}
}

func whyNoRun(r *sim.Result) string {
	switch {
	case !r.Complete:
		return "It is incomplete, so no run stops where it did. This prints the file."
	case r.Version != sim.Version:
		return "Another release made it, and counts may differ. This prints the file."
	case r.Study != nil:
		return "This prints the study. Add --rerun to run it again."
	case len(r.Seeds) > 1:
		return fmt.Sprintf("It is merged. This prints it; add --rerun to run its %d seeds again.", len(r.Seeds))
	}
	return "This prints the file."
}

// isKnownRule reports whether one has been put in whole, so that its own name gives it.
func (l *Lab) isKnownRule() bool {
	known, err := sim.Find(l.Doc.Experiment.Name())
	return l.Doc.Edited() && err == nil && known.Source() == l.Doc.Experiment.Source()
}

// unfiled says why no command can name the apparatus, if none can.
func (l *Lab) unfiled() error {
	nameless := l.Doc.Edited() || l.Doc.Recovered() || l.Identity().Given != ""
	switch {
	case l.isKnownRule():
	case l.Guest != nil && nameless:
		return errors.New("no name gives this apparatus; take it home with w, and send it with: run - < my.toml")
	case nameless:
		return errors.New("no file has this apparatus, so no command gives it; save it with w")
	case l.changedOnDisk():
		return errors.New("the bench file has changed since it was read, so no command gives this; " +
			"w saves this, and ? has a way to reload the file")
	}
	return nil
}

func (l *Lab) changedOnDisk() bool {
	path := l.Doc.Path()
	if path == "" {
		return false
	}
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() { // a pipe has been read dry
		return true
	}
	now, err := sim.LoadBench(path)
	return err != nil || now.Bench() != l.Doc.Experiment.Bench()
}
