package playback

import (
	"math"
	"strings"

	"ebes/sim"
)

// Verdict returns the referee's, or nil. A game that the book's rule has won is not won by the player.
func (r *Run) Verdict() *sim.Verdict {
	if r.Result == nil || r.Result.Verdict == nil {
		return nil
	}
	if score, won := strings.CutPrefix(r.Result.Verdict.Text, "Won. "); won && r.borrowed {
		return &sim.Verdict{Text: "Won by the book's rule, not by you. " + score}
	}
	return r.Result.Verdict
}

// Borrowed reports whether the result is that of a known rule.
func (r *Run) Borrowed() bool { return r.borrowed }

// credit notes a game that the player's own rule has won.
func (r *Run) credit() {
	verdict := r.Verdict()
	if verdict == nil || r.borrowed || r.outdated || r.doc == nil || r.doc.Experiment.Rules() == nil {
		return
	}
	if verdict.Won || reachesQuantumS(*r.Result) {
		r.doc.Solve()
	}
}

// reachesQuantumS is the player's goal in the game of pairs, whose referee names no winner.
func reachesQuantumS(r sim.Result) bool {
	const precise = .03
	s, has := r.Summary["S"]
	return has && r.Complete && s.Error <= precise && s.Value+3*s.Error >= 2*math.Sqrt2
}
