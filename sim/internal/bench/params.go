package bench

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"ebes/sim/internal/apparatus/formula"
	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/bench/draft"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/shared/text"
)

// takenFlags are the flags that the commands have of their own.
var takenFlags = []string{
	"gamma", "events", "dice", "seed", "from", "to", "points", "preset", "format", "output", "series",
	"workers", "clicks", "tags", "vary", "seeds", "part", "help", "theme", "ascii", "plot",
}

var plainName = regexp.MustCompile(`^\pL([\pL\pN_-]*[\pL\pN_])?$`)

// readName reads the name of a parameter, constant, case, series or preset.
func readName(t *table) (name string, err error) {
	if err := cmp.Or(t.require("name"), t.word("name", longestName, &name)); err != nil {
		return "", err
	}
	if !plainName.MatchString(name) {
		return "", t.fault("name", "a name starts with a letter, and may go on with letters, digits, - and _")
	}
	return name, nil
}

// define gives a name the next place among the values.
func (p *parsing) define(t *table, name string) (place int, err error) {
	if _, taken := p.scope[name]; taken || slices.Contains(formula.Reserved, name) {
		return 0, t.fault("name", "the name %s is taken; choose another", text.Quote(name))
	}
	p.scope[name] = p.newPlace()
	return p.scope[name], nil
}

func (p *parsing) newPlace() int {
	p.places++
	return p.places - 1
}

// formula reads a number or arithmetic for a key. Without either, it gives the key's default.
func (p *parsing) formula(t *table, key param.Param) (located, error) {
	if key.Words != nil && key.Min != key.Max {
		return p.wordOrFormula(t, key)
	}
	e, _ := t.find(key.Name)
	if _, err := param.ParseNumber(append(e.Words, "")[0]); e.Kind == unstable.String &&
		p.Format > 1 && key.Words == nil && err != nil {
		f, err := formula.Parse(e.Words[0], p.scope)
		if err != nil {
			return located{f, t, key}, t.fault(key.Name, "%s: %v", key.Name, err)
		}
		p.checkAngles(f.Tree, key, e.Line)
		return located{f, t, key}, nil
	}
	err := t.setting(&key)
	if key.Words != nil {
		return located{formula.Constant(float64(slices.Index(key.Words, key.Default.Word))), t, key}, err
	}
	return located{formula.Constant(key.Default.Number), t, key}, err
}

// wordOrFormula reads a key whose default is a word, which stands for NaN, and which takes numbers too.
func (p *parsing) wordOrFormula(t *table, key param.Param) (located, error) {
	plain := key
	err := t.setting(&plain)
	if err == nil && plain.Default.Word != "" {
		return located{formula.Constant(math.NaN()), t, key}, nil
	}
	key.Words, key.Default = nil, param.Number(0)
	value, formulaErr := p.formula(t, key)
	if formulaErr != nil {
		return value, cmp.Or(err, formulaErr) // the first names the word too
	}
	return value, nil
}

func anyNumber(name string) param.Param { return param.Param{Name: name, Min: -largest, Max: largest} }

func (p *parsing) readParams() error {
	return p.top.each("param", mostParams, func(t *table) (err error) {
		field := param.Param{Min: -1e6, Max: 1e6}
		field.Name, err = readName(t)
		if err := cmp.Or(
			t.allow("name", "default", "min", "max", "step", "whole", "unit", "help"), err, t.require("default"),
			t.number("default", &field.Default.Number), t.number("min", &field.Min),
			t.number("max", &field.Max), t.number("step", &field.Step),
			t.flag("whole", &field.Whole), t.word("unit", longestName, &field.Unit),
			t.word("help", longestLabel, &field.Help),
		); err != nil {
			return err
		}
		switch err := field.Check(field.Default); {
		case slices.Contains(takenFlags, field.Name):
			return t.fault("name", "--%s is a flag of ebes itself; choose another name", field.Name)
		case field.Min >= field.Max:
			return t.fault("max", "max must be above min; they are %s and %s",
				param.FormatNumber(field.Max), param.FormatNumber(field.Min))
		case field.Step < 0 || field.Whole && field.Step != math.Trunc(field.Step):
			return t.fault("step", "step cannot be negative, and must be whole if the parameter is")
		case err != nil:
			return t.fault("default", "default of %v", err)
		case !t.Has("step"):
			field.Step = usualStep(field)
		}
		p.declared = append(p.declared, field)
		p.homes[field.Name] = Home{"param", field.Name, "default"}
		_, err = p.define(t, field.Name)
		return err
	})
}

// usualStep is a twentieth of a narrow range, or else a tenth of the default, rounded down to a power of ten.
func usualStep(p param.Param) float64 {
	step := math.Pow10(int(math.Floor(math.Log10(min((p.Max-p.Min)/20, max(1, math.Abs(p.Default.Number))/10)))))
	if p.Whole {
		return max(1, step)
	} else if p.Unit == "deg" {
		return min(5, (p.Max-p.Min)/4)
	}
	return step
}

func (p *parsing) readConstants() error {
	return p.top.each("let", mostOfOthers, func(t *table) error {
		name, nameErr := readName(t)
		value, err := p.formula(t, anyNumber("value"))
		if err := cmp.Or(t.allow("name", "value"), nameErr, t.require("value"), err); err != nil {
			return err
		}
		place, err := p.define(t, name)
		p.constants = append(p.constants, assignment{place, value})
		if value.Tree != nil {
			p.radians[place] = p.radians.Factors(value.Tree)
		}
		return err
	})
}

func (p *parsing) readSweep() error {
	return p.top.one("sweep", func(t *table) error {
		if err := p.allowByFormat(t, []string{"unit", "key", "from", "to", "points"},
			[]string{"param", "period"}); err != nil {
			return err
		}
		choose := p.sweepUnit
		if t.Has("param") || len(p.declared) > 0 && !t.Has("unit") {
			choose = p.sweepParam
		}
		quantity, err := choose(t)
		if err != nil {
			return err
		}
		s := p.Sweep
		s.Unit, s.params = quantity.Unit, param.Sweep(quantity, 0, 0, 21)
		for _, field := range s.params {
			p.homes[field.Name] = Home{Table: "sweep", Key: field.Name}
		}
		if err := cmp.Or(t.require("from", "to"), t.setting(&s.params[0]), t.setting(&s.params[1]),
			t.setting(&s.params[2]), t.number("period", &s.Period)); err != nil {
			return err
		}
		if t.Has("period") && !(s.Period > 1e-9) {
			return t.fault("period", "period must be above 1e-9")
		}
		return nil
	})
}

func (p *parsing) sweepParam(t *table) (quantity param.Param, err error) {
	var i int
	if t.Has("unit") || t.Has("key") {
		return quantity, t.fault("param", "give param, or else unit and key, but not both")
	}
	if err := cmp.Or(t.require("param"), t.oneOf("param", "parameter", paramNames(p.declared), &i)); err != nil {
		return quantity, err
	}
	p.Sweep = &Sweep{Name: p.declared[i].Name, place: p.scope[p.declared[i].Name], of: &p.declared[i]}
	return p.declared[i], nil
}

func (p *parsing) sweepUnit(t *table) (quantity param.Param, err error) {
	var i int
	var key string
	if err := cmp.Or(t.require("unit", "key"), t.oneOf("unit", "id", p.ids(), &i),
		t.word("key", longestProse, &key)); err != nil {
		return quantity, err
	}
	u := &p.units[i]
	keys := u.kind.KeyNames()[:len(p.keysOf(u.kind))]
	k := slices.Index(keys, key)
	switch {
	case len(keys) == 0:
		return quantity, t.fault("unit", "unit %s is a %s, which has no value to sweep", text.Quote(u.id), u.kind)
	case k >= 0 && (u.kind.Keys[k].Shapes || u.kind.Emits && u.values[k].key.Words != nil):
		return quantity, t.fault("key", "the %s of unit %s cannot be swept; allowed: a key that is set to an angle "+
			"or another number, and does not change which series there are", key, text.Quote(u.id))
	case k < 0 || u.values[k].key.Words != nil:
		return quantity, t.fault("key", "unit %s has no key %s; allowed: %s",
			text.Quote(u.id), text.Quote(key), keys[0])
	}
	p.Sweep = &Sweep{Name: u.id + " " + key, place: p.newPlace(), written: u.values[k].Formula}
	u.values[k].Formula = formula.Named(p.Sweep.place)
	if u.kind == wiring.Delay {
		p.Sweep.Name = u.id
	}
	if u.kind == wiring.Delay && p.passes(u.id) == 1 { // otherwise the period depends on the layout
		p.Sweep.Period = 1
	}
	return u.values[k].key, nil
}

var notInFlag = regexp.MustCompile(`^-|[^\pL\pN_-]`)

// listFields puts the parameters in order. A bench that declares none gets one for each unit's value.
func (p *parsing) listFields() error {
	if p.top.Has("case") {
		p.events.Help = "Particles sent at each point, in each case."
	}
	if p.SendsPairs() {
		p.events.Help = strings.Replace(p.events.Help, "Particles", "Pairs", 1)
	}
	if p.SendsPairs() && !p.top.Has("events") {
		p.events.Default = param.Number(UsualPairs)
	}
	p.Params = slices.Clone(p.windowField)
	if !p.forgetful {
		p.Params = append(p.Params, p.gamma)
	}
	p.Params = append(p.Params, p.events)
	for _, field := range p.declared {
		if p.Sweep == nil || p.scope[field.Name] != p.Sweep.place {
			p.Params = append(p.Params, field)
		}
	}
	if p.declared == nil {
		p.exposeUnits()
	}
	if p.Sweep != nil {
		p.Params = append(p.Params, p.Sweep.params...)
	}
	if slices.ContainsFunc(p.units, func(u declared) bool { return u.kind.Learns }) && p.Rules == nil {
		p.Params = append(p.Params, p.dice)
	}
	p.Params = append(p.Params, p.seed)
	return nil
}

// exposeUnits makes a field of each unit's first value, of those that the file gives, and of what
// slows a switch or a choice down.
func (p *parsing) exposeUnits() {
	for i := range p.units {
		u := &p.units[i]
		for k, key := range p.keysOf(u.kind) {
			if (k == 0 || u.Has(key.Name) || key.Name == "block") && !key.Shapes {
				p.expose(Home{"unit", u.id, key.Name}, &u.values[k])
			}
		}
	}
	if p.choice != nil {
		p.expose(Home{Table: "choice", Key: "block"}, &p.choice.block)
	}
}

// expose makes a plain number a field. One that is out of range is left for Check to name.
func (p *parsing) expose(home Home, value *located) {
	if value.Uses != nil || value.key.Words != nil {
		return
	}
	field := value.key
	field.Name, field.Default = p.fieldName(cmp.Or(home.Name, home.Table), field.Name), param.Number(value.At(nil))
	if field.Check(field.Default) == nil {
		p.scope[field.Name] = p.newPlace()
		p.homes[field.Name] = home
		p.Params = append(p.Params, field)
		value.Formula = formula.Named(p.scope[field.Name])
	}
}

// fieldName returns "id.key", in a form that is unique and can be a command-line flag.
func (p *parsing) fieldName(id, key string) string {
	stem := notInFlag.ReplaceAllString(id, "_")
	for name, n := stem+"."+key, 2; ; n++ {
		if _, taken := p.scope[name]; !taken {
			return name
		}
		name = stem + "_" + strconv.Itoa(n) + "." + key
	}
}

func paramNames(params []param.Param) (names []string) {
	for _, p := range params {
		names = append(names, p.Name)
	}
	return names
}

// readValues reads a table of settings under a key.
func readValues(t *table, key string, params []param.Param) (values param.Values, err error) {
	values = param.Values{}
	return values, t.one(key, func(set *table) error {
		flatten(set.Table)
		err := set.allow(paramNames(params)...)
		for _, field := range params {
			err = cmp.Or(err, set.setting(&field))
			if set.Has(field.Name) {
				values[field.Name] = field.Default
			}
		}
		return err
	})
}

// flatten reads a key such as bs1.transmission as one name, whether or not it was quoted.
func flatten(t *draft.Table) {
	var flat []*draft.Entry
	for _, e := range t.Entries {
		if e.Kind != unstable.Table {
			flat = append(flat, e)
			continue
		}
		flatten(e.Tables[0])
		for _, inner := range e.Tables[0].Entries {
			inner.Key = e.Key + "." + inner.Key
			flat = append(flat, inner)
		}
	}
	t.Entries = flat
}
