// Package fit fits measured fringes, and matches the event model to them.
package fit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/param"
	"ebes/sim/internal/result"
	"ebes/sim/internal/text"
)

var slitsParam = param.Param{Name: "slits", Min: 1, Max: 2, Whole: true}

// Fit fits a scan and matches the event model of "neutron", "mzi" or "young" to it.
func Fit(ctx context.Context, kind, path string, options Options) (result.Result, error) {
	device, isInterferometer := interferometers[kind]
	what, beams, count := "a cosine", device.beams[:], 0
	judge := func(f *fitter) verdict { return f.judgeFringes(device.fades) }
	switch {
	case kind == "young":
		if options.Slits != "" {
			value, err := slitsParam.Parse(options.Slits)
			if count = int(value.Number); err != nil {
				return result.Result{}, err
			}
		}
		what, beams, judge = "a pattern of slits", []string{slitSeries}, func(f *fitter) verdict { return f.judgeSlits(count) }
	case !isInterferometer:
		return result.Result{}, fmt.Errorf("cannot fit %s%s; allowed: neutron, mzi or young", text.Quote(kind), text.Suggest(kind, []string{"neutron", "mzi", "young"}))
	case options.Slits != "":
		return result.Result{}, errors.New("--slits is for ebes fit young")
	}
	var c comparison
	err := sheet.Read(ctx, sheet.Source{Path: path, Sheet: options.Sheet, Form: "a scan", Megabytes: sizeLimit}, func(r *sheet.Reader) error {
		data, err := readScan(ctx, r, beams, options)
		if err == nil {
			c, err = analyse(ctx, data, what, judge)
		}
		return err
	})
	if err != nil {
		return result.Result{}, err
	}
	c.out.Params["model"] = param.Word(kind)
	for name, typed := range map[string]string{"from": options.From, "to": options.To} {
		if x, err := param.ParseNumber(typed); err == nil {
			c.out.Params[name] = param.Number(x)
		}
	}
	if isInterferometer {
		err = device.match(&c)
	} else {
		err = matchSlits(&c)
	}
	c.out.Title += ": " + sheet.BaseName(path)
	c.out.Notes = result.WarningsFirst(c.notes)
	return c.out, err
}

// analyse chooses the curve and settles its errors.
func analyse(ctx context.Context, data *scan, what string, judge func(*fitter) verdict) (comparison, error) {
	f := newFitter(ctx, data)
	if !(f.unit > 1e-90 && f.span > 1e-90 && f.span > 1e-12*math.Abs(f.middle)) {
		return comparison{}, refuse(what, "it has no fringe, for x or the readings do not vary").err
	}
	v := f.review(what, judge)
	if err := cmp.Or(ctx.Err(), v.err); err != nil {
		return comparison{}, err
	}
	c := comparison{fitter: f, verdict: v, out: result.New("fit", "")}
	c.solution = f.settleNoise(v.solution)
	if c.spread = f.errorScale(c.solution); v.weak {
		f.note(result.Warning + "The fringe is too weak to trust: a search over all periods finds one like it in pure noise. Take the visibility as an upper bound, and ignore the period.")
	}
	return c, nil
}
