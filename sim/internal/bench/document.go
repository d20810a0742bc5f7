package bench

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"ebes/sim/internal/param"
	"ebes/sim/internal/text"
)

// document is a bench file's TOML with the line of every key, which decoding into structs
// would lose.
type document struct {
	top   section
	sweep *section
	units []*section
}

// section is one table of the file.
type section struct {
	name    string // for messages; empty at the top
	line    int
	entries []entry
}

type entry struct {
	key    string
	line   int
	kind   unstable.Kind
	scalar string
	list   []string // nil unless the value is a list of strings
}

// problem says what is wrong at a line of a section.
func (s *section) problem(line int, cause string) error {
	if s.name != "" {
		cause = s.name + ": " + cause
	}
	if line == 0 {
		return errors.New(cause)
	}
	return fmt.Errorf("line %d: %s", line, cause)
}

func (s *section) find(key string) (entry, bool) {
	i := slices.IndexFunc(s.entries, func(e entry) bool { return e.key == key })
	if i < 0 {
		return entry{line: s.line}, false
	}
	return s.entries[i], true
}

// allow refuses keys other than those given, and keys that are given twice.
func (s *section) allow(keys ...string) error {
	for i, e := range s.entries {
		if !slices.Contains(keys, e.key) {
			return s.problem(e.line, "unknown key "+text.Quote(e.key)+text.Suggest(e.key, keys)+"; allowed: "+strings.Join(keys, ", "))
		}
		if first, _ := s.find(e.key); slices.ContainsFunc(s.entries[:i], func(o entry) bool { return o.key == e.key }) {
			return s.problem(e.line, fmt.Sprintf("%s is already set on line %d", e.key, first.line))
		}
	}
	return nil
}

// word returns a required string.
func (s *section) word(key string) (string, error) {
	e, ok := s.find(key)
	if !ok {
		return "", s.problem(s.line, key+" is missing")
	}
	if e.kind != unstable.String {
		return "", s.problem(e.line, key+" must be text in quotes")
	}
	return e.scalar, nil
}

// setting makes the section's value for a parameter, if it has one, that parameter's default.
func (s *section) setting(p *param.Param) error {
	e, ok := s.find(p.Name)
	if !ok {
		return nil
	}
	if e.kind == unstable.Array || e.kind == unstable.InlineTable {
		return s.problem(e.line, p.Name+" must be a number; allowed: "+p.Range())
	}
	typed := e.scalar
	if e.kind == unstable.Float {
		typed = strings.ReplaceAll(typed, "_", "")
	} else if n, err := strconv.ParseInt(typed, 0, 64); err == nil && e.kind == unstable.Integer {
		typed = strconv.FormatInt(n, 10) // TOML has 0x, 0o and 0b
	}
	value, err := p.Parse(typed)
	if err != nil {
		return s.problem(e.line, err.Error())
	}
	p.Default = value
	return nil
}

type reader struct {
	document
	parser     unstable.Parser
	lineStarts []uint32
}

func readDocument(source string) (*document, error) {
	r := reader{lineStarts: []uint32{0}}
	for i := range len(source) {
		if source[i] == '\n' {
			r.lineStarts = append(r.lineStarts, uint32(i+1))
		}
	}
	r.parser.Reset([]byte(source))
	current := &r.top
	for r.parser.NextExpression() {
		node := r.parser.Expression()
		var err error
		if node.Kind == unstable.KeyValue {
			err = r.assign(current, node)
		} else {
			key, line := r.key(node)
			current, err = r.open(key, line, node.Kind == unstable.ArrayTable)
		}
		if err != nil {
			return &r.document, err
		}
	}
	var syntax *unstable.ParserError
	if errors.As(r.parser.Error(), &syntax) {
		line := len(r.lineStarts) - 1
		if len(syntax.Highlight) > 0 {
			line = r.line(r.parser.Range(syntax.Highlight).Offset)
		}
		return &r.document, r.top.problem(line, "not valid TOML: "+text.Clean(syntax.Message))
	}
	return &r.document, r.parser.Error()
}

func (r *reader) line(offset uint32) int {
	line, _ := slices.BinarySearch(r.lineStarts, offset+1)
	return line
}

func (r *reader) key(node *unstable.Node) (key string, line int) {
	var parts []string
	for it := node.Key(); it.Next(); {
		parts, line = append(parts, string(it.Node().Data)), r.line(it.Node().Raw.Offset)
	}
	return strings.Join(parts, "."), line
}

// open starts a [sweep] or, if repeated, a [[unit]].
func (r *reader) open(name string, line int, repeated bool) (*section, error) {
	s := &section{name: name, line: line}
	switch {
	case name == "unit" && repeated && len(r.units) == MostUnits:
		return nil, r.top.problem(line, fmt.Sprintf("more than %d units, the limit for a bench", MostUnits))
	case name == "unit" && repeated:
		r.units = append(r.units, s)
	case name == "sweep" && !repeated && r.sweep != nil:
		return nil, r.top.problem(line, fmt.Sprintf("there is already a [sweep] on line %d", r.sweep.line))
	case name == "sweep" && !repeated:
		r.sweep = s
	default:
		return nil, r.top.problem(line, "unknown table "+text.Quote(name)+text.Suggest(name, []string{"unit", "sweep"})+"; allowed: [[unit]], [sweep]")
	}
	return s, nil
}

func (r *reader) assign(s *section, node *unstable.Node) error {
	key, line := r.key(node)
	value := node.Value()
	switch {
	case s == &r.top && key == "sweep" && value.Kind == unstable.InlineTable:
		return r.inline(key, line, value, false)
	case s == &r.top && key == "unit" && value.Kind == unstable.Array:
		for it := value.Children(); it.Next(); {
			if err := r.inline(key, line, it.Node(), true); err != nil {
				return err
			}
		}
		return nil
	}
	e := entry{key: key, line: line, kind: value.Kind, scalar: strings.TrimSpace(text.Clean(string(value.Data)))}
	if value.Kind == unstable.Array {
		e.list = []string{}
		for it := value.Children(); it.Next() && e.list != nil; {
			if e.list = append(e.list, strings.TrimSpace(text.Clean(string(it.Node().Data)))); it.Node().Kind != unstable.String {
				e.list = nil
			}
		}
	}
	s.entries = append(s.entries, e)
	return nil
}

func (r *reader) inline(name string, line int, table *unstable.Node, repeated bool) error {
	if table.Kind != unstable.InlineTable {
		return r.top.problem(line, "each unit must be a table")
	}
	s, err := r.open(name, line, repeated)
	for it := table.Children(); err == nil && it.Next(); {
		err = r.assign(s, it.Node())
	}
	return err
}
