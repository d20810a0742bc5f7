package editor

import (
	"cmp"
	"slices"

	"ebes/sim/internal/apparatus/wiring"
)

// Supply is a kind of piece that can be added.
type Supply struct {
	Kind, Label, Help string
	Glyph             rune
	Left              int // in a puzzle; otherwise −1
}

// commonest come first in the stock, and the other kinds follow.
var commonest = []*wiring.Kind{
	wiring.Mirror, wiring.Splitter, wiring.Counter, wiring.Absorber, wiring.Delay, wiring.Polarizer,
	wiring.HalfWave, wiring.QuarterWave,
}

// labels are plainer or shorter than the names that files use.
var labels = map[*wiring.Kind]string{
	wiring.Absorber: "block", wiring.PolarizingSplitter: "pol. splitter", wiring.PairSource: "pair source",
}

// Stock returns what can be added.
func (t *Table) Stock() (stock []Supply) {
	for i, kind := range slices.Concat(commonest, wiring.Kinds) {
		offered := !kind.Emits || kind == wiring.PairSource && t.canSendPairs() && !t.Bench.SendsPairs()
		if !offered || i >= len(commonest) && slices.Contains(commonest, kind) {
			continue
		}
		label := cmp.Or(labels[kind], kind.Name)
		supply := Supply{Kind: kind.Name, Label: label, Help: kind.Help, Glyph: kind.Glyph, Left: -1}
		if puzzle, is := t.Puzzle(); is {
			if !slices.Contains(puzzle.Challenge.Pieces, kind.Name) {
				continue
			}
			supply.Left = puzzle.Spare(kind)
		}
		stock = append(stock, supply)
	}
	return stock
}
