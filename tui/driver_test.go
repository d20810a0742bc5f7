package tui

import (
	"context"
	"flag"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/lab"
)

var (
	update      = flag.Bool("update", false, "rewrite the golden screens")
	testdata, _ = filepath.Abs(filepath.Join("..", "testdata"))
	noColour    = theme.Environment{"TERM=xterm-256color", "NO_COLOR=1"}.Theme(true, theme.Auto, false)
	colour      = theme.Environment{"TERM=xterm-256color"}.Theme(true, theme.Auto, false)
	asciiOnly   = theme.Environment{"TERM=vt100"}.Theme(true, theme.Auto, true)
	namedKeys   = map[string]tea.KeyType{
		"enter": tea.KeyEnter, "esc": tea.KeyEsc, "tab": tea.KeyTab, "backtab": tea.KeyShiftTab, "space": tea.KeySpace,
		"up": tea.KeyUp, "down": tea.KeyDown, "left": tea.KeyLeft, "right": tea.KeyRight,
		"linefeed": tea.KeyCtrlJ, "clear": tea.KeyCtrlU,
		"home": tea.KeyHome, "pgdown": tea.KeyPgDown, "end": tea.KeyEnd,
	}
)

// user drives the interface as Bubble Tea would, on a fake clock, so that every screen is the
// same on every machine.
type user struct {
	*testing.T
	mutex sync.Mutex
	root  *root
	quit  bool
}

// sit runs a session at 80×24. It fails if any goroutine outlives the session.
func sit(t *testing.T, options Options, session func(*user)) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithCancel(context.Background())
		defer func() {
			cancel()
			time.Sleep(time.Minute) // lets the last ticks fire
		}()
		if options.Theme == nil {
			options.Theme = noColour
		}
		u := &user{T: t, root: newRoot(ctx, options)}
		u.run(u.root.Init())
		u.resize(80, 24)
		session(u)
		u.send(tea.KeyMsg{Type: tea.KeyCtrlC})
	})
}

func (u *user) run(command tea.Cmd) {
	if command != nil {
		go func() { u.deliver(command()) }()
	}
}

func (u *user) deliver(msg tea.Msg) {
	u.mutex.Lock()
	defer u.mutex.Unlock()
	switch msg := msg.(type) {
	case nil:
	case tea.BatchMsg:
		for _, command := range msg {
			u.run(command)
		}
	case tea.QuitMsg:
		u.quit = true
	default:
		_, command := u.root.Update(msg)
		u.run(command)
	}
}

func (u *user) send(msg tea.Msg) {
	u.deliver(msg)
	synctest.Wait()
}

func (u *user) resize(width, height int) { u.send(tea.WindowSizeMsg{Width: width, Height: height}) }

func keyOf(word string) tea.KeyMsg {
	if kind, named := namedKeys[word]; named {
		return tea.KeyMsg{Type: kind, Runes: map[string][]rune{"space": {' '}}[word]}
	}
	return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(word)}
}

// press takes key names, runs of letters, and words of an action as in :next_seed, set apart by spaces.
func (u *user) press(keys string) {
	u.Helper()
	for _, word := range strings.Fields(keys) {
		if words, byName := strings.CutPrefix(word, ":"); byName {
			u.do(strings.ReplaceAll(words, "_", " "))
		} else {
			u.send(keyOf(word))
		}
	}
}

// do finds an action by some words of its name, and runs it.
func (u *user) do(words string) {
	u.Helper()
	u.send(keyOf("?"))
	u.send(keyOf(words))
	if !strings.Contains(u.screen(), "enter do it") {
		u.Fatalf("no action has the words %q on\n%s", words, u.screen())
	}
	u.send(keyOf("enter"))
}

func (u *user) wait(d time.Duration) {
	time.Sleep(d)
	synctest.Wait()
}

func (u *user) lab() *lab.Lab { return u.root.current().(*lab.Lab) }

func (u *user) result() *sim.Result { return u.lab().Run.Result }

func (u *user) name() string { return u.lab().Identity().BuiltIn }

// screen returns what is on show, having checked that it fits the terminal and its glyphs.
func (u *user) screen() string {
	u.Helper()
	u.mutex.Lock()
	defer u.mutex.Unlock()
	view := u.root.View()
	lines := strings.Split(view, "\n")
	if view != "" && len(lines) != u.root.Height {
		u.Fatalf("%d lines at height %d:\n%s", len(lines), u.root.Height, view)
	}
	for i, line := range lines {
		if ansi.StringWidth(line) > u.root.Width {
			u.Fatalf("line %d is wider than %d:\n%s", i, u.root.Width, view)
		}
		lines[i] = strings.TrimRight(line, " ")
	}
	if u.root.Theme.ASCII() && strings.ContainsFunc(view, func(r rune) bool { return r > unicode.MaxASCII }) {
		u.Fatalf("not ASCII:\n%s", view)
	}
	if strings.Contains(view, "\u2800") ||
		!u.root.Theme.Braille() && strings.ContainsFunc(view, func(r rune) bool { return r>>8 == 0x28 }) {
		u.Fatalf("braille where it must not be:\n%s", view)
	}
	if u.root.Theme.Paint(theme.Strong, "x") == "x" &&
		strings.ContainsFunc(view, func(r rune) bool { return r != '\n' && unicode.IsControl(r) }) {
		u.Fatalf("a control character:\n%q", view)
	}
	return strings.Join(lines, "\n") + "\n"
}

// sees looks for some texts. One that is not there as it stands may be wrapped, or set with wider gaps.
func (u *user) sees(texts ...string) {
	u.Helper()
	screen := u.screen()
	flowed := strings.Join(strings.Fields(screen), " ")
	for _, text := range texts {
		if !strings.Contains(screen, text) && !strings.Contains(flowed, text) {
			u.Fatalf("no %q on\n%s", text, screen)
		}
	}
}

func (u *user) golden(name string) {
	u.Helper()
	compareWithFile(u.T, filepath.Join(testdata, "screens", name+".txt"), u.screen())
}

func compareWithFile(t *testing.T, path, got string) {
	t.Helper()
	if *update {
		os.WriteFile(path, []byte(got), 0o644)
	}
	if want, _ := os.ReadFile(path); string(want) != got {
		t.Errorf("%s differs; if that is intended, run make golden\ngot\n%s\nwant\n%s", filepath.Base(path), got, want)
	}
}
