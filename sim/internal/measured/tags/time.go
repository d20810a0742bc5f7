// Package tags reads the times of single detections, exactly, from text and from the binary
// files of time taggers.
package tags

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"ebes/sim/internal/result"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/shared/text"
)

// Femto is the number of femtoseconds in a second.
const Femto = 1_000_000_000_000_000

// Time is an instant or a span, to the femtosecond. One float64 could not hold a nanosecond on a
// clock that counts from 1970, and would lose pairs at the very edge of a window.
type Time struct {
	Seconds int64
	Femtos  int64 // from 0 to Femto − 1
}

// NewTime takes any number of femtoseconds.
func NewTime(seconds, femtos int64) Time {
	seconds, femtos = seconds+femtos/Femto, femtos%Femto
	if femtos < 0 {
		return Time{seconds - 1, femtos + Femto}
	}
	return Time{seconds, femtos}
}

// FromSeconds rounds a float64.
func FromSeconds(x float64) Time {
	whole, fraction := math.Modf(x)
	return NewTime(int64(whole), int64(math.Round(fraction*Femto)))
}

// Minus returns t − u.
func (t Time) Minus(u Time) Time { return NewTime(t.Seconds-u.Seconds, t.Femtos-u.Femtos) }

// Float returns the seconds.
func (t Time) Float() float64 {
	if t.Seconds < 0 { // or a tiny span would come out as the difference of two numbers near 1
		return float64(t.Seconds+1) + float64(t.Femtos-Femto)/Femto
	}
	return float64(t.Seconds) + float64(t.Femtos)/Femto
}

// Places returns the decimal places between a unit and a second.
func Places(unit string) (places int, known bool) {
	unit = strings.NewReplacer("μ", "u", "µ", "u", "micro", "u", "milli", "m", "nano", "n", "pico", "p",
		"seconds", "s", "second", "s", "secs", "s", "sec", "s").Replace(unit)
	i := slices.Index([]string{"s", "ms", "us", "ns", "ps", "fs"}, unit)
	return 3 * i, i >= 0
}

// fromDigits reads a number in Go's spelling, digit by digit. Its unit is 10^−places seconds.
func fromDigits(digits string, places int) Time {
	mantissa, exponent := digits, 0
	if digits[0] == '+' || digits[0] == '-' {
		mantissa = digits[1:]
	}
	if i := max(strings.IndexByte(mantissa, 'e'), strings.IndexByte(mantissa, 'E')); i >= 0 {
		exponent, _ = strconv.Atoi(mantissa[i+1:])
		mantissa = mantissa[:i]
	}
	point := strings.IndexByte(mantissa, '.')
	if point < 0 {
		point = len(mantissa)
	}
	var seconds, femtos int64
	power := point + min(max(exponent, -1e6), 1e6) - places // of ten, just above the next digit
	// After the last digit come zeros, down to the femtoseconds.
	for i := 0; i < len(mantissa) || power > -15 && (seconds != 0 || femtos != 0); i++ {
		var digit int64
		if i < len(mantissa) {
			if i == point {
				continue
			}
			digit = int64(mantissa[i] - '0')
		}
		power--
		switch {
		case power >= 0:
			seconds = 10*seconds + digit
		case power >= -15:
			femtos = 10*femtos + digit
		case power == -16 && digit >= 5:
			femtos++
		}
	}
	if digits[0] == '-' {
		return NewTime(-seconds, -femtos)
	}
	return NewTime(seconds, femtos)
}

var plainNumber = text.Pattern(`^[+-]?\d+(\.\d*)?$`)

// ParseSpan reads a flag's time, with its unit, within a range of seconds.
func ParseSpan(name, typed string, lowest, highest float64, allowed string) (Time, error) {
	typed = strings.TrimSpace(typed)
	number := strings.TrimRight(typed, "munpsµμ")
	places, hasUnit := Places(typed[len(number):])
	x, err := param.ParseNumber(number)
	problem := ""
	seconds := x / math.Pow10(max(places, 0))
	switch {
	case err != nil:
		problem = err.Error()
	case !hasUnit && x != 0:
		problem = text.Quote(typed) + " needs a unit (s, ms, us, ns or ps)"
	case seconds < lowest*(1-1e-12) || seconds > highest:
		problem = typed + " is out of range"
	case plainNumber().MatchString(number):
		return fromDigits(number, places), nil
	default:
		return FromSeconds(seconds), nil
	}
	return Time{}, &param.Error{Name: name, Problem: problem + "; allowed: " + allowed}
}

// Format writes seconds in the unit that suits them, as a flag would take them.
func Format(seconds float64) string {
	factor, unit := result.Prefix(min(max(math.Abs(seconds), 1e-12), 1), "s")
	return strconv.FormatFloat(seconds/factor, 'g', 4, 64) + strings.Replace(unit, "µ", "u", 1)
}
