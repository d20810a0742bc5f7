package bench

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/shared/param"
)

// A table that is being worked on stands at one point of its sweep. So its values are those of its fields
// and, if the sweep is of a parameter, that one's too.

// Home is where a file keeps a value: a key at the top, or in the Table that has this Name or id.
type Home struct{ Table, Name, Key string }

// Dial is a number or word that sets a piece.
type Dial struct {
	param.Param
	Value param.Value
	Home  Home
	Swept bool
}

// Homes returns every field, at its default, and where the file keeps it.
func (c *Common) Homes() (values []Dial) {
	for _, field := range c.Params {
		values = append(values, c.dialOf(field))
	}
	return values
}

func (c *Common) dialOf(field param.Param) Dial {
	return Dial{Param: field, Value: field.Default, Home: cmp.Or(c.homes[field.Name], Home{Key: field.Name})}
}

// Homes also returns a parameter that is swept.
func (b *Network) Homes() []Dial {
	values := b.Common.Homes()
	if b.Sweep != nil && b.Sweep.of != nil {
		values = append(values, b.dialOf(*b.Sweep.of))
	}
	return values
}

// resting returns what formulas are evaluated at, where the table stands.
func (b *Table) resting(values param.Values) []float64 {
	switch {
	case b.Sweep == nil:
		return b.Values(values, 0)
	case b.Sweep.of != nil:
		return b.Values(values, values[b.Sweep.of.Name].Number)
	}
	return b.Values(values, b.Sweep.written.At(b.Values(values, 0)))
}

// AtRest returns the settings of a run that has one point, where the table stands.
func (b *Table) AtRest(values param.Values) param.Values {
	settings := maps.Clone(values)
	if b.Sweep != nil {
		x := param.Number(b.resting(values)[b.Sweep.place])
		settings["from"], settings["to"], settings["points"] = x, x, param.Number(1)
	}
	return settings
}

// Standing returns the wiring of each case where the table stands, and why no particle can be sent, if so.
func (b *Table) Standing(values param.Values) (wirings []wiring.Wiring, flaw *Flaw) {
	usual, theory := b.resting(values), 0.0
	flaw = b.flaw
	for k := range b.Cases {
		w, err := b.wire(&b.Cases[k], usual, true)
		if err == nil {
			err = cmp.Or(b.checkTheory(&b.Cases[k], w), b.checkRule(&b.Cases[k], w))
		}
		if err != nil && flaw == nil {
			flaw = &Flaw{error: err, Cause: err.Error()}
		}
		wirings = append(wirings, w)
		theory += effort(w)
	}
	if theory > mostTheory && flaw == nil {
		flaw = &Flaw{error: errLongTheory, Cause: errLongTheory.Problem}
	}
	return wirings, flaw
}

// Dials returns what sets a piece: its own keys, or the parameters that their formulas use.
func (b *Table) Dials(piece int, values param.Values) (dials []Dial) {
	u, resting := &b.pieces[piece], b.resting(values)
	for k, key := range u.kind.Keys {
		value := u.values[k]
		shared := b.paramsIn(value.Uses)
		for _, p := range shared {
			if !slices.ContainsFunc(dials, func(d Dial) bool { return d.Home == b.homes[p.Name] }) {
				swept := b.Sweep != nil && b.Sweep.place == b.scope[p.Name]
				dials = append(dials, Dial{p, values[p.Name], b.homes[p.Name], swept})
			}
		}
		if shared != nil || key.Like != nil && !u.Has(key.Name) {
			continue
		}
		own := Dial{Param: key.Param, Value: param.Number(value.At(resting)), Home: Home{"unit", u.id, key.Name}}
		own.Swept = b.Sweep != nil && slices.Contains(value.Uses, b.Sweep.place)
		if math.IsNaN(own.Value.Number) && key.Words != nil {
			own.Value = key.Default
		} else if value.key.Words != nil {
			own.Value = param.Word(key.Words[int(own.Value.Number)])
		}
		dials = append(dials, own)
	}
	return dials
}

// paramsIn returns the declared parameters among some places, also by way of constants.
func (b *Network) paramsIn(places []int) (params []param.Param) {
	places = slices.Clone(places)
	for _, constant := range slices.Backward(b.constants) {
		if slices.Contains(places, constant.place) {
			places = append(places, constant.value.Uses...)
		}
	}
	for _, p := range b.declared {
		if slices.Contains(places, b.scope[p.Name]) {
			params = append(params, p)
		}
	}
	return params
}

// Knows reports whether formulas have a use for a name.
func (b *Network) Knows(name string) bool {
	_, known := b.scope[name]
	return known
}
