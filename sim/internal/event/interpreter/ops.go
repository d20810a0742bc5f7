package interpreter

import (
	"math"

	"ebes/sim/internal/apparatus/formula"
)

// op is one operation on up to four numbers.
type op uint8

const (
	add op = iota
	subtract
	multiply
	divide
	less
	atMost
	equal
	choose
	root
	absolute
	sign
	sine
	cosine
	arcTangent
	power
	least
	most
	floor
	modulo
	exponential
	logarithm
	arcCosine
	readHand      // arcTangent, from 0 up to 360
	sineAndCosine // of one angle, into two columns
	twoProducts   // a·b + c·d
	operations
)

// functions are the operations that formulas name directly.
var functions = map[string]op{
	"+": add, "-": subtract, "*": multiply, "/": divide, "<": less, "<=": atMost, "==": equal, "if": choose,
	"sqrt": root, "abs": absolute, "sign": sign, "sin": sine, "cos": cosine, "atan2": arcTangent, "^": power,
	"min": least, "max": most, "floor": floor, "mod": modulo, "exp": exponential, "log": logarithm, "acos": arcCosine,
}

// taint is 0, or NaN for a number that is not finite. Adding it keeps a test or a division from hiding one.
func taint(x float64) float64 { return x - x }

func truth(b bool) float64 {
	bit := 0
	if b {
		bit = 1
	}
	return float64(bit)
}

// apply defines every operation on single numbers. The loops over columns give the very same numbers.
func apply(o op, a, b, c float64) float64 {
	switch o {
	case add:
		return a + b
	case subtract:
		return a - b
	case multiply:
		return a * b
	case divide:
		return a/b + taint(b)
	case less:
		return truth(a < b) + taint(a-b)
	case atMost:
		return truth(a <= b) + taint(a-b)
	case equal:
		return truth(a == b) + taint(a-b)
	case choose:
		return pick(a, b, c)
	case root:
		return formula.Root(a)
	case absolute:
		return math.Abs(a)
	case sign:
		return truth(a > 0) - truth(a < 0) + taint(a)
	case sine, cosine, arcTangent:
		return singly(o, a, b)
	case power:
		return raise(a, b)
	case least:
		return min(a, b) + taint(a-b)
	case most:
		return max(a, b) + taint(a-b)
	case floor:
		return math.Floor(a)
	case modulo:
		return remainder(a, b)
	case exponential:
		return math.Exp(a) + taint(a)
	case logarithm:
		return math.Log(a)
	}
	return formula.ArcCosine(a)
}

// pick is if(test, yes, no), with no branch. The one that is not picked need not be finite.
func pick(test, yes, no float64) float64 {
	size := math.Float64bits(test) << 1
	mask := uint64(int64(size|-size) >> 63) // all ones, unless the test is 0
	return math.Float64frombits(math.Float64bits(yes)&mask|math.Float64bits(no)&^mask) + taint(test)
}

// shortPowers spells the usual powers as squares and roots, which are far quicker.
var shortPowers = map[float64][]op{2: {multiply}, 4: {multiply, multiply}, .5: {root}, .25: {root, root}}

func raise(base, exponent float64) float64 {
	steps, short := shortPowers[exponent]
	if !short {
		return formula.Power(base, exponent) + taint(base-exponent)
	}
	for _, step := range steps {
		base = apply(step, base, base, 0)
	}
	return base
}

// remainder has the sign of the divisor, and never reaches it.
func remainder(x, divisor float64) float64 {
	rest := math.FMA(-divisor, math.Floor(x/divisor), x)
	if math.Abs(x) > 1e15*math.Abs(divisor) {
		rest = math.Mod(x, divisor)
	}
	if rest != 0 && (rest < 0) != (divisor < 0) {
		rest += divisor
	}
	if rest == divisor {
		return 0
	}
	return rest
}
