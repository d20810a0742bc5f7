package bell

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/shared/text"
)

// station reads one side's settings and outcomes, and keeps them consistent over a file.
type station struct {
	labels    []string  // the settings, in the order first seen
	spellings [2]string // how each was last written, to skip normalising it again
	lines     [2]int    // where each was first seen
	minus     string    // "0" or "-1", once seen
}

// setting returns 0 or 1, in the order in which the labels first occur.
func (s *station) setting(r *sheet.Reader, column int) (int, error) {
	cell := r.Text(column)
	if cell == "" {
		return 0, r.Problem(column, "is empty; every row needs a setting")
	}
	for i, spelling := range s.spellings {
		if cell == spelling {
			return i, nil
		}
	}
	label := text.Clean(cell)
	if x, err := r.Number(column); err == nil {
		label = strconv.FormatFloat(x, 'g', -1, 64)
	}
	i, ok := s.admit(label)
	if !ok {
		return 0, r.Problem(column,
			fmt.Sprintf("is a third setting, after %s on line %d and %s on line %d; a CHSH test has two",
				text.Quote(s.labels[0]), s.lines[0], text.Quote(s.labels[1]), s.lines[1]))
	}
	s.spellings[i], s.lines[i] = cell, cmp.Or(s.lines[i], r.Line)
	return i, nil
}

func (s *station) admit(label string) (index int, ok bool) {
	for i, known := range s.labels {
		if strings.EqualFold(known, label) {
			return i, true
		}
	}
	if len(s.labels) == 2 {
		return 0, false
	}
	s.labels = append(s.labels, label)
	return len(s.labels) - 1, true
}

// signOf reads an outcome as it is written: +1, −1 or 0.
func signOf(r *sheet.Reader, column int) (int, error) {
	switch r.Text(column) {
	case "+":
		return 1, nil
	case "-", "−":
		return -1, nil
	}
	x, err := r.Number(column)
	if err == nil && x != 1 && x != -1 && x != 0 {
		return 0, r.Problem(column, "is not an outcome; allowed: +1 and -1, or 1 and 0")
	}
	return int(x), err
}

// outcome reads that of a time tag, and returns 1 for +1, and 0 for −1 or 0.
func (s *station) outcome(r *sheet.Reader, column int) (int, error) {
	sign, err := signOf(r, column)
	if err != nil || sign == 1 {
		return sign, err
	}
	minus := "0"
	if sign < 0 {
		minus = "-1"
	}
	if s.minus != "" && s.minus != minus {
		return 0, r.Problem(column, "is ambiguous after a "+s.minus+" in this column; a tag is a click, "+
			"whose outcomes are +1 and -1, or 1 and 0")
	}
	s.minus = minus
	return 0, nil
}

// swap is 1 if the settings were first seen in descending order. XOR with it sorts them, so
// that a result does not depend on the order of the rows.
func (s *station) swap() int {
	first, errFirst := strconv.ParseFloat(s.labels[0], 64)
	second, errSecond := strconv.ParseFloat(s.labels[1], 64)
	descending := strings.ToLower(s.labels[0]) > strings.ToLower(s.labels[1])
	if errFirst == nil && errSecond == nil {
		descending = first > second
	}
	if descending {
		return 1
	}
	return 0
}

func (s *station) complete(name string) error {
	if len(s.labels) < 2 {
		return fmt.Errorf("%s has only one setting; a CHSH test needs two", name)
	}
	return nil
}
