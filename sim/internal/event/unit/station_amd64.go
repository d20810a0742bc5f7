//go:build goexperiment.simd && !go1.28

package unit

import "ebes/sim/internal/event/vector"

func init() {
	if vector.Available() {
		measure = measureByFours
	}
}

var (
	ones       = vector.Everywhere(1.0)
	quarters   = vector.Everywhere(.25)
	ties       = vector.Everywhere(tie)
	lowestBits = vector.Everywhere[uint64](1)
	firstFour  = [4]uint64{0, 1, 2, 3}
	fours      = vector.Everywhere[uint64](4)
)

// measureByFours is measurePlainly, line by line, for four particles at once.
func measureByFours(s *Station, a *Arrivals, n int) (plus Set) {
	if s.Exponent != 4 && s.Exponent != 2 {
		return measurePlainly(s, a, n)
	}
	return s.dials.measure(s, a, n, int(s.Exponent))
}

func (d *dials) measure(s *Station, a *Arrivals, n, exponent int) (plus Set) {
	// Particle p + k finds its bit of the set Second at the low end of word k.
	seconds := vector.BroadcastWord(uint64(a.Second)).ShiftRight(vector.LoadWords(&firstFour))
	malus, memory := s.Malus, s.Memory
	cos0, sin0, cos1, sin1 := vector.Load(&d.cos0), vector.Load(&d.sin0), vector.Load(&d.cos1), vector.Load(&d.sin1)
	longest := vector.Load(&d.longest)
	one := vector.Load(&ones)
	quarter := vector.Load(&quarters)
	threshold := vector.Load(&ties)
	places := vector.LoadWords(&lowestBits)
	for p := 0; p < n && p <= BlockSize-4; p += 4 {
		second := seconds.And(places).Equal(places)
		seconds = seconds.ShiftRight(vector.LoadWords(&fours))
		settingCos, settingSin := vector.Pick(second, cos1, cos0), vector.Pick(second, sin1, sin0)
		cos, sin := vector.LoadFrom(a.Cos[1+p:]), vector.LoadFrom(a.Sin[1+p:])
		along := cos.Mul(settingCos).Add(sin.Mul(settingSin))
		across := sin.Mul(settingCos).Sub(cos.Mul(settingSin))

		odds := along.Mul(along)
		if !malus {
			odds = one.Masked(threshold.LessEqual(odds))
		}
		plus |= fourFrom(p, vector.LoadFrom(a.UOutcome[p:]).Less(odds))

		z, sin2 := one, along.Add(along).Mul(across)
		if memory {
			dx, dy := cos.Sub(vector.LoadFrom(a.Cos[p:])), sin.Sub(vector.LoadFrom(a.Sin[p:]))
			z = dx.Mul(dx).Add(dy.Mul(dy)).Mul(quarter)
		}
		z, power := z.Sqrt(), sin2.Mul(sin2)
		if exponent == 4 {
			z, power = z.Sqrt(), power.Mul(power)
		}
		delay := z.Mul(vector.LoadFrom(a.UDelay[p:]).Mul(longest).Mul(power))
		vector.Store(a.Odds[p:], odds)
		vector.Store(a.Delay[p:], delay)
		vector.Store(a.Local[p:], z.Mul(delay))
	}
	vector.Done()
	return plus
}
