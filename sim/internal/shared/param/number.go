package param

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"ebes/sim/internal/shared/text"
)

var (
	decimal   = regexp.MustCompile(`^([+-]?(?:\d+(?:_\d+)*(?:\.\d*)?|\.\d+))(?:([eE][+-]?\d+)|\s*([kKMGT]))?$`)
	exponents = map[string]string{"k": "e3", "K": "e3", "M": "e6", "G": "e9", "T": "e12"}
)

// ParseNumber reads a finite number as people type it: 1e6, 1_000_000, 100k, 2M, 1/60 or 0,98.
func ParseNumber(typed string) (float64, error) {
	top, bottom, isFraction := strings.Cut(typed, "/")
	x, err := parseDecimal(top)
	if err == nil && isFraction {
		var divisor float64
		divisor, err = parseDecimal(bottom)
		x /= divisor
	}
	switch {
	case err != nil:
		return 0, err
	case math.IsInf(x, 0) || math.IsNaN(x):
		return 0, fmt.Errorf("%s is not a finite number", text.Quote(typed))
	case x == 0:
		return 0, nil // never −0
	}
	return x, nil
}

func parseDecimal(typed string) (float64, error) {
	s := strings.ReplaceAll(strings.TrimSpace(typed), "−", "-")
	if eitherWay.MatchString(s) {
		return 0, fmt.Errorf("%s is ambiguous: %s", text.Quote(s), Advice(s))
	}
	if x, read := readDecimal(s); read {
		return x, nil
	}
	if advice := Advice(s); advice != "" {
		return 0, fmt.Errorf("%s is no plain number: %s", text.Quote(s), advice)
	}
	return 0, fmt.Errorf("%s is not a number", text.Quote(s))
}

func readDecimal(s string) (x float64, read bool) {
	parts := decimal.FindStringSubmatch(strings.Replace(s, ",", ".", 1))
	if parts == nil {
		return 0, false
	}
	// The pattern leaves only overflow to go wrong, and that yields an infinity.
	x, _ = strconv.ParseFloat(strings.ReplaceAll(parts[1], "_", "")+parts[2]+exponents[parts[3]], 64)
	return x, true
}

// FormatNumber writes x briefly, in a form that ParseNumber reads back exactly.
func FormatNumber(x float64) string {
	size := math.Abs(x)
	switch {
	case size >= 1e4 && size < 1e6 && math.Mod(x, 1e3) == 0:
		return strconv.FormatFloat(x/1e3, 'f', -1, 64) + "k"
	case size >= 1e6 && size < 1e9 && math.Mod(x, 1e5) == 0:
		return strconv.FormatFloat(x/1e6, 'f', -1, 64) + "M"
	}
	plain := strconv.FormatFloat(x, 'f', -1, 64)
	short := strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-").Replace(strconv.FormatFloat(x, 'e', -1, 64))
	if (size >= 1e9 || size < 1e-4) && len(short) < len(plain) {
		return short
	}
	return plain
}
