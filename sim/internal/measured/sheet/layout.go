package sheet

import (
	"slices"
	"strings"

	"ebes/sim/internal/shared/text"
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
	quantities // numbers with a unit
)

// layout is the shape of a file's rows.
type layout struct {
	delimiter byte
	contents  []content // up to the last column that is not sparse
	// block is the table itself: the adjacent columns that hold the most numbers. What stands
	// beside it, past an empty column, is read only if it is asked for.
	block []int
	// parts numbers each column by the empty columns before it, so that tables side by side differ in it.
	parts  []int
	padded int // cells in most rows, empty ones too
}

// pattern spells a row's shape with n for a number, u for one with a unit, a blank for nothing and t for
// anything else.
func pattern(cells []string) string {
	shape := make([]byte, len(cells))
	for i, cell := range cells {
		switch {
		case cell == "":
			shape[i] = ' '
		case isNumeric(cell):
			shape[i] = 'n'
		case isQuantity(cell):
			shape[i] = 'u'
		default:
			shape[i] = 't'
		}
	}
	return string(shape)
}

// sniff finds the delimiter under which the most rows have one shape with so many numbers. It
// returns the shape of each line too, which is empty for one that cannot be a row, or nil if none can.
func sniff(lines []line, delimiters []byte, least int) (best layout, bestShapes []string) {
	bestScore := 0.0
	for _, delimiter := range delimiters {
		scores, shapes, widths := map[string]float64{}, make([]string, len(lines)), map[int]int{}
		for i, l := range lines {
			cells := split(nil, l.text, delimiter)
			shape := pattern(filled(cells))
			found := strings.Count(shape, "n") + strings.Count(shape, "u")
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
	if bestShapes != nil {
		best.survey(bestShapes)
	}
	return best, bestShapes
}

// firstRow returns the first of the shapes that has the block's numbers, or −1.
func (l layout) firstRow(shapes []string) int {
	return slices.IndexFunc(shapes, func(shape string) bool {
		return shape != "" && !slices.ContainsFunc(l.block, func(i int) bool {
			isNumber := i < len(shape) && (shape[i] == 'n' || shape[i] == 'u' && l.contents[i] == quantities)
			return l.IsNumeric(i) && !isNumber
		})
	})
}

// IsNumeric reports whether a column holds numbers in most rows, with a unit or without.
func (l layout) IsNumeric(column int) bool {
	return column < len(l.contents) && l.contents[column] >= numbers
}

// holdsNumber reports whether a row has a number in a column, or one with a unit where those are usual.
func (l layout) holdsNumber(cells []string, column int) bool {
	cell := at(cells, column)
	return isNumeric(cell) || l.contents[column] == quantities && isQuantity(cell)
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
	var filled, numeric, united [mostColumns]int
	for shape, n := range counts {
		for i := 0; i < min(len(shape), mostColumns) && (l.delimiter != spaces || shape == usual); i++ {
			if shape[i] != ' ' {
				filled[i] += n
			}
			if shape[i] == 'n' || shape[i] == 'u' {
				numeric[i] += n
			}
			if shape[i] == 'u' {
				united[i] += n
			}
		}
	}
	rows, part := slices.Max(numeric[:]), 0
	l.contents, l.parts = make([]content, mostColumns), make([]int, mostColumns)
	var numbersIn [mostColumns + 1]int // each part
	for i := range l.contents {
		if filled[i] == 0 {
			part++
		}
		l.parts[i] = part
		switch {
		case 2*filled[i] <= rows:
		case 2*numeric[i] <= filled[i]:
			l.contents[i] = words
		case 2*united[i] > numeric[i]:
			l.contents[i] = quantities
		default:
			l.contents[i] = numbers
		}
		if l.IsNumeric(i) {
			numbersIn[part] += numeric[i]
		}
	}
	for len(l.contents) > 0 && l.contents[len(l.contents)-1] == sparse {
		l.contents = l.contents[:len(l.contents)-1]
	}
	most := slices.Max(numbersIn[:])
	l.block = l.dense()
	if most > rows { // or no part has two columns of numbers, and the gaps are only spacing
		fullest := slices.Index(numbersIn[:], most)
		l.block = slices.DeleteFunc(l.block, func(i int) bool { return l.parts[i] != fullest })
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

var footerWord = text.Pattern(`(?i)^(grand )?(totals?|sums?|summe|gesamt|mean|average|end|page|rows|count)\b`)

// resembles reports whether cells are a row of the data, even a damaged one, rather than a
// title or footer.
func (l layout) resembles(cells []string) bool {
	lead, leadsWithNumber := at(cells, l.block[0]), l.IsNumeric(l.block[0])
	if leadsWithNumber && l.holdsNumber(cells, l.block[0]) {
		return true
	}
	var expected, found, width int
	for k, i := range l.block {
		if at(cells, i) != "" {
			width = k + 1
		}
		if l.IsNumeric(i) {
			expected++
			if l.holdsNumber(cells, i) {
				found++
			}
		}
	}
	overflows := l.delimiter == spaces && len(cells) > len(l.contents)
	nearWidth := width == len(l.block) && !overflows || !leadsWithNumber && width > len(l.block)/2
	return nearWidth && 2*found >= expected && !(leadsWithNumber && footerWord().MatchString(lead)) &&
		!hasBitStrings(cells)
}

// hasBitStrings reports whether a row names the four outcomes of two bits, which look like numbers.
// It does so too if the row was split at the wrong delimiter, and the right one clings to the cells.
func hasBitStrings(cells []string) bool {
	return !slices.ContainsFunc([]string{"00", "01", "10", "11"}, func(bits string) bool {
		return !slices.ContainsFunc(cells, func(cell string) bool { return strings.Trim(cell, ",;|") == bits })
	})
}
