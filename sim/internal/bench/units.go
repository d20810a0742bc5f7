package bench

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"ebes/sim/internal/apparatus/grid"
	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/shared/text"
)

// declared is a unit as the file gives it.
type declared struct {
	*table
	id     string
	kind   *wiring.Kind
	values []located
	to     [2]wiring.Link
	only   []string // the cases that have it; nil for all

	// On a table:
	stand grid.Stand
	way   grid.Device
	loose bool // a puzzle lets the player move it
	mute  bool // it is a second way through a tap, and gives no series
}

func (u *declared) links() []wiring.Link { return u.to[:u.kind.Outputs] }

var portSuffix = regexp.MustCompile(`\.\d+$`)

func (p *parsing) readUnits() error {
	positions := map[string]int{}
	err := p.top.each("unit", MostUnits, func(t *table) error {
		u, err := p.readUnit(t)
		if first, taken := positions[u.id]; taken && err == nil {
			return t.fault("id", "duplicate id; the unit on line %d has it too", p.units[first].Line)
		}
		p.units, positions[u.id] = append(p.units, u), len(p.units)
		return err
	})
	if err == nil {
		err = p.findSource()
	}
	if err == nil && p.units[0].Has("at") {
		return p.traceBeams()
	}
	feeders := map[wiring.Link]string{}
	for i := 0; i < len(p.units) && err == nil; i++ {
		err = p.connect(&p.units[i], positions, feeders)
	}
	return err
}

// findSource makes sure that there is exactly one.
func (p *parsing) findSource() error {
	var source *declared
	for i, u := range p.units {
		if u.kind.Emits && source != nil {
			return u.fault("", "a second source; a bench has exactly one, and %s is the first", text.Quote(source.id))
		} else if u.kind.Emits {
			source = &p.units[i]
		}
	}
	if source == nil {
		return errors.New(`no source; add a [[unit]] with kind = "source"`)
	}
	return nil
}

// keysOf returns the keys that a kind has in this file's format.
func (p *parsing) keysOf(kind *wiring.Kind) []wiring.Key {
	if p.Format == 1 {
		return kind.Keys[:min(len(kind.Keys), 1)]
	}
	return kind.Keys
}

func (p *parsing) readUnit(t *table) (u declared, err error) {
	u.table = t
	var kinds, anyKey []string
	for _, kind := range wiring.Kinds {
		kinds, anyKey = append(kinds, kind.Name), append(anyKey, kind.KeyNames()...)
	}
	if err := t.require("id", "kind"); err != nil { // a misspelt key is the likelier fault
		slices.Sort(anyKey)
		common := []string{"id", "kind", "to", "only", "at", "facing", "slant", "loose"}
		return u, cmp.Or(t.allow(slices.Concat(common, slices.Compact(anyKey))...), err)
	}
	var kind int
	if err := cmp.Or(t.word("id", longestProse, &u.id), t.oneOf("kind", "kind", kinds, &kind)); err != nil {
		return u, err
	}
	u.kind = wiring.Kinds[kind]
	switch {
	case u.id == "" || utf8.RuneCountInString(u.id) > longestName || portSuffix.MatchString(u.id):
		return u, t.fault("id", "an id needs 1 to %d characters and cannot end like an input, in a dot and a number",
			longestName)
	case p.Format < u.kind.Format:
		return u, t.fault("kind", needsFormat, "the kind "+u.kind.Name, u.kind.Format)
	}
	keys := u.kind.KeyNames()
	first := min(len(keys), 1)
	if err := cmp.Or(
		p.allowByFormat(t, append([]string{"id", "kind", "to"}, keys[:first]...),
			slices.Concat(keys[first:], []string{"only"}), placingKeys(u.kind)),
		t.list("only", "case", p.caseNames(), &u.only), p.readStand(&u),
	); err != nil {
		return u, err
	}
	if t.Has("only") && (u.only == nil || u.kind.Inputs != 1 || u.kind.Outputs != 1) {
		return u, t.fault("only", "only is for a unit with one input and one output, and names at least one case")
	}
	for _, key := range u.kind.Keys {
		value, err := p.formula(t, key.Param)
		if key.Shapes {
			err = t.setting(&key.Param) // which takes no formula
		}
		if err != nil {
			return u, err
		}
		u.values = append(u.values, value)
	}
	return u, nil
}

// connect resolves a unit's outputs. Feeders records which unit feeds each input.
func (p *parsing) connect(u *declared, positions map[string]int, feeders map[wiring.Link]string) error {
	var targets []string
	if outputs := u.kind.Outputs; u.list("to", "", nil, &targets) != nil || len(targets) != outputs {
		want := [...]string{
			"no outputs, so remove to", `one output: to = ["id"]`,
			`two outputs: to = ["id", "id"], with "" for one that is lost`,
		}[outputs]
		return u.fault("to", "the kind %s has %s", u.kind, want)
	}
	for exit, target := range targets {
		u.to[exit] = wiring.Lost
		if target == "" {
			continue
		}
		port := portSuffix.FindString(target)
		id := strings.TrimSuffix(target, port)
		position, known := positions[id]
		if !known {
			return u.fault("to", "to: unknown id %s%s", text.Quote(id), text.Suggest(id, p.ids()))
		}
		link, kind := wiring.Link{Unit: position}, p.units[position].kind
		switch {
		case kind.Emits:
			return u.fault("to", "to: the source %s has no input", text.Quote(id))
		case port == ".1" && kind.Inputs == 2:
			link.Port = 1
		case port != "" && port != ".0":
			return u.fault("to", "to: %s is not an input; splitters have inputs 0 and 1, and other units only 0",
				text.Quote(target))
		}
		if feeder, taken := feeders[link]; taken && (kind != wiring.Counter || p.Format == 1) {
			var advice string
			if kind.Inputs == 2 && link.Port == 0 {
				advice = "; its other input is " + text.Quote(id+".1")
			} else if kind == wiring.Counter {
				advice = "; with format = 2, a counter takes several"
			}
			return u.fault("to", "to: two outputs into one input; input %d of %s is already fed by %s%s",
				link.Port, text.Quote(id), text.Quote(feeder), advice)
		}
		u.to[exit], feeders[link] = link, u.id
	}
	return nil
}

func (p *parsing) ids() []string {
	list := make([]string, len(p.units))
	for i, u := range p.units {
		list[i] = u.id
	}
	return list
}
