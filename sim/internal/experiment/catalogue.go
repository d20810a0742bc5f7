// Package experiment is the catalogue: one file for each experiment, joining its devices, its
// theory and its words.
package experiment

import "ebes/sim/internal/engine"

// All returns the built-in experiments, in the book's order and then ours.
func All() []engine.Definition {
	return []engine.Definition{
		young(),
		neutron(),
		mzi(),
		oneSplitter(),
		delayedChoice(),
		jacques(),
		grating(),
		eprb(),
		chsh(),
		eraser(),
		walk(),
		hbt(),
	}
}
