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
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/lab"
	"ebes/tui/internal/menu"
	"ebes/tui/internal/opener"
	"ebes/tui/internal/tour"
	"ebes/tui/internal/ui"
)

// The smallest usable terminal.
const minWidth, minHeight = 60, 18

// root only routes: keys to the current screen, and requests from one screen to the next.
type root struct {
	*ui.Session
	recovery
	width, height int
	current       ui.Screen
	menu          *menu.Menu
	labs          map[string]*lab.Lab // by name, so that edits survive a trip to the menu
	help          *ui.Page            // over the current screen, if open
	leaving       tea.Cmd             // that ends the program, while the user is asked about unsaved work
	notice        string              // in the footer's place until a key is pressed
	noticeRead    time.Time           // before which keys leave it there
}

func newRoot(ctx context.Context, options Options) *root {
	r := &root{labs: map[string]*lab.Lab{}}
	r.Session = &ui.Session{Ctx: ctx, Theme: options.Theme, Guest: options.Guest}
	r.menu = menu.New(r.Session)
	r.current = r.menu
	r.recover(options)
	switch {
	case options.Demo:
		r.current = tour.New(r.Session)
	case options.Open != nil:
		r.current = r.labFor(*options.Open)
	}
	return r
}

// labFor returns the lab for a subject: the one that the user left, if there is one.
func (r *root) labFor(subject Subject) *lab.Lab {
	e := subject.Experiment
	if subject.Result == nil && subject.Values == nil && e.Path() == "" && r.labs[e.Name()] != nil {
		return r.labs[e.Name()]
	}
	return r.adopt(lab.New(r.Session, subject))
}

// adopt makes a lab the one that its menu entry opens. Unsaved work that had the entry gets a new one.
func (r *root) adopt(l *lab.Lab) *lab.Lab {
	for name, other := range r.labs {
		if other == l && name != l.Name() { // it has been saved under another name
			delete(r.labs, name)
			r.menu.Forget(name)
		}
	}
	switch old := r.labs[l.Name()]; {
	case old == nil || old == l:
	case old.Unsaved():
		old.Rename(strings.TrimSpace(old.Name()) + " (unsaved)")
		delete(r.labs, l.Name())
		r.adopt(old)
	default:
		old.Close()
	}
	r.labs[l.Name()] = l
	r.menu.Remember(l.Name(), l.Title())
	return l
}

// screenFor returns the screen that a message asks for, or nil.
func (r *root) screenFor(msg tea.Msg) ui.Screen {
	switch msg := msg.(type) {
	case ui.ToMenu:
		return r.menu
	case ui.ToNeighbour:
		return r.screenFor(r.menu.Neighbour(msg.Direction))
	case ui.ToSubject:
		l := r.labFor(msg.Subject)
		l.SetQuestions(msg.Questions)
		return l
	case ui.ToKept:
		return r.labs[msg.Name]
	case ui.ToTour:
		return tour.New(r.Session)
	case ui.ToPicker:
		return opener.New(r.Session)
	case *lab.Lab:
		return r.adopt(msg)
	case ui.Screen:
		return msg
	}
	return nil
}

func (r *root) Init() tea.Cmd { return r.current.Update(ui.Entered{}) }

func (r *root) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	command := r.take(msg)
	return r, tea.Batch(command, r.backUp())
}

func (r *root) take(msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		r.width, r.height = msg.Width, msg.Height
	case notBackedUp:
		r.warnOnce(msg)
		return nil
	case tea.KeyMsg:
		if !time.Now().Before(r.noticeRead) {
			r.notice = ""
		}
		return r.takeKeys(msg)
	}
	return r.route(msg)
}

// tell shows a notice that no key has asked for. It stays long enough for someone who is typing to read it.
func (r *root) tell(notice string) {
	r.notice, r.noticeRead = notice, time.Now().Add(4*time.Second)
}

func (r *root) press(key tea.KeyMsg) tea.Cmd {
	name := key.String()
	switch {
	case name == "ctrl+c":
		return r.quit(tea.Interrupt)
	case r.leaving != nil:
		return r.answer(key)
	case ui.SuspendKey.Matches(key) && r.Guest == nil:
		return tea.Suspend
	case r.current.Typing():
	case r.help != nil:
		if !r.help.Scroll(key) {
			r.help = nil
		}
		return nil
	case ui.QuitKey.Matches(key):
		return r.quit(tea.Quit)
	case ui.HelpKey.Matches(key):
		r.help = &ui.Page{}
		return nil
	}
	return r.route(key)
}

func (r *root) route(msg tea.Msg) tea.Cmd {
	command := r.current.Update(msg)
	next := r.screenFor(r.Told())
	if next == nil {
		return command
	}
	return tea.Batch(command, r.enter(next))
}

func (r *root) enter(next ui.Screen) tea.Cmd {
	if next == r.current {
		return nil
	}
	r.current.Leave()
	r.current = next
	r.offers = slices.DeleteFunc(r.offers, func(o offer) bool { return o.lab == next })
	return tea.Batch(r.current.Update(tea.WindowSizeMsg{Width: r.width, Height: r.height}),
		r.current.Update(ui.Entered{}))
}

func (r *root) View() string {
	if r.width <= 0 || r.height <= 0 {
		return ""
	}
	var lines []string
	switch {
	case r.width < minWidth || r.height < minHeight:
		lines = canvas.Wrap(r.Theme, theme.Plain, fmt.Sprintf("Too small: ebes needs %d×%d, not %d×%d. q quits.",
			minWidth, minHeight, r.width, r.height), r.width)
	case r.help != nil:
		lines = r.viewHelp()
	default:
		lines = r.current.View(r.width, r.height)
	}
	lines = canvas.Fill(lines, r.height)
	if r.leaving != nil {
		copy(lines[max(0, r.height-2):], r.viewLeaving())
	} else if r.notice != "" {
		notice := canvas.Indent(canvas.Wrap(r.Theme, theme.Warning, "! "+r.notice, max(1, r.width-2)))
		copy(lines[max(0, r.height-len(notice)):], notice)
	}
	for i, line := range lines {
		if len(line) > r.width && ansi.StringWidth(line) > r.width {
			lines[i] = canvas.Pad(line, r.width)
		}
	}
	return r.Theme.Fold(strings.Join(lines, "\n"))
}
