package bench

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2/unstable"

	"ebes/sim/internal/bench/wiring"
	"ebes/sim/internal/param"
	"ebes/sim/internal/text"
)

// declared is a unit as the file gives it. Its links count units in the file's order.
type declared struct {
	wiring.Unit
	*section
	setting *param.Param // nil if the kind has none
}

const longestID = 64

var portSuffix = regexp.MustCompile(`\.\d+$`)

func readUnits(sections []*section) ([]declared, error) {
	units := make([]declared, len(sections))
	positions := map[string]int{}
	for i, s := range sections {
		s.name = fmt.Sprintf("unit %d", i+1)
		u, err := readUnit(s)
		if err != nil {
			return nil, err
		}
		if first, taken := positions[u.ID]; taken {
			e, _ := s.find("id")
			return nil, s.problem(e.line, fmt.Sprintf("duplicate id; the unit on line %d has it too", sections[first].line))
		}
		units[i], positions[u.ID] = u, i
	}
	feeders := map[wiring.Link]string{}
	for i := range units {
		if err := connect(&units[i], units, positions, feeders); err != nil {
			return nil, err
		}
	}
	return units, nil
}

func readUnit(s *section) (declared, error) {
	u := declared{section: s}
	id, idErr := s.word("id")
	if idErr == nil {
		s.name = "unit " + text.Quote(id)
	}
	name, kindErr := s.word("kind")
	if idErr != nil || kindErr != nil { // a misspelt key is the likelier fault
		return u, cmp.Or(s.allow("id", "kind", "to", "transmission", "turns", "angle", "polarization"), idErr, kindErr)
	}
	if id == "" || utf8.RuneCountInString(id) > longestID || portSuffix.MatchString(id) {
		e, _ := s.find("id")
		return u, s.problem(e.line, fmt.Sprintf("an id needs 1 to %d characters and cannot end like an input, in a dot and a number", longestID))
	}
	var kinds []string
	for _, kind := range wiring.Kinds[:slices.Index(wiring.Kinds, wiring.Counter)+1] {
		kinds = append(kinds, kind.String())
	}
	kind := slices.Index(kinds, name)
	if kind < 0 {
		e, _ := s.find("kind")
		return u, s.problem(e.line, "unknown kind "+text.Quote(name)+text.Suggest(name, kinds)+"; allowed: "+strings.Join(kinds, ", "))
	}
	u.ID, u.Kind = id, wiring.Kinds[kind]
	if u.Kind.Keys == nil {
		return u, s.allow("id", "kind", "to")
	}
	p := u.Kind.Keys[0]
	u.setting = &p
	return u, cmp.Or(s.allow("id", "kind", "to", p.Name), s.setting(&p))
}

// connect resolves a unit's outputs. Feeders records which unit feeds each input.
func connect(u *declared, units []declared, positions map[string]int, feeders map[wiring.Link]string) error {
	e, given := u.find("to")
	if e.kind == unstable.String {
		e.list = []string{e.scalar}
	}
	if outputs := u.Kind.Outputs; len(e.list) != outputs || given && e.list == nil {
		want := [...]string{"no outputs, so remove to", `one output: to = ["id"]`, `two outputs: to = ["id", "id"], with "" for one that is lost`}[outputs]
		return u.problem(e.line, fmt.Sprintf("the kind %s has %s", u.Kind, want))
	}
	for exit, target := range e.list {
		if u.To[exit] = wiring.Lost; target == "" {
			continue
		}
		port := portSuffix.FindString(target)
		id := strings.TrimSuffix(target, port)
		position, known := positions[id]
		if !known {
			return u.problem(e.line, "to: unknown id "+text.Quote(id)+text.Suggest(id, ids(units)))
		}
		link, kind := wiring.Link{Unit: position}, units[position].Kind
		switch {
		case kind == wiring.Source:
			return u.problem(e.line, fmt.Sprintf("to: the source %s has no input", text.Quote(id)))
		case port == ".1" && kind.Learns:
			link.Port = 1
		case port != "" && port != ".0":
			return u.problem(e.line, fmt.Sprintf("to: %s is not an input; splitters have inputs 0 and 1, and other units only 0", text.Quote(target)))
		}
		if feeder, taken := feeders[link]; taken {
			cause := fmt.Sprintf("to: two outputs into one input; input %d of %s is already fed by %s", link.Port, text.Quote(id), text.Quote(feeder))
			if kind.Learns && link.Port == 0 {
				cause += "; its other input is " + text.Quote(id+".1")
			}
			return u.problem(e.line, cause)
		}
		u.To[exit], feeders[link] = link, u.ID
	}
	return nil
}

func ids(units []declared) []string {
	list := make([]string, len(units))
	for i, u := range units {
		list[i] = u.ID
	}
	return list
}
