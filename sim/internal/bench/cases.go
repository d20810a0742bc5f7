package bench

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/shared/text"
)

func (p *parsing) readCases() error {
	err := p.top.each("case", mostCases, func(t *table) (err error) {
		var c Case
		c.Name, err = readName(t)
		if err == nil && slices.Contains(p.caseNames(), c.Name) {
			err = t.fault("name", "an earlier case has that name too")
		}
		err = cmp.Or(t.allow("name", "set"), err, t.one("set", func(set *table) error {
			err := set.allow(slices.Sorted(maps.Keys(p.scope))...)
			for _, e := range set.Entries {
				key := anyNumber(e.Key)
				if i := slices.Index(paramNames(p.declared), e.Key); i >= 0 && e.Words == nil {
					key = p.declared[i]
				}
				value, problem := p.formula(set, key)
				c.set, err = append(c.set, assignment{p.scope[e.Key], value}), cmp.Or(err, problem)
			}
			return err
		}))
		p.Cases = append(p.Cases, c)
		return err
	})
	if p.Cases == nil {
		p.Cases = []Case{{}}
	}
	return err
}

func (b *Network) caseNames() (names []string) {
	for _, c := range b.Cases {
		if c.Name != "" {
			names = append(names, c.Name)
		}
	}
	return names
}

var choiceBlock = param.Param{
	Name: "block", Help: "If above 0, closed and open take turns in blocks of this many.",
	Max: param.MostEvents, Whole: true,
}

func (p *parsing) readChoice() error {
	return p.top.one("choice", func(t *table) error {
		var after, target int
		removal, err := p.formula(t, param.Fraction("probability", .5, ""))
		block, blockErr := p.formula(t, choiceBlock)
		if err := cmp.Or(
			p.allowByFormat(t, nil, []string{"after", "removes", "probability"},
				[]string{"block"}), t.require("after", "removes"),
			t.oneOf("after", "id", p.ids(), &after), t.oneOf("removes", "id", p.ids(), &target), err, blockErr,
		); err != nil {
			return err
		}
		p.choice = &delayedChoice{p.units[after].id, p.units[target].id, removal, block}
		return p.checkChoice(t, after, target)
	})
}

func (p *parsing) checkChoice(t *table, after, target int) error {
	choice := &declared{table: t, id: p.units[after].id}
	if p.units[after].way.Dark {
		return p.unfit(choice, "after", "the choice falls after "+text.Quote(choice.id)+", which no beam reaches")
	}
	// The order puts an unbranched start first.
	for i, u := range p.units[:after+1] {
		last := i == after
		if !last && (u.kind.Outputs != 1 || u.kind.Absorbs) || u.kind.Counts || last && u.only != nil {
			return p.unfit(choice, "after", fmt.Sprintf("every particle must pass %s before it is counted, "+
				"but %s stands in the way; choose a unit up to the first splitter",
				text.Quote(choice.id), text.Quote(u.id)))
		}
	}
	u := p.units[target]
	if target <= after || u.kind.Inputs != u.kind.Outputs || u.kind.Counts || u.only != nil || u.kind == wiring.Mirror {
		return p.unfit(choice, "removes", fmt.Sprintf("%s cannot be removed; choose a splitter, plate, "+
			"delay or filter that comes after %s, and is in every case", text.Quote(u.id), text.Quote(choice.id)))
	}
	return nil
}

// layOutCases wires each case, with the units that it lacks bridged, and names what it counts.
func (p *parsing) layOutCases() error {
	for k := range p.Cases {
		c, position := &p.Cases[k], make([]int, len(p.units))
		for i, u := range p.units {
			position[i] = -1
			if u.only == nil || slices.Contains(u.only, c.Name) {
				position[i], c.units = len(c.units), append(c.units, i)
			}
		}
		c.wiring.Spin = p.Particle == "neutron"
		for _, i := range c.units {
			u := wiring.Unit{ID: p.units[i].id, Kind: p.units[i].kind}
			u.Flips = (p.onTable() || u.Kind == wiring.Mirror) && !c.wiring.Spin
			p.units[i].shape(&u.Settings)
			for exit, link := range p.units[i].links() {
				for link != wiring.Lost && position[link.Unit] < 0 {
					link = p.units[link.Unit].to[0]
				}
				if link != wiring.Lost {
					link.Unit = position[link.Unit]
				}
				u.To[exit] = link
			}
			c.wiring.Units = append(c.wiring.Units, u)
		}
		if p.forgetful && c.wiring.Learners() > 0 {
			top := &declared{table: p.top}
			err := p.unfit(top, "gamma", "gamma = false is for a bench in which no splitter has two inputs")
			if err != nil {
				return err
			}
		}
		if err := cmp.Or(p.checkPairs(c), p.nameCounts(k), p.namePairs(k)); err != nil {
			return err
		}
	}
	return nil
}

// shape sets what no value of a parameter can change.
func (u *declared) shape(settings *wiring.Settings) {
	for k, key := range u.kind.Keys {
		if key.Shapes {
			*key.In(settings) = u.values[k].At(nil)
		}
	}
	for exit, heading := range u.way.Out[:u.kind.Outputs] {
		settings.Backward[exit] = heading.Backward()
	}
}

func (p *parsing) nameCounts(index int) error {
	c, prefixes := &p.Cases[index], []string{""}
	if p.choice != nil {
		prefixes = wiring.ConfigurationPrefix[:]
	}
	twins := c.wiring.Beyond(c.wiring.Units[0].To[1])
	for configuration, prefix := range prefixes {
		for i, u := range c.wiring.Units {
			if !u.Kind.Counts || p.units[c.units[i]].mute {
				continue
			}
			counted := Counted{Measure: wiring.Measure{Unit: i, Configuration: configuration}, Case: index}
			if p.SendsPairs() && twins[i] {
				counted.Side = 1
			}
			counted.Name = p.addSeries(c.prefix()+prefix, u.ID, u.ID)
			if _, taken := p.scope[counted.Name]; taken && p.top.Has("series") {
				return p.units[c.units[i]].fault("id", "a parameter is called %s too; rename one of them",
					text.Quote(counted.Name))
			}
			counted.Place = p.newPlace()
			p.Counted = append(p.Counted, counted)
		}
	}
	return nil
}

// prefix starts the names of the case's series.
func (c *Case) prefix() string {
	if c.Name == "" {
		return ""
	}
	return c.Name + "."
}

// addSeries lists a series, and returns its full name. In its label the prefix comes last.
func (p *parsing) addSeries(prefix, name, label string) string {
	if prefix != "" {
		label += ", " + strings.ReplaceAll(strings.TrimSuffix(prefix, "."), ".", ", ")
	}
	if label != name {
		p.Labels[prefix+name] = label
	}
	p.series = append(p.series, prefix+name)
	return prefix + name
}
