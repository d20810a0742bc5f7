package editor

import (
	"fmt"
	"slices"

	"ebes/sim/internal/apparatus/grid"
	"ebes/sim/internal/apparatus/wiring"
)

// Hint says what is unusual or unfinished at a cell.
type Hint struct {
	At    grid.Cell
	Brief string // for beside the piece
	Text  string
	Halts bool // no particle is sent until it is put right
}

// Hints returns those of one case, the most pressing first.
func (t *Table) Hints(index int) (hints []Hint) {
	layout, w := t.Layouts[index], t.Wirings[index]
	pieceOf := func(part int) grid.Piece { return layout.Pieces[layout.PieceOf[part]] }
	source := pieceOf(0)
	if t.Flaw != nil {
		culprit := pieceOf(max(0, w.Index(t.Flaw.Piece)))
		hints = append(hints, Hint{culprit.At, "halted", "Halted: " + t.Flaw.Cause + ".", true})
	}
	if w.All(wiring.Counter) == nil {
		hints = append(hints, Hint{At: source.At, Text: "No counter yet. Put one in a beam, and it counts."})
	} else if lack := lackOfBellTest(w); lack != "" {
		hints = append(hints, Hint{At: source.At, Text: lack})
	}
	for i, piece := range layout.Pieces {
		struck := slices.ContainsFunc(layout.Beams, func(b grid.Beam) bool { return b.Target == i })
		switch {
		case piece.Dark && struck:
			hints = append(hints, Hint{At: piece.At, Brief: "edge-on",
				Text: "The beam meets " + piece.Name + " edge-on, and is absorbed. Turn it."})
		case piece.Dark:
			hints = append(hints, Hint{At: piece.At, Brief: "dark", Text: "No beam reaches " + piece.Name + "."})
		case struck && piece == source:
			hints = append(hints, Hint{At: piece.At, Brief: "absorbs",
				Text: "A beam comes back into " + piece.Name + ", which absorbs it."})
		}
	}
	var rings []string
	for _, input := range w.Returns() {
		if piece := pieceOf(input.Unit); !slices.Contains(rings, piece.Name) {
			rings = append(rings, piece.Name)
			hints = append(hints, Hint{At: piece.At, Brief: "ring",
				Text: "A ring closes at " + piece.Name + ": a particle may go round it many times."})
		}
	}
	return hints
}

// lackOfBellTest says why a table with pairs has no correlation.
func lackOfBellTest(w wiring.Wiring) string {
	if !w.SendsPairs() {
		return ""
	}
	for side, arm := range w.Arms() {
		if n := len(arm.Counters); n != 2 {
			return fmt.Sprintf("For a correlation, each photon needs two counters behind a polarizing splitter. %s has %d.",
				[2]string{"The first", "The twin"}[side], n)
		}
	}
	return ""
}
