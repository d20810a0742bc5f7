// Package tour plays the main experiments with captions.
package tour

import (
	"fmt"
	"slices"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/lab"
	"ebes/tui/internal/ui"
)

// beat is the tour's unit of time.
const beat = 500 * time.Millisecond

// stop is one scene of the tour. It is played by pressing a lab's own keys.
type stop struct {
	experiment string
	values     sim.Values
	beats      int
	opening    []tea.KeyMsg // pressed at the start
	script     string       // a word for each beat, whose letters are pressed; ~ presses none
	continues  bool         // it starts as the stop before it ends
	repeated   tea.KeyType  // pressed on every beat but the first and last few; 0 for none
	caption    string
}

func typed(char rune) tea.KeyMsg { return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{char}} }

var (
	toTheEnd = []tea.KeyMsg{typed('e')}
	stepping = []tea.KeyMsg{{Type: tea.KeyTab}, typed('b')}
	watching = []tea.KeyMsg{{Type: tea.KeyTab}}
)

var stops = []stop{
	{experiment: "empty", beats: 25,
		script: "~ ~ as lll lll am jjj hhh hhh am llll lllll ac hhh jj ac kk ~ as",
		caption: "Build your own. Two splitters and two mirrors make an interferometer. " +
			"Photons go one at a time, and as the second splitter learns, B goes dark."},
	{experiment: "empty", beats: 20, continues: true, script: "~ k ab ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ x",
		caption: "Block one path, and the dark counter lights up. Quantum theory, the grey dots, " +
			"jumps at once. The splitter needs time to forget."},
	{experiment: "young", beats: 22,
		caption: "Walkers pass one door each, one at a time. Each dot on the plate is one click. " +
			"They seem to fall anywhere, and then there are stripes."},
	{experiment: "young", beats: 20, opening: watching,
		caption: "No wave makes them. A detector adds each walker's clock hand to its arrow. " +
			"Where the hands agree, the arrow grows, and so do the odds of a click."},
	{experiment: "young", beats: 18, opening: toTheEnd, repeated: tea.KeyLeft,
		caption: "The length of that memory is γ. Turn it down and the fringes fade."},
	{experiment: "mzi", beats: 20, opening: stepping, script: "~ ~ ~ . ~ . ~ . ~ . ~ . ~ ~ ~ .",
		caption: "Inside a Mach-Zehnder interferometer, every photon takes one path. " +
			"The second splitter remembers both."},
	{experiment: "mzi", beats: 20,
		caption: "Counted over many photons, the two outputs close in on quantum theory, the grey line. " +
			"The history shows the visibility rise as the splitter learns."},
	{experiment: "delayed-choice", beats: 18,
		caption: "Pull the second splitter out after the photon has set off. Closed gives fringes and open " +
			"gives none, with nothing going back in time."},
	{experiment: "switched-phase", beats: 22,
		caption: "The model is not quantum theory. Switch a phase photon by photon, " +
			"and it gives half the fringe. A laboratory has tried this, and found the whole."},
	{experiment: "one-splitter", beats: 20,
		caption: "It can also give too much. Where a switch knows the path, quantum theory is flat, " +
			"and the model still has fringes. Every gap is shown, with its cause."},
	{experiment: "eprb", beats: 21,
		caption: "Two stations that never talk. All pairs together obey Bell's bound; " +
			"the few inside a time window follow the quantum curve."},
	{experiment: "eprb", beats: 20, values: sim.Values{"events": {Number: 2e5}}, opening: toTheEnd,
		repeated: tea.KeyRight,
		caption:  "Widen the window. The more pairs are kept, the less is left of the quantum curve."},
	{experiment: "chsh", beats: 22,
		caption: "S passes 2 only while pairs are dropped, which is the coincidence loophole. " +
			"The model cannot explain the loophole-free tests, which keep every trial."},
}

// tour plays the stops in a lab of its own, so the user's edits are left alone.
type tour struct {
	*ui.Session
	lab    *lab.Lab
	size   tea.WindowSizeMsg
	index  int
	beats  int // played at this stop
	paused bool
	clock  int // tells current ticks from those before a pause or skip
}

type beatMsg struct {
	tour  *tour
	clock int
}

// New returns the tour, which starts when it is entered.
func New(s *ui.Session) ui.Screen { return &tour{Session: s} }

func (t *tour) Typing() bool { return false }

func (t *tour) Leave() {
	t.clock++
	if t.lab != nil {
		t.lab.Close()
	}
}

func (t *tour) tick() tea.Cmd {
	t.clock++
	msg := beatMsg{t, t.clock}
	return tea.Tick(beat, func(time.Time) tea.Msg { return msg })
}

func (t *tour) visit(index int) tea.Cmd {
	if index == len(stops) {
		t.Tell(ui.ToMenu{})
		return nil
	}
	s := stops[index]
	var commands []tea.Cmd
	if !s.continues || t.index != index-1 || t.beats < stops[t.index].beats {
		commands = t.open(index)
	}
	t.index = index
	t.beats = 0
	t.paused = false
	return tea.Batch(append(commands, t.tick())...)
}

// open sets up a stop in a new lab.
func (t *tour) open(index int) []tea.Cmd {
	t.Leave()
	s := stops[index]
	e, _ := sim.Find(s.experiment)
	t.lab = lab.New(t.Session, ui.Subject{Experiment: &e, Values: s.values})
	commands := []tea.Cmd{t.lab.Update(t.size), t.lab.Update(ui.Entered{})}
	if s.continues {
		commands = append(commands, t.typeIn(stops[index-1].script))
	}
	for _, key := range s.opening {
		commands = append(commands, t.lab.Update(key))
	}
	return commands
}

func (t *tour) typeIn(letters string) tea.Cmd {
	var commands []tea.Cmd
	for _, letter := range letters {
		if letter != ' ' && letter != '~' {
			commands = append(commands, t.lab.Update(typed(letter)))
		}
	}
	return tea.Batch(commands...)
}

func (t *tour) Update(msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		t.size = msg
		if t.lab == nil {
			return nil
		}
	case ui.Entered:
		return t.visit(0)
	case tea.KeyMsg:
		return t.press(msg)
	case beatMsg:
		s := stops[t.index]
		if msg != (beatMsg{t, t.clock}) {
			return nil
		}
		t.beats++
		if t.beats == s.beats {
			return t.visit(t.index + 1)
		}
		if words := strings.Fields(s.script); t.beats <= len(words) {
			return tea.Batch(t.tick(), t.typeIn(words[t.beats-1]))
		}
		if s.repeated != 0 && t.beats > 3 && t.beats < s.beats-4 {
			return tea.Batch(t.tick(), t.lab.Update(tea.KeyMsg{Type: s.repeated}))
		}
		return t.tick()
	}
	return t.lab.Update(msg)
}

func (t *tour) press(key tea.KeyMsg) tea.Cmd {
	name := key.String()
	switch {
	case name == "right" || name == "n":
		return t.visit(t.index + 1)
	case name == "left":
		return t.visit(max(0, t.index-1))
	case name == "esc":
		t.Tell(ui.ToMenu{})
	case name == "v":
		return t.lab.Update(key)
	case ui.IsEnter(key):
		t.Tell(t.lab)
		t.lab = nil // so that leaving does not stop its run
	case name == " ":
		t.paused = !t.paused
		if t.lab.Playing() {
			t.lab.Update(key)
		}
		t.clock++
		if !t.paused {
			return t.tick()
		}
	}
	return nil
}

func (t *tour) View(width, height int) []string {
	if t.lab == nil {
		return nil
	}
	caption := canvas.Wrap(t.Theme, theme.Accent,
		fmt.Sprintf("%d/%d  %s", t.index+1, len(stops), stops[t.index].caption), width-2)
	caption = canvas.Fill(canvas.Indent(caption), max(2, len(caption)))
	pause := "space pause"
	if t.paused {
		pause = "space resume"
	}
	return slices.Concat(t.lab.ViewWithoutHints(width, height-len(caption)-1), caption,
		[]string{t.Footer(width, pause, "←→ skip", "enter take over", "esc menu", "q quit")})
}
