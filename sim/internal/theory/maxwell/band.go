package maxwell

import "gonum.org/v1/gonum/cmplxs"

// band is a system of complex symmetric equations, for which gonum has no solver. Row i holds the
// diagonal and the entries to its right.
type band struct {
	width   int
	entries []complex128
	right   []complex128 // the right-hand side, and in the end the solution
}

func newBand(unknowns, reach int) *band {
	return &band{reach + 1, make([]complex128, unknowns*(reach+1)), make([]complex128, unknowns)}
}

func (b *band) row(i int) []complex128 { return b.entries[i*b.width:][:min(b.width, len(b.right)-i)] }

// couple adds k·(x_j − x_i) to equation i, and the reverse to equation j, which comes later.
func (b *band) couple(i, j int, k complex128) {
	b.row(i)[0] -= k
	b.row(j)[0] -= k
	b.row(i)[j-i] += k
}

// eliminate takes unknown i out of the later equations. Absorption keeps the pivots from zero.
func (b *band) eliminate(i int) {
	row := b.row(i)
	inverse := 1 / row[0]
	for k := 1; k < len(row); k++ {
		factor := -row[k] * inverse
		cmplxs.AddScaled(b.row(i + k)[:len(row)-k], factor, row[k:])
		b.right[i+k] += factor * b.right[i]
	}
}

// substitute finds unknown i from the later ones.
func (b *band) substitute(i int) {
	row := b.row(i)
	for k, entry := range row[1:] {
		b.right[i] -= entry * b.right[i+1+k]
	}
	b.right[i] /= row[0]
}
