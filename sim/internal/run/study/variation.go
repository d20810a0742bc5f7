package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"ebes/sim/internal/result"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/shared/text"
)

const forms = "NAME=FROM:TO:N, NAME=FROM:TO:N:log or NAME=V1,V2,..."

func refuse(format string, args ...any) error {
	return &param.Error{Name: "vary", Problem: fmt.Sprintf(format, args...)}
}

func find(params []param.Param, name string) (param.Param, error) {
	var names []string
	for _, p := range params {
		if p.Name == name && name != "seed" {
			return p, nil
		} else if p.Name != "seed" {
			names = append(names, p.Name)
		}
	}
	if name == "seed" {
		return param.Param{}, refuse("the seeds are varied at every value; give their number with --seeds")
	}
	return param.Param{}, refuse("no parameter %s%s; allowed: %s", text.Quote(name), text.Suggest(name, names),
		strings.Join(names[:min(len(names), 20)], ", "))
}

// Parse reads a variation as it is typed after --vary.
func Parse(params []param.Param, typed string) (v result.Variation, err error) {
	name, values, given := strings.Cut(typed, "=")
	if !given {
		return v, refuse("%s gives no values; allowed: %s", text.Quote(typed), forms)
	}
	p, err := find(params, strings.TrimSpace(name))
	if err != nil {
		return v, err
	}
	if fields := strings.Split(values, ":"); len(fields) > 1 {
		return parseRange(p, fields)
	}
	list := strings.Split(values, ",")
	if len(list) > mostValues {
		return v, tooMany(p.Name, len(list), mostValues)
	}
	for _, word := range list {
		value, err := p.Parse(word)
		if err != nil {
			return v, err
		} else if slices.Contains(v.Values, value) {
			return v, refuse("%s has the value %s twice; commas part the values, so write decimals with a point",
				p.Name, value)
		}
		v.Values = append(v.Values, value)
	}
	return arrange(p.Name, v.Values), nil
}

func tooMany(name string, n, most int) error {
	return refuse("%d values of %s are too many; allowed: up to %d", n, name, most)
}

func parseRange(p param.Param, fields []string) (v result.Variation, err error) {
	logarithmic := len(fields) == 4 && strings.EqualFold(strings.TrimSpace(fields[3]), "log")
	if len(fields) != 3 && !logarithmic {
		return v, refuse("%s is no range; allowed: %s", text.Quote(strings.Join(fields, ":")), forms)
	}
	from, errFrom := p.Parse(fields[0])
	to, errTo := p.Parse(fields[1])
	n, errN := param.Param{
		Name:  "vary: the number of values of " + p.Name,
		Min:   1,
		Max:   mostValues,
		Whole: true,
	}.Parse(fields[2])
	switch err := cmp.Or(errFrom, errTo, errN); {
	case err != nil:
		return v, err
	case from.Word != "" || to.Word != "":
		return v, refuse("a range of %s needs numbers; list words with commas", p.Name)
	case logarithmic && min(from.Number, to.Number) <= 0:
		return v, refuse("a log range of %s must lie above 0", p.Name)
	}
	xs := result.Spread(from.Number, to.Number, int(n.Number))
	if logarithmic {
		xs = result.LogSpread(from.Number, to.Number, int(n.Number))
	}
	v = arrange(p.Name, numbers(p, xs))
	v.Log = logarithmic
	return v, nil
}

// numbers drops the dust of arithmetic, and rounds for a parameter that is whole.
func numbers(p param.Param, xs []float64) (values []param.Value) {
	size := max(math.Abs(xs[0]), math.Abs(xs[len(xs)-1]))
	for i, x := range xs {
		if p.Whole {
			x = math.Round(x)
		} else if ends := i == 0 || i == len(xs)-1; !ends && math.Abs(x) < 1e-15*size && xs[0]*xs[len(xs)-1] < 0 {
			x = 0
		} else if !ends {
			x = param.Tidy(x)
		}
		values = append(values, param.Number(x+0))
	}
	return values
}

// arrange puts numbers in order, without repeats, and on a log axis if they span a hundredfold.
func arrange(name string, values []param.Value) result.Variation {
	if slices.ContainsFunc(values, func(v param.Value) bool { return v.Word != "" }) {
		return result.Variation{Name: name, Values: values}
	}
	slices.SortFunc(values, func(a, b param.Value) int { return cmp.Compare(a.Number, b.Number) })
	low, high := values[0].Number, values[len(values)-1].Number
	return result.Variation{Name: name, Values: slices.Compact(values), Log: low > 0 && high >= 100*low}
}

// Format writes a variation so that Parse gives it back.
func Format(params []param.Param, v result.Variation) string {
	var words []string
	for _, value := range v.Values {
		words = append(words, value.String())
	}
	ends := fmt.Sprintf("%s=%s:%s:%d", v.Name, words[0], words[len(words)-1], len(words))
	for _, short := range []string{ends, ends + ":log"} {
		again, err := Parse(params, short)
		if err == nil && len(words) > 3 && again.Log == v.Log && slices.Equal(again.Values, v.Values) {
			return short
		}
	}
	return v.Name + "=" + strings.Join(words, ",")
}

// Around returns about a dozen values of a parameter that are worth trying, near its present one.
func Around(p param.Param, now param.Value) result.Variation {
	var xs []float64
	switch {
	case p.Min == p.Max:
		var words []param.Value
		for _, word := range p.Words {
			words = append(words, param.Word(word))
		}
		return arrange(p.Name, words)
	case p.Step == 0 && p.Max == 1 && p.BelowMax: // a memory
		xs = []float64{0, .1, .2, .3, .4, .5, .6, .7, .8, .9, .95, .99}
	case p.Step == 0 && p.Max == 1: // a share that is kept at every event
		xs = []float64{.99, .992, .994, .996, .998, .999, .9995, 1}
	case p.Name == "events":
		xs = result.LogSpread(now.Number/1000, now.Number, 7)
	case p.Step == 0:
		xs = result.LogSpread(cmp.Or(now.Number, 100)/100, cmp.Or(now.Number, 100)*1000, 11)
	case !p.Whole && p.Max-p.Min <= 50*p.Step:
		xs = result.Spread(p.Min, p.Max, 11)
	default:
		stride, from := p.Step, max(p.Min, now.Number-6*p.Step)
		if p.Unit == "deg" {
			stride = max(stride, 7.5)
			from = max(p.Min, min(now.Number, max(0, now.Number-6*stride)))
		}
		xs = result.Spread(from, from+12*stride, 13)
	}
	values := slices.DeleteFunc(numbers(p, xs), func(v param.Value) bool { return p.Check(v) != nil })
	if len(values) == 0 {
		values = append(values, now)
	}
	return arrange(p.Name, values)
}
