package bench

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2/unstable"

	"ebes/sim/internal/bench/draft"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/shared/text"
)

// table is one table of the file, as it is being read.
type table struct {
	*draft.Table
	name string // for messages; empty at the top
}

// problem says what is wrong with an entry, or with the whole table if that is nil.
func (t *table) problem(e *draft.Entry, cause string) error {
	line := t.Line
	if e != nil {
		line = e.Line
	}
	if t.name != "" {
		cause = t.name + ": " + cause
	}
	if line == 0 {
		return errors.New(cause)
	}
	return &draft.Mistake{Line: line, Cause: cause, Table: t.Table, Entry: e}
}

// fault says what is wrong at a key's line, or at the table's if the key is missing.
func (t *table) fault(key, format string, args ...any) error {
	return t.problem(t.Find(key), fmt.Sprintf(format, args...))
}

// find gives an empty entry on the table's line for a key that is missing.
func (t *table) find(key string) (e *draft.Entry, given bool) {
	if e := t.Find(key); e != nil {
		return e, true
	}
	return &draft.Entry{Line: t.Line}, false
}

// allow refuses keys other than those given, and keys that are given twice.
func (t *table) allow(keys ...string) error {
	seen := map[string]int{}
	for _, e := range t.Entries {
		if !slices.Contains(keys, e.Key) {
			what := "key"
			if e.Tables != nil {
				what = "table"
			}
			return t.problem(e, unknown(what, e.Key, keys))
		}
		if first, twice := seen[e.Key]; twice {
			return t.problem(e, fmt.Sprintf("%s is already set on line %d", e.Key, first))
		}
		seen[e.Key] = e.Line
	}
	return nil
}

func unknown(what, name string, known []string) string {
	list := strings.Join(known[:min(len(known), 24)], ", ")
	if list == "" {
		list = "none here"
	}
	if name == "window" && (what == "parameter" || list == "none here") {
		list += "; to vary the window, make it a [[param]]"
	}
	return "unknown " + what + " " + text.Quote(name) + suggestion(name, known) + "; allowed: " + list
}

// require refuses a table that lacks one of some keys.
func (t *table) require(keys ...string) error {
	for _, key := range keys {
		if !t.Has(key) {
			return t.problem(nil, key+" is missing")
		}
	}
	return nil
}

// word reads a string of up to so many characters, if the key is there.
func (t *table) word(key string, longest int, into *string) error {
	e, given := t.find(key)
	switch {
	case !given:
	case e.Kind != unstable.String:
		return t.fault(key, "%s must be text in quotes", key)
	case utf8.RuneCountInString(e.Words[0]) > longest:
		return t.fault(key, "%s is too long; allowed: up to %d characters", key, longest)
	case e.Words[0] != "":
		*into = e.Words[0]
	}
	return nil
}

// oneOf reads one of some words, if the key is there, and gives its place among them.
func (t *table) oneOf(key, what string, known []string, into *int) error {
	var word string
	if err := t.word(key, longestProse, &word); err != nil || !t.Has(key) {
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
	if given && (e.Mixed() || e.Tables != nil || e.Kind != unstable.String && e.Kind != unstable.Array) {
		return t.fault(key, `%s must be a list of text in quotes: ["a", "b"]`, key)
	}
	for i, word := range e.Words {
		if what != "" && !slices.Contains(known, word) {
			return t.fault(key, "%s: %s", key, unknown(what, word, known))
		} else if what != "" && slices.Index(e.Words, word) < i {
			return t.fault(key, "%s: %s is listed twice", key, text.Quote(word))
		}
	}
	*into = e.Words
	return nil
}

// setting makes the table's value for a parameter, if it has one, that parameter's default.
func (t *table) setting(p *param.Param) error {
	e, given := t.find(p.Name)
	typed := e.Literal()
	switch {
	case !given:
		return nil
	case e.Kind == unstable.Array || e.Kind == unstable.Table:
		return t.problem(e, p.Name+" must be a number; allowed: "+p.Range())
	case e.Kind == unstable.String:
		typed = e.Words[0]
	case e.Kind == unstable.Float:
		typed = strings.ReplaceAll(typed, "_", "")
	case e.Kind == unstable.Integer:
		if n, err := strconv.ParseInt(typed, 0, 64); err == nil {
			typed = strconv.FormatInt(n, 10) // TOML has 0x, 0o and 0b
		}
	}
	value, err := p.Parse(typed)
	if err != nil {
		return t.problem(e, err.Error())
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
	if given && e.Kind != unstable.Bool {
		return t.fault(key, "%s must be true or false", key)
	} else if given {
		*into = e.Literal() == "true"
	}
	return nil
}

// one reads the table under a key, if it is there.
func (t *table) one(key string, read func(*table) error) error {
	e, given := t.find(key)
	if !given {
		return nil
	}
	if e.Kind != unstable.Table {
		return t.fault(key, "%s must be one table: [%[1]s], or %[1]s = { ... }", key)
	}
	return read(&table{e.Tables[0], strings.TrimPrefix(t.name+": "+key, ": ")})
}

// each reads up to so many tables under a key.
func (t *table) each(key string, most int, read func(*table) error) error {
	e, given := t.find(key)
	switch {
	case given && (e.Kind != unstable.Array || e.Mixed() || e.Words != nil):
		return t.fault(key, "each %s must be a table, under a heading with double brackets: [[%[1]s]]", key)
	case len(e.Tables) > most:
		excess := table{e.Tables[most], t.name}
		return excess.problem(nil, fmt.Sprintf("more than %d of [[%s]], the limit for a bench", most, key))
	}
	for i := range e.Tables {
		if err := read(t.item(key, i)); err != nil {
			return err
		}
	}
	return nil
}

// item returns one of the tables under a key. Messages call it by its name, or else its number.
func (t *table) item(key string, i int) *table {
	inner := t.Find(key).Tables[i]
	for _, naming := range slices.Backward(inner.Entries) {
		if (naming.Key == "id" || naming.Key == "name") && naming.Kind == unstable.String {
			return &table{inner, key + " " + text.Quote(naming.Words[0])}
		}
	}
	return &table{inner, key + " " + strconv.Itoa(i+1)}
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
