package bell

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/measured/tags"
	"ebes/sim/internal/result"
)

// mostTags bounds one station's memory to 800 MB.
const mostTags = 50_000_000

// tag is one detection in 16 bytes.
type tag struct {
	packed int64 // seconds<<2 | outcome<<1 | setting
	femtos int64
}

func newTag(t tags.Time, setting, plus int) tag {
	return tag{t.Seconds<<2 | int64(plus<<1|setting), t.Femtos}
}

func (t tag) setting() int    { return int(t.packed & 1) }
func (t tag) plus() int       { return int(t.packed >> 1 & 1) }
func (t tag) time() tags.Time { return tags.Time{Seconds: t.packed >> 2, Femtos: t.femtos} }

// after returns the femtoseconds from u to t, exactly, up to an hour either way.
func (t tag) after(u tag) int64 {
	return min(max(t.packed>>2-u.packed>>2, -3600), 3600)*tags.Femto + t.femtos - u.femtos
}

// since returns the seconds from u to t.
func (t tag) since(u tag) float64 {
	return float64(t.packed>>2-u.packed>>2) + float64(t.femtos-u.femtos)/tags.Femto
}

func (t tag) earlier(by tags.Time) tag { return newTag(t.time().Minus(by), t.setting(), t.plus()) }

// record is one station's file.
type record struct {
	station
	tags []tag // in order of time
	note string
	// doubts are warnings about the rate of the tags and the resolution of their times.
	doubts []string
}

var (
	settingNames = []string{"setting", "angle", "basis", "a", "b"}
	outcomeNames = []string{"outcome", "result", "detector", "x", "y"}
)

func readTags(ctx context.Context, input sheet.Input, o TagOptions) (*record, error) {
	rec := &record{}
	var err error
	if isWeihs(input.Path) {
		err = rec.readWeihs(ctx, input.Path)
	} else {
		err = sheet.Read(ctx, sheet.Source{
			Input:     input,
			Sheet:     o.Sheet,
			Form:      "a station's time tags",
			Megabytes: tagLimit,
		}, func(r *sheet.Reader) error { return rec.readText(ctx, r, o) })
	}
	if err = cmp.Or(err, input.Blame(rec.complete("this station"))); err != nil {
		return nil, err
	}
	if share := rec.plusShare(); share == 0 || share == 1 {
		return nil,
			input.Blame(fmt.Errorf("all %d tags have only one outcome, so one detector is dead or was not "+
				"recorded; S needs both", len(rec.tags)))
	}
	// Real tags step backwards at times. The sort is linear on a file that is in order.
	slices.SortFunc(rec.tags, func(t, u tag) int {
		return cmp.Or(cmp.Compare(t.after(u), 0), cmp.Compare(t.packed, u.packed))
	})
	rec.note = fmt.Sprintf("%s: %d tags; %s.", input.Name(), len(rec.tags), rec.note)
	rec.checkTimes(input.Name(), o)
	return rec, nil
}

func (o TagOptions) window() (tags.Time, error) {
	return tags.ParseSpan("window", cmp.Or(o.Window, "2ns"), 1e-15, 1, "0.001ps to 1s, such as 2ns")
}

// checkTimes looks for an unsteady rate, and for times that are too coarse for the window.
func (rec *record) checkTimes(name string, o TagOptions) {
	var rate tags.Rate
	var resolution tags.Resolution
	for i, t := range rec.tags {
		rate.Add(1e12*t.since(rec.tags[0]), i%2)
		resolution.Add(t.time())
	}
	warn := func(what, effect string) {
		rec.doubts = append(rec.doubts, fmt.Sprintf("%s%s: %s. %s.", result.Warning, name, what, effect))
	}
	const unmatched = "If the other station's tags did not do the same, the kept fraction is too low"
	steadiness := rate.Steadiness(0)
	if pauses := steadiness.Pauses(); pauses != "" {
		warn(pauses, unmatched)
	}
	if steadiness.Swing > 1.1 { // 1 + the rate's relative variance; S does not depend on it, so a little is no news
		warn("The rate of the tags is not steady", unmatched)
	}
	window, _ := o.window() // a bad one was refused before the reading
	if step := max(resolution.Step(), resolution.Rounding()) / 1e12; step > window.Float() {
		warn("The times are rounded to steps of up to "+tags.Format(step)+", more than the window",
			"The rounding then decides which tags pair up; save more digits, or widen --window")
	}
}

func (rec *record) plusShare() float64 {
	plus := 0
	for _, t := range rec.tags {
		plus += t.plus()
	}
	return float64(plus) / float64(len(rec.tags))
}

// tagColumns finds the time, the setting and the outcome; −1 for one that is missing.
func tagColumns(r *sheet.Reader, flag string) (found []int, err error) {
	columns, err := r.Assign(flag, "time", "setting", "outcome")
	if err != nil {
		return nil, err
	}
	for i, role := range []string{"time", "setting", "outcome"} {
		column, problem := r.Resolve(columns, role, [][]string{tags.TimeNames, settingNames, outcomeNames}[i]...)
		found, err = append(found, column), cmp.Or(err, problem)
	}
	return found, err
}

func (rec *record) readText(ctx context.Context, r *sheet.Reader, o TagOptions) error {
	columns, err := tagColumns(r, o.Columns)
	if err != nil {
		return err
	}
	if r.Names == nil && o.Columns == "" && len(r.Columns()) == 3 {
		columns = r.Columns()
	}
	if slices.Min(columns) < 0 {
		return fmt.Errorf("not time tags: the file has %s; allowed: time, setting, outcome, "+
			"or name them with --columns time=NAME,setting=NAME,outcome=NAME", r.Describe())
	}
	times, err := tags.NewColumn(r, columns[0], o.TimeUnit)
	if err != nil {
		return err
	}
	err = r.EachRow(ctx, columns, func() error {
		at, err := times.Read(&r.Row)
		s, errSetting := rec.setting(r, columns[1])
		plus, errOutcome := rec.outcome(r, columns[2])
		if err := cmp.Or(err, errSetting, errOutcome); err != nil {
			return err
		}
		if len(rec.tags) == mostTags {
			return fmt.Errorf("more than %d tags, the limit for a station", mostTags)
		}
		if len(rec.tags) == 1000 { // one good guess at the size beats many copies
			rowBytes := int64(len(r.Text(columns[0])) + len(r.Text(columns[1])) + 4)
			rec.tags = append(make([]tag, 0, min(r.Size/rowBytes, mostTags)), rec.tags...)
		}
		rec.tags = append(rec.tags, newTag(at, s, plus))
		return nil
	})
	rec.note = "times in " + times.Unit + "; " + r.Extent()
	if len(r.Unused(columns...)) > 0 {
		rec.note += "; " + r.List(r.Unused(columns...)) + " not used"
	}
	return err
}
