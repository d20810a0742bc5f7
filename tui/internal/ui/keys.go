package ui

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
)

// Key is one key, or a few that do one thing in several directions. It means the same in the whole program.
type Key struct {
	Label, Meaning string
	back, forward  []string // as Bubble Tea names them
}

// Keys lists them all. An action that has none is found by its name.
var Keys []*Key

func newKey(label, back, forward, meaning string) *Key {
	k := &Key{Label: label, Meaning: meaning, back: strings.Fields(back), forward: strings.Fields(forward)}
	Keys = append(Keys, k)
	return k
}

// The keys.
var (
	UpDown    = newKey("↑↓", "up k", "down j", "Choose, or move the cursor; also k and j")
	LeftRight = newKey("←→", "left h", "right l", "Move what is chosen; also h and l")
	Leap      = newKey("pgup/dn", "pgup", "pgdown", "Move further at a time")
	Ends      = newKey("home/end", "home", "end", "Go to the first or the last")
	Enter     = newKey("enter", "", "enter ctrl+j", "Open or edit what is chosen")
	Escape    = newKey("esc", "", "esc", "Go back one level")
	Tab       = newKey("tab", "shift+tab", "tab", "Show the next view; with Shift, the one before")
	Help      = newKey("?", "", "?", "List what can be done here, and find an action by its name")
	Search    = newKey("/", "", "/", "Search the menu")
	Quit      = newKey("q", "", "q", "Quit")
	Save      = newKey("w", "", "w", "Save")
	Undo      = newKey("u", "", "u", "Undo")
	Redo      = newKey("U", "", "U ctrl+r", "Redo")
	Pause     = newKey("space", "", "space", "Pause or resume")
	Restart   = newKey("r", "", "r", "Start again with blank devices")
	Finish    = newKey("e", "", "e", "Jump to the end of the run")
	Dial      = newKey("+-", "- _", "+ =", "Raise or lower the chosen value")
	Point     = newKey("[]", "[", "]", "Pick the point before, or the next")
	Step      = newKey(".", ",", ".", "Move one particle on by a device; the comma moves it back")
	Series    = newKey("v", "V", "v", "Plot other counts; V goes back")
	Zoom      = newKey("z", "Z", "z", "Zoom in; Z zooms out")
	Try       = newKey("g", "", "g", "Go ahead with the thing to try")
	Check     = newKey("c", "", "c", "Check the cause of a gap, or a verdict")
	Add       = newKey("a", "", "a", "Add a piece")
	Move      = newKey("m", "", "m", "Move a piece")
	Turn      = newKey("t", "", "t", "Turn a piece")
	Remove    = newKey("x", "", "x delete backspace", "Take a piece off")
	NextDial  = newKey("d", "", "d", "Choose a piece's next dial")
	Sweep     = newKey("s", "", "s", "Sweep the chosen dial, and plot the counts")
	Hint      = newKey("i", "", "i", "Show the next hint")
	Book      = newKey("b", "", "b", "Put in the book's rule")
	Next      = newKey(">", "", ">", "Go on to the next experiment, puzzle or step")
	Previous  = newKey("<", "", "<", "Go back a step of a lesson")
	FreePlay  = newKey("f", "", "f", "Leave a lesson for free play with its apparatus")
)

// These are parts or sums of the keys above, or answer a question, so the list leaves them out.
var (
	Arrows = &Key{Label: "arrows", back: slices.Concat(UpDown.back, LeftRight.back),
		forward: slices.Concat(UpDown.forward, LeftRight.forward)}
	Digit = &Key{Label: "0-9", forward: strings.Fields("0 1 2 3 4 5 6 7 8 9")}
	Yes   = &Key{Label: "y", forward: []string{"y", "Y"}}
	No    = &Key{Label: "n", forward: []string{"n", "N"}}
	// Paste matches any paste, and Text whatever no other action takes.
	Paste, Text = &Key{}, &Key{}
)

// Names returns those of the keys, as Bubble Tea has them.
func (k *Key) Names() []string { return slices.Concat(k.back, k.forward) }

func nameOf(msg tea.KeyMsg) string {
	if msg.Paste {
		return ""
	}
	return strings.ReplaceAll(msg.String(), " ", "space")
}

func (k *Key) matches(msg tea.KeyMsg) bool {
	if k == Paste {
		return msg.Paste
	}
	name := nameOf(msg)
	return slices.Contains(k.forward, name) || slices.Contains(k.back, name)
}

// direction returns −1 for a key that goes backwards, and otherwise 1.
func (k *Key) direction(msg tea.KeyMsg) int {
	if slices.Contains(k.back, nameOf(msg)) {
		return -1
	}
	return 1
}
