package ui

import "time"

// Screen is one of the things that can fill the terminal. The root adds its footer.
type Screen interface {
	Actions() Actions
	View(width, height int) []string
	// Attend is called after every message while the screen is on show. It starts what should be going on.
	Attend()
	// Leave stops whatever the screen has going.
	Leave()
}

// Dialog takes the keys, and covers the foot of the screen, until it is closed.
type Dialog interface {
	Actions() Actions
	View(width, height int) []string
}

// Navigator takes the user from screen to screen.
type Navigator interface {
	Show(Screen)
	// Visit is Show for a screen that Back leaves again.
	Visit(Screen)
	// Back returns to the screen from which this one is visited, or else to the menu.
	Back()
	// Visiting reports whether that is another screen than the menu.
	Visiting() bool
	// Open shows the lab of a subject. Its data can be read another way on the questions, which may be nil.
	Open(subject Subject, questions Screen)
	// ShowNext opens what follows in the menu.
	ShowNext()
}

// Notice is a message in the footer's place, which stays until the next key.
type Notice struct {
	Text    string
	Problem bool
	Until   time.Time // before which keys leave it there
}
