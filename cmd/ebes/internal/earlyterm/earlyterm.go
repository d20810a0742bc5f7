// Package earlyterm keeps Bubble Tea from asking the terminal for its colours at start-up,
// which stalls for five seconds on a terminal that does not answer.
//
// Bubble Tea asks in its init function, unless TERM is dumb. Go initialises packages in the
// order of their import paths as far as their imports allow, so this one, which imports only
// os and sorts before github.com, runs first. A test on a silent pty pins that order.
package earlyterm

import "os"

var term, wasSet = os.LookupEnv("TERM")

func init() { os.Setenv("TERM", "dumb") }

// Restore puts TERM back. Call it first in main.
func Restore() {
	if wasSet {
		os.Setenv("TERM", term)
	} else {
		os.Unsetenv("TERM")
	}
}
