package bench

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/result"
	"ebes/sim/internal/shared/text"
)

// What a bench derives from its counts, and how it is shown.

// mostTries is as many as have a key.
const mostTries = 9

// readSeries reads formulas that may use the series too. No other formula may.
func (p *parsing) readSeries() error {
	settings := p.scope
	defer func() { p.scope = settings }()
	p.scope = maps.Clone(settings)
	firstSeries := p.places - len(p.Counted)
	for _, counted := range p.Counted {
		p.scope[counted.Name] = counted.Place
	}
	if err := p.deriveS(); err != nil {
		return err
	}
	return p.top.each("series", mostOfOthers, func(t *table) error {
		prefix, name, nameErr := p.readSeriesName(t)
		value, err := p.formula(t, anyNumber("value"))
		if err := cmp.Or(t.allow("name", "value"), nameErr, t.require("value"), err); err != nil {
			return err
		}
		if !slices.ContainsFunc(value.Uses, func(place int) bool { return place >= firstSeries }) {
			return t.fault("value", "value uses no counts; for a formula alone, write a [[curve]]")
		}
		place, err := p.define(t, prefix+name)
		p.Derived = append(p.Derived, Derived{p.addSeries(prefix, name, name), place, value.Formula, p.keptOf(value.Formula)})
		return err
	})
}

// readSeriesName reads a name, which from format 4 on may follow that of a case and a dot.
func (p *parsing) readSeriesName(t *table) (prefix, name string, err error) {
	if err := t.word("name", longestName, &name); err != nil {
		return "", "", err
	}
	owner, rest, dotted := strings.Cut(name, ".")
	switch {
	case !dotted || p.caseNames() == nil || !plainName.MatchString(rest):
		name, err = readName(t)
		return "", name, err
	case p.Format < 4:
		return "", "", t.fault("name", needsFormat, "a name with a dot", 4)
	case !slices.Contains(p.caseNames(), owner):
		return "", "", t.fault("name", "%s", unknown("case", owner, p.caseNames()))
	}
	return owner + ".", rest, nil
}

func (p *parsing) readLabels() error {
	return p.top.one("labels", func(t *table) error {
		flatten(t.Table)
		err := t.allow(p.series...)
		for _, e := range t.Entries {
			var label string
			err = cmp.Or(err, t.word(e.Key, longestName, &label))
			p.Labels[e.Key] = label
		}
		return err
	})
}

func (p *parsing) readCurves() error {
	return p.top.each("curve", mostOfOthers, func(t *table) error {
		var c Curve
		var of int
		value, valueErr := p.formula(t, anyNumber("value"))
		when, whenErr := readValues(t, "when", p.Params)
		if err := cmp.Or(
			t.allow("name", "of", "value", "when"), t.require("name", "of", "value"),
			t.word("name", longestName, &c.Name), t.oneOf("of", "series", p.series, &of), valueErr, whenErr,
		); err != nil {
			return err
		}
		c.Of, c.Value, c.When = p.series[of], value.Formula, when
		p.Curves = append(p.Curves, c)
		return nil
	})
}

func (p *parsing) readViews() error {
	return p.top.each("view", mostOfOthers, func(t *table) error {
		var v result.View
		if err := cmp.Or(
			t.allow("label", "series", "guides", "note"), t.require("series"),
			t.word("note", longestLabel, &v.Note), t.word("label", longestLabel, &v.Label),
			t.list("series", "series", p.series, &v.Series),
			t.each("guides", result.SeriesPerView, func(guide *table) error {
				var g result.Guide
				err := cmp.Or(guide.allow("label", "value"), guide.require("label", "value"),
					guide.word("label", longestName, &g.Label), guide.number("value", &g.Value))
				v.Guides = append(v.Guides, g)
				return err
			}),
		); err != nil {
			return err
		}
		if n := len(v.Series); n == 0 || n > result.SeriesPerView {
			return t.fault("series", "series lists %d; allowed: 1 to %d in one plot", n, result.SeriesPerView)
		}
		if first := slices.Index(p.series, v.Series[0]); !t.Has("label") && first < len(p.Counted) {
			v.Label = p.Quantity(p.Counted[first].Of)
		} else if !t.Has("label") {
			v.Label = cmp.Or(p.Labels[v.Series[0]], v.Series[0])
		}
		p.Views = append(p.Views, v)
		return nil
	})
}

// Quantity names what a series counts, for the axis of a plot.
func (b *Network) Quantity(of wiring.Quantity) string {
	switch {
	case of == wiring.Kept:
		return "share of pairs kept"
	case of == wiring.Together:
		return "share of the kept pairs"
	case of == wiring.Product:
		return "correlation"
	case b.SendsPairs():
		return "clicks per pair"
	}
	return "clicks per " + b.Particle
}

func (p *parsing) readFigures() error {
	return p.top.each("figure", mostOfOthers, func(t *table) error {
		f, series := Figure{At: math.NaN()}, 0
		if err := cmp.Or(
			p.allowByFormat(t, nil, []string{"name", "label", "series", "at"}, []string{"hidden"}),
			t.flag("hidden", &f.Hidden), t.require("name", "series"), t.word("name", longestName, &f.Name),
			t.word("label", longestName, &f.Label), t.oneOf("series", "series",
				p.series, &series), t.number("at", &f.At),
		); err != nil {
			return err
		}
		if f.Name == "" || slices.ContainsFunc(p.Figures, func(other Figure) bool { return other.Name == f.Name }) {
			return t.fault("name", "each figure needs a name of its own")
		}
		f.Series = p.series[series]
		p.Figures = append(p.Figures, f)
		return nil
	})
}

func (p *parsing) readPresets() error {
	return p.top.each("preset", mostOfOthers, func(t *table) error {
		name, nameErr := readName(t)
		values, err := readValues(t, "set", p.Params)
		if slices.ContainsFunc(p.Presets, func(other Preset) bool { return other.Name == name }) {
			return t.fault("name", "an earlier preset is called %s too", text.Quote(name))
		}
		preset := Preset{Name: name, Values: values}
		err = cmp.Or(t.allow("name", "help", "set"), nameErr, t.word("help", longestLabel, &preset.Help), err)
		p.Presets = append(p.Presets, preset)
		return err
	})
}

func (p *parsing) readTries() error {
	ways := []string{"plot", "gap", "apparatus", "pinned"}
	return p.top.each("try", mostTries, func(t *table) (err error) {
		try, way := Try{}, 0
		try.Values, err = readValues(t, "set", p.Params)
		if err := cmp.Or(
			t.allow("text", "set", "series", "show"), t.require("text"), t.word("text", longestLabel, &try.Text), err,
			t.list("series", "series", p.series, &try.Series), t.oneOf("show", "way to show it", ways, &way),
		); err != nil {
			return err
		}
		if way > 0 {
			try.Show = ways[way]
		}
		p.Tries = append(p.Tries, try)
		return nil
	})
}
