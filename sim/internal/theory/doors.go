package theory

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/distuv"
)

// Doors are openings of some width, in wavelengths, at a distance from a screen.
type Doors struct {
	Centres         []float64
	Width, Distance float64
	Gaussian        bool // the width is a standard deviation
}

// legendre is Gauss's rule on [0, 1]. It takes one turn of a clock to 1e-10.
var legendre = func() (rule struct{ x, weight [8]float64 }) {
	quad.Legendre{}.FixedLocations(rule.x[:], rule.weight[:], 0, 1)
	return rule
}()

// Intensity returns |mean of exp(2πi·path length)|² at a height y on the screen.
func (d Doors) Intensity(y float64) float64 {
	mean := d.overFlat
	if d.Gaussian {
		mean = d.overGaussian
	}
	var sum complex128
	for _, centre := range d.Centres {
		sum += mean(y - centre)
	}
	return math.Pow(cmplx.Abs(sum)/float64(len(d.Centres)), 2)
}

// clock returns a weight times exp(2πi·(path − distance)), for a path that goes so far to the side.
func (d Doors) clock(weight, side float64) complex128 {
	extra := side * side / (math.Hypot(d.Distance, side) + d.Distance) // in a form that does not cancel
	return cmplx.Rect(weight, 2*math.Pi*(extra-math.Round(extra)))
}

// slope is how fast that path grows, in turns for each wavelength further to the side.
func (d Doors) slope(side float64) float64 { return side / math.Hypot(d.Distance, side) }

func (d Doors) overFlat(side float64) (mean complex128) {
	panels := math.Ceil(d.Width*d.slope(math.Abs(side)+d.Width/2)) + 14
	for panel := range int(panels) {
		for k, x := range legendre.x {
			mean += d.clock(legendre.weight[k]/panels, side-d.Width*((float64(panel)+x)/panels-.5))
		}
	}
	return mean
}

// overGaussian uses the trapezoid rule, out to 7σ. A clock that turns at least 2/σ times a wavelength
// averages to under exp(−8π²), and the step keeps every alias that fast.
func (d Doors) overGaussian(side float64) (mean complex128) {
	sigma := d.Width
	if d.slope(math.Abs(side)-7*sigma) > 2/sigma {
		return 0
	}
	step := 1 / (d.slope(math.Abs(side)+7*sigma) + 2/sigma + 4/d.Distance) / sigma // the last term is for a near screen
	for k := -math.Ceil(7 / step); k*step < 7+step; k++ {
		mean += d.clock(step*distuv.UnitNormal.Prob(k*step), side-sigma*k*step)
	}
	return mean
}
