package bench

import (
	"cmp"
	"fmt"
	"slices"

	"ebes/sim/internal/apparatus/formula"
	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/shared/text"
)

// UsualPairs is how many are sent, unless a file says. A window keeps few of them.
const UsualPairs = 1e6

// mostCountersASide bounds the series A.B, of which there is one for every two counters.
const mostCountersASide = 16

// SendsPairs reports whether the source is a pair source.
func (b *Network) SendsPairs() bool { return b.units[0].kind == wiring.PairSource }

// readWindow gives a pair source its window. A parameter or constant of that name takes the field's place,
// so that it can be swept, or differ between cases.
func (p *parsing) readWindow() error {
	field := param.Window("A pair is kept if its two clicks are no further apart than this.")
	_, declared := p.scope[field.Name]
	switch {
	case p.top.Has(field.Name) && !p.SendsPairs():
		return p.top.fault(field.Name, `window is for a bench whose source has kind = "pair-source"`)
	case p.top.Has(field.Name) && declared:
		return p.top.fault(field.Name, "a [[param]] or [[let]] sets the window too; keep one of the two")
	case !p.SendsPairs():
		return nil
	}
	if i := slices.Index(paramNames(p.declared), field.Name); i >= 0 && cmp.Or(p.declared[i].Unit, "ns") != "ns" {
		return p.top.item("param", i).fault("unit", `the window is in nanoseconds; allowed: unit = "ns"`)
	}
	err := p.top.setting(&field)
	if !declared {
		p.scope[field.Name] = p.newPlace()
		p.windowField = []param.Param{field}
	}
	p.window = located{formula.Named(p.scope[field.Name]), p.top, field}
	return err
}

// checkPairs refuses a case for which the model has no rule.
func (p *parsing) checkPairs(c *Case) error {
	w := c.wiring
	unfit := func(unit int, key, cause string) error { return p.unfit(&p.units[c.units[unit]], key, cause) }
	switch choosers := w.Choosers(); {
	case !w.SendsPairs() && choosers != nil:
		return unfit(choosers[0], "settings", "several settings are for a Bell test, and need a pair source; "+
			"set the settings of "+text.Quote(w.Units[choosers[0]].ID)+" to 1")
	case !w.SendsPairs():
		return nil
	case w.Spin:
		return unfit(0, "kind", `a pair source sends photons; allowed: particle = "photon"`)
	case p.choice != nil:
		return unfit(0, "kind", "a pair source cannot go with a [choice]; take out one of them")
	}
	arms := w.Arms()
	shared := slices.DeleteFunc(slices.Clone(arms[0].Places[1:]), func(unit int) bool {
		return arms[1].Index(w.Units[unit].ID) < 0
	})
	if len(shared) > 0 { // a splitter is most likely where they meet, and the others lie beyond it
		unit := slices.MaxFunc(shared, func(a, b int) int { return w.Units[a].Kind.Inputs - w.Units[b].Kind.Inputs })
		return unfit(unit, "kind", "both photons of a pair can reach "+text.Quote(w.Units[unit].ID)+
			", and the model has no rule for two photons that meet; keep their ways apart")
	}
	for _, arm := range arms {
		choosers := arm.Choosers()
		for _, i := range choosers {
			if first := arm.Units[choosers[0]].ID; arm.Units[i].ID != first {
				return unfit(arm.Places[i], "settings", "one photon can meet both "+text.Quote(first)+" and "+
					text.Quote(arm.Units[i].ID)+"; allowed: one modulator with several settings on each side")
			}
		}
		if len(arm.Counters) > mostCountersASide {
			return unfit(arm.Places[arm.Counters[mostCountersASide]], "kind", fmt.Sprintf(
				"one photon can reach %d counters; allowed: up to %d on each side", len(arm.Counters), mostCountersASide))
		}
	}
	return nil
}

// namePairs adds the series that take both photons of a pair.
func (p *parsing) namePairs(index int) (err error) {
	c := &p.Cases[index]
	if !p.SendsPairs() {
		return nil
	}
	arms := c.wiring.Arms()
	add := func(name, label string, measure wiring.Measure) {
		if err == nil {
			err = p.checkPairName(c, name)
		}
		counted := Counted{Measure: measure, Name: p.addSeries(c.prefix(), name, label), Case: index, Place: p.newPlace()}
		if measure.Windowed() {
			counted.Kept = c.prefix() + "kept"
		}
		p.Counted = append(p.Counted, counted)
	}
	add("kept", "pairs kept", wiring.Measure{Of: wiring.Kept})
	for j, first := range arms[0].Counters[:min(len(arms[0].Counters), mostCountersASide)] {
		for k, twin := range arms[1].Counters[:min(len(arms[1].Counters), mostCountersASide)] {
			a, b := arms[0].Units[first].ID, arms[1].Units[twin].ID
			add(a+"."+b, a+" with "+b, wiring.Measure{Of: wiring.Together, Pair: [2]int{j, k}})
		}
	}
	if len(arms[0].Counters) != 2 || len(arms[1].Counters) != 2 {
		return err
	}
	for j := range arms[0].Choices() {
		for k := range arms[1].Choices() {
			name := "E"
			if arms[0].Choices()*arms[1].Choices() > 1 {
				name = correlationName(j, k)
			}
			add(name, name, wiring.Measure{Of: wiring.Product, Pair: [2]int{j, k}})
		}
	}
	return err
}

func correlationName(first, twin int) string { return fmt.Sprintf("E%d%d", first, twin) }

// BellSeries lists the names that a pair source may give to series, whatever its counters are called.
func BellSeries() []string {
	names := []string{"kept", "S", "E"}
	for first := range wiring.MostSettings {
		for twin := range wiring.MostSettings {
			names = append(names, correlationName(first, twin))
		}
	}
	return names
}

// checkPairName refuses one that a counter's series has, or that a formula would take for a parameter.
func (p *parsing) checkPairName(c *Case, name string) error {
	_, isParameter := p.scope[c.prefix()+name]
	if isParameter && p.top.Has("series") {
		return p.top.fault("series", "the pairs have a series called %s; give the parameter another name", text.Quote(name))
	}
	if !slices.Contains(p.series, c.prefix()+name) {
		return nil
	}
	unit := c.units[max(0, c.wiring.Index(name))]
	return p.unfit(&p.units[unit], "id", "the pairs have a series called "+text.Quote(name)+
		"; give the counter another name")
}

// chsh is the largest sum of four correlations in which one has the other sign.
const chsh = "max(max(abs(b + c + d - a), abs(a + c + d - b)), max(abs(a + b + d - c), abs(a + b + c - d)))"

// deriveS gives each case that has two settings a side its S.
func (p *parsing) deriveS() error {
	for index := range p.Cases {
		c := &p.Cases[index]
		four := slices.DeleteFunc(slices.Clone(p.Counted), func(s Counted) bool {
			return s.Case != index || s.Of != wiring.Product
		})
		if len(four) != 4 || four[3].Pair != [2]int{1, 1} {
			continue
		}
		if err := p.checkPairName(c, "S"); err != nil {
			return err
		}
		scope := formula.Scope{"a": four[0].Place, "b": four[1].Place, "c": four[2].Place, "d": four[3].Place}
		value, err := formula.Parse(chsh, scope)
		if err != nil {
			return err
		}
		s := Derived{Name: p.addSeries(c.prefix(), "S", "S"), Place: p.newPlace(), Value: value, Kept: four[0].Kept}
		p.Derived, p.scope[s.Name] = append(p.Derived, s), s.Place
	}
	return nil
}

// keptOf returns the series of the share of pairs kept that goes with a formula, or "".
func (b *Network) keptOf(value formula.Formula) string {
	for _, s := range b.Counted {
		if s.Kept != "" && slices.Contains(value.Uses, s.Place) {
			return s.Kept
		}
	}
	for _, s := range b.Derived {
		if s.Kept != "" && slices.Contains(value.Uses, s.Place) {
			return s.Kept
		}
	}
	return ""
}
