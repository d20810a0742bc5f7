// Package draft is a TOML file as a tree, to be read and to be edited. Every key knows its line, for
// messages, and its text, so that an edit leaves the rest as it was written, comments too.
package draft

import (
	"fmt"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"
)

// Draft is a file. Every spelling of a table gives the same tree under Top.
type Draft struct {
	Top      *Table
	sections []*Table // Top and the tables that have a header, in the file's order
	tail     string   // the comments and blank lines at the end
}

// Table is the keys under a header, between braces, or behind a dot.
type Table struct {
	Line    int
	Entries []*Entry

	draft *Draft
	under *Entry // whose value it is; nil at the top
	depth int
	// implied is set if only the header of a table within it has named it. Its own header may follow.
	implied bool

	lead, header string   // lead is the comments and blank lines above
	statements   []*Entry // written under its header or between its braces; a dotted one lies deeper in the tree
}

// Entry is a key and its value, which is a single one unless its Kind is Array.
type Entry struct {
	Key  string
	Line int
	Value

	in     *Table
	braces *Table // between whose braces it was written, if any
	// The text of a statement. An entry that only a header or a dot has made has none.
	lead, left, written, right string
}

// Value is what was read. An edit changes only the text, and leaves the Value empty.
type Value struct {
	Kind     unstable.Kind
	Literals []string // of numbers, or of anything else that is no string or table
	Words    []string // the strings, each made one line
	Tables   []*Table
	Items    int    // of an array that is written in brackets
	Verse    string // a single string, with its line breaks
	Remark   string // the comment after a table in braces
}

// Mistake is what is wrong at a line of a file.
type Mistake struct {
	Line  int
	Cause string
	Table *Table // that it is in
	Entry *Entry // nil if no one key is to blame
}

func (m *Mistake) Error() string { return fmt.Sprintf("line %d: %s", m.Line, m.Cause) }

func (d *Draft) String() string {
	var text strings.Builder
	for _, section := range d.sections {
		text.WriteString(section.lead)
		text.WriteString(section.header)
		for _, e := range section.statements {
			text.WriteString(e.lead)
			text.WriteString(e.left)
			text.WriteString(e.written)
			text.WriteString(e.right)
		}
	}
	text.WriteString(d.tail)
	return text.String()
}

// Draft returns the file that the table is part of.
func (t *Table) Draft() *Draft { return t.draft }

// Find returns the entry of a key, or nil.
func (t *Table) Find(key string) *Entry {
	for _, e := range t.Entries {
		if e.Key == key {
			return e
		}
	}
	return nil
}

// Has reports whether a key is given.
func (t *Table) Has(key string) bool { return t.Find(key) != nil }

// Outermost returns the table just below the top that is or holds this one, and its key.
// For the top itself they are nil and "".
func (t *Table) Outermost() (outer *Table, key string) {
	for ; t.under != nil; t = t.under.in {
		outer, key = t, t.under.Key
	}
	return outer, key
}

// within reports whether a table is another, or lies in it.
func (t *Table) within(outer *Table) bool {
	for t.depth > outer.depth {
		t = t.under.in
	}
	return t == outer
}

// keyIn returns the key under which an entry lies in one of the tables around it.
func (e *Entry) keyIn(outer *Table) string {
	for e.in != outer {
		e = e.in.under
	}
	return e.Key
}

// Literal returns a single value that is no string or table, as it is written.
func (e *Entry) Literal() string {
	if e.Kind == unstable.Array || e.Literals == nil {
		return ""
	}
	return e.Literals[0]
}

// Mixed reports whether an array is neither all strings nor all tables.
func (e *Entry) Mixed() bool {
	return e.Items > 0 && len(e.Words) != e.Items && len(e.Tables) < e.Items
}

// Written returns a value as the file spells it.
func (e *Entry) Written() string { return e.written }

// VerseLine returns where a string's text starts, or 0 if escapes make its lines differ from the file's.
func (e *Entry) VerseLine() int {
	written, line := e.written, e.Line
	if len(written) > 3 && written[3] == '\n' { // TOML drops a break straight after three quotes
		written, line = written[4:], line+1
	}
	if strings.Count(written, "\n") != strings.Count(e.Verse, "\n") {
		return 0
	}
	return line
}

func (t *Table) addEntry(key string, line int, kind unstable.Kind) *Entry {
	e := &Entry{Key: key, Line: line, Value: Value{Kind: kind}, in: t}
	t.Entries = append(t.Entries, e)
	return e
}

func (e *Entry) addTable(line int) *Table {
	t := &Table{Line: line, draft: e.in.draft, under: e, depth: e.in.depth + 1}
	e.Tables = append(e.Tables, t)
	return t
}
