package bench

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"ebes/sim/internal/apparatus/rule"
	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/bench/draft"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/shared/text"
)

// arrowsFormat is the first whose rules may have arrows.
const arrowsFormat = 4

// draftOf reads the table of a device's rule, without yet parsing its lines.
func (p *parsing) draftOf(role *rule.Role) (d rule.Draft, err error) {
	d = rule.Draft{Role: role, Params: paramNames(p.declared), Elsewhere: map[string]string{}}
	return d, p.top.one(role.Device, func(t *table) error {
		var oneLine string
		err := cmp.Or(t.allow("rule", "memory"), t.require("rule"), t.word("rule", longestProse, &oneLine))
		if err != nil {
			return err
		}
		written, _ := t.find("rule")
		memory, _ := t.find("memory")
		verseLine := written.VerseLine()
		d.Text, d.Remark = cleanLines(written.Verse), memory.Remark
		d.InFile = func(line int) int {
			switch {
			case line == 0:
				return memory.Line
			case verseLine == 0:
				return written.Line
			}
			return verseLine + line - 1
		}
		return t.one("memory", func(starts *table) error {
			for _, e := range starts.Entries {
				var start float64
				if mistake, is := errors.AsType[*draft.Mistake](starts.number(e.Key, &start)); is {
					cause := strings.TrimPrefix(mistake.Cause, role.Device+": ")
					return &rule.Fault{Device: role.Device, InFile: mistake.Line, Cause: cause}
				}
				d.Memory, d.Starts = append(d.Memory, e.Key), append(d.Starts, start)
			}
			return nil
		})
	})
}

// adopt parses a rule, and adds it to the bench's.
func (p *parsing) adopt(d rule.Draft) error {
	for i, field := range p.declared {
		switch {
		case d.Role == rule.Splitter && field.Name == "transmission": // its own takes that name
			d.Params = slices.DeleteFunc(d.Params, func(name string) bool { return name == field.Name })
		case slices.Contains(d.Params, field.Name) && d.Role.Claims(field.Name):
			return p.top.item("param", i).fault("name", "rules have a use for the name %s; choose another", field.Name)
		}
	}
	if function, line := rule.FirstArrow(d.Text); line > 0 && p.Format < arrowsFormat {
		cause := fmt.Sprintf(needsFormat, function+"( )", arrowsFormat)
		return &rule.Fault{Device: d.Role.Device, Line: line, InFile: d.InFile(line), Cause: cause}
	}
	r, err := rule.Parse(d)
	if err != nil {
		return err
	}
	p.Rules = append(p.Rules, r)
	p.checkRulesAngles(r)
	return nil
}

// readSplitterRule reads the rule that all plain splitters follow, if the bench has one.
func (p *parsing) readSplitterRule() error {
	if !p.top.Has(rule.Splitter.Device) {
		return nil
	}
	d, err := p.draftOf(rule.Splitter)
	if err != nil {
		return err
	}
	if p.top.Has("dice") {
		return p.top.fault("dice", "dice is for the built-in splitter; a rule draws its own with random()")
	}
	for _, u := range p.units {
		if u.kind.Polarizes && !u.way.Dark {
			cause := fmt.Sprintf("a %s needs polarization or spin, and a rule for a splitter carries none; "+
				"take out this piece or the rule", u.kind)
			if err := p.unfit(&u, "kind", cause); err != nil {
				return err
			}
		}
		if u.kind != wiring.Splitter {
			p.withhold(&d, u)
		}
	}
	if err := p.adopt(d); err != nil {
		return err
	}
	if p.forgetful && p.Rules[0].Reads("gamma") {
		return p.top.fault("gamma", "the splitter's rule reads gamma, so it cannot be false")
	}
	return nil
}

// withhold keeps from a splitter the parameters that set another unit. With those it could work the theory out.
func (p *parsing) withhold(d *rule.Draft, u declared) {
	for _, value := range u.values {
		for _, field := range p.paramsIn(value.Uses) {
			d.Params = slices.DeleteFunc(d.Params, func(name string) bool { return name == field.Name })
			d.Elsewhere[field.Name] = "it sets " + text.Quote(u.id) + ", which stands somewhere else"
		}
	}
}

// Rule returns the bench's rule for a role, or nil.
func (b *Network) Rule(role *rule.Role) *rule.Rule {
	i := slices.IndexFunc(b.Rules, func(r *rule.Rule) bool { return r.Role == role })
	if i < 0 {
		return nil
	}
	return b.Rules[i]
}

// ruleValues returns the parameters of a splitter's rule, out of all that formulas are evaluated at.
func (b *Network) ruleValues(r *rule.Rule, values []float64) map[string]float64 {
	named := map[string]float64{}
	for _, name := range r.Names[r.Inputs:][:r.Params] {
		named[name] = values[b.scope[name]]
	}
	return named
}

// checkRule refuses a wiring whose values need the polarization that a splitter's rule lacks.
func (b *Network) checkRule(c *Case, w wiring.Wiring) error {
	for i, u := range w.Units {
		key := ""
		if u.Polarization != 0 {
			key = "polarization"
		} else if u.Kind == wiring.Splitter && u.Vertical != u.Transmission {
			key = "vertical"
		}
		if key != "" && w.Rule != nil {
			return &param.Error{
				Name:    b.units[c.units[i]].fault(key, "%s", key).Error(),
				Problem: "a rule for a splitter carries no polarization; leave out this key or the rule",
			}
		}
	}
	return nil
}
