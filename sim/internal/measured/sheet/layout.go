package sheet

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

// content is what a column holds in most rows.
type content uint8

const (
	sparse content = iota // nothing, or a note here and there
	words
	numbers
)

// layout is the shape of a file's rows.
type layout struct {
	delimiter byte
	contents  []content // up to the last column that is not sparse
	// block is the table itself: the adjacent columns that hold the most numbers. What stands
	// beside it, past an empty column, is read only if it is asked for.
	block  []int
	padded int // cells in most rows, empty ones too
}

// pattern spells a row's shape with n for a number, a blank for nothing and t for anything else.
func pattern(cells []string) string {
	shape := make([]byte, len(cells))
	for i, cell := range cells {
		switch {
		case cell == "":
			shape[i] = ' '
		case isNumeric(cell):
			shape[i] = 'n'
		default:
			shape[i] = 't'
		}
	}
	return string(shape)
}

// sniff finds the delimiter under which the most rows have one shape with so many numbers. It
// returns the first line that has the shape's numbers, or −1.
func sniff(lines []line, delimiters []byte, least int) (best layout, first int) {
	var bestShapes []string
	bestScore := 0.0
	for _, delimiter := range delimiters {
		scores, shapes, widths := map[string]float64{}, make([]string, len(lines)), map[int]int{}
		for i, l := range lines {
			cells := split(nil, l.text, delimiter)
			shape := pattern(filled(cells))
			found := strings.Count(shape, "n")
			if l.comment || found < least || len(shape) < 2 || hasBitStrings(cells) {
				continue
			}
			shapes[i] = shape
			widths[len(cells)]++
			// Text cells count against a shape, for they may be numbers cut in the wrong place.
			scores[shape] += 1 + float64(found)/float64(len(shape))/4
			if scores[shape] > bestScore {
				bestScore, bestShapes, best = scores[shape], shapes, layout{delimiter: delimiter, padded: best.padded}
			}
			if best.delimiter == delimiter && widths[len(cells)] >= widths[best.padded] {
				best.padded = len(cells)
			}
		}
	}
	if bestShapes == nil {
		return best, -1
	}
	best.survey(bestShapes)
	fits := func(shape string) bool {
		return !slices.ContainsFunc(best.block, func(i int) bool {
			return best.contents[i] == numbers && (i >= len(shape) || shape[i] != 'n')
		})
	}
	return best, slices.IndexFunc(bestShapes, func(shape string) bool { return shape != "" && fits(shape) })
}

// survey finds what each column holds. Cells that are set apart by blanks have no columns but
// their order, so there the commonest shape decides.
func (l *layout) survey(shapes []string) {
	counts, usual := map[string]int{"": -len(shapes)}, ""
	for _, shape := range shapes {
		counts[shape]++
		if counts[shape] > counts[usual] {
			usual = shape
		}
	}
	var filled, numeric [mostColumns]int
	for shape, n := range counts {
		for i := 0; i < min(len(shape), mostColumns) && (l.delimiter != spaces || shape == usual); i++ {
			if shape[i] != ' ' {
				filled[i] += n
			}
			if shape[i] == 'n' {
				numeric[i] += n
			}
		}
	}
	var run []int
	rows, weight, heaviest := slices.Max(numeric[:]), 0, 0
	l.contents = make([]content, mostColumns)
	for i := range l.contents {
		if 2*filled[i] <= rows {
			if filled[i] == 0 {
				run, weight = nil, 0
			}
			continue
		}
		l.contents[i], run = words, append(run, i)
		if 2*numeric[i] > filled[i] {
			l.contents[i], weight = numbers, weight+1
		}
		if weight > heaviest || len(l.block) > 0 && l.block[0] == run[0] {
			l.block, heaviest = run, weight
		}
	}
	for len(l.contents) > 0 && l.contents[len(l.contents)-1] == sparse {
		l.contents = l.contents[:len(l.contents)-1]
	}
	if heaviest < 2 { // the gaps are only spacing
		l.block = l.dense()
	}
}

func (l layout) dense() (columns []int) {
	for i, holds := range l.contents {
		if holds != sparse {
			columns = append(columns, i)
		}
	}
	return columns
}

func at(cells []string, column int) string {
	if column >= len(cells) {
		return ""
	}
	return cells[column]
}

func allEmpty(cells []string, columns []int) bool {
	return !slices.ContainsFunc(columns, func(i int) bool { return at(cells, i) != "" })
}

var footerWord = regexp.MustCompile(`(?i)^(grand )?(totals?|sums?|summe|gesamt|mean|average|end|page|rows|count)\b`)

// resembles reports whether cells are a row of the data, even a damaged one, rather than a
// title or footer.
func (l layout) resembles(cells []string) bool {
	lead, leadsWithNumber := at(cells, l.block[0]), l.contents[l.block[0]] == numbers
	if leadsWithNumber && isNumeric(lead) {
		return true
	}
	var expected, found, width int
	for k, i := range l.block {
		if at(cells, i) != "" {
			width = k + 1
		}
		if l.contents[i] == numbers {
			expected++
			if isNumeric(at(cells, i)) {
				found++
			}
		}
	}
	overflows := l.delimiter == spaces && len(cells) > len(l.contents)
	nearWidth := width == len(l.block) && !overflows || !leadsWithNumber && width > len(l.block)/2
	return nearWidth && 2*found >= expected && !(leadsWithNumber && footerWord.MatchString(lead)) &&
		!hasBitStrings(cells)
}

// hasBitStrings reports whether a row names the four outcomes of two bits, which look like numbers.
// It does so too if the row was split at the wrong delimiter, and the right one clings to the cells.
func hasBitStrings(cells []string) bool {
	return !slices.ContainsFunc([]string{"00", "01", "10", "11"}, func(bits string) bool {
		return !slices.ContainsFunc(cells, func(cell string) bool { return strings.Trim(cell, ",;|") == bits })
	})
}
