package workbench

// fetch pauses the source and starts on its next particle, which may meet blank devices.
func (w *Workbench) fetch(blank bool) {
	if blank {
		w.blank()
	}
	w.feed.paused, w.stepping = true, true
	w.sendTable()
	w.stepper.Expect()
	w.feed.source.Step()
}

// StepBlank starts on a particle that meets blank devices.
func (w *Workbench) StepBlank() {
	w.follow()
	w.stepper.StartBlank()
}

func (w *Workbench) stopStepping() {
	if w.stepping {
		w.stepping = false
		w.stepper.Drop()
	}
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
