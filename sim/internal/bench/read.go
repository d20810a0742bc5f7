// Package bench reads users' own experiments, which are wirings written in TOML.
package bench

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"github.com/pelletier/go-toml/v2/unstable"

	"ebes/sim/internal/catalogue"
	"ebes/sim/internal/param"
	"ebes/sim/internal/run"
	"ebes/sim/internal/text"
)

// The limits of a bench file.
const (
	Format    = 1
	SizeLimit = 1 // megabytes
	MostUnits = 2000
)

// Parse reads a bench file. The title is used if the file has none.
func Parse(data []byte, title string) (run.Definition, error) {
	var none run.Definition
	if len(data) > 3*SizeLimit<<20 { // decoding may triple a file that was within the limit
		return none, fmt.Errorf("larger than %d MB, the limit for a bench file", SizeLimit)
	}
	source, err := text.Decode(data)
	if err != nil {
		return none, err
	}
	doc, err := readDocument(source)
	if err := checkFormat(&doc.top, err); err != nil {
		return none, err
	}
	b := catalogue.Bench{
		Title: text.Clean(title), Source: source,
		Gamma: param.Gamma(.98), Events: param.Events(10000, "Particles sent at each point."), Seed: param.Seed(),
	}
	top := &doc.top
	if err := cmp.Or(
		top.allow("format", "title", "about", "events", "gamma", "seed"),
		optionalText(top, "title", &b.Title), optionalText(top, "about", &b.About),
		top.setting(&b.Events), top.setting(&b.Gamma), top.setting(&b.Seed),
	); err != nil {
		return none, err
	}
	units, err := readUnits(doc.units)
	if err == nil {
		units, err = arrange(units)
	}
	if err != nil {
		return none, err
	}
	swept := -1
	if doc.sweep != nil {
		if b.Sweep, err = readSweep(doc.sweep, units); err != nil {
			return none, err
		}
		swept = b.Sweep.Unit
	}
	taken := map[string]bool{}
	for i, u := range units {
		b.Wiring.Units = append(b.Wiring.Units, u.Unit)
		if u.setting != nil && i != swept {
			field := *u.setting
			field.Name = fieldName(u.ID, field.Name, taken)
			b.Fields = append(b.Fields, catalogue.Field{Param: field, Unit: i})
		}
	}
	definition := b.Definition()
	if _, err := run.Resolve(definition, nil); err != nil {
		return none, err
	}
	return definition, nil
}

// checkFormat puts a newer format before any other fault, since that would explain it.
func checkFormat(top *section, readErr error) error {
	format := param.Param{Name: "format", Min: 1, Max: 1e9, Whole: true}
	formatErr := top.setting(&format)
	e, given := top.find("format")
	switch {
	case format.Default.Number > Format:
		return top.problem(e.line, fmt.Sprintf("format %s is newer than this ebes reads (up to %d); upgrade ebes", format.Default, Format))
	case readErr != nil:
		return readErr
	case !given || formatErr != nil:
		return top.problem(e.line, fmt.Sprintf("a bench file starts with format = %d", Format))
	}
	return nil
}

func optionalText(s *section, key string, into *string) (err error) {
	if e, given := s.find(key); given && (e.scalar != "" || e.kind != unstable.String) {
		*into, err = s.word(key)
	}
	return err
}

func readSweep(s *section, units []declared) (*catalogue.BenchSweep, error) {
	id, idErr := s.word("unit")
	key, keyErr := s.word("key")
	if err := cmp.Or(s.allow("unit", "key", "from", "to", "points"), idErr, keyErr); err != nil {
		return nil, err
	}
	unitEntry, _ := s.find("unit")
	keyEntry, _ := s.find("key")
	i := slices.Index(ids(units), id)
	switch {
	case i < 0:
		return nil, s.problem(unitEntry.line, "unknown id "+text.Quote(id)+text.Suggest(id, ids(units)))
	case units[i].setting == nil:
		return nil, s.problem(unitEntry.line, fmt.Sprintf("unit %s is a %s, which has no value to sweep", text.Quote(id), units[i].Kind))
	case units[i].setting.Name != key:
		return nil, s.problem(keyEntry.line, fmt.Sprintf("unit %s has no key %s; allowed: %s", text.Quote(id), text.Quote(key), units[i].setting.Name))
	}
	sweep := &catalogue.BenchSweep{Unit: i, Key: key, Params: param.Sweep(*units[i].setting, 0, 0, 21)}
	for k := range sweep.Params {
		p := &sweep.Params[k]
		if _, given := s.find(p.Name); !given && p.Name != "points" {
			return nil, s.problem(s.line, p.Name+" is missing")
		}
		if err := s.setting(p); err != nil {
			return nil, err
		}
	}
	return sweep, nil
}

var notInFlag = regexp.MustCompile(`^-|[^\pL\pN_-]`)

// fieldName returns "id.key", in a form that is unique and can be a command-line flag.
func fieldName(id, key string, taken map[string]bool) string {
	stem := notInFlag.ReplaceAllString(id, "_")
	name := stem + "." + key
	for n := 2; taken[name]; n++ {
		name = stem + "_" + strconv.Itoa(n) + "." + key
	}
	taken[name] = true
	return name
}
