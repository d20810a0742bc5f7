package wiring

// Quantity is what a series counts.
type Quantity int

// The quantities. All but the first need a pair source.
const (
	Clicks   Quantity = iota // at a unit, of the particles or pairs sent
	Kept                     // pairs, of those sent
	Together                 // pairs that reached two counters, of those kept
	Product                  // pairs with equal outcomes, of those kept at two settings
)

// Measure says what one series counts.
type Measure struct {
	Of                  Quantity
	Unit, Configuration int    // for Clicks
	Pair                [2]int // in each arm, the place of a counter among its counters, or a setting
}

// Windowed reports whether it is taken over the pairs that a window keeps.
func (m Measure) Windowed() bool { return m.Of == Together || m.Of == Product }

// Joint holds a count of pairs, or their odds, for each two settings and each two counters.
type Joint struct {
	Settings, Counters [2]int // how many each arm has
	Weights            []float64
}

// NewJoint returns an empty one.
func NewJoint(arms [2]Arm) Joint {
	var j Joint
	for side, arm := range arms {
		j.Settings[side], j.Counters[side] = arm.Choices(), len(arm.Counters)
	}
	j.Weights = make([]float64, j.Settings[0]*j.Settings[1]*j.Counters[0]*j.Counters[1])
	return j
}

// At returns the weights at two settings, with the twin's counter running fastest.
func (j Joint) At(first, twin int) []float64 {
	size := j.Counters[0] * j.Counters[1]
	return j.Weights[(first*j.Settings[1]+twin)*size:][:size]
}

// Total returns the sum of all weights.
func (j Joint) Total() (total float64) {
	for _, weight := range j.Weights {
		total += weight
	}
	return total
}

// Read returns what a windowed measure counts, and what that is out of.
func (j Joint) Read(m Measure) (part, whole float64) {
	if m.Of == Product {
		ends := j.At(m.Pair[0], m.Pair[1]) // ++, +−, −+, −−
		part = ends[0] + ends[3]
		return part, part + ends[1] + ends[2]
	}
	for first := range j.Settings[0] {
		for twin := range j.Settings[1] {
			part += j.At(first, twin)[m.Pair[0]*j.Counters[1]+m.Pair[1]]
		}
	}
	return part, j.Total()
}

// Value returns a share of the pairs, or for a Product the mean of ±1. It is NaN without any pairs.
func (j Joint) Value(m Measure) float64 {
	part, whole := j.Read(m)
	if m.Of == Product {
		return 2*part/whole - 1
	}
	return part / whole
}
