package lab

import "ebes/tui/internal/rulepad"

// setAside follows a key that was no edit. One key can put the defaults, a file or a known rule in the place of
// unsaved work, and that key may have been a slip. So the work still counts as unsaved, until there is newer.
func (l *Lab) setAside(before setup, wasUnsaved bool) {
	now := l.settings.setup
	switch {
	case now.text() == before.text():
	case l.aside != nil && l.aside.text() == now.text():
		l.aside = nil
	case l.aside != nil || !wasUnsaved:
	case !l.differs(), now.deed == rulepad.Known, before.typed.Unsound() && !now.typed.Unsound():
		l.aside = &before
	}
}

// touch notes an edit that is the user's own.
func (l *Lab) touch() {
	l.touched, l.aside = true, nil
	l.edits++
}

// work returns the setup that is unsaved.
func (l *Lab) work() setup {
	if l.aside != nil {
		return *l.aside
	}
	return l.settings.setup
}
