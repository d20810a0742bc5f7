//go:build goexperiment.simd

package unit

import "simd/archsimd"

// The loops of grating.go, line by line, for four directions at once.

func init() {
	if archsimd.X86.AVX2() {
		setClocks, learnClocks = setClocksAVX2, learnClocksAVX2
	}
}

func setClocksAVX2(g *Grating, y float64) {
	setClocksFours(g, &[5]four{everywhere(-y), everywhere(y * y), everywhere(y * g.sinIncidence), everywhere(g.distance)}, g.distance > 0)
}

//go:noinline
func setClocksFours(g *Grating, given *[5]four, near bool) {
	sin, turns := g.sin, g.turns[:len(g.sin)]
	slope, square, start, distance, zero := given[0].load(), given[1].load(), given[2].load(), given[3].load(), given[4].load()
	for k := 0; k+4 <= len(sin); k += 4 {
		length := slope.Mul(archsimd.LoadFloat64x4Slice(sin[k : k+4]))
		if near {
			length = distance.Mul(distance.Add(length.Add(length))).Add(square).Max(zero).Sqrt()
		}
		start.Add(length).StoreSlice(turns[k : k+4])
	}
	archsimd.ClearAVXUpperBits()
}

func learnClocksAVX2(g *Grating) {
	n, load := len(g.re), archsimd.LoadFloat64x4Slice
	res, ims, cos, sin, weight := g.re, g.im[:n], g.clockCos[:n], g.clockSin[:n], g.weight[:n]
	gamma := archsimd.BroadcastFloat64x4(g.gamma)
	gain := ones.load().Sub(gamma)
	for k := 0; k+4 <= n; k += 4 {
		re := gamma.Mul(load(res[k : k+4])).Add(gain.Mul(load(cos[k : k+4])))
		im := gamma.Mul(load(ims[k : k+4])).Add(gain.Mul(load(sin[k : k+4])))
		re.StoreSlice(res[k : k+4])
		im.StoreSlice(ims[k : k+4])
		re.Mul(re).Add(im.Mul(im)).StoreSlice(weight[k : k+4])
	}
	archsimd.ClearAVXUpperBits()
}
