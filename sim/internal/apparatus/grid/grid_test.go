package grid

import (
	"testing"

	"ebes/sim/internal/apparatus/wiring"
)

func TestEveryReflectionCanBeRetraced(t *testing.T) {
	for slant := Rising; slant <= Flat; slant++ {
		for in := East; in <= South; in++ {
			if out := slant.Reflect(in); slant.Reflect(out.Back()) != in.Back() {
				t.Errorf("%v sends %v to %v, but not back", slant, in, out)
			}
		}
	}
	if Rising.Reflect(East) != North || Falling.Reflect(East) != South {
		t.Error("the slants are swapped")
	}
}

func TestABeamStopsAtTheNearestPiece(t *testing.T) {
	at := func(column, row int, kind *wiring.Kind) Placed { return Placed{Stand{At: Cell{column, row}}, kind} }
	pieces := []Placed{at(0, 0, wiring.Source), at(5, 0, wiring.Counter), at(2, 0, wiring.Counter), at(1, 1, wiring.Counter)}
	devices := Trace(pieces)
	for i, dark := range []bool{false, true, false, true} {
		if devices[i].Piece != i || devices[i].Dark != dark {
			t.Errorf("piece %d is %+v", i, devices[i])
		}
	}
}
