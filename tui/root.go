package tui

import (
	"context"
	"fmt"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/ui"
)

// The smallest usable terminal, and the one from which the menu stays in sight.
const (
	minWidth, minHeight = 60, 18
	wideWidth           = 130
)

// screen is one of the things that can fill the terminal.
type screen interface {
	update(tea.Msg) tea.Cmd
	view(width, height int) []string
	// typing reports whether letters are text now, rather than commands.
	typing() bool
	// leave stops whatever the screen has going.
	leave()
}

// root only routes: keys to the current screen, and requests from one screen to the next.
type root struct {
	*ui.Session
	width, height int
	current       screen
	menu          *menu
	labs          map[string]*lab // by name, so that edits survive a trip to the menu
	help          *ui.Page        // over the current screen, if open
	next          screen          // set by a screen that wants to hand over
}

func newRoot(ctx context.Context, options Options) *root {
	r := &root{labs: map[string]*lab{}}
	r.Session = &ui.Session{Ctx: ctx, Theme: options.Theme, Guest: options.Guest}
	r.menu = newMenu(r)
	r.current = r.menu
	switch {
	case options.Demo:
		r.current = newTour(r)
	case options.Open != nil:
		r.current = r.labFor(*options.Open)
	}
	return r
}

// labFor returns the lab for a subject: the one that the user left, if there is one.
func (r *root) labFor(subject Subject) *lab {
	e := subject.Experiment
	if subject.Result == nil && subject.Values == nil && e.Path() == "" && r.labs[e.Name()] != nil {
		return r.labs[e.Name()]
	}
	return r.adopt(newLab(r.Session, subject))
}

// adopt makes a lab the one that its menu entry opens.
func (r *root) adopt(l *lab) *lab {
	r.labs[l.name] = l
	r.menu.remember(l.name, l.title())
	return l
}

// show hands over to another screen once the current message has been dealt with.
func (r *root) show(next screen) { r.next = next }

func (r *root) Init() tea.Cmd { return r.current.update(ui.Entered{}) }

func (r *root) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		r.width, r.height = msg.Width, msg.Height
		return r, nil
	case tea.KeyMsg:
		if msg.Type != tea.KeyRunes || msg.Paste || len(msg.Runes) == 1 {
			return r, r.press(msg)
		}
		var commands []tea.Cmd // keys typed quickly, or held down, arrive as one message
		for _, char := range msg.Runes {
			commands = append(commands, r.press(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{char}}))
		}
		return r, tea.Batch(commands...)
	}
	return r, r.route(msg)
}

func (r *root) press(key tea.KeyMsg) tea.Cmd {
	switch name := key.String(); {
	case name == "ctrl+c":
		r.current.leave()
		return tea.Interrupt
	case ui.SuspendKey.Matches(key) && r.Guest == nil:
		return tea.Suspend
	case r.current.typing():
	case r.help != nil:
		if !r.help.Scroll(key) {
			r.help = nil
		}
		return nil
	case ui.QuitKey.Matches(key):
		r.current.leave()
		return tea.Quit
	case ui.HelpKey.Matches(key):
		r.help = &ui.Page{}
		return nil
	}
	return r.route(key)
}

func (r *root) route(msg tea.Msg) tea.Cmd {
	command := r.current.update(msg)
	switch told := r.Told().(type) {
	case ui.ToMenu:
		r.next = r.menu
	case ui.ToNeighbour:
		r.next = r.menu.neighbour(told.Direction)
	}
	if r.next == nil {
		return command
	}
	r.current.leave()
	r.current, r.next = r.next, nil
	return tea.Batch(command, r.current.update(ui.Entered{}))
}

func (r *root) View() string {
	if r.width <= 0 || r.height <= 0 {
		return ""
	}
	var lines []string
	switch {
	case r.width < minWidth || r.height < minHeight:
		lines = canvas.Wrap(r.Theme, theme.Plain, fmt.Sprintf("Too small: ebes needs %d×%d, not %d×%d. q quits.", minWidth, minHeight, r.width, r.height), r.width)
	case r.help != nil:
		lines = r.viewHelp()
	default:
		lines = r.current.view(r.width, r.height)
	}
	lines = canvas.Fill(lines, r.height)
	for i, line := range lines {
		if len(line) > r.width && ansi.StringWidth(line) > r.width {
			lines[i] = canvas.Pad(line, r.width)
		}
	}
	return r.Theme.Fold(strings.Join(lines, "\n"))
}
