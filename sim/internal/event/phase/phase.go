// Package phase turns angles into unit complex numbers, quickly.
package phase

import "math"

const steps = 1024

var table = func() (t [steps]complex128) {
	for k := range steps / 4 {
		sin, cos := math.Sincos(2 * math.Pi * float64(k) / steps)
		// Filling by symmetry makes the quarter turns exact.
		t[k], t[k+steps/4] = complex(cos, sin), complex(-sin, cos)
		t[k+steps/2], t[k+3*steps/4] = complex(-cos, -sin), complex(sin, -cos)
	}
	return t
}()

// Turns returns exp(2πi·t) for |t| < 2e12, to within 1e-14: the nearest table entry times a
// short Taylor series of the remainder.
func Turns(t float64) complex128 {
	const rounder = 0x1.8p52 // adding it leaves the nearest integer in the low bits
	n := t*steps + rounder
	r := (t*steps - (n - rounder)) * (2 * math.Pi / steps)
	q := r * r
	return table[math.Float64bits(n)%steps] * complex(1+q*(q*(1./24)-.5), r-r*q*(1./6))
}

// Degrees returns cos(angle) + i·sin(angle).
func Degrees(angle float64) complex128 { return Turns(angle / 360) }

// Norm returns |z|².
func Norm(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

// Scale returns k·z without the cost of a complex product.
func Scale(k float64, z complex128) complex128 { return complex(k*real(z), k*imag(z)) }

// TimesI returns i·z.
func TimesI(z complex128) complex128 { return complex(-imag(z), real(z)) }
