package document

import (
	"slices"

	"ebes/sim"
)

// Limits are what a step of a lesson lets the student change.
type Limits struct {
	Dials  []string // parameters, and pieces whose own dials are free
	Pieces []string // the kinds that may be placed, each as often as it is listed
	Fixed  []string // the pieces that the step began with
}

// Guided reports whether the document belongs to a lesson.
func (d *Document) Guided() bool { return d != nil && d.Limits != nil }

// limited is false for a puzzle or a game that the lesson leaves to its own rules.
func (d *Document) limited() bool { return d.Guided() && d.Limits.Fixed != nil }

// Offers reports whether the user may change a parameter.
func (d *Document) Offers(name string) bool {
	return !d.Guided() || slices.Contains(d.Limits.Dials, name)
}

// Holds reports whether a lesson keeps a piece where it is.
func (d *Document) Holds(piece string) bool {
	return d.limited() && slices.Contains(d.Limits.Fixed, piece)
}

// Stock returns the pieces that can be added to its table.
func (d *Document) Stock() (stock []sim.Supply) {
	if !d.limited() {
		return d.Table.Stock()
	}
	for _, supply := range d.Table.Stock() {
		supply.Left = 0
		for _, kind := range d.Limits.Pieces {
			if kind == supply.Kind {
				supply.Left++
			}
		}
		if supply.Left == 0 {
			continue
		}
		for _, piece := range d.Table.Apparatus(0).Layout.Pieces {
			if piece.Kind == supply.Kind && !d.Holds(piece.Name) {
				supply.Left--
			}
		}
		stock = append(stock, supply)
	}
	return stock
}

// Dials returns those that the user may turn at a cell of its table.
func (d *Document) Dials(at sim.Cell) []sim.Param {
	dials := d.Table.Dials(at)
	if !d.limited() {
		return dials
	}
	piece, layout := "", d.Table.Apparatus(0).Layout
	if i := layout.PieceAt(at); i >= 0 {
		piece = layout.Pieces[i].Name
	}
	return slices.DeleteFunc(dials, func(dial sim.Param) bool {
		ofTheTable := slices.Contains([]string{"gamma", "window", "sends"}, dial.Name)
		_, isField := d.Values[piece+"."+dial.Name]
		free := !ofTheTable && (!d.Holds(piece) || d.Offers(piece))
		return !free && !d.Offers(dial.Name) && !(isField && d.Offers(piece+"."+dial.Name))
	})
}
