//go:build goexperiment.simd && !go1.28

package unit

import "ebes/sim/internal/event/vector"

func init() {
	if vector.Available() {
		measure = measureByFours
	}
}

var (
	ones     = vector.Everywhere(1.0)
	quarters = vector.Everywhere(.25)
	ties     = vector.Everywhere(tie)
)

// measureByFours is measurePlainly for four particles at once.
func measureByFours(s *Station, a *Arrivals, n int) (plus Set) {
	if s.Exponent != 4 && s.Exponent != 2 {
		return measurePlainly(s, a, n)
	}
	return s.measureByFours(a, n, s.Exponent == 4)
}

// directions returns the ψ of the particles four by four, or with an offset of 0 that of the ones before them.
func (a *Arrivals) directions(offset int) (cos, sin *[BlockSize / 4][4]float64) {
	return (*Column)(a.Cos[offset:]).fours(), (*Column)(a.Sin[offset:]).fours()
}

func (s *Station) measureByFours(a *Arrivals, n int, fourth bool) (plus Set) {
	cosines, sines := a.directions(1)
	earlierCosines, earlierSines := a.directions(0)
	one, quarter := vector.Load(&ones), vector.Load(&quarters)
	malus, memory, second, longest := s.Malus, s.Memory, a.Second, vector.Load(&s.dials.longest)
	for k := lastFour(n); k >= 0; k-- {
		cos, sin := vector.Load(&cosines[k]), vector.Load(&sines[k])
		z := one
		if memory { // first, so that the rest can go on while the roots are taken
			dx, dy := cos.Sub(vector.Load(&earlierCosines[k])), sin.Sub(vector.Load(&earlierSines[k]))
			z = dx.Mul(dx).Add(dy.Mul(dy)).Mul(quarter).Sqrt()
		}

		setting := &s.dials.settings[second>>(4*k&63)&15]
		settingCos, settingSin := vector.Load(&setting.cos), vector.Load(&setting.sin)
		along := cos.Mul(settingCos).Add(sin.Mul(settingSin))
		across := sin.Mul(settingCos).Sub(cos.Mul(settingSin))

		odds := along.Mul(along)
		if !malus {
			odds = vector.Pick(vector.Load(&ties).LessEqual(odds), one, one.Sub(one))
		}
		vector.Put(&a.Odds.fours()[k], odds)
		plus = plus.after(vector.Load(&a.UOutcome.fours()[k]).Less(odds))

		sin2 := along.Add(along).Mul(across)
		power := sin2.Mul(sin2)
		if fourth {
			z, power = z.Sqrt(), power.Mul(power)
		}
		delay := z.Mul(vector.Load(&a.UDelay.fours()[k]).Mul(longest).Mul(power))
		vector.Put(&a.Delay.fours()[k], delay)
		vector.Put(&a.Local.fours()[k], z.Mul(delay))
	}
	vector.Done()
	return plus
}
