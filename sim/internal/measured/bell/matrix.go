package bell

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/shared/text"
)

var errWhichMatrix = errors.New("this is a 4×4 matrix of counts, which can be read two ways; " +
	"give --matrix blocks if its rows are a, a+90°, a', a'+90°, or --matrix angles if they are a, a', a+90°, " +
	"a'+90°, and its columns alike. If instead each row is one pair of settings, name the columns pp, pm, mp, mm")

var errLostZeros = errors.New("the columns are headed 0, 1, 10, 11, as a spreadsheet writes the outcomes " +
	"00, 01, 10, 11; name them pp, pm, mp, mm")

// readMatrix reads the table if it is a 4×4 matrix of counts, with or without labels.
func (b *reading) readMatrix(o TableOptions) (isMatrix bool, err error) {
	rows, columns := b.Head(), b.Columns()
	b.layout = layout{a: -1, b: -1, x: -1, y: -1, count: -1, time: -1}
	if len(columns) == 4 && columns[0] > 0 && len(rows) == 4 { // its labels were taken for row names
		columns = append([]int{columns[0] - 1}, columns...)
	}
	named, unknown := recognise(b.Reader, o.Columns)
	counts := columns[max(0, len(columns)-4):]
	labelled := len(rows) == 5 && len(columns) == 5 && rows[0].Width() >= 4 &&
		(rows[0].Width() == counts[3] || !isNumber(rows[0], columns[0]))
	bare := len(rows) == 4 && (len(columns) == 4 || len(columns) == 5) &&
		(b.Names == nil || errors.Is(unknown, ErrNotBell))
	switch {
	case b.Names != nil && named.form == countRows && o.Matrix != "":
		return true, errors.New("--matrix is not for this table, whose columns are named as pairs of outcomes; leave it out")
	case b.Names != nil && named.form == countRows:
		return false, nil
	case labelled && hasLostZeros(rows[0]):
		return true, errLostZeros
	case o.Matrix != "" && !labelled && !bare:
		return true, fmt.Errorf("--matrix is for 4 rows of 4 counts, and the table has %s", b.Describe())
	case o.Columns != "" && o.Matrix == "" || !labelled && !bare:
		return false, nil
	case o.Matrix == "" && !labelled:
		return true, errWhichMatrix
	}
	// With no labels, any angles of the right kind serve to sort the counts.
	angles := [2][]float64{{0, 90, 1.5, 91.5}, {0, 90, 1.5, 91.5}}
	if o.Matrix == "angles" {
		angles = [2][]float64{{0, 1.5, 90, 91.5}, {0, 1.5, 90, 91.5}}
	}
	if labelled {
		for i := 0; i < 4 && o.Matrix == ""; i++ {
			alpha, errA := rows[1+i].Number(columns[0])
			beta, errB := rows[0].Number(rows[0].Width() - 4 + i)
			angles[0][i], angles[1][i] = alpha, beta
			if errA != nil || errB != nil {
				return true, errWhichMatrix
			}
		}
		rows = rows[1:]
	}
	var pairs polarizerPairs
	for k := range 16 {
		count, problem := rows[k/4].Count(counts[k%4])
		pairs = append(pairs, polarizerPair{[2]float64{angles[0][k/4], angles[1][k%4]}, count, 1})
		err = cmp.Or(err, problem)
	}
	if err != nil {
		return true, err
	}
	b.note("Read as a 4×4 matrix of counts, on lines %d to %d, in %s. Its rows are Alice's.",
		rows[0].Line, rows[3].Line,
		map[string]string{
			"":       "the order of its angles",
			"blocks": "the order a, a+90°, a', a'+90°",
			"angles": "the order a, a', a+90°, a'+90°",
		}[o.Matrix])
	if n := b.BesideHead(); n > 0 {
		b.note("Passed over, as no part of the matrix: %s of text.", text.Count(int64(n), "line"))
	}
	err = pairs.sort(b)
	if o.Matrix != "" {
		b.alice.labels, b.bob.labels = []string{"a", "a'"}, []string{"b", "b'"}
	}
	return true, err
}

// hasLostZeros reports whether a row ends in the four strings of two bits, read as numbers.
func hasLostZeros(row sheet.Row) bool {
	var labels []float64
	for column := row.Width() - 4; column < row.Width(); column++ {
		if label, err := row.Number(column); err == nil {
			labels = append(labels, label)
		}
	}
	slices.Sort(labels)
	return slices.Equal(labels, []float64{0, 1, 10, 11})
}

func isNumber(row sheet.Row, column int) bool {
	_, err := row.Number(column)
	return err == nil
}
