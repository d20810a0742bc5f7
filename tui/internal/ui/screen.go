package ui

import tea "github.com/charmbracelet/bubbletea"

// Screen is one of the things that can fill the terminal.
type Screen interface {
	Update(tea.Msg) tea.Cmd
	View(width, height int) []string
	// Typing reports whether letters are text now, rather than commands.
	Typing() bool
	// Leave stops whatever the screen has going.
	Leave()
}

// Entered tells a screen that it is now on show.
type Entered struct{}

// What screens tell the root. A Screen is a message too, and asks to be shown.
type (
	// ToTour asks for the tour.
	ToTour struct{}
	// ToPicker asks for the file picker.
	ToPicker struct{}
	// ToKept asks for a screen that was opened from a file earlier.
	ToKept struct{ Name string }
	// ToMenu asks for the menu.
	ToMenu struct{}
	// ToNeighbour asks for the next experiment down (1) or up (−1) the menu.
	ToNeighbour struct{ Direction int }
	// ToSubject asks for the screen of an experiment or a result.
	ToSubject struct {
		Subject   Subject
		Questions Screen // on which its data can be read another way, if it has any
	}
)
