package phase

import "math"

// hugeAngle is where a quick reduction to one turn stops being exact.
const hugeAngle = 1e6

// Directions fills cos and sin for some degrees. They are exact at every quarter turn, and within 1e-11
// elsewhere. The length of cos must be a multiple of 4.
func Directions(cos, sin, degrees []float64) {
	if !directionsByFours(cos, sin, degrees) {
		for i := range cos {
			cos[i], sin[i] = direction(degrees[i])
		}
	}
}

func direction(degrees float64) (cos, sin float64) {
	if math.Abs(degrees) > hugeAngle {
		degrees = math.Mod(degrees, 360)
	}
	z := Degrees(degrees)
	return real(z), imag(z)
}

// Angles fills to with the Angle of each x + iy, or NaN where either is not finite. Its length must be a
// multiple of 4.
func Angles(to, y, x []float64) {
	if !anglesByFours(to, y, x) {
		for i := range to {
			apart := y[i] - x[i]
			to[i] = Angle(y[i], x[i]) + (apart - apart)
		}
	}
}

const tangents = 64

// arcs holds atan(k/64), in degrees.
var arcs = func() (degrees [2 * tangents]float64) {
	for k := range tangents {
		degrees[k] = math.Atan(float64(k)/tangents) * (180 / math.Pi)
	}
	degrees[tangents] = 45
	return degrees
}()

// octants holds the start and the sense of each: by y < 0, x < 0 and |y| > |x|.
var octants = [8][2]float64{{0, 1}, {90, -1}, {180, -1}, {90, 1}, {0, -1}, {-90, 1}, {-180, 1}, {-90, -1}}

// Angle returns that of x + iy in degrees, from −180 to 180, to within 1e-13; at 0 it is 0. It takes
// the nearest table entry and a short series for the rest, and has no branch to mispredict.
func Angle(y, x float64) float64 {
	const sign = 1 << 63
	// Adding 0 drops the sign of a zero. The bits of positive numbers are in their order.
	xBits, yBits := math.Float64bits(x+0), math.Float64bits(y+0)
	xSize, ySize := xBits&^sign, yBits&^sign
	small, large := math.Float64frombits(min(xSize, ySize)), math.Float64frombits(max(xSize, ySize, 1))
	t := small / large
	k := int64(t*tangents + .5)
	nearest := float64(k) / tangents
	r := (t - nearest) / (1 + t*nearest)
	q := r * r
	arc := arcs[k&(2*tangents-1)] + r*(180/math.Pi)*(1+q*(-1./3+q*(1./5-q*(1./7))))
	octant := &octants[(yBits>>63<<2|xBits>>63<<1|(xSize-ySize)>>63)&7]
	return octant[0] + octant[1]*arc
}

// Hand turns an Angle into one from 0 up to 360.
func Hand(angle float64) float64 {
	const dust = 1e-9 // or a hand at 0 might read 359.999…
	return math.Abs(angle + 360*float64(math.Float64bits(angle+dust)>>63))
}
