package bench

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"ebes/sim/internal/text"
)

// The limits of a table, which keep reading one quick.
const mostKeys, deepestTable = 4096, 8

// reader turns TOML into tables that know the line of every key, which decoding into structs
// would lose. Every spelling of a table gives the same tree.
type reader struct {
	parser     unstable.Parser
	lineStarts []uint32
	top        table
}

// readDocument returns as much of the file as could be read, also with an error.
func readDocument(source string) (*table, error) {
	r := reader{lineStarts: []uint32{0}}
	for i := range len(source) {
		if source[i] == '\n' {
			r.lineStarts = append(r.lineStarts, uint32(i+1))
		}
	}
	r.parser.Reset([]byte(source))
	current := &r.top
	for r.parser.NextExpression() {
		var err error
		if node := r.parser.Expression(); node.Kind == unstable.KeyValue {
			err = r.assign(current, node)
		} else {
			current, err = r.open(node)
		}
		if err != nil {
			return &r.top, err
		}
	}
	var syntax *unstable.ParserError
	if errors.As(r.parser.Error(), &syntax) {
		line := len(r.lineStarts) - 1
		if len(syntax.Highlight) > 0 {
			line = r.line(r.parser.Range(syntax.Highlight).Offset)
		}
		written, _, _ := strings.Cut(source[r.lineStarts[max(0, line-1)]:], "\n")
		slip := slipIn(written)
		if strings.Contains(written, `\`) && (strings.Contains(syntax.Message, "escape") || halfOfACharacter.MatchString(written)) {
			slip = backslashIn(written)
		}
		return &r.top, r.top.problem(line, "not valid TOML: "+cmp.Or(slip, text.Clean(syntax.Message)))
	}
	return &r.top, r.parser.Error()
}

func (r *reader) line(offset uint32) int {
	line, _ := slices.BinarySearch(r.lineStarts, offset+1)
	return line
}

// descend follows a dotted key to the table that holds its last part, and makes tables on the way.
func (r *reader) descend(t *table, node *unstable.Node) (holder *table, key string, line int, err error) {
	for it := node.Key(); it.Next(); {
		key, line = string(it.Node().Data), r.line(it.Node().Raw.Offset)
		switch {
		case t.depth > deepestTable || len(t.entries) >= mostKeys:
			return nil, "", 0, r.top.problem(line,
				fmt.Sprintf("a table may have %d keys, and lie %d deep", mostKeys, deepestTable))
		case it.IsLast():
			return t, key, line, nil
		}
		e, given := t.find(key)
		if !given {
			e = entry{key: key, line: line, kind: unstable.Table, tables: []*table{t.child(line)}}
			e.implied = node.Kind != unstable.KeyValue
			t.add(e)
		}
		if len(e.tables) == 0 {
			return nil, "", 0, r.top.problem(line,
				fmt.Sprintf("%s is already set on line %d, and is no table", text.Quote(key), e.line))
		}
		t = e.tables[len(e.tables)-1]
	}
	return t, key, line, nil
}

// open starts a [table], or one more of an [[array]].
func (r *reader) open(node *unstable.Node) (*table, error) {
	holder, key, line, err := r.descend(&r.top, node)
	if err != nil {
		return nil, err
	}
	t := holder.child(line)
	i := slices.IndexFunc(holder.entries, func(e entry) bool { return e.key == key })
	repeated := node.Kind == unstable.ArrayTable
	switch {
	case i < 0 && repeated:
		holder.add(entry{key: key, line: line, kind: unstable.Array, tables: []*table{t}})
	case i < 0:
		holder.add(entry{key: key, line: line, kind: unstable.Table, tables: []*table{t}})
	case repeated && holder.entries[i].kind == unstable.Array && holder.entries[i].words == nil:
		holder.entries[i].tables = append(holder.entries[i].tables, t)
	case !repeated && holder.entries[i].implied:
		e := &holder.entries[i]
		t = e.tables[0]
		e.line, e.implied, t.line = line, false, line
	default:
		return nil, r.top.problem(line,
			fmt.Sprintf("there is already a [%s] on line %d", text.Clean(key), holder.entries[i].line))
	}
	return t, nil
}

// firstLineOf returns where a string's text starts, or 0 if escapes make its lines differ from the file's.
func (r *reader) firstLineOf(value *unstable.Node) int {
	raw, line := string(r.parser.Raw(value.Raw)), r.line(value.Raw.Offset)
	if len(raw) > 3 && raw[3] == '\n' { // TOML drops a break straight after three quotes
		raw, line = raw[4:], line+1
	}
	if strings.Count(raw, "\n") != bytes.Count(value.Data, []byte{'\n'}) {
		return 0
	}
	return line
}

// checkComments refuses a rule of several lines in which TOML takes part of a comment for a line break.
func (r *reader) checkComments(value *unstable.Node) error {
	raw := r.parser.Raw(value.Raw)
	if !bytes.HasPrefix(raw, []byte(`"""`)) || !bytes.Contains(raw, []byte{'\n'}) {
		return nil
	}
	if at := breakInComment.FindIndex(raw); at != nil {
		return r.top.problem(r.line(value.Raw.Offset+uint32(at[0])), backslashIn(string(raw[at[0]:at[1]])))
	}
	return nil
}

func (r *reader) assign(t *table, node *unstable.Node) error {
	holder, key, line, err := r.descend(t, node)
	if err != nil {
		return err
	}
	value := node.Value()
	e, items := entry{key: key, line: line, kind: value.Kind}, []*unstable.Node{value}
	if value.Kind == unstable.Array {
		items = nil
		for it := value.Children(); it.Next(); {
			items = append(items, it.Node())
		}
		e.items = len(items)
	}
	for _, item := range items {
		switch item.Kind {
		case unstable.InlineTable:
			inner := holder.child(line)
			for it := item.Children(); it.Next(); {
				if err := r.assign(inner, it.Node()); err != nil {
					return err
				}
			}
			e.tables = append(e.tables, inner)
			if len(inner.entries) > 0 {
				inner.line = inner.entries[0].line
			}
		case unstable.String:
			e.words = append(e.words, text.OneLine(string(item.Data)))
		default:
			e.literals = append(e.literals, string(item.Data))
		}
	}
	if value.Kind == unstable.String && key == "rule" {
		if err := r.checkComments(value); err != nil {
			return err
		}
	}
	if value.Kind == unstable.String {
		e.verse, e.verseLine = string(value.Data), r.firstLineOf(value)
	}
	if value.Kind == unstable.InlineTable {
		e.kind, e.remark = unstable.Table, r.remarkAfter(node)
	}
	holder.add(e)
	return nil
}

// remarkAfter returns the comment that follows a key and its value on their line, if there is one.
func (r *reader) remarkAfter(node *unstable.Node) string {
	rest, _, _ := bytes.Cut(r.parser.Data()[node.Raw.Offset+node.Raw.Length:], []byte{'\n'})
	if rest = bytes.TrimSpace(rest); !bytes.HasPrefix(rest, []byte{'#'}) {
		return ""
	}
	return text.Clean(string(rest))
}
