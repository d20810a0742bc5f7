package grid

// Layout is a table as it is drawn, in one of its cases.
type Layout struct {
	Pieces []Piece
	Beams  []Beam
	// PieceOf has the piece that each part of the apparatus is a way through.
	PieceOf []int
	// Ways has the heading of the beam at each input of each part.
	Ways [][2]Heading
}

// Piece is one thing on the table.
type Piece struct {
	Name, Kind string
	Help       string
	Setting    string // empty if it has none
	Glyph      rune
	At         Cell
	Facing     Heading
	Slant      Slant
	Turns      bool // it has a facing or a slant
	Dark       bool // no beam gets in
	Absent     bool // from this case
	Fixed      bool // by a puzzle
}

// Ray is where a beam starts.
type Ray struct {
	From    Cell
	Heading Heading
}

// Beam runs from one output of a part to the next piece.
type Beam struct {
	Ray
	Part, Exit int
	Target     int // the piece, or −1 if it leaves the table
}

// PieceAt returns the index of the piece in a cell, or −1.
func (l *Layout) PieceAt(cell Cell) int {
	for i, piece := range l.Pieces {
		if piece.At == cell {
			return i
		}
	}
	return -1
}

// BeamsThrough returns the beams that cross a cell on their way.
func (l *Layout) BeamsThrough(cell Cell) (beams []Beam) {
	for _, beam := range l.Beams {
		for at := beam.From.Next(beam.Heading); at.OnTable(); at = at.Next(beam.Heading) {
			if beam.Target >= 0 && at == l.Pieces[beam.Target].At {
				break
			}
			if at == cell {
				beams = append(beams, beam)
			}
		}
	}
	return beams
}
