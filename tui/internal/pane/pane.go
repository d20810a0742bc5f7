// Package pane holds the parts of an experiment's screen. Each is a model with its own state,
// keys and size. Its Update reports whether a key was its own, and returns a message if its
// parent has something to do.
package pane

import "ebes/tui/internal/ui"

// box is a pane's terminal and the room that it has there.
type box struct {
	*ui.Session
	width, height int
}

// SetSize gives the pane its room.
func (b *box) SetSize(width, height int) { b.width, b.height = width, height }

// Notice is a message for the user, which stays until the next key.
type Notice struct {
	Text    string
	Problem bool
}
