// Package bell analyses measured Bell tests.
package bell

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"ebes/sim/internal/lab/table"
	"ebes/sim/internal/result"
)

// The size limits, in megabytes, of a table and of one station's time tags.
const tableLimit, tagLimit = 256, 2048

// ErrOneStation is the error for a single file of time tags.
var ErrOneStation = errors.New("these are one station's time tags; give both files: ebes bell ALICE BOB")

// ErrNotBell is the error for a table whose columns fit no form of Bell test.
var ErrNotBell = errors.New("not a Bell test")

// The names that columns go by.
var (
	aliceSetting = []string{"a", "settinga", "asetting", "alicesetting", "settingalice", "setting1", "alpha", "α", "anglea", "angle1"}
	bobSetting   = []string{"b", "settingb", "bsetting", "bobsetting", "settingbob", "setting2", "beta", "β", "angleb", "angle2"}
	aliceOutcome = []string{"x", "outcomea", "aoutcome", "aliceoutcome", "outcomealice", "outcome1", "x1"}
	bobOutcome   = []string{"y", "outcomeb", "boutcome", "boboutcome", "outcomebob", "outcome2", "x2"}
	rateNames    = []string{"rate", "count", "counts", "coincidences", "n", "nc"}
)

// form is one way to write a Bell test down in a table.
type form struct {
	name    string
	columns [][]string
	row     func(*bellTable, []int) error
}

// forms are tried in order. Without column names, the number of columns decides.
var forms = []form{
	{"a table of counts", [][]string{aliceSetting, bobSetting, {"pp", "++", "n++", "npp"}, {"pm", "+-", "n+-", "npm"}, {"mp", "-+", "n-+", "nmp"}, {"mm", "--", "n--", "nmm"}}, (*bellTable).counts},
	{"a table of counted outcomes", [][]string{aliceSetting, bobSetting, aliceOutcome, bobOutcome, {"count", "counts", "coincidences", "rate"}}, (*bellTable).trial},
	{"a table of trials", [][]string{aliceSetting, bobSetting, aliceOutcome, bobOutcome}, (*bellTable).trial},
	{"16 polarizer pairs with rates", [][]string{slices.Concat(aliceSetting, []string{"x", "alice"}), slices.Concat(bobSetting, []string{"y", "bob"}), rateNames}, (*bellTable).rate},
}

type bellTable struct {
	*table.Reader
	alice, bob station
	tally      tally
	rateLines  [4][2][2]int // where each polarizer pair was given
	rates      int
}

// Table analyses a table of trials, of counts, or of polarizer pairs with rates.
func Table(ctx context.Context, path string) (out result.Result, err error) {
	if isWeihs(path) {
		return out, table.InFile(path, ErrOneStation)
	}
	err = table.Read(table.Source{Path: path, Form: "a table of trials, counts or rates", Megabytes: tableLimit}, func(r *table.Reader) error {
		out, err = analyseBellTable(ctx, r, table.BaseName(path))
		return err
	})
	return out, err
}

func analyseBellTable(ctx context.Context, r *table.Reader, name string) (result.Result, error) {
	out := result.New("bell", "Bell test: "+name)
	f, columns, err := recognise(r)
	if err != nil {
		return out, err
	}
	b := bellTable{Reader: r}
	if err := r.EachRow(ctx, r.Columns(), func() error { return f.row(&b, columns) }); err != nil {
		return out, err
	}
	if b.rates != 0 && b.rates != 16 {
		return out, fmt.Errorf("%d polarizer pairs, but a CHSH test needs 16: two angles a side, each also turned by 90°", b.rates)
	}
	if err := cmp.Or(b.alice.complete("Alice"), b.bob.complete("Bob")); err != nil {
		return out, err
	}
	sorted, labels := b.tally.sorted(&b.alice, &b.bob)
	if k := slices.IndexFunc(sorted[:], func(o outcomes) bool { return o.pairs() == 0 }); k >= 0 {
		return out, fmt.Errorf("no pairs at the settings %s; S needs all four combinations", labels[k])
	}
	out.Complete, out.Panel = true, sorted.settingsPanel(labels)
	sorted.summarise(&out, labels)
	out.Notes = []string{fmt.Sprintf("Read as %s, with the settings in columns %s and %s; %s.", f.name, r.Name(columns[0]), r.Name(columns[1]), r.Extent())}
	if b.rates > 0 {
		out.Notes = append(out.Notes, "The error treats each rate as a count, which is right for an integration time of one second.")
	}
	return out, nil
}

func recognise(r *table.Reader) (form, []int, error) {
	for _, f := range forms {
		var columns []int
		for i, names := range f.columns {
			if r.Names != nil {
				i = r.Find(names...)
			}
			columns = append(columns, i)
		}
		if slices.Contains(columns, -1) || r.Names == nil && r.Width() != len(columns) {
			continue
		}
		for _, column := range columns {
			if err := r.Unique(column); err != nil {
				return f, nil, err
			}
		}
		return f, columns, nil
	}
	if time, setting, outcome := tagColumns(r); min(time, setting, outcome) >= 0 {
		return form{}, nil, ErrOneStation
	}
	return form{}, nil, fmt.Errorf("%w: the file has %s; allowed: a, b, x, y (trials), or a, b, pp, pm, mp, mm (counts), or a, b, rate (polarizer pairs)", ErrNotBell, r.Describe())
}

// at returns the tally of the current row's settings.
func (b *bellTable) at(columns []int) (*outcomes, error) {
	i, errA := b.alice.setting(b.Reader, columns[0])
	j, errB := b.bob.setting(b.Reader, columns[1])
	return &b.tally[2*i+j], cmp.Or(errA, errB)
}

func (b *bellTable) trial(columns []int) error {
	o, err := b.at(columns)
	x, errX := b.alice.outcome(b.Reader, columns[2])
	y, errY := b.bob.outcome(b.Reader, columns[3])
	n := 1.0
	if err = cmp.Or(err, errX, errY); err == nil && len(columns) > 4 {
		n, err = b.Count(columns[4])
	}
	o[x][y] += n
	return err
}

func (b *bellTable) counts(columns []int) error {
	o, err := b.at(columns)
	for k, column := range columns[2:] {
		n, countErr := b.Count(column)
		o[1-k/2][1-k%2] += n
		err = cmp.Or(err, countErr)
	}
	return err
}

// rate reads a polarizer pair. An angle plus 90° is the −1 outcome of the same setting.
func (b *bellTable) rate(columns []int) error {
	var setting, plus [2]int
	for side, s := range []*station{&b.alice, &b.bob} {
		angle, err := b.Number(columns[side])
		if err != nil {
			return err
		}
		angle = math.Mod(math.Round(math.Mod(angle, 180)*1e6)+180e6, 180e6)
		if angle < 90e6 {
			plus[side] = 1
		}
		var ok bool
		if setting[side], ok = s.admit(strconv.FormatFloat(math.Mod(angle, 90e6)/1e6, 'f', -1, 64)); !ok {
			return b.Problem(columns[side], fmt.Sprintf("is a third setting, after %s° and %s° (each with 90° added); read as polarizer pairs with rates, the table needs two a side", s.labels[0], s.labels[1]))
		}
	}
	k := 2*setting[0] + setting[1]
	line := &b.rateLines[k][plus[0]][plus[1]]
	if *line != 0 {
		return fmt.Errorf("line %d: this polarizer pair is already on line %d", b.Line, *line)
	}
	n, err := b.Count(columns[2])
	*line, b.tally[k][plus[0]][plus[1]] = b.Line, n
	b.rates++
	return err
}
