//go:build goexperiment.simd

package unit

import "simd/archsimd"

func init() {
	if archsimd.X86.AVX2() {
		measure = measureAVX2
	}
}

// measureAVX2 is measurePlainly, line by line, for four particles at once.
func measureAVX2(s *Station, a *Arrivals, n int) (plus Set) {
	if s.Exponent != 4 && s.Exponent != 2 {
		return measurePlainly(s, a, n)
	}
	cos0, sin0, cos1, sin1 := everywhere(real(s.Settings[0])), everywhere(imag(s.Settings[0])), everywhere(real(s.Settings[1])), everywhere(imag(s.Settings[1]))
	longest, seconds := everywhere(s.MaxDelay), [4]uint64{uint64(a.Second), uint64(a.Second >> 1), uint64(a.Second >> 2), uint64(a.Second >> 3)}
	return measureFours(s, a, n, int(s.Exponent), &[5]four{cos0, sin0, cos1, sin1, longest}, &seconds)
}

var (
	ones, quarters, ties = everywhere(1), everywhere(.25), everywhere(tie)
	lowestBits, fours    = [4]uint64{1, 1, 1, 1}, [4]uint64{4, 4, 4, 4}
)

func measureFours(s *Station, a *Arrivals, n, exponent int, given *[5]four, settings *[4]uint64) (plus Set) {
	load, malus, memory := archsimd.LoadFloat64x4Slice, s.Malus, s.Memory
	cos0, sin0, cos1, sin1, longest := given[0].load(), given[1].load(), given[2].load(), given[3].load(), given[4].load()
	one, quarter, threshold := ones.load(), quarters.load(), ties.load()
	seconds, places := archsimd.LoadUint64x4(settings), archsimd.LoadUint64x4(&lowestBits)
	for p := 0; p < n && p <= BlockSize-4; p += 4 {
		second := seconds.And(places).Equal(places)
		seconds = seconds.ShiftRight(archsimd.LoadUint64x4(&fours))
		settingCos, settingSin := cos1.Merge(cos0, second), sin1.Merge(sin0, second)
		cos, sin := load(a.Cos[1+p:]), load(a.Sin[1+p:])
		along, across := cos.Mul(settingCos).Add(sin.Mul(settingSin)), sin.Mul(settingCos).Sub(cos.Mul(settingSin))

		odds := along.Mul(along)
		if !malus {
			odds = one.Masked(odds.GreaterEqual(threshold))
		}
		plus |= Set(load(a.UOutcome[p:]).Less(odds).ToBits()) << (p & (BlockSize - 1))

		z, sin2 := one, along.Add(along).Mul(across)
		if memory {
			dx, dy := cos.Sub(load(a.Cos[p:])), sin.Sub(load(a.Sin[p:]))
			z = dx.Mul(dx).Add(dy.Mul(dy)).Mul(quarter)
		}
		z, power := z.Sqrt(), sin2.Mul(sin2)
		if exponent == 4 {
			z, power = z.Sqrt(), power.Mul(power)
		}
		delay := z.Mul(load(a.UDelay[p:]).Mul(longest).Mul(power))
		odds.StoreSlice(a.Odds[p:])
		delay.StoreSlice(a.Delay[p:])
		z.Mul(delay).StoreSlice(a.Local[p:])
	}
	archsimd.ClearAVXUpperBits()
	return plus
}
