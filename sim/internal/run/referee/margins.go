package referee

import "math"

// The margins of every verdict, in standard errors. The more often a figure is looked at, the wider its margin.
const (
	// errorsSpare is for a figure that is judged once. Luck gives that much once in 700 runs.
	errorsSpare = 3
	// remarkErrors is for a remark on a live table. Luck gives it once in 16000 looks, and it soon goes again.
	remarkErrors = 4
	// sureErrors is for a claim that is looked for again and again. Luck gives it once in three million looks.
	sureErrors = 5
)

// Clearly reports whether an excess is more than noise, for a figure that is judged once.
func Clearly(excess, noise float64) bool { return excess > errorsSpare*noise }

// Surely reports whether an excess is more than noise, however often it is looked for.
func Surely(excess, noise float64) bool { return excess > sureErrors*noise }

// Departs reports whether a rate is further from its theory than counting noise could put it, whatever the odds.
func Departs(count, trials int64, theory float64) bool {
	const widestSpread = .5 // of one trial, at even odds
	n := float64(trials)
	return math.Abs(float64(count)/n-theory) > remarkErrors*widestSpread/math.Sqrt(n)
}
