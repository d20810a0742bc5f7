package bench

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2/unstable"

	"ebes/sim/internal/param"
	"ebes/sim/internal/text"
)

// table is one table of the file.
type table struct {
	name        string // for messages; empty at the top
	line, depth int
	entries     []entry
}

// entry is one key and its value, which is a single one unless its kind is Array.
type entry struct {
	key      string
	line     int
	kind     unstable.Kind
	literals []string // of numbers, or of anything else that is no string or table
	words    []string
	tables   []*table
	items    int // of an array that is written in brackets
	// implied is a table that only the header of one within it has named. Its own header may follow.
	implied bool
	// verse is a string with its line breaks. They are those of the file, from verseLine on, unless that is 0.
	verse     string
	verseLine int
	remark    string // the comment after the value
}

// literal returns a single value that is no string or table, as it is written.
func (e entry) literal() string {
	if e.kind == unstable.Array || e.literals == nil {
		return ""
	}
	return e.literals[0]
}

// mixed reports whether an array is neither all strings nor all tables.
func (e entry) mixed() bool { return e.items > 0 && len(e.words) != e.items && len(e.tables) < e.items }

func (t *table) child(line int) *table { return &table{line: line, depth: t.depth + 1} }

func (t *table) add(e entry) { t.entries = append(t.entries, e) }

// problem says what is wrong at a line of a table.
func (t *table) problem(line int, cause string) error {
	if t.name != "" {
		cause = t.name + ": " + cause
	}
	if line == 0 {
		return errors.New(cause)
	}
	return &Mistake{line, cause}
}

// Mistake is what is wrong at a line of a file.
type Mistake struct {
	Line  int
	Cause string
}

func (m *Mistake) Error() string { return fmt.Sprintf("line %d: %s", m.Line, m.Cause) }

// fault says what is wrong at a key's line, or at the table's if the key is missing.
func (t *table) fault(key, format string, args ...any) error {
	e, _ := t.find(key)
	return t.problem(e.line, fmt.Sprintf(format, args...))
}

func (t *table) find(key string) (entry, bool) {
	i := slices.IndexFunc(t.entries, func(e entry) bool { return e.key == key })
	if i < 0 {
		return entry{line: t.line}, false
	}
	return t.entries[i], true
}

func (t *table) has(key string) bool {
	_, given := t.find(key)
	return given
}

// allow refuses keys other than those given, and keys that are given twice.
func (t *table) allow(keys ...string) error {
	seen := map[string]int{}
	for _, e := range t.entries {
		if !slices.Contains(keys, e.key) {
			what := "key"
			if e.tables != nil {
				what = "table"
			}
			return t.problem(e.line, unknown(what, e.key, keys))
		}
		if first, twice := seen[e.key]; twice {
			return t.problem(e.line, fmt.Sprintf("%s is already set on line %d", e.key, first))
		}
		seen[e.key] = e.line
	}
	return nil
}

func unknown(what, name string, known []string) string {
	list := strings.Join(known[:min(len(known), 24)], ", ")
	if list == "" {
		list = "none here"
	}
	return "unknown " + what + " " + text.Quote(name) + suggestion(name, known) + "; allowed: " + list
}

// require refuses a table that lacks one of some keys.
func (t *table) require(keys ...string) error {
	for _, key := range keys {
		if !t.has(key) {
			return t.problem(t.line, key+" is missing")
		}
	}
	return nil
}

// word reads a string of up to so many characters, if the key is there.
func (t *table) word(key string, longest int, into *string) error {
	e, given := t.find(key)
	switch {
	case !given:
	case e.kind != unstable.String:
		return t.fault(key, "%s must be text in quotes", key)
	case utf8.RuneCountInString(e.words[0]) > longest:
		return t.fault(key, "%s is too long; allowed: up to %d characters", key, longest)
	case e.words[0] != "":
		*into = e.words[0]
	}
	return nil
}

// oneOf reads one of some words, if the key is there, and gives its place among them.
func (t *table) oneOf(key, what string, known []string, into *int) error {
	var word string
	if err := t.word(key, longestProse, &word); err != nil || !t.has(key) {
		return err
	}
	*into = slices.Index(known, word)
	if *into < 0 {
		return t.fault(key, "%s", unknown(what, word, known))
	}
	return nil
}

// list reads strings, if the key is there. One string is a list too. With known ones, no other may occur.
func (t *table) list(key, what string, known []string, into *[]string) error {
	e, given := t.find(key)
	if given && (e.mixed() || e.tables != nil || e.kind != unstable.String && e.kind != unstable.Array) {
		return t.fault(key, `%s must be a list of text in quotes: ["a", "b"]`, key)
	}
	for i, word := range e.words {
		if what != "" && !slices.Contains(known, word) {
			return t.fault(key, "%s: %s", key, unknown(what, word, known))
		} else if what != "" && slices.Index(e.words, word) < i {
			return t.fault(key, "%s: %s is listed twice", key, text.Quote(word))
		}
	}
	*into = e.words
	return nil
}

// setting makes the table's value for a parameter, if it has one, that parameter's default.
func (t *table) setting(p *param.Param) error {
	e, given := t.find(p.Name)
	typed := e.literal()
	switch {
	case !given:
		return nil
	case e.kind == unstable.Array || e.kind == unstable.Table:
		return t.problem(e.line, p.Name+" must be a number; allowed: "+p.Range())
	case e.kind == unstable.String:
		typed = e.words[0]
	case e.kind == unstable.Float:
		typed = strings.ReplaceAll(typed, "_", "")
	case e.kind == unstable.Integer:
		if n, err := strconv.ParseInt(typed, 0, 64); err == nil {
			typed = strconv.FormatInt(n, 10) // TOML has 0x, 0o and 0b
		}
	}
	value, err := p.Parse(typed)
	if err != nil {
		return t.problem(e.line, err.Error())
	}
	p.Default = value
	return nil
}

// largest bounds the numbers that have no range of their own.
const largest = 1e15

// number reads any number, if the key is there.
func (t *table) number(key string, into *float64) error {
	p := param.Param{Name: key, Default: param.Number(*into), Min: -largest, Max: largest}
	err := t.setting(&p)
	*into = p.Default.Number
	return err
}

// flag reads true or false, if the key is there.
func (t *table) flag(key string, into *bool) error {
	e, given := t.find(key)
	if given && e.kind != unstable.Bool {
		return t.fault(key, "%s must be true or false", key)
	} else if given {
		*into = e.literal() == "true"
	}
	return nil
}

// one reads the table under a key, if it is there.
func (t *table) one(key string, read func(*table) error) error {
	e, given := t.find(key)
	if !given {
		return nil
	}
	if e.kind != unstable.Table {
		return t.fault(key, "%s must be one table: [%[1]s], or %[1]s = { ... }", key)
	}
	e.tables[0].name = strings.TrimPrefix(t.name+": "+key, ": ")
	return read(e.tables[0])
}

// each reads up to so many tables under a key. Messages call each by its name, or else its number.
func (t *table) each(key string, most int, read func(*table) error) error {
	e, given := t.find(key)
	switch {
	case given && (e.kind != unstable.Array || e.mixed() || e.words != nil):
		return t.fault(key, "each %s must be a table, under a heading with double brackets: [[%[1]s]]", key)
	case len(e.tables) > most:
		return t.problem(e.tables[most].line,
			fmt.Sprintf("more than %d of [[%s]], the limit for a bench", most, key))
	}
	for i, inner := range e.tables {
		inner.name = fmt.Sprintf("%s %d", key, i+1)
		for _, naming := range inner.entries {
			if (naming.key == "id" || naming.key == "name") && naming.kind == unstable.String {
				inner.name = key + " " + text.Quote(naming.words[0])
			}
		}
		if err := read(inner); err != nil {
			return err
		}
	}
	return nil
}

// inTurn takes steps until one fails.
func inTurn(steps ...func() error) error {
	for _, step := range steps {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}
