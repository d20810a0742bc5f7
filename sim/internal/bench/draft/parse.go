package draft

import (
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"ebes/sim/internal/text"
)

// Parse reads text that is known to be TOML, and whose lines all end in a line feed.
func Parse(source string) *Draft {
	d := &Draft{sections: []*Section{{}}}
	var parser unstable.Parser
	parser.Reset([]byte(source))
	done := 0
	for parser.NextExpression() {
		node := parser.Expression()
		name, first, last := keyOf(node)
		start := strings.LastIndexByte(source[:first], '\n') + 1
		if node.Kind == unstable.KeyValue {
			last = int(node.Raw.Offset + node.Raw.Length)
		}
		end := last + strings.IndexByte(source[last:], '\n') + 1
		if node.Kind == unstable.KeyValue {
			s := statementOf(source, node)
			s.lead, s.right = source[done:first], source[last:end]
			section := d.sections[len(d.sections)-1]
			section.statements = append(section.statements, s)
		} else {
			d.sections = append(d.sections, &Section{lead: source[done:start], header: source[start:end], name: name})
		}
		done = end
	}
	d.tail = source[done:]
	return d
}

// keyOf returns the parts of a dotted key, and where its text starts and ends.
func keyOf(node *unstable.Node) (parts []string, start, end int) {
	for it := node.Key(); it.Next(); {
		raw := it.Node().Raw
		if parts == nil {
			start = int(raw.Offset)
		}
		parts, end = append(parts, string(it.Node().Data)), int(raw.Offset+raw.Length)
	}
	return parts, start, end
}

func statementOf(source string, node *unstable.Node) statement {
	key, start, keyEnd := keyOf(node)
	end := int(node.Raw.Offset + node.Raw.Length)
	value := strings.TrimLeft(source[keyEnd:end], " \t=")
	s := statement{left: source[start : end-len(value)], value: value, right: "\n", key: key}
	items := []*unstable.Node{node.Value()}
	switch node.Value().Kind {
	case unstable.String:
		s.word = text.OneLine(string(node.Value().Data))
	case unstable.Array:
		items = children(node.Value())
	}
	for _, item := range items {
		if item.Kind != unstable.InlineTable {
			continue
		}
		var table []statement
		for _, inner := range children(item) {
			table = append(table, statementOf(source, inner))
		}
		s.inline = append(s.inline, table)
	}
	return s
}

func children(node *unstable.Node) (nodes []*unstable.Node) {
	for it := node.Children(); it.Next(); {
		nodes = append(nodes, it.Node())
	}
	return nodes
}

// unfold gives headers to the tables of a name that stand at the top, inline or as dotted keys.
func (d *Draft) unfold(name string) {
	var made []*Section
	add := func(header, comments string, statements []statement) {
		lead := "\n" + strings.TrimLeft(strings.TrimRight(comments, " \t"), "\n")
		made = append(made, &Section{lead: lead, header: header + "\n", name: []string{name}, statements: statements})
	}
	top := d.Top()
	top.statements = slices.DeleteFunc(top.statements, func(s statement) bool {
		switch {
		case s.key[0] != name:
			return false
		case len(s.key) > 1:
			if made == nil {
				add("["+name+"]", "", nil)
			}
			_, rest, _ := strings.Cut(s.left, ".")
			s.left, s.key = strings.TrimLeft(rest, " \t"), s.key[1:]
			made[0].statements = append(made[0].statements, s)
		case strings.HasPrefix(s.value, "{"):
			add("["+name+"]", s.lead, s.inline[0])
		default:
			for _, table := range s.inline {
				add("[["+name+"]]", s.lead, table)
				s.lead = ""
			}
		}
		return true
	})
	d.sections = slices.Insert(d.sections, 1, made...)
}

// Comments returns those of a TOML text.
func Comments(source string) (comments []string) {
	parser := unstable.Parser{KeepComments: true}
	parser.Reset([]byte(source))
	var gather func(*unstable.Node)
	gather = func(node *unstable.Node) {
		for ; node != nil; node = node.Next() {
			if node.Kind == unstable.Comment {
				comments = append(comments, string(node.Data))
			}
			gather(node.Child())
		}
	}
	for parser.NextExpression() {
		gather(parser.Expression())
	}
	return comments
}

// LostComments returns those of an earlier text that a later one lacks.
func LostComments(earlier, later string) (lost []string) {
	kept := Comments(later)
	for _, comment := range Comments(earlier) {
		if i := slices.Index(kept, comment); i >= 0 {
			kept = slices.Delete(kept, i, i+1)
		} else {
			lost = append(lost, comment)
		}
	}
	return lost
}
