package workbench

import (
	tea "github.com/charmbracelet/bubbletea"

	"ebes/tui/internal/pane"
)

// pressStepper takes the keys that start stepping, those that step, and those that end it.
func (w *Workbench) pressStepper(key tea.KeyMsg) (request tea.Msg, handled bool) {
	if !w.stepping && !stepKey.Matches(key) && !pane.BlankKey.Matches(key) {
		return nil, false
	}
	if !w.stepping && stepKey.Matches(key) {
		key = tea.KeyMsg{Type: tea.KeyRight}
	}
	if request, handled := w.stepper.Press(key); handled {
		return w.fetch(request), true
	}
	if paceKey.Matches(key) {
		return nil, false
	}
	w.stopStepping()
	return nil, key.Type == tea.KeyEsc
}

// fetch has the source send a particle that the stepper wants. Other requests are the parent's.
func (w *Workbench) fetch(request tea.Msg) tea.Msg {
	wanted, is := request.(pane.ParticleWanted)
	if !is {
		return request
	}
	w.Step(wanted.Blank)
	return nil
}

// Step pauses the source and starts on its next particle, which may meet blank devices.
func (w *Workbench) Step(blank bool) {
	if blank {
		w.blank()
	}
	w.feed.paused, w.stepping = true, true
	w.sendTable()
	w.stepper.Expect()
	w.feed.source.Step()
}

// Stepping reports whether the user is moving a particle.
func (w *Workbench) Stepping() bool { return w.stepping }

// Play takes a beat of slow play.
func (w *Workbench) Play(beat pane.Beat) tea.Cmd {
	request, next := w.stepper.Play(beat, w.feed.pace())
	w.fetch(request)
	return next
}

func (w *Workbench) stopStepping() {
	w.stepping = false
	w.stepper.Halt()
	w.stepper.Forget()
}

func (w *Workbench) blank() {
	w.stepper.Forget()
	w.feed.switchOff()
	w.unsent, w.work.Shares = true, nil
}

// followParticle puts the cursor on the piece that the stepped particle has reached.
func (w *Workbench) followParticle() {
	layout := w.devices.Layout
	for _, hop := range w.stepper.Seen() {
		if hop.Part >= 0 {
			w.point(layout.Pieces[layout.PieceOf[hop.Part]].At)
		}
	}
}
