// Package bell analyses measured Bell tests.
package bell

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/result"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/shared/text"
)

// The size limits, in megabytes, of a table and of one station's time tags.
const tableLimit, tagLimit = 256, 2048

// ErrOneStation is the error for a single file of time tags.
var ErrOneStation = errors.New("these are one station's time tags; give both files: ebes bell ALICE BOB")

// ErrNotBell is the error for a table whose columns fit no form of Bell test.
var ErrNotBell = errors.New("not a Bell test")

// TableOptions say how to read a table. Each is as a user types it, and may be empty.
type TableOptions struct {
	Columns string // "a=NAME,b=NAME,x=NAME,y=NAME,count=NAME", or any of them
	Matrix  string // "blocks" or "angles": the order of a 4×4 matrix of counts
	Sheet   string // of a workbook
}

// reading is a table on its way to a tally.
type reading struct {
	*sheet.Reader
	layout
	alice, bob station
	tally      tally
	variance   tally // of each entry, if that is not the entry itself
	repeats    repeats
	trials     trials
	blanks     bool // some trials have no click
	notes      []string
}

func (b *reading) note(format string, a ...any) { b.notes = append(b.notes, fmt.Sprintf(format, a...)) }

// Table analyses a table of trials, of counts, or of polarizer pairs with rates.
func Table(ctx context.Context, input sheet.Input, o TableOptions) (out result.Result, err error) {
	if !slices.Contains([]string{"", "blocks", "angles"}, o.Matrix) {
		return out, &param.Error{
			Name:    "matrix",
			Problem: text.Quote(o.Matrix) + " is not a choice; allowed: blocks or angles",
		}
	}
	if isWeihs(input.Path) {
		return out, input.Blame(ErrOneStation)
	}
	err = sheet.Read(ctx, sheet.Source{
		Input:     input,
		Sheet:     o.Sheet,
		Form:      "a table of trials, counts or rates",
		Megabytes: tableLimit,
	}, func(r *sheet.Reader) error {
		out, err = analyseTable(ctx, r, o)
		return err
	})
	out.Title = "Bell test: " + input.Name()
	return out, err
}

func analyseTable(ctx context.Context, r *sheet.Reader, o TableOptions) (result.Result, error) {
	out, b := result.New("bell", ""), reading{Reader: r}
	isMatrix, err := b.readMatrix(o)
	if !isMatrix {
		err = b.readRows(ctx, o.Columns)
	}
	if err := cmp.Or(err, b.alice.complete("Alice"), b.bob.complete("Bob")); err != nil {
		return out, err
	}
	sorted, labels := b.tally.sorted(&b.alice, &b.bob)
	if k := slices.IndexFunc(sorted[:], func(o outcomes) bool { return o.pairs() == 0 }); k >= 0 {
		return out, fmt.Errorf("no pairs at the settings %s; S needs all four combinations", labels[k])
	}
	for side, name := range []string{"Alice", "Bob"} {
		if plus := sorted.plus()[1+side]; (plus == 0 || plus == sorted.pairs()) && sorted.pairs() >= 30 {
			return out, fmt.Errorf("%s has only one outcome in all %g pairs, so one detector is dead or was not "+
				"recorded; S needs both", name, sorted.pairs())
		}
	}
	variance := sorted
	if b.variance.pairs() > 0 {
		variance, _ = b.variance.sorted(&b.alice, &b.bob)
	}
	if sorted.isNormalised() {
		variance = tally{{{math.NaN()}}, {{math.NaN()}}, {{math.NaN()}}, {{math.NaN()}}}
		b.note(result.Warning + "These are probabilities, not counts, so S has no error and the number of pairs " +
			"means nothing. Give the counts to get them.")
	}
	b.checkScatter()
	out.Complete, out.Panel, out.Notes = true, sorted.settingsPanel(variance, labels), result.WarningsFirst(b.notes)
	sorted.summarise(&out, variance, labels)
	if b.blanks {
		b.summariseBlanks(&out, sorted)
	} else {
		sorted.referee(&out, variance)
	}
	return out, nil
}

func (b *reading) readRows(ctx context.Context, flag string) (err error) {
	b.layout, err = recognise(b.Reader, flag)
	if err != nil {
		return err
	}
	var pairs polarizerPairs
	row := [...]func() error{
		countRows:     b.countRow,
		trialRows:     b.trialRow,
		polarizerRows: func() error { return pairs.add(b) },
	}[b.form]
	if err := b.EachRow(ctx, b.all(), row); err != nil {
		return err
	}
	if b.form == trialRows {
		if err := b.settleTrials(); err != nil {
			return err
		}
	}
	read := "Read as " + [...]string{"a table of counts", "a table of trials", "16 polarizer pairs"}[b.form]
	if b.a >= 0 {
		read += ", with the settings in " + b.List(slices.Compact([]int{b.a, b.b}))
	} else {
		read += ", whose rows are taken to be the settings a b, a b', a' b and a' b' in turn"
	}
	if b.form == trialRows {
		read += ", the outcomes in " + b.List([]int{b.x, b.y})
	}
	if b.count >= 0 {
		read += " and the counts in " + b.List([]int{b.count})
	}
	b.note("%s; %s.", read, b.Extent())
	if unused := b.Unused(b.all()...); len(unused) > 0 {
		b.note("Not used, and not subtracted: %s. --columns count=NAME or time=NAME would use one.", b.List(unused))
	}
	switch {
	case b.form == polarizerRows:
		return pairs.sort(b)
	case b.form == countRows && strings.Contains(at(b.Names, b.outcomes[0]), "00"):
		b.note("In the bit strings, 0 is the outcome +1, as for a qubit.")
	case b.form == trialRows && flag == "" && !b.blanks:
		b.checkSwap()
	}
	return nil
}

func at(names []string, column int) string {
	if column >= len(names) {
		return ""
	}
	return names[column]
}

// settings returns the index of the current row's pair of settings. Four rows without any are
// the four pairs in turn.
func (b *reading) settings() (int, error) {
	if b.a < 0 {
		b.alice.labels, b.bob.labels = []string{"0", "1"}, []string{"0", "1"}
		return b.repeats.rows % 4, nil
	}
	if b.a == b.b {
		return b.joinedSettings()
	}
	i, errA := b.alice.setting(b.Reader, b.a)
	j, errB := b.bob.setting(b.Reader, b.b)
	return 2*i + j, cmp.Or(errA, errB)
}

// counted returns what was counted in a column of the current row, and for how long. The time is
// 1 if the file does not say.
func (b *reading) counted(column int) (count, time float64, err error) {
	count, err = b.Count(column)
	time, isRate := cmp.Or(b.IntegrationTime(), 1), b.IntegrationTime() > 0
	if b.time >= 0 && err == nil {
		time, err = b.Duration(b.time)
		if err == nil && !(time > 1e-12 && time < 1e12) {
			err = b.Problem(b.time, "is not a counting time; --columns time=none leaves the column out")
		}
		time, isRate = time*b.Seconds(b.time), b.IsRate(column)
	}
	if isRate {
		count *= time
	}
	return count, time, err
}

func (b *reading) countRow() error {
	k, err := b.settings()
	var row outcomes
	for i, column := range b.outcomes {
		n, _, countErr := b.counted(column)
		row[1-i/2][1-i%2], err = n, cmp.Or(err, countErr)
		b.tally[k][1-i/2][1-i%2] += n
	}
	b.repeats.add(k, row)
	return err
}

// checkSwap warns if the table makes a better Bell test with settings and outcomes exchanged, as
// when it follows the papers that call the settings x and y.
func (b *reading) checkSwap() {
	var swapped tally
	for k, o := range b.tally {
		for i := range 4 {
			swapped[i][k/2][k%2] = o[i/2][i%2]
		}
	}
	isBinary := func(s station) bool {
		return len(s.labels) == 2 && slices.Contains(s.labels, "1") &&
			(slices.Contains(s.labels, "0") || slices.Contains(s.labels, "-1"))
	}
	read, other := b.tally.s(b.tally), swapped.s(swapped)
	signed := slices.Contains(b.alice.labels, "-1") && b.trials.has(0, 0)
	if isBinary(b.alice) && isBinary(b.bob) &&
		(signed || other.Value > read.Value+2*math.Hypot(read.Error, other.Error)) {
		b.note(result.Warning+"Settings and outcomes look swapped: read the other way round, S is %s. "+
			"If that is right, add --columns a=%d,b=%d,x=%d,y=%d.",
			result.WithError(other.Value, other.Error), b.x+1, b.y+1, b.a+1, b.b+1)
	}
}
