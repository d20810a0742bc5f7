package ui

// Entered tells a screen that it is now on show.
type Entered struct{}

// What screens tell the root.
type (
	// ToMenu asks for the menu.
	ToMenu struct{}
	// ToNeighbour asks for the next experiment down (1) or up (−1) the menu.
	ToNeighbour struct{ Direction int }
	// ToSubject asks for the screen of an experiment or a result.
	ToSubject struct{ Subject Subject }
)
