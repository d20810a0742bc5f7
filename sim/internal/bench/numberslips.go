package bench

import (
	"fmt"
	"math"
	"regexp"
	"strings"

	"ebes/sim/internal/apparatus/formula"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/shared/text"
)

var (
	// keyAndValue finds a value that starts as a number does, up to the next key or the end of its table.
	keyAndValue = regexp.MustCompile(`([\w-]*)\s*=\s*([\d.(+-][^=}]*?)\s*(?:,\s*[\w"-]+\s*=|,?\s*}|$)`)
	tomlNumber  = regexp.MustCompile(`^[+-]?(0|[1-9](_?\d)*)(\.\d(_?\d)*)?([eE][+-]?\d+)?$`)
	withUnit    = regexp.MustCompile(`^([\d.,+-]+(?:[eE][+-]?\d+)?)\s*([°\pL]+)$`)
)

// The units that a number may be converted from, as multiples of the first of their kind.
var (
	angleUnits = map[string]float64{
		"deg": 1, "°": 1, "degree": 1, "degrees": 1, "turn": 360, "turns": 360,
		"rad": 180 / math.Pi, "radians": 180 / math.Pi, "pi": 180, "π": 180,
	}
	timeUnits = map[string]float64{"ns": 1, "ps": 1e-3, "us": 1e3, "µs": 1e3, "μs": 1e3, "ms": 1e6, "s": 1e9}
	// keyUnits has the keys whose unit is the same in every file.
	keyUnits = map[string]string{
		"angle": "deg", "polarization": "deg", "bearing": "deg", "tilt": "deg", "turns": "turns", "window": "ns",
	}
)

// numberSlip finds a value that is meant as a number but is none in TOML. Its advice never changes the number.
func numberSlip(line string) string {
	for line != "" {
		at := keyAndValue.FindStringSubmatchIndex(line)
		if at == nil {
			break
		}
		key, value := line[at[2]:at[3]], line[at[4]:at[5]]
		if !tomlNumber.MatchString(value) {
			return adviceOn(key, value)
		}
		line = line[at[5]:]
	}
	return ""
}

func adviceOn(key, value string) string {
	if _, err := param.ParseNumber(value); err == nil && strings.Contains(value, ",") && !strings.Contains(value, "/") {
		return value + " has a decimal comma; " + param.Advice(value)
	}
	if advice := param.Advice(value); advice != "" {
		return text.Quote(value) + " is no plain number; " + advice
	}
	if number, hasComma := strings.CutSuffix(value, ","); hasComma && tomlNumber.MatchString(number) {
		return "no comma follows a value; write " + number
	}
	if strings.ContainsAny(value, "'′") {
		return "give an angle in degrees with decimals, such as 22.5"
	}
	if parts := withUnit.FindStringSubmatch(value); parts != nil {
		return "a number takes no unit; " + withoutUnit(key, parts[1], parts[2])
	}
	if strings.ContainsAny(value, "*/^(+-") && !strings.Contains(value, `"`) {
		return inQuotesAdvice(value)
	}
	return ""
}

func withoutUnit(key, number, unit string) string {
	x, err := param.ParseNumber(number)
	for _, units := range []map[string]float64{angleUnits, timeUnits} {
		from, to := units[unit], units[keyUnits[key]]
		if err == nil && from != 0 && to != 0 {
			return fmt.Sprintf("%s is in %s, so write %.10g", key, keyUnits[key], x*from/to)
		}
	}
	return fmt.Sprintf("give %s %s in digits alone, in the unit that %s has", number, text.Clean(unit), key)
}

var timesTen = regexp.MustCompile(`(\d)\s*x\s*10\^`)

// valueOf returns that of a formula that names nothing, since not every key takes a formula. A fraction,
// which all do take, and a multiple of pi, which may need a warning, are better left as they are.
func valueOf(typed string) (plain string, is bool) {
	f, err := formula.Parse(timesTen.ReplaceAllString(typed, "$1*10^"), nil)
	if _, notFraction := param.ParseNumber(typed); err != nil || notFraction == nil || strings.Contains(typed, "pi") {
		return "", false
	}
	x := param.Tidy(f.At(nil))
	return param.Plain(x), !math.IsNaN(x) && !math.IsInf(x, 0)
}
