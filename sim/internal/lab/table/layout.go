package table

import (
	"regexp"
	"slices"
	"strings"
)

// line is a line of the file that is not blank.
type line struct {
	number  int
	text    string
	comment bool // the text is then without its mark
}

// layout is the shape that most rows of a file share.
type layout struct {
	delimiter byte
	numeric   []bool // for each cell of such a row
}

// pattern spells a row's shape with n for a number and t for anything else.
func pattern(cells []string) string {
	shape := make([]byte, len(cells))
	for i, cell := range cells {
		shape[i] = 't'
		if isNumeric(cell) {
			shape[i] = 'n'
		}
	}
	return string(shape)
}

// sniff finds the delimiter under which the most rows have one shape with at least two
// numbers, and returns the first line of that shape, or −1.
func sniff(lines []line) (best layout, first int) {
	first, bestScore := -1, 0.0
	for _, delimiter := range delimiters {
		scores, firsts := map[string]float64{}, map[string]int{}
		for i, l := range lines {
			if l.comment {
				continue
			}
			shape := pattern(filled(split(nil, l.text, delimiter)))
			numbers := strings.Count(shape, "n")
			if numbers < 2 {
				continue
			}
			if _, seen := firsts[shape]; !seen {
				firsts[shape] = i
			}
			// Text cells count against a shape, for they may be numbers cut in the wrong place.
			if scores[shape] += 1 + float64(numbers)/float64(len(shape))/4; scores[shape] > bestScore {
				bestScore, first, best = scores[shape], firsts[shape], layout{delimiter: delimiter}
				for _, c := range shape {
					best.numeric = append(best.numeric, c == 'n')
				}
			}
		}
	}
	return best, first
}

var footerWord = regexp.MustCompile(`(?i)^(grand )?(totals?|sums?|summe|gesamt|mean|average|end|page|rows|count)\b`)

// resembles reports whether cells are a row of the data, even a damaged one, rather than a
// title or footer.
func (l layout) resembles(cells []string) bool {
	if len(cells) == 0 {
		return false
	}
	if l.numeric[0] && isNumeric(cells[0]) {
		return true
	}
	var expected, found int
	for i, numeric := range l.numeric {
		if numeric {
			expected++
			if i < len(cells) && isNumeric(cells[i]) {
				found++
			}
		}
	}
	nearWidth := len(cells) == len(l.numeric) || !l.numeric[0] && len(cells) > len(l.numeric)/2
	return nearWidth && 2*found >= expected && !(l.numeric[0] && footerWord.MatchString(cells[0]))
}

var unitInName = regexp.MustCompile(`\s*[(\[].*[)\]]$`)

// Key returns a column name without its case, unit and punctuation, for comparison.
func Key(name string) string {
	name = unitInName.ReplaceAllString(strings.ToLower(strings.ReplaceAll(name, "−", "-")), "")
	return strings.NewReplacer(" ", "", "_", "", "'", "", "\u00a0", "").Replace(name)
}

var missingValue = regexp.MustCompile(`(?i)^(#?n/a|nan|null|none|[+-]?inf|\?+|#.*[!?])$`)

// names returns a line's cells if it could name the columns: as many as a row has, and no numbers.
func (l layout) names(candidate line) []string {
	var cells []string
	for _, cell := range filled(split(nil, candidate.text, l.delimiter)) {
		if n := len(cells); l.delimiter == spaces && n > 0 && unitInName.FindString(cell) == cell {
			cells[n-1] += " " + cell // "time (s)" is one name
		} else {
			cells = append(cells, cell)
		}
	}
	if len(cells) < len(l.numeric) || slices.ContainsFunc(cells, isNumeric) || slices.ContainsFunc(cells, missingValue.MatchString) {
		return nil
	}
	// Any remark splits into words, so only an exact fit counts, unless it is set out as a row.
	if len(cells) > len(l.numeric) && (candidate.comment || l.delimiter == spaces) {
		return nil
	}
	return cells
}
