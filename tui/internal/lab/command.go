package lab

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/pane"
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

var plainWord = regexp.MustCompile(`^[\w./,:+-][\w./,:+=-]*$`)

// shellQuote writes a word in printable ASCII, which every terminal shows as it is and gives back
// unchanged. Other bytes take the $'...' form of bash, zsh, ksh and the 2024 POSIX shell.
func shellQuote(word string) string {
	if plainWord.MatchString(word) {
		return word
	}
	if !strings.ContainsFunc(word, func(r rune) bool { return r > unicode.MaxASCII || !unicode.IsPrint(r) }) {
		return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	quoted := "$'"
	for _, b := range []byte(word) {
		if b < ' ' || b > '~' || b == '\'' || b == '\\' {
			quoted += fmt.Sprintf(`\%03o`, b)
		} else {
			quoted += string(rune(b))
		}
	}
	return quoted + "'"
}

// showCommand answers c, and a guest's w.
func (l *Lab) showCommand(key tea.KeyMsg) {
	series, r := seriesFlag(l.plot.Series()), l.result
	saved := l.playback.state == opened
	switch {
	case saved && l.path != "" &&
		(len(r.Seeds) > 1 || r.Study != nil || !r.Complete || r.Version != sim.Version || l.experiment == nil):
		l.dialog = commandDialog{
			l.Session, append([]string{"ebes show " + shellQuote(fileArgument(l.path))}, series...), whyNoRun(r),
		}
	case l.experiment == nil:
		l.notice = pane.Notice{Text: "No one command is kept for an analysis. Save it with w, and ebes show prints it."}
	case l.unfiled() != "":
		l.notice = pane.Notice{Text: l.unfiled()}
	default:
		words := l.named().command("run", l.experiment.Params(), l.settings.values)
		l.dialog = l.commandFor(key, slices.Concat(words, series), r != nil && r.Complete)
	}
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
	known, err := sim.Find(l.experiment.Name())
	return l.edited() && err == nil && known.Source() == l.experiment.Source()
}

// named returns how a command names the experiment as it now is.
func (l *Lab) named() origin {
	if l.isKnownRule() {
		return origin{l.experiment.Name(), l.experiment.Defaults()}
	}
	return l.origin
}

// unfiled says why no command can name the apparatus, if none can.
func (l *Lab) unfiled() string {
	switch {
	case l.isKnownRule():
	case l.Guest != nil && (l.edited() || l.recovered != ""):
		return "No name gives what you have built. Take it home with w, and send it with: run - < my.toml"
	case l.edited():
		return "No file has this apparatus, so no command gives it. Save it with w."
	case l.changedOnDisk():
		return "The bench file has changed since it was read, so no command gives this. L reloads it; w saves this."
	}
	return ""
}

func (l *Lab) changedOnDisk() bool {
	if l.file == "" {
		return false
	}
	if info, err := os.Stat(l.file); err != nil || !info.Mode().IsRegular() { // a pipe has been read dry
		return true
	}
	now, err := sim.LoadBench(l.file)
	return err != nil || now.Bench() != l.experiment.Bench()
}

// commandFor shows a command as it is, or for a guest who wants to save, as ssh would take it home.
func (l *Lab) commandFor(key tea.KeyMsg, words []string, complete bool) commandDialog {
	if saveKey.Matches(key) {
		words[0] = cmp.Or(l.Guest.SSH, "ssh HOST") + strings.TrimPrefix(words[0], "ebes")
		// a CSV file has all
		words = slices.DeleteFunc(words, func(word string) bool { return strings.HasPrefix(word, "--series") })
		return commandDialog{
			l.Session, append(words, "--format csv > mine.csv"),
			"Run this on your own machine. Or --format json, pdf, png or svg.",
		}
	}
	if !complete {
		return commandDialog{l.Session, words, "This command gives what is on the screen once it has run to its end."}
	}
	return commandDialog{l.Session, words, "This command repeats what is on the screen."}
}

// commandDialog shows a command, with nothing beside it to spoil a copy.
type commandDialog struct {
	*ui.Session
	words   []string
	caption string
}

func (d commandDialog) update(msg tea.Msg) (tea.Cmd, *pane.Notice) {
	if _, isKey := msg.(tea.KeyMsg); isKey {
		return nil, &pane.Notice{}
	}
	return nil, nil
}

func (d commandDialog) view(width int) []string {
	var lines []string
	for _, word := range d.words {
		if last := len(lines) - 1; last >= 0 && ansi.StringWidth(lines[last]+word)+3 <= width {
			lines[last] += " " + word
		} else {
			if last >= 0 {
				lines[last] += ` \`
			}
			lines = append(lines, breakWord(" "+word, width)...)
		}
	}
	for i, line := range lines {
		lines[i] = d.Theme.Paint(theme.Strong, line)
	}
	return lines
}

// breakWord goes on with a long word in the next line, as a shell reads it: any quote is closed, the
// line ends in a backslash, and the next opens the quote again, in the first column.
func breakWord(word string, width int) (lines []string) {
	line, quote := "", ""
	for len(word) > 0 {
		n := 1
		switch {
		case quote == "$'" && word[0] == '\\':
			n = len(`\000`)
		case quote == "" && (word[0] == '\\' || strings.HasPrefix(word, "$'")):
			n = 2
		}
		if len(line)+n+len(`' \`) > width {
			lines, line = append(lines, line+"'"[:min(1, len(quote))]+`\`), quote
		}
		piece := word[:n]
		switch {
		case quote == "" && (piece == "'" || piece == "$'"):
			quote = piece
		case piece == "'":
			quote = ""
		}
		line, word = line+word[:n], word[n:]
	}
	return append(lines, line)
}

func (d commandDialog) hints() []string { return []string{" " + d.caption, "esc back"} }
