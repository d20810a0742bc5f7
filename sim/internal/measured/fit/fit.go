// Package fit fits measured fringes, and matches the event model to them.
package fit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/result"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/shared/text"
)

// Model is something that a scan can be fitted with. The command, its help and the questions of the
// interface follow from Models.
type Model struct {
	Name  string
	Title string   // what the file holds, in a few words
	Help  string   // what is fitted
	Clues []string // words in a file's name that suggest it
	Slits bool     // it takes Options.Slits

	curve   string      // for messages
	beams   []string    // the series that it reads
	period  float64     // in the unit of x, if it is known
	prepare func(*scan) // may be nil
	judge   func(f *fitter, slits int) verdict
	match   func(*comparison) error
}

// Models lists them.
var Models = []Model{neutronFit, machZehnderFit, young, malus}

func find(name string) (Model, error) {
	var names []string
	for _, model := range Models {
		if model.Name == name {
			return model, nil
		}
		names = append(names, model.Name)
	}
	allowed := param.Param{Words: names}.Range()
	return Model{}, fmt.Errorf("cannot fit %s%s; allowed: %s", text.Quote(name), text.Suggest(name, names), allowed)
}

var slitsParam = param.Param{Name: "slits", Min: 1, Max: 2, Whole: true}

// slits returns the number that was asked for, or 0.
func (m Model) slits(typed string) (int, error) {
	if typed == "" {
		return 0, nil
	}
	if !m.Slits {
		return 0, fmt.Errorf("--slits is not for ebes fit %s", m.Name)
	}
	value, err := slitsParam.Parse(typed)
	return int(value.Number), err
}

// Fit fits a scan and matches one of the Models to it.
func Fit(ctx context.Context, name string, input sheet.Input, options Options) (result.Result, error) {
	model, err := find(name)
	if err != nil {
		return result.Result{}, err
	}
	if _, _, err := model.settings(options); err != nil {
		return result.Result{}, err
	}
	var c comparison
	err = sheet.Read(ctx, sheet.Source{
		Input:     input,
		Sheet:     options.Sheet,
		Form:      "a scan",
		Megabytes: sizeLimit,
	}, func(r *sheet.Reader) error {
		c, err = model.read(ctx, r, options)
		return err
	})
	if err != nil {
		return result.Result{}, err
	}
	c.out.Params["model"] = param.Word(name)
	for name, typed := range map[string]string{"from": options.From, "to": options.To, "period": options.Period} {
		if x, err := param.ParseNumber(typed); err == nil {
			c.out.Params[name] = param.Number(x)
		}
	}
	err = model.match(&c)
	c.out.Title += ": " + input.Name()
	c.out.Notes = result.WarningsFirst(c.notes)
	return c.out, err
}

// settings returns the number of slits and the period, each 0 if it is to be found.
func (m Model) settings(o Options) (slits int, period float64, err error) {
	slits, errSlits := m.slits(o.Slits)
	period, errPeriod := m.fixedPeriod(o.Period)
	if m.Slits && period > 0 {
		if slits == 1 {
			errPeriod = errors.New("--period is that of two slits' fringes, and one slit has none")
		}
		slits = 2
	}
	return slits, period, cmp.Or(errSlits, errPeriod)
}

func (m Model) read(ctx context.Context, r *sheet.Reader, o Options) (comparison, error) {
	slits, period, errSettings := m.settings(o)
	data, err := readScan(ctx, r, m.beams, o)
	if err = cmp.Or(errSettings, err); err != nil {
		return comparison{}, err
	}
	data.period = period
	if period == 0 {
		data.leaveOutStrays()
	}
	if m.prepare != nil {
		m.prepare(data)
	}
	judge := func(f *fitter) verdict { return m.judge(f, slits) }
	index := 0
	if m.Slits {
		index = slitFringes
	}
	return analyse(ctx, data, m.curve, func(f *fitter) verdict {
		v := judge(f)
		if f.period == 0 || v.asks {
			return v
		}
		return f.checkPeriod(m.curve, v, judge, index)
	})
}

// examine looks for faults of the data before it blames the curve. It returns a fitter of the points that stay.
func (f *fitter) examine(what string, judge func(*fitter) verdict) (*fitter, verdict, error) {
	read := len(f.notes)
	v := f.review(what, judge)
	if err := f.checkTimes(v, judge); err != nil {
		return f, v, err
	}
	for range 2 { // a very wild point hides a milder one
		wild := f.findWild(v, judge)
		if wild == nil {
			break
		}
		f.notes = f.notes[:read] // what was said of the fit with them no longer holds
		f = f.leaveOut(wild)
		read = len(f.notes)
		v = f.review(what, judge)
	}
	return f, v, cmp.Or(f.checkCeiling(v, judge), v.err)
}

// analyse chooses the curve and settles its errors.
func analyse(ctx context.Context, data *scan, what string, judge func(*fitter) verdict) (comparison, error) {
	f := newFitter(ctx, data)
	if !(f.unit > 1e-90 && f.span > 1e-90 && f.span > 1e-12*math.Abs(f.middle)) {
		return comparison{}, refuse(what, "it has no fringe, for x or the readings do not vary").err
	}
	f, v, err := f.examine(what, judge)
	if err = cmp.Or(ctx.Err(), err); err != nil {
		return comparison{}, err
	}
	c := comparison{fitter: f, verdict: v, out: result.New("fit", "")}
	c.solution = f.confine(f.settleNoise(v.solution), v.limits)
	if c.covariance == nil {
		return comparison{}, cmp.Or(ctx.Err(), refuse(what, "the data do not fix it").err)
	}
	c.spread = f.errorScale(c.solution)
	if v.weak && f.period > 0 {
		f.note(result.Warning + "The fringe is too weak to trust: pure noise can give one like it. " +
			"Unless a reading is wrong, take the visibility as an upper bound, and ignore where the maximum lies.")
	} else if v.weak {
		f.note(result.Warning + "The fringe is too weak to trust: a search over all periods finds one like it " +
			"in pure noise. Take the visibility as an upper bound, and ignore the period.")
	}
	return c, nil
}
