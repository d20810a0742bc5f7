//go:build goexperiment.simd && !go1.28

package unit

import "ebes/sim/internal/event/vector"

// The loops of grating.go, line by line, for four directions at once.

func init() {
	if vector.Available() {
		setClocks, learnClocks = setClocksByFours, learnClocksByFours
	}
}

// crossing holds what is the same for every direction.
type crossing struct{ slope, square, start, distance, zero [4]float64 }

func setClocksByFours(g *Grating, y float64) {
	given := crossing{
		slope:    vector.Everywhere(-y),
		square:   vector.Everywhere(y * y),
		start:    vector.Everywhere(y * g.sinIncidence),
		distance: vector.Everywhere(g.distance),
	}
	given.setClocks(g, g.distance > 0)
}

//go:noinline
func (c *crossing) setClocks(g *Grating, near bool) {
	sin, turns := g.sin, g.turns[:len(g.sin)]
	slope, square, start := vector.Load(&c.slope), vector.Load(&c.square), vector.Load(&c.start)
	distance, zero := vector.Load(&c.distance), vector.Load(&c.zero)
	for k := 0; k+4 <= len(sin); k += 4 {
		length := slope.Mul(vector.LoadFrom(sin[k : k+4]))
		if near {
			length = distance.Mul(distance.Add(length.Add(length))).Add(square).Max(zero).Sqrt()
		}
		vector.Store(turns[k:k+4], start.Add(length))
	}
	vector.Done()
}

func learnClocksByFours(g *Grating) {
	n := len(g.re)
	res, ims, cos, sin, weight := g.re, g.im[:n], g.clockCos[:n], g.clockSin[:n], g.weight[:n]
	gamma := vector.Broadcast(g.gamma)
	gain := vector.Load(&ones).Sub(gamma)
	for k := 0; k+4 <= n; k += 4 {
		re := gamma.Mul(vector.LoadFrom(res[k : k+4])).Add(gain.Mul(vector.LoadFrom(cos[k : k+4])))
		im := gamma.Mul(vector.LoadFrom(ims[k : k+4])).Add(gain.Mul(vector.LoadFrom(sin[k : k+4])))
		vector.Store(res[k:k+4], re)
		vector.Store(ims[k:k+4], im)
		vector.Store(weight[k:k+4], re.Mul(re).Add(im.Mul(im)))
	}
	vector.Done()
}
