package pane

import (
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/ui"

	tea "github.com/charmbracelet/bubbletea"
)

var tryKey = ui.Bind("1 2 3 4 5 6 7 8 9", "1-9", "run a thing to try").Hinted("try it")

func init() {
	addPage(Page{
		Name: "About",
		Rank: 2,
		New:  func(s *ui.Session) Pane { return &About{Session: s} },
		Help: ui.Group{Title: "About", Keys: []ui.Key{tryKey}},
	})
}

// Try asks the parent to carry out one of the things to try, from 0.
type Try struct{ Index int }

// About explains an experiment, or how a result came about.
type About struct {
	*ui.Session
	page  ui.Page
	width int
	tries bool // the page last drawn has things to try
}

// Hints returns the keys for the footer.
func (a *About) Hints() []string {
	if !a.tries {
		return ui.Hints(ui.ScrollKey)
	}
	return ui.Hints(tryKey, ui.ScrollKey)
}

// Update takes a key.
func (a *About) Update(key tea.KeyMsg, _ State) (tea.Msg, bool) {
	if tryKey.Matches(key) {
		return Try{int(key.Runes[0] - '1')}, true
	}
	return nil, a.page.Scroll(key)
}

// View describes an experiment, a result that came from a file, or both.
func (a *About) View(state State, width, height int) []string {
	a.width = width
	e, r := state.Experiment, state.Result
	a.tries = e != nil && e.About().Try != nil
	var lines []string
	if e == nil {
		lines = slices.Concat(a.section("Notes", r.Notes...), a.section("Figures", r.Headline(sim.View{})...))
	} else {
		about := e.About()
		if state.Edited && e.Rules() == nil {
			lines = canvas.Wrap(a.Theme, theme.Warning,
				"You have changed this, so these words may no longer fit it. d puts it back.", width-2)
		}
		lines = slices.Concat(lines,
			a.section("What happens", about.Happens), a.section("What to look for", about.LookFor))
		if about.Try != nil {
			lines = append(lines, "",
				a.Theme.Paint(theme.Accent, "Try")+a.Theme.Paint(theme.Muted, "  press its number; u undoes it"))
		}
		for i, try := range about.Try {
			lines = append(lines, a.hang(a.Theme.Paint(theme.Strong, strconv.Itoa(i+1)+"  "), try)...)
		}
		if state.Opened {
			lines = append(lines, a.section("Notes on this result", r.Notes...)...)
		}
	}
	return a.page.View(a.Theme, canvas.Indent(lines), width, height)
}

func (a *About) section(heading string, paragraphs ...string) []string {
	if len(paragraphs) == 0 {
		return nil
	}
	lines, bullet := []string{"", a.Theme.Paint(theme.Accent, heading)}, ""
	if len(paragraphs) > 1 {
		bullet = a.Theme.Paint(theme.Muted, "• ")
	}
	for _, paragraph := range paragraphs {
		lines = append(lines, a.hang(bullet, paragraph)...)
	}
	return lines
}

// hang wraps a paragraph beside a painted mark.
func (a *About) hang(mark, paragraph string) []string {
	indent := ansi.StringWidth(mark)
	lines := canvas.Wrap(a.Theme, theme.Plain, paragraph, min(a.width-2, 96)-max(2, indent))
	for i, line := range lines {
		lines[i], mark = mark+line, strings.Repeat(" ", indent)
	}
	return lines
}
