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
	reach, sum := d.Width/2, complex(0, 0)
	if d.Gaussian {
		reach = 7 * d.Width
	}
	for _, centre := range d.Centres {
		// The path changes by at most sin θ for each wavelength across the door.
		turns := 2 * reach * min(1, (math.Abs(y-centre)+reach)/d.Distance)
		panels := math.Ceil(turns) + 14
		for panel := range int(panels) {
			for k, x := range legendre.x {
				place, weight := reach*(2*(float64(panel)+x)/panels-1), legendre.weight[k]/panels
				if d.Gaussian {
					weight *= 14 * distuv.UnitNormal.Prob(place/d.Width)
				}
				side := y - centre - place
				// The path less the distance, in a form that does not cancel.
				sum += cmplx.Rect(weight, 2*math.Pi*math.Mod(side*side/(math.Hypot(d.Distance, side)+d.Distance), 1))
			}
		}
	}
	return math.Pow(cmplx.Abs(sum)/float64(len(d.Centres)), 2)
}
