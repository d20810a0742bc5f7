package result

// Field is a picture of a wave that runs down through a foil. No Result holds one. Lengths are in
// wavelengths, and distances count from the back of the foil.
type Field struct {
	Left, Right float64     // the positions of its edges
	Top, Bottom float64     // and their distances
	Values      [][]float64 // at the middles of equal cells, in rows from the top
	Least, Most float64     // the ends of a scale that suits them
	Slits       [][2]float64
	Thickness   float64
	Note        string // that must stand with it
}
