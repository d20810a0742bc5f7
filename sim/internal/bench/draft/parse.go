package draft

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"ebes/sim/internal/shared/text"
)

// The limits of a table, which keep reading one quick.
const mostKeys, deepestTable = 4096, 8

// SyntaxError is a Line that is no TOML, its Text, and the parser's Message.
type SyntaxError struct {
	Line          int
	Text, Message string
}

func (e *SyntaxError) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Message) }

// reader uses go-toml's unstable parser, since decoding into structs would lose lines and text.
type reader struct {
	*Draft
	parser     unstable.Parser
	source     string
	lineStarts []int
	done       int // how much of the source has its place in the draft
}

// Parse reads a text whose lines all end in a line feed. It returns as much as could be read, also
// with an error, which is a *SyntaxError or a *Mistake.
func Parse(source string) (*Draft, error) {
	d := &Draft{}
	d.Top = &Table{draft: d}
	d.sections = []*Table{d.Top}
	r := reader{Draft: d, source: source, lineStarts: []int{0}}
	for i := range len(source) {
		if source[i] == '\n' {
			r.lineStarts = append(r.lineStarts, i+1)
		}
	}
	r.parser.Reset([]byte(source))
	for r.parser.NextExpression() {
		node := r.parser.Expression()
		read := r.readHeader
		if node.Kind == unstable.KeyValue {
			read = r.readStatement
		}
		if err := read(node); err != nil {
			return d, err
		}
	}
	d.tail = source[r.done:]
	return d, r.syntaxError()
}

func (r *reader) syntaxError() error {
	syntax, is := errors.AsType[*unstable.ParserError](r.parser.Error())
	if !is {
		return r.parser.Error()
	}
	line := len(r.lineStarts) - 1
	if len(syntax.Highlight) > 0 {
		line = r.line(int(r.parser.Range(syntax.Highlight).Offset))
	}
	return &SyntaxError{Line: line, Text: r.restOfLine(r.lineStarts[max(0, line-1)]), Message: syntax.Message}
}

func (r *reader) mistake(line int, format string, args ...any) error {
	return &Mistake{Line: line, Cause: fmt.Sprintf(format, args...), Table: r.Top}
}

func (r *reader) line(offset int) int {
	line, _ := slices.BinarySearch(r.lineStarts, offset+1)
	return line
}

// restOfLine leaves out the line feed.
func (r *reader) restOfLine(offset int) string {
	rest, _, _ := strings.Cut(r.source[offset:], "\n")
	return rest
}

// take returns the source up to an offset, from where the last call stopped.
func (r *reader) take(end int) string {
	taken := r.source[r.done:end]
	r.done = end
	return taken
}

// takeLine also takes the line feed.
func (r *reader) takeLine() string {
	return r.take(min(r.done+len(r.restOfLine(r.done))+1, len(r.source)))
}

func endOf(node *unstable.Node) int { return int(node.Raw.Offset + node.Raw.Length) }

// place is where a dotted key leads: to the table that holds its last part.
type place struct {
	holder     *Table
	key        string
	line       int
	start, end int // of the whole key, in the source
}

// descend follows a dotted key, and makes tables on the way.
func (r *reader) descend(t *Table, node *unstable.Node) (place, error) {
	p := place{holder: t, start: len(r.source)}
	for it := node.Key(); it.Next(); {
		part := it.Node()
		p.key, p.line = string(part.Data), r.line(int(part.Raw.Offset))
		p.start, p.end = min(p.start, int(part.Raw.Offset)), endOf(part)
		if p.holder.depth > deepestTable || len(p.holder.Entries) >= mostKeys {
			return p, r.mistake(p.line, "a table may have %d keys, and lie %d deep", mostKeys, deepestTable)
		}
		if it.IsLast() {
			break
		}
		e := p.holder.Find(p.key)
		if e == nil {
			e = p.holder.addEntry(p.key, p.line, unstable.Table)
			e.addTable(p.line).implied = node.Kind != unstable.KeyValue
		}
		if len(e.Tables) == 0 {
			return p, r.mistake(p.line, "%s is already set on line %d, and is no table", text.Quote(p.key), e.Line)
		}
		p.holder = e.Tables[len(e.Tables)-1]
	}
	return p, nil
}

// readHeader starts a [table], or one more of an [[array]].
func (r *reader) readHeader(node *unstable.Node) error {
	p, err := r.descend(r.Top, node)
	if err != nil {
		return err
	}
	var t *Table
	e := p.holder.Find(p.key)
	repeated := node.Kind == unstable.ArrayTable
	switch {
	case e == nil && repeated:
		t = p.holder.addEntry(p.key, p.line, unstable.Array).addTable(p.line)
	case e == nil:
		t = p.holder.addEntry(p.key, p.line, unstable.Table).addTable(p.line)
	case repeated && e.Kind == unstable.Array && e.Words == nil:
		t = e.addTable(p.line)
	case !repeated && e.Kind == unstable.Table && e.Tables[0].implied:
		t = e.Tables[0]
		e.Line, t.Line, t.implied = p.line, p.line, false
	default:
		return r.mistake(p.line, "there is already a [%s] on line %d", text.Clean(p.key), e.Line)
	}
	t.lead = r.take(r.lineStarts[p.line-1])
	t.header = r.takeLine()
	r.sections = append(r.sections, t)
	return nil
}

func (r *reader) readStatement(node *unstable.Node) error {
	e, start, err := r.assign(r.sections[len(r.sections)-1], node)
	if err != nil {
		return err
	}
	e.lead = r.take(start)
	r.done = endOf(node)
	e.right = r.takeLine()
	return nil
}

// assign adds a key and its value to a table's statements, and says where their text starts.
func (r *reader) assign(t *Table, node *unstable.Node) (e *Entry, start int, err error) {
	p, err := r.descend(t, node)
	if err != nil {
		return nil, 0, err
	}
	value, end := node.Value(), endOf(node)
	e = p.holder.addEntry(p.key, p.line, value.Kind)
	e.written = strings.TrimLeft(r.source[p.end:end], " \t=")
	e.left = r.source[p.start : end-len(e.written)]
	t.statements = append(t.statements, e)
	switch value.Kind {
	case unstable.Array:
		for it := value.Children(); it.Next() && err == nil; e.Items++ {
			err = r.addItem(e, it.Node())
		}
		return e, p.start, err
	case unstable.String:
		e.Verse = string(value.Data)
	case unstable.InlineTable:
		e.Kind = unstable.Table
		if rest := strings.TrimSpace(r.restOfLine(end)); strings.HasPrefix(rest, "#") {
			e.Remark = text.Clean(rest)
		}
	}
	return e, p.start, r.addItem(e, value)
}

func (r *reader) addItem(e *Entry, item *unstable.Node) error {
	switch item.Kind {
	case unstable.InlineTable:
		return r.readBraces(e.addTable(e.Line), item)
	case unstable.String:
		e.Words = append(e.Words, text.OneLine(string(item.Data)))
	default:
		e.Literals = append(e.Literals, string(item.Data))
	}
	return nil
}

func (r *reader) readBraces(t *Table, node *unstable.Node) error {
	for it := node.Children(); it.Next(); {
		e, _, err := r.assign(t, it.Node())
		if err != nil {
			return err
		}
		e.braces, e.right = t, "\n" // for when the table gets a header
		t.Line = t.Entries[0].Line
	}
	return nil
}
