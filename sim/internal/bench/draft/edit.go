package draft

import (
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"ebes/sim/internal/shared/text"
)

// Only a table with a header can take new keys, so the tables to edit come from All, Find, One or Append.

// All returns the tables under a key of the top. Any that were spelled inline get a header first.
func (d *Draft) All(name string) []*Table {
	e := d.Top.Find(name)
	if e == nil {
		return nil
	}
	d.unfold(e)
	return slices.Clone(e.Tables)
}

// unfold gives headers to the tables of an entry that stand at the top, in braces or as dotted keys.
func (d *Draft) unfold(e *Entry) {
	header := "[" + e.Key + "]\n"
	if e.Kind == unstable.Array {
		header = "[[" + e.Key + "]]\n"
	}
	var made []*Table
	head := func(t *Table, comments string) {
		if t.header != "" {
			return
		}
		t.lead = "\n" + strings.TrimLeft(strings.TrimRight(comments, " \t"), "\n")
		t.header = header
		made = append(made, t)
	}
	var kept []*Entry
	for _, s := range d.Top.statements {
		switch {
		case s.keyIn(d.Top) != e.Key:
			kept = append(kept, s)
		case s == e:
			for _, t := range e.Tables {
				head(t, e.lead)
				e.lead = ""
			}
		default:
			t, _ := s.in.Outermost()
			head(t, "")
			_, rest, _ := strings.Cut(s.left, ".")
			s.left = strings.TrimLeft(rest, " \t")
			t.statements = append(t.statements, s)
		}
	}
	d.Top.statements = kept
	d.sections = slices.Insert(d.sections, 1, made...)
}

// Find returns the table of a name in which a key has some string, or nil.
func (d *Draft) Find(name, key, word string) *Table {
	for _, t := range d.All(name) {
		if e := t.Find(key); e != nil && e.Kind == unstable.String && e.Words[0] == word {
			return t
		}
	}
	return nil
}

// Append adds a [[name]] after the last one.
func (d *Draft) Append(name string) *Table {
	all := d.All(name)
	last := all[len(all)-1]
	t := last.under.addTable(0)
	t.lead, t.header = "\n", "[["+name+"]]\n"
	d.sections = slices.Insert(d.sections, slices.Index(d.sections, last)+1, t)
	return t
}

// One returns the [name], which it adds at the end if there is none.
func (d *Draft) One(name string) *Table {
	if !d.Top.Has(name) {
		d.Top.addEntry(name, 0, unstable.Table).addTable(0)
	}
	t := d.All(name)[0]
	if t.header == "" {
		t.lead, t.header = "\n", "["+name+"]\n"
		d.sections = append(d.sections, t)
	}
	return t
}

// Remove takes out a table just below the top, with its comments and all that lies in it.
func (t *Table) Remove() {
	d, e := t.draft, t.under
	d.unfold(e)
	d.sections = slices.DeleteFunc(d.sections, func(section *Table) bool { return section.within(t) })
	e.Tables = slices.DeleteFunc(e.Tables, func(other *Table) bool { return other == t })
	if len(e.Tables) == 0 {
		e.Remove()
	}
}

// Remove takes out a key, with its comments and all that lies under it. A key between braces takes the
// whole statement with it, unless that is one of the top.
func (e *Entry) Remove() {
	d := e.in.draft
	if outer, _ := e.in.Outermost(); outer != nil {
		d.unfold(outer.under)
	}
	for e.braces != nil && e.braces.header == "" {
		e = e.braces.under
	}
	e.in.Entries = slices.DeleteFunc(e.in.Entries, func(other *Entry) bool { return other == e })
	beneath := func(t *Table) bool { return slices.ContainsFunc(e.Tables, t.within) }
	d.sections = slices.DeleteFunc(d.sections, beneath)
	for _, section := range d.sections {
		section.statements = slices.DeleteFunc(section.statements, func(s *Entry) bool { return s == e || beneath(s.in) })
	}
}

// Unset takes keys out, if they are given.
func (t *Table) Unset(keys ...string) {
	for _, key := range keys {
		if e := t.Find(key); e != nil {
			e.Remove()
		}
	}
}

// Set gives a key a value, which is written as TOML. A new key goes last.
func (t *Table) Set(key, value string) {
	e := t.Find(key)
	if e == nil {
		e = t.insert(len(t.statements), key)
	}
	e.written, e.Value = value, Value{}
}

// Replace is Set for a key that may have been spelled with dots or a header. If so, or if it is new, it goes first.
func (t *Table) Replace(key, value string) {
	if e := t.Find(key); e == nil || e.written == "" {
		t.Unset(key)
		t.insert(0, key)
	}
	t.Set(key, value)
}

func (t *Table) insert(at int, key string) *Entry {
	e := t.addEntry(key, 0, unstable.Invalid)
	e.left, e.right = key+" = ", "\n"
	t.statements = slices.Insert(t.statements, at, e)
	return e
}

// SetRemark puts a comment, or none, after the value of a key that is given.
func (t *Table) SetRemark(key, comment string) {
	e := t.Find(key)
	if strings.TrimSpace(text.Clean(e.right)) != comment {
		e.right = strings.TrimRight(" "+comment, " ") + "\n"
	}
}

// Rewrite passes the text of some keys' values through a function.
func (t *Table) Rewrite(change func(string) string, keys ...string) {
	for _, e := range t.statements {
		if slices.Contains(keys, e.keyIn(t)) {
			e.written = change(e.written)
		}
	}
}

// RewriteKeys passes the text of every key through a function, also under the headers of inner tables.
func (t *Table) RewriteKeys(change func(string) string) {
	for _, section := range t.draft.sections {
		if !section.within(t) {
			continue
		}
		for _, e := range section.statements {
			e.left = change(e.left)
		}
	}
}
