package param

import (
	"regexp"
	"strconv"
	"strings"
)

var (
	// eitherWay has one comma, which may mark thousands or decimals.
	eitherWay = regexp.MustCompile(`^[+-]?[1-9]\d{0,2},\d{3}\s*[kKMGT]?$`)
	// grouped has digits in groups of three, or as in India, and perhaps decimals after another mark.
	grouped = regexp.MustCompile(`^([+-]?[1-9]\d{0,2}([,.'’\pZ])(?:\d{2,3}[,.'’\pZ])*\d{3})(?:([.,])(\d+))?$`)
)

// Plain writes a number as a file, a formula and a field all read it.
func Plain(x float64) string {
	if plain := strconv.FormatFloat(x, 'f', -1, 64); len(plain) <= 20 {
		return plain
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}

// Advice says how to write a number plainly, if what was typed is one in some spelling, and else is empty.
// It never changes the number, and where that is in doubt it gives both.
func Advice(typed string) string {
	typed = strings.TrimSpace(typed)
	if eitherWay.MatchString(typed) {
		large, _ := ParseNumber(strings.Replace(typed, ",", "", 1))
		small, _ := ParseNumber(strings.Replace(typed, ",", ".", 1))
		return "write " + Plain(large) + ", or " + Plain(small) + " if the comma marks decimals"
	}
	if share, isPercent := strings.CutSuffix(typed, "%"); isPercent {
		typed = strings.TrimSpace(share) + "e-2"
	}
	x, read := readDecimal(typed)
	if !read {
		x, read = readDecimal(ungrouped(typed))
	}
	if !read {
		return ""
	}
	return "write " + Plain(x)
}

// ungrouped returns a number without the marks between its thousands, or nothing if it has none.
func ungrouped(typed string) string {
	parts := grouped.FindStringSubmatch(typed)
	if parts == nil {
		return ""
	}
	whole, mark, point, decimals := parts[1], parts[2], parts[3], parts[4]
	whole = strings.ReplaceAll(whole, mark, "")
	if other := strings.IndexAny(whole, ".,"); other >= 0 && point == "" { // three decimals look like a group
		return whole[:other] + "." + whole[other+1:]
	}
	if point == mark {
		return ""
	}
	return whole + "." + decimals
}
