package fit

import (
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/result"
)

// counted returns what one beam counted at each point, and that for each unit of time.
func (s *scan) counted(beam int) (counts, rates []float64) {
	for _, p := range s.points {
		counts, rates = append(counts, p.y[beam]), append(rates, p.y[beam]/p.exposure)
	}
	return counts, rates
}

// isDead reports whether a beam is stuck at one reading, or gives only steady noise while the other
// swings. What one beam of an interferometer loses, the other gains, so their swings are equal.
func (s *scan) isDead(beam int) bool {
	counts, rates := s.counted(beam)
	others, otherRates := s.counted(1 - beam)
	if slices.Min(counts) == slices.Max(counts) {
		return slices.Min(others) < slices.Max(others)
	}
	var sum, time, chi2 float64
	for _, p := range s.points {
		sum, time = sum+p.y[beam], time+p.exposure
	}
	for _, p := range s.points {
		expected := sum * p.exposure / time
		chi2 += square(p.y[beam]-expected) / expected
	}
	isSteady := sheet.AreWhole(counts) && sum > 0 && distuv.ChiSquared{K: float64(len(counts) - 1)}.Survival(chi2) > 1e-4
	return isSteady && stat.Variance(otherRates, nil) > 25*stat.Variance(rates, nil)
}

// dropDeadBeam leaves such a beam out of a scan of two, before its times are allowed for.
func (s *scan) dropDeadBeam(r *sheet.Reader, c *columns, names []string) {
	if len(s.beams) < 2 {
		return
	}
	dead := slices.IndexFunc([]int{0, 1}, s.isDead)
	if dead < 0 {
		return
	}
	live := 1 - dead
	s.note(result.Warning+"%s, in column %s, shows no fringe while %s varies, so its detector is dead or stuck. "+
		"Only %[3]s is fitted.", names[s.beams[dead]], r.Name(c.counts[dead]), names[s.beams[live]])
	for i := range s.points {
		p := &s.points[i]
		p.y, p.err = [2]float64{p.y[live]}, [2]float64{p.err[live]}
	}
	s.beams, c.counts = s.beams[live:live+1], c.counts[live:live+1]
	if c.errors != nil {
		c.errors = c.errors[live : live+1]
	}
}
