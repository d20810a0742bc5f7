package sheet

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"ebes/sim/internal/shared/text"
)

// spaces is the delimiter of columns that are set apart by any run of blanks.
const spaces = ' '

// delimiters are tried in this order, which settles ties.
var delimiters = []byte{'\t', ';', ',', '|', spaces}

// numberPair is one cell, such as (0, 22.5), though it holds a delimiter.
var numberPair = text.Pattern(`^\([-+−\d.,;°\s]+\)`)

// split appends a line's cells, trimmed and unquoted. A # that follows a blank starts a comment.
func split(cells []string, line string, delimiter byte) []string {
	start, quoted := 0, false
	add := func(end int) {
		cell := strings.TrimSpace(line[start:end])
		if cell == "" && delimiter == spaces {
			return
		}
		if len(cell) > 1 && cell[0] == '"' && cell[len(cell)-1] == '"' {
			cell = strings.TrimSpace(strings.ReplaceAll(cell[1:len(cell)-1], `""`, `"`))
		}
		cells = append(cells, cell)
	}
	for i := 0; i < len(line); i++ {
		c := line[i]
		switch {
		case c == '"':
			quoted = !quoted
		case quoted:
		case c == '(' && i == start && delimiter != '\t':
			i += max(0, len(numberPair().FindString(line[i:]))-1)
		case c == delimiter, c == '\t' && delimiter == spaces:
			add(i)
			start = i + 1
		case c == '#' && i > 0 && (line[i-1] == ' ' || line[i-1] == '\t') && !spreadsheetError().MatchString(line[i:]):
			line = line[:i]
		}
	}
	add(len(line))
	return cells
}

// filled drops the empty cells that spreadsheets pad rows with.
func filled(cells []string) []string {
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

func isBlank(line string) bool {
	return strings.IndexFunc(line, func(r rune) bool {
		return !unicode.IsSpace(r) && !strings.ContainsRune(`,;|"`, r)
	}) < 0
}

// spreadsheetError is a cell such as #N/A or #DIV/0!, which is a bad value and no comment.
var spreadsheetError = text.Pattern(`^(#N/?[AV]\b|#[A-ZÄÖÜ/0]+[!?]|#{3,}[,;\t])`)

// uncomment returns a comment's text, and whether the line is one.
func uncomment(line string) (string, bool) {
	line = strings.TrimLeft(line, " \t\"")
	if line == "" || !strings.ContainsRune("#*%!", rune(line[0])) && !strings.HasPrefix(line, "//") ||
		spreadsheetError().MatchString(line) {
		return "", false
	}
	return strings.TrimLeft(line, "#*%!/ "), true
}

// isNumeric reports whether a cell is a number in any spelling.
func isNumeric(cell string) bool {
	if _, ok := plain(cell); ok {
		return true
	}
	// A comma at the end, or several at the start, are delimiters that cling to a number.
	if !strings.ContainsAny(cell, "0123456789") || strings.HasSuffix(cell, ",") || strings.HasPrefix(cell, ",,") {
		return false
	}
	_, ok := plain(strings.ReplaceAll(strings.ReplaceAll(respell(cell), ".", ""), ",", ""))
	return ok
}

var withUnit = text.Pattern(`^[-+−]?[\d.,]*\d(?:[eE][-+]?\d+)? ?` +
	`(?:[°º%]|(?i:deg(?:rees?)?|m?rad|[kmcµμunp]?(?:m|s|v|w|hz)|[mµμunp]a|sec|min|k?cps|counts))$`)

// isQuantity reports whether a cell is a number with a unit, such as 10 mm.
func isQuantity(cell string) bool { return withUnit().MatchString(cell) }

// plain reads a finite decimal number in Go's own spelling.
func plain(cell string) (float64, bool) {
	if len(cell) == 1 && cell[0] >= '0' && cell[0] <= '9' {
		return float64(cell[0] - '0'), true
	}
	if cell == "-1" { // half of all outcomes
		return -1, true
	}
	x, err := strconv.ParseFloat(cell, 64)
	return x, err == nil && math.Abs(x) < 1e100 && !strings.ContainsAny(cell, "xX_")
}

var (
	spaceGrouped = text.Pattern(`^[+-]?[1-9]\d{0,2}(['’\x{a0}\x{202f}\x{2009} ]\d{3})+([.,]\d*)?$`)
	commaGrouped = text.Pattern(`^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`)
	dotGrouped   = text.Pattern(`^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$`)
)

// respell removes the spellings that cannot be mistaken: a typeset minus, and thousands set
// apart by blanks or apostrophes.
func respell(cell string) string {
	cell = strings.ReplaceAll(cell, "−", "-")
	if !strings.ContainsAny(cell, "'’\u00a0\u202f\u2009 ") || !spaceGrouped().MatchString(cell) {
		return cell
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || r == '\'' || r == '’' {
			return -1
		}
		return r
	}, cell)
}

// decimalMark returns the mark that a number proves its file to use, or 0 if it proves none.
// Neither 1,234 nor 1.234 proves anything.
func decimalMark(cell string) byte {
	cell = respell(cell)
	commas, dots := strings.Count(cell, ","), strings.Count(cell, ".")
	switch {
	case commas+dots == 0:
		return 0
	case commaGrouped().MatchString(cell) && commas+dots > 1:
		return '.'
	case dotGrouped().MatchString(cell) && commas+dots > 1:
		return ','
	case commas == 1 && dots == 0 && !commaGrouped().MatchString(cell):
		return ','
	case dots == 1 && commas == 0 && !dotGrouped().MatchString(cell):
		return '.'
	}
	return 0
}
