package tags

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestSlowFalseAlarmsAboutTagsAreRare(t *testing.T) {
	const runs, meanGap = 1000, 1e6 // picoseconds
	dice := rand.New(rand.NewPCG(1, 1))
	var brightness, dwell float64
	// Each gives the picoseconds to the next tag.
	for _, light := range []struct {
		what   string
		fewest float64 // tags
		gap    func(i int) float64
	}{
		{"steady", 30, func(int) float64 { return meanGap * dice.ExpFloat64() }},
		{"with dead time", 30, func(int) float64 { return 5e4 + meanGap*dice.ExpFloat64() }},
		{"pairs", 30, func(i int) float64 { return []float64{2 * meanGap, 300}[i%2] * dice.ExpFloat64() }},
		{"pulsed", 30, func(int) float64 { return 12_500*math.Floor(80*dice.ExpFloat64()) + 50*dice.Float64() }},
		{"thermal, with 3 tags to a coherence time", 3000, func(int) (gap float64) {
			for due := dice.ExpFloat64(); ; brightness, dwell = dice.ExpFloat64(), 3*meanGap {
				if needed := due * meanGap / brightness; needed < dwell {
					dwell -= needed
					return gap + needed
				}
				due -= brightness * dwell / meanGap
				gap += dwell
			}
		}},
	} {
		var alarms int
		for range runs {
			var rate Rate
			var resolution Resolution
			var now float64
			step := []float64{1, 4, 81, 1000}[dice.IntN(4)]
			for i := range int(light.fewest * math.Pow(30_000/light.fewest, dice.Float64())) {
				now += light.gap(i)
				time := step * math.Floor(now/step)
				rate.Add(time, dice.IntN(2))
				resolution.Add(NewTime(0, 1000*int64(time)))
			}
			if found := rate.Steadiness(0); found.Pauses() != "" || found.Silent > 0 || found.Swing != 1 || resolution.Rounding() > 0 {
				alarms++
			}
		}
		t.Logf("%s: %d of %d", light.what, alarms, runs)
		if alarms >= runs/100 {
			t.Errorf("%s: too many", light.what)
		}
	}
}
