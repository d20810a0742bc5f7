package run

import "ebes/sim/internal/shared/param"

// About explains an experiment.
type About struct {
	Happens, LookFor string
	Try              []string
	Setups           []Setup // that carry out each of Try
}

// Setup is a way to run an experiment and look at it.
type Setup struct {
	Values param.Values // changes to the defaults
	Series []string     // to plot, if not the usual ones
	// Show is "gap" for simulation minus theory, "apparatus" to step a particle, "pinned" to keep
	// the curve that was on show, or else empty.
	Show string
}
