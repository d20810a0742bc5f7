// Package ui is what screens and panes share: one user's session, keys, and small widgets.
package ui

import (
	"context"

	"ebes/theme"
)

// Session is what all screens of one user share.
type Session struct {
	Ctx   context.Context
	Theme *theme.Theme
	Guest *Guest // nil for the machine's own user
}

// Guest limits a remote user.
type Guest struct {
	MaxEvents int64 // in one run, over all points
	MaxPoints int
	// Share must call work when it is this guest's turn on a processor, unless the context
	// ends first.
	Share func(ctx context.Context, work func())
}
