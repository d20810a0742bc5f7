package phase

// TurnsOf sets cos + i·sin to exp(2πi·t) for each t, to within 1e-14. The lengths must be equal,
// and a multiple of 4. A processor with vector instructions gets a faster one.
var TurnsOf = func(t, cos, sin []float64) {
	for i, turns := range t {
		z := Turns(turns)
		cos[i], sin[i] = real(z), imag(z)
	}
}

// Padded returns the least multiple of 4 that is at least n.
func Padded(n int) int { return (n + 3) &^ 3 }
