package tui

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"ebes/theme"
	"ebes/tui/internal/board"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/lab"
	"ebes/tui/internal/lesson"
	"ebes/tui/internal/menu"
	"ebes/tui/internal/ui"
)

// The smallest usable terminal.
const minWidth, minHeight = 60, 18

// root only routes: a key goes to the dialog if one is open, and else to the screen on show.
type root struct {
	*ui.Session
	shelf
	menu    *menu.Menu
	trail   []ui.Screen // the one on show last, after those that it is visited from
	leaving ui.Dialog   // the last question about unsaved work
	banner  string
	frame   []string // the last one drawn
}

func newRoot(ctx context.Context, options Options) *root {
	r := &root{shelf: shelf{filed: map[*lab.Lab]lab.Identity{}, given: options.Benches}, banner: options.Banner}
	r.Session = &ui.Session{Ctx: ctx, Theme: options.Theme, Guest: options.Guest, Navigator: r}
	r.Notebook, r.KeepNote = options.Notebook, options.KeepNote
	r.menu = menu.New(r.Session, r, options.Lessons, options.Benches)
	r.trail = []ui.Screen{r.menu}
	r.recover(options)
	switch {
	case options.Watch != nil:
		r.Show(board.New(r.Session, options.Watch))
	case options.Demo:
		r.ShowTour()
	case len(options.Learn) > 0:
		r.Show(lesson.Resumed(r.Session, options.Learn))
	case options.Open != nil:
		r.Open(*options.Open, nil)
	}
	if options.Warning != "" {
		r.Notice = ui.Notice{Text: options.Warning, Problem: true}
	}
	return r
}

func (r *root) current() ui.Screen { return r.trail[len(r.trail)-1] }

func (r *root) Init() tea.Cmd { return r.settle() }

func (r *root) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		r.Width, r.Height = msg.Width, msg.Height
	case ui.Callback:
		msg()
	case notBackedUp:
		r.warnOnce(msg)
	case tea.KeyMsg:
		r.takeKeys(msg)
	}
	return r, r.settle()
}

// settle ends every update.
func (r *root) settle() tea.Cmd {
	r.attend()
	r.Command(r.backUp())
	return r.TakeCommands()
}

func (r *root) attend() {
	r.current().Attend()
	r.shelve()
}

// actions returns all that the user can do just now.
func (r *root) actions() ui.Actions {
	if r.Dialog != nil {
		return r.Dialog.Actions()
	}
	actions := r.current().Actions()
	if actions.Typing() {
		return actions
	}
	actions = append(actions, ui.Help.Does("", r.help).Hinted("more"))
	return append(actions, ui.Quit.Does("Quit", func() { r.quit(tea.Quit) }).Hinted("quit"))
}

func (r *root) help() { r.Choose("Type to find an action:", r.actions()) }

func (r *root) press(key tea.KeyMsg) {
	if !time.Now().Before(r.Notice.Until) {
		r.Notice = ui.Notice{}
	}
	switch {
	case key.Type == tea.KeyCtrlC:
		r.quit(tea.Interrupt)
	case key.Type == tea.KeyCtrlZ && r.Guest == nil:
		r.Command(tea.Suspend)
	default:
		r.actions().Press(key)
	}
	r.attend()
}

func (r *root) View() string {
	if r.Width <= 0 || r.Height <= 0 {
		return ""
	}
	confirming, slow := r.Confirming()
	if !confirming {
		r.frame = r.lines()
	}
	lines := canvas.Fill(slices.Clone(r.frame), r.Height)
	if confirming && slow {
		lines[r.Height-1] = " Saving your progress is taking a while."
	}
	for i, line := range lines {
		if len(line) > r.Width && ansi.StringWidth(line) > r.Width {
			lines[i] = canvas.Pad(line, r.Width)
		}
	}
	return r.Theme.Fold(strings.Join(lines, "\n"))
}

// lines returns the screen over its foot, with any dialog across the lower part.
func (r *root) lines() []string {
	if r.Width < minWidth || r.Height < minHeight {
		if r.Dialog != nil && r.Dialog == r.leaving {
			return append(r.Dialog.View(r.Width, r.Height), r.foot()...)
		}
		return canvas.Wrap(r.Theme, theme.Plain, fmt.Sprintf("Too small: ebes needs %d×%d, not %d×%d. q quits.",
			minWidth, minHeight, r.Width, r.Height), r.Width)
	}
	foot := r.foot()
	if r.banner != "" {
		foot = append(foot, r.Paragraph(theme.Muted, r.banner, r.Width)...)
	}
	room := r.Height - len(foot)
	lines := canvas.Fill(r.current().View(r.Width, room), room)
	if r.Dialog != nil {
		dialog := r.Dialog.View(r.Width, room-1)
		copy(lines[max(0, room-len(dialog)):], dialog)
	}
	return append(lines, foot...)
}

// foot is the notice if there is one, and else the line of hints.
func (r *root) foot() []string {
	const mostRows = 4
	var lines []string
	switch {
	case r.Notice.Text == "":
		return []string{r.Footer(r.actions(), r.Width)}
	case r.Notice.Problem:
		lines = r.Paragraph(theme.Warning, "! "+r.Notice.Text, r.Width)
	default:
		lines = r.Paragraph(theme.Accent, r.Notice.Text, r.Width)
	}
	return lines[:min(len(lines), mostRows)]
}
