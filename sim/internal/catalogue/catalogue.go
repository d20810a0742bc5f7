// Package catalogue is the catalogue: one file for each experiment, joining its devices, its
// theory and its words.
package catalogue

import "ebes/sim/internal/run"

// All returns the built-in experiments, in the book's order and then ours.
func All() []run.Definition {
	return []run.Definition{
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
