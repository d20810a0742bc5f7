package tui

import (
	"bytes"
	"context"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/lab"
)

func TestSizesAndGlyphs(t *testing.T) {
	sit(t, open("neutron", nil), func(u *user) {
		u.wait(time.Second)
		for _, size := range [][2]int{{1, 1}, {0, 0}, {59, 40}, {200, 17}} {
			u.resize(size[0], size[1])
			u.wait(time.Second)
			u.screen()
		}
		u.sees("Too small")
		u.resize(60, 18)
		u.press("e")
		u.golden("smallest")
		u.resize(120, 36)
		u.golden("wide")
		u.press("esc")
		u.golden("wide-menu")
	})
	options := open("young", nil)
	options.Theme = asciiOnly
	sit(t, options, func(u *user) {
		u.press("e")
		u.golden("ascii")
		u.press("> e")
		u.golden("ascii-curves")
		u.press("tab . . . . .")
		u.golden("ascii-apparatus")
	})
}

// The driver fails any screen that has braille while lines are chosen.
func TestSlowLinesHaveNoBrailleAnywhere(t *testing.T) {
	for _, size := range [][2]int{{80, 24}, {160, 45}} {
		sit(t, Options{Theme: theme.Environment{"EBES_PLOT=lines"}.Theme(true, theme.Auto, false)}, func(u *user) {
			u.resize(size[0], size[1])
			u.press("/all space exp enter")
			for range len(sim.Experiments()) {
				for key := range strings.FieldsSeq("enter :pin :the_gap :counts_again tab . . :whole tab esc down") {
					u.press(key)
					u.wait(time.Second / 3)
					u.screen()
				}
			}
		})
	}
	sit(t, open("chsh", nil), func(u *user) {
		u.press("e :braille")
		u.golden("lines")
	})
}

var ownMarks = regexp.MustCompile(`\? more|press\s+\?|[a-z]\?(\s|\||$)`)

// Every symbol that the program itself writes has an ASCII spelling.
func TestSlowASCIILosesNothing(t *testing.T) {
	sit(t, Options{Theme: asciiOnly}, func(u *user) {
		u.resize(140, 60)
		for _, e := range slices.Concat(sim.Experiments(), sim.Games(), sim.Examples()) {
			u.press("/" + e.Name() + " enter")
			u.root.actions().Run("Show more settings")
			for _, keys := range slices.Concat(slices.Repeat([]string{"down"}, 12), []string{
				"]", "tab", ".", ".", ".", "tab", "tab", "tab",
			}) {
				u.wait(time.Second / 10)
				if screen := ownMarks.ReplaceAllString(u.screen(), ""); strings.Contains(screen, "?") {
					u.Fatal(screen)
				}
				u.press(keys)
			}
			u.root.Show(u.root.menu)
		}
	})
}

// meter is a terminal that keeps what it is sent.
type meter struct {
	sync.Mutex
	bytes.Buffer
}

func (m *meter) Write(p []byte) (int, error) {
	m.Lock()
	defer m.Unlock()
	return m.Buffer.Write(p)
}

func (m *meter) during(d time.Duration) string {
	time.Sleep(d)
	synctest.Wait()
	m.Lock()
	defer m.Unlock()
	defer m.Reset()
	return m.String()
}

// onTheWire runs the real Bubble Tea renderer at 80×24, on the fake clock.
func onTheWire(t *testing.T, options Options, session func(*testing.T, *tea.Program, *meter)) {
	synctest.Test(t, func(t *testing.T) {
		var terminal meter
		options.Theme = colour
		program := tea.NewProgram(New(t.Context(), options),
			append(ProgramOptions(), tea.WithInput(nil), tea.WithOutput(&terminal), tea.WithoutSignalHandler())...)
		go program.Run()
		defer program.Wait()
		defer program.Quit()
		program.Send(tea.WindowSizeMsg{Width: 80, Height: 24})
		terminal.during(time.Second / 10)
		session(t, program, &terminal)
	})
}

// busiest returns the most bytes in any of so many seconds.
func (m *meter) busiest(t *testing.T, seconds int) (most int) {
	for range seconds {
		second := m.during(time.Second)
		most = max(most, len(second))
		if strings.Contains(second, "\x1b[2J") {
			t.Error("the screen is cleared")
		}
	}
	return most
}

func TestSlowBytesOnTheWire(t *testing.T) {
	busiestRun, busiestTable := 0, 0
	for _, e := range slices.Concat(sim.Experiments(), sim.Examples()) {
		onTheWire(t, Options{Open: &Subject{Experiment: &e}}, func(t *testing.T, p *tea.Program, terminal *meter) {
			busiest := terminal.busiest(t, 10)
			busiestRun = max(busiestRun, busiest)
			if idle := terminal.during(time.Minute); busiest >= 60_000 || busiest == 0 || idle != "" {
				t.Errorf("%s: %d bytes in a second, and %q when idle", e.Name(), busiest, idle)
			}
			if _, isTable := e.Table(); isTable {
				p.Send(keyOf("tab"))
			} else if e.HasDoors() {
				p.Send(keyOf("?doors\r"))
			} else {
				return
			}
			terminal.during(14 * time.Second) // until the strip is full, and scrolls
			busiest = terminal.busiest(t, 2)
			t.Logf("%s, live: %d bytes in a second", e.Name(), busiest)
			if !e.HasDoors() {
				busiestTable = max(busiestTable, busiest)
			}
			p.Send(keyOf("space"))
			terminal.during(time.Second)
			paused := terminal.during(time.Minute)
			if busiest >= 60_000 || busiest == 0 || paused != "" {
				t.Errorf("%s, live: %d bytes in a second, and %q when paused", e.Name(), busiest, paused)
			}
		})
	}
	t.Logf("bytes in the busiest second: %d of a run, %d of a live table", busiestRun, busiestTable)
	if busiestTable > busiestRun {
		t.Error("a live table is busier than any run")
	}
}

// pump runs a root on the real clock, and on the caller's goroutine, until something holds.
type pump struct {
	*root
	messages chan tea.Msg
}

func newPump(ctx context.Context, options Options, width, height int) pump {
	p := pump{newRoot(ctx, options), make(chan tea.Msg)}
	p.start(p.Init())
	p.send(tea.WindowSizeMsg{Width: width, Height: height})
	return p
}

func (p pump) start(command tea.Cmd) {
	if command == nil {
		return
	}
	go func() {
		select {
		case p.messages <- command():
		case <-p.Ctx.Done():
		}
	}()
}

func (p pump) send(msg tea.Msg) {
	batch, isBatch := msg.(tea.BatchMsg)
	if !isBatch {
		_, command := p.Update(msg)
		batch = tea.BatchMsg{command}
	}
	for _, command := range batch {
		p.start(command)
	}
}

func (p pump) until(holds func(*sim.Result) bool) {
	for run := p.current().(*lab.Lab).Run; run.Result == nil || !holds(run.Result); {
		p.send(<-p.messages)
	}
}

// A run that would take days must still report, and must stop.
func TestKeysAnswerDuringAHugeRun(t *testing.T) {
	p := newPump(t.Context(), Options{Theme: noColour, Open: open("eprb", sim.Values{"events": {Number: 1e12}}).Open}, 80, 24)
	p.send(keyOf("e"))
	p.until(func(r *sim.Result) bool { return r.Sent >= 1000 })
	p.send(keyOf("?cancel\r"))
	if !strings.Contains(p.View(), "stopped") {
		t.Error(p.View())
	}
	<-p.messages // the listener ends when the run's goroutine does
}

// BenchmarkFrame draws the whole 160×45 screen of a finished run, in colour.
func BenchmarkFrame(b *testing.B) {
	for _, e := range sim.Experiments() {
		b.Run(e.Name(), func(b *testing.B) {
			r := newPump(b.Context(), Options{Theme: colour, Open: &Subject{Experiment: &e}}, 160, 45)
			r.send(keyOf("e"))
			r.until(func(r *sim.Result) bool { return r.Complete })
			for b.Loop() {
				r.View()
			}
		})
	}
}

// FuzzResult checks that a result file is either refused, or can be shown in every way.
func FuzzResult(f *testing.F) {
	paths, _ := filepath.Glob(filepath.Join(testdata, "results", "*.json"))
	for _, path := range paths {
		data, _ := os.ReadFile(path)
		f.Add(data)
	}
	f.Add([]byte(`{"format":1,"experiment":"\u001b[2J","x":{"name":"d","values":[0,1]},"series":[{"name":"\u009bA","count":[1,2],"trials":[4,4],"value":[0.25,null],"error":[0.2,null]}]}`))
	path := filepath.Join(f.TempDir(), "r.json")
	f.Fuzz(func(t *testing.T, data []byte) {
		os.WriteFile(path, data, 0o600)
		subject, err := Load(path)
		if err != nil {
			return
		}
		var pool sim.Pool
		if pool.Add("r.json", *subject.Result) == nil {
			pool.Result()
		}
		for _, format := range []string{"csv", "json", "svg"} {
			if err := sim.Write(io.Discard, *subject.Result, format); err != nil {
				t.Fatal(err)
			}
		}
		u := user{T: t, root: newRoot(t.Context(), Options{Theme: noColour, Open: &subject})}
		u.root.Width, u.root.Height = 80, 24
		for _, key := range strings.Fields("] v ? gap enter z tab v tab v tab") {
			u.root.Update(keyOf(key))
			u.screen()
		}
	})
}
