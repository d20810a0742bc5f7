// Package draft changes the text of a TOML file, and leaves the rest of it as it was written, comments too.
package draft

import (
	"regexp"
	"slices"
	"strings"

	"ebes/sim/internal/text"
)

// Draft is a file as its sections. The first has no header.
type Draft struct {
	sections []*Section
	tail     string // the comments and blank lines at the end
}

// Section is a header and the keys under it.
type Section struct {
	lead, header string // lead is the comments and blank lines above
	name         []string
	statements   []statement
}

// statement is one key and its value. Its text is lead + left + value + right.
type statement struct {
	lead, left, value, right string
	key                      []string
	word                     string        // the value, if it is a string
	inline                   [][]statement // the tables that the value holds
}

func (s statement) String() string { return s.lead + s.left + s.value + s.right }

func (s *Section) String() string {
	text := s.lead + s.header
	for _, statement := range s.statements {
		text += statement.String()
	}
	return text
}

func (d *Draft) String() string {
	var text strings.Builder
	for _, section := range d.sections {
		text.WriteString(section.String())
	}
	return text.String() + d.tail
}

// Top returns the keys above the first header.
func (d *Draft) Top() *Section { return d.sections[0] }

// All returns the sections with a name. Any that were spelled inline get a header first.
func (d *Draft) All(name string) (sections []*Section) {
	d.unfold(name)
	for _, section := range d.sections {
		if slices.Equal(section.name, []string{name}) {
			sections = append(sections, section)
		}
	}
	return sections
}

// Find returns the section of a name in which a key has some string, or nil.
func (d *Draft) Find(name, key, word string) *Section {
	for _, section := range d.All(name) {
		if section.Word(key) == word {
			return section
		}
	}
	return nil
}

// Append adds a [[name]] after the last one.
func (d *Draft) Append(name string) *Section {
	all := d.All(name)
	section := &Section{lead: "\n", header: "[[" + name + "]]\n", name: []string{name}}
	d.sections = slices.Insert(d.sections, slices.Index(d.sections, all[len(all)-1])+1, section)
	return section
}

// One returns the [name], which it adds at the end if there is none.
func (d *Draft) One(name string) *Section {
	if all := d.All(name); all != nil {
		return all[0]
	}
	section := &Section{lead: "\n", header: "[" + name + "]\n", name: []string{name}}
	d.sections = append(d.sections, section)
	return section
}

// Family returns a section and those under it, such as a [try.set].
func (d *Draft) Family(section *Section) []*Section {
	family := []*Section{section}
	at := slices.Index(d.sections, section)
	if !strings.HasPrefix(strings.TrimSpace(section.header), "[[") { // a lone table's parts may come before it
		for _, earlier := range d.sections[1:at] {
			if earlier.name[0] == section.name[0] {
				family = append(family, earlier)
			}
		}
	}
	for _, later := range d.sections[at+1:] {
		if later.name[0] == section.name[0] && len(later.name) == 1 {
			break
		} else if later.name[0] == section.name[0] {
			family = append(family, later)
		}
	}
	return family
}

// Remove takes out a section's family, with its comments.
func (d *Draft) Remove(section *Section) {
	family := d.Family(section)
	d.sections = slices.DeleteFunc(d.sections, func(s *Section) bool { return slices.Contains(family, s) })
}

// At returns the name and head of the family that holds a line, and the key there, if it has one. For a
// line of the top section, the name is that of the key and the head is nil.
func (d *Draft) At(line int) (name string, head *Section, key string) {
	heads := map[string]*Section{}
	for _, section := range slices.Backward(d.sections) { // a part that comes early belongs to the first head
		if len(section.name) == 1 {
			heads[section.name[0]] = section
		}
	}
	for i, section := range d.sections {
		if len(section.name) == 1 {
			heads[section.name[0]] = section
		}
		line -= strings.Count(section.lead+section.header, "\n")
		for _, statement := range section.statements {
			if line > 0 {
				key = strings.Join(statement.key, ".")
				name = statement.key[0]
			}
			line -= strings.Count(statement.String(), "\n")
		}
		if line <= 0 && i > 0 {
			return section.name[0], heads[section.name[0]], key
		} else if line <= 0 {
			return name, nil, key
		}
		key = ""
	}
	return "", nil, ""
}

func (s *Section) index(key string) int {
	return slices.IndexFunc(s.statements, func(st statement) bool { return strings.Join(st.key, ".") == key })
}

// Has reports whether a key is given.
func (s *Section) Has(key string) bool { return s.index(key) >= 0 }

// Word returns a key's string, or "".
func (s *Section) Word(key string) string {
	if i := s.index(key); i >= 0 {
		return s.statements[i].word
	}
	return ""
}

// Set gives a key a value, which is written as TOML.
func (s *Section) Set(key, value string) {
	if i := s.index(key); i >= 0 {
		s.statements[i].value, s.statements[i].word = value, ""
		return
	}
	s.statements = append(s.statements, statement{left: key + " = ", value: value, right: "\n", key: []string{key}})
}

// SetRemark puts a comment, or none, after the value of a key that is given.
func (s *Section) SetRemark(key, comment string) {
	statement := &s.statements[s.index(key)]
	if strings.TrimSpace(text.Clean(statement.right)) != comment {
		statement.right = strings.TrimRight(" "+comment, " ") + "\n"
	}
}

// Unset takes keys out.
func (s *Section) Unset(keys ...string) {
	for _, key := range keys {
		if i := s.index(key); i >= 0 {
			s.statements = slices.Delete(s.statements, i, i+1)
		}
	}
}

// Rewrite passes the text of some keys' values through a function.
func (s *Section) Rewrite(change func(string) string, keys ...string) {
	for i, statement := range s.statements {
		if slices.Contains(keys, statement.key[0]) {
			s.statements[i].value = change(statement.value)
		}
	}
}

// RewriteKeys passes the text of every key through a function.
func (s *Section) RewriteKeys(change func(string) string) {
	for i, statement := range s.statements {
		s.statements[i].left = change(statement.left)
	}
}

// Quote writes a string, which must have no control characters, as TOML.
func Quote(word string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(word) + `"`
}

// Verse writes lines, which must have no other control characters, as one TOML string.
func Verse(lines string) string {
	if strings.Contains(lines, "'''") {
		return `"""` + "\n" + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(lines) + `"""`
	}
	quotes := `"""`
	if strings.Contains(lines, `\`) || strings.Contains(lines, quotes) {
		quotes = "'''"
	}
	return quotes + "\n" + lines + quotes
}

// Replace gives a key of a section an inline value, or none, however it was spelled. It goes first.
func (d *Draft) Replace(section *Section, key, value string) {
	for _, inner := range d.Family(section)[1:] {
		if inner.name[1] == key {
			d.sections = slices.DeleteFunc(d.sections, func(s *Section) bool { return s == inner })
		}
	}
	if section.Has(key) && value != "" {
		section.Set(key, value)
		return
	}
	section.statements = slices.DeleteFunc(section.statements, func(s statement) bool { return s.key[0] == key })
	if value != "" {
		fresh := statement{left: key + " = ", value: value, right: "\n", key: []string{key}}
		section.statements = slices.Insert(section.statements, 0, fresh)
	}
}

var bareKey = regexp.MustCompile(`^[A-Za-z0-9_-]+$`)

// Key writes a key as TOML, in quotes only if it needs them.
func Key(name string) string {
	if bareKey.MatchString(name) {
		return name
	}
	return Quote(name)
}
