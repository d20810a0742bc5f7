package tour

import (
	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/tui/internal/playback"
	"ebes/tui/internal/view"
)

// stop is one scene of the tour. It is played by a lab's own actions.
type stop struct {
	experiment string
	values     sim.Values
	beats      int
	view       string      // if it is not the one that the lab opens on
	opening    string      // the name of an action for the start
	script     string      // a word for each beat, whose letters are pressed; ~ presses none
	continues  bool        // it starts as the stop before it ends
	repeated   tea.KeyType // pressed on every beat but the first and last few; 0 for none
	caption    string
}

var stops = []stop{
	{experiment: "empty", beats: 25,
		script: "~ ~ as lll lll am jjj hhh hhh am llll lllll ac hhh jj ac kk ~ as",
		caption: "Build your own. Two splitters and two mirrors make an interferometer. " +
			"Photons go one at a time, and as the second splitter learns, B goes dark."},
	{experiment: "empty", beats: 20, continues: true, script: "~ k ab ~ ~ ~ ~ ~ ~ ~ ~ ~ ~ x",
		caption: "Block one path, and the dark counter lights up. Quantum theory, the grey dots, " +
			"jumps at once. The splitter needs time to forget."},
	{experiment: "young", beats: 22,
		caption: "Walkers pass one door each, one at a time. Each dot on the plate is one click. " +
			"They seem to fall anywhere, and then there are stripes."},
	{experiment: "young", beats: 20, view: view.Apparatus,
		caption: "No wave makes them. A detector adds each walker's clock hand to its arrow. " +
			"Where the hands agree, the arrow grows, and so do the odds of a click."},
	{experiment: "young", beats: 18, opening: playback.ToTheEnd, repeated: tea.KeyLeft,
		caption: "The length of that memory is γ. Turn it down and the fringes fade."},
	{experiment: "mzi", beats: 20, view: view.Apparatus, opening: playback.FromBlank, script: "~ ~ ~ . ~ . ~ . ~ . ~ . ~ ~ ~ .",
		caption: "Inside a Mach-Zehnder interferometer, every photon takes one path. " +
			"The second splitter remembers both."},
	{experiment: "mzi", beats: 20,
		caption: "Counted over many photons, the two outputs close in on quantum theory, the grey line. " +
			"The history shows the visibility rise as the splitter learns."},
	{experiment: "delayed-choice", beats: 18,
		caption: "Pull the second splitter out after the photon has set off. Closed gives fringes and open " +
			"gives none, with nothing going back in time."},
	{experiment: "switched-phase", beats: 22,
		caption: "The model is not quantum theory. Switch a phase photon by photon, " +
			"and it gives half the fringe. A laboratory has tried this, and found the whole."},
	{experiment: "one-splitter", beats: 20,
		caption: "It can also give too much. Where a switch knows the path, quantum theory is flat, " +
			"and the model still has fringes. Every gap is shown, with its cause."},
	{experiment: "eprb", beats: 21,
		caption: "Two stations that never talk. All pairs together obey Bell's bound; " +
			"the few inside a time window follow the quantum curve."},
	{experiment: "eprb", beats: 20, values: sim.Values{"events": {Number: 2e5}}, opening: playback.ToTheEnd,
		repeated: tea.KeyRight,
		caption:  "Widen the window. The more pairs are kept, the less is left of the quantum curve."},
	{experiment: "chsh", beats: 22,
		caption: "S passes 2 only while pairs are dropped, which is the coincidence loophole. " +
			"The model cannot explain the loophole-free tests, which keep every trial."},
}
