// Package pane holds the parts of an experiment's screen.
package pane

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/tui/internal/runner"
	"ebes/tui/internal/ui"
)

// Pane is one part of the screen, with keys of its own.
type Pane interface {
	// Update reports whether a key was the pane's own, and returns a message if its parent has
	// something to do.
	Update(key tea.KeyMsg, state State) (request tea.Msg, handled bool)
	// View draws the pane in the room given.
	View(state State, width, height int) []string
	// Hints returns the keys for the footer.
	Hints() []string
}

// State is what the panes of one screen are all looking at.
type State struct {
	Experiment *sim.Experiment // nil for a result that cannot be run
	Heading    string          // over the parameters
	Values     sim.Values
	Edited     bool // its pieces are not as they were opened
	PerPoint   bool // every point of a sweep gets the events that their field asks for

	Result      *sim.Result // nil until the first report
	Opened      bool        // the result came from a file
	Scene       sim.Scene   // the series on show
	Point       int         // the cursor's place in the scene
	SweepPoint  int         // the point whose devices are on show
	PlotInFront bool
	Cramped     bool // the plot has room for its figures, and not for its verdict

	DevicesAt func(lane int) sim.Apparatus // nil until they are known
	Watch     runner.Watch
	Followed  []sim.Hop // of the particle in the drawing
}

// Page is a pane that fills a tab by itself. Its file adds it to the screen and the help.
type Page struct {
	Name string
	Rank int // the tabs are in this order
	New  func(*ui.Session) Pane
	Help ui.Group
}

var pages []Page

func addPage(page Page) {
	pages = append(pages, page)
	slices.SortFunc(pages, func(a, b Page) int { return a.Rank - b.Rank })
}

// Pages returns the tabs that follow Plot and Apparatus.
func Pages() []Page { return pages }

// Notice is a message for the user, which stays until the next key.
type Notice struct {
	Text    string
	Problem bool
}
