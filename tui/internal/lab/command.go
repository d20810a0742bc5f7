package lab

import (
	"encoding/csv"
	"regexp"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/pane"
	"ebes/tui/internal/ui"
)

// origin is how the command line names an experiment, and the values that it then has.
type origin struct {
	argument string
	values   sim.Values
}

// command returns the words of the `ebes run` command that gives the counts on the screen.
// A flag and its value are one word.
func (o origin) command(params []sim.Param, values sim.Values, names []string) []string {
	words := []string{"ebes run " + shellQuote(o.argument)}
	for _, p := range params {
		if value := values[p.Name]; value != o.values[p.Name] || p.Name == "seed" {
			words = append(words, "--"+p.Name+" "+value.String())
		}
	}
	if names != nil {
		var list strings.Builder
		csv.NewWriter(&list).WriteAll([][]string{names}) // the flag reads its list as CSV
		words = append(words, "--series "+shellQuote(strings.TrimSpace(list.String())))
	}
	return words
}

var plainWord = regexp.MustCompile(`^[\w./,:+-]+$`)

func shellQuote(word string) string {
	if plainWord.MatchString(word) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

// commandDialog shows a command, with nothing beside it to spoil a copy.
type commandDialog struct {
	*ui.Session
	words []string
}

func (d commandDialog) update(msg tea.Msg) (tea.Cmd, *pane.Notice) {
	if _, isKey := msg.(tea.KeyMsg); isKey {
		return nil, &pane.Notice{}
	}
	return nil, nil
}

func (d commandDialog) view(width int) []string {
	var words []string
	for _, word := range d.words {
		words = append(words, d.Theme.Text(word))
	}
	lines := canvas.Flow(words, " ", width-3)
	for i := range lines {
		if i < len(lines)-1 {
			lines[i] += ` \`
		}
		lines[i] = " " + d.Theme.Paint(theme.Strong, lines[i])
	}
	return lines
}

func (d commandDialog) hints() []string {
	return []string{" This command repeats the run on the screen.", "esc back"}
}
