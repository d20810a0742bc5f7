package ui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"
)

// Action is one thing that the user can do. What a key does, the list under ?, the footer and the tables in
// the docs all come from it.
type Action struct {
	Key  *Key   // nil if it is found by its name alone
	Name string // in the list; empty to leave it out
	Hint string // in the footer; empty to leave it out
	Off  bool   // it does not apply just now
	// Pages is set if it takes a paste as long as a rule.
	Pages bool
	do    func(tea.KeyMsg)
}

// Named returns an action that needs no key.
func Named(name string, do func()) Action { return Action{Name: name, do: func(tea.KeyMsg) { do() }} }

// Does returns an action of the key.
func (k *Key) Does(name string, do func()) Action {
	return k.Takes(name, func(tea.KeyMsg) { do() })
}

// Moves returns an action that goes by 1, or by −1 for the key that goes backwards.
func (k *Key) Moves(name string, do func(by int)) Action {
	return k.Takes(name, func(msg tea.KeyMsg) { do(k.direction(msg)) })
}

// Takes returns an action that needs to know what was typed.
func (k *Key) Takes(name string, do func(tea.KeyMsg)) Action {
	return Action{Key: k, Name: name, do: do}
}

// Steering returns an action of all four arrows. Rows run down.
func Steering(name string, do func(columns, rows int)) Action {
	return Arrows.Takes(name, func(msg tea.KeyMsg) {
		if UpDown.matches(msg) {
			do(0, UpDown.direction(msg))
		} else {
			do(LeftRight.direction(msg), 0)
		}
	})
}

// Hinted returns the action with a word or two for the footer.
func (a Action) Hinted(hint string) Action {
	a.Hint = hint
	return a
}

// If returns the action, which applies only on a condition.
func (a Action) If(applies bool) Action {
	a.Off = a.Off || !applies
	return a
}

// TakingPages returns the action, which takes a paste as long as a rule.
func (a Action) TakingPages() Action {
	a.Pages = true
	return a
}

// After returns the action, with something to be done first.
func (a Action) After(first func()) Action {
	do := a.do
	a.do = func(msg tea.KeyMsg) {
		first()
		do(msg)
	}
	return a
}

// Run carries the action out, forwards.
func (a Action) Run() { a.do(tea.KeyMsg{}) }

// Actions are all that a screen offers just now, the usual ones first.
type Actions []Action

// If returns the actions, which all apply only on a condition.
func (list Actions) If(applies bool) Actions {
	for i := range list {
		list[i] = list[i].If(applies)
	}
	return list
}

func (list Actions) find(test func(Action) bool) int {
	return slices.IndexFunc(list, func(a Action) bool { return !a.Off && test(a) })
}

// Offered returns those that apply. One whose key an earlier one takes is left with its name alone.
func (list Actions) Offered() (offered Actions) {
	for _, a := range list {
		if a.Off {
			continue
		}
		if slices.ContainsFunc(offered, func(earlier Action) bool { return earlier.Key == a.Key }) {
			a.Key, a.Hint = nil, ""
		}
		offered = append(offered, a)
	}
	return offered
}

// Typing reports whether letters are text now, rather than keys.
func (list Actions) Typing() bool {
	return list.find(func(a Action) bool { return a.Key == Text }) >= 0
}

// TakePages reports whether a paste may be as long as a rule.
func (list Actions) TakePages() bool { return list.find(func(a Action) bool { return a.Pages }) >= 0 }

// Press carries out the action of a key, and reports whether there is one.
func (list Actions) Press(msg tea.KeyMsg) bool {
	i := list.find(func(a Action) bool { return a.Key != nil && a.Key.matches(msg) })
	text := list.find(func(a Action) bool { return a.Key == Text })
	if text >= 0 && (i < 0 || len(msg.Runes) > 0) {
		i = text
	}
	if i >= 0 {
		list[i].do(msg)
	}
	return i >= 0
}

// Run carries out the action with a name, and reports whether there is one.
func (list Actions) Run(name string) bool {
	i := list.find(func(a Action) bool { return a.Name == name })
	if i >= 0 {
		list[i].Run()
	}
	return i >= 0
}
