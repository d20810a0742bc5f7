package bench

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"ebes/sim/internal/apparatus/formula"
	"ebes/sim/internal/bench/draft"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/shared/text"
)

// The limits of a bench file.
const (
	Format    = 4 // the newest
	SizeLimit = 1 // megabytes
	MostUnits = 2000

	mostParams, mostCases, mostOfOthers = 100, 64, 200
	longestName, longestLabel           = 64, 200
	longestProse                        = 3 * SizeLimit << 20
)

var (
	firstKeys  = []string{"format", "title", "about", "events", "gamma", "seed", "sweep", "unit"}
	secondKeys = []string{
		"blurb", "look-for", "notes", "particle", "dice",
		"param", "let", "choice", "case", "series", "curve", "view", "figure", "preset", "try",
	}
	thirdKeys  = []string{"labels", "puzzle", "splitter"}
	fourthKeys = []string{"window"}
)

const needsFormat = "%s needs format = %d"

// Parse reads a bench file. The title is used if the file has none. A table is left unchecked, so that
// one which cannot be run yet can still be opened.
func Parse(data []byte, title string) (File, error) {
	file, err := ParseUnchecked(data, title)
	if network, is := file.(*Network); is {
		return network, network.Check(network.Defaults(), nil)
	}
	return file, err
}

// ParseOptical is Parse for a file that should be a table or a puzzle.
func ParseOptical(source, title string) (Optical, error) {
	file, err := ParseUnchecked([]byte(source), title)
	if err != nil {
		return nil, err
	}
	optical, is := file.(Optical)
	if !is {
		return nil, errors.New("this is no optical table")
	}
	return optical, nil
}

// Defaults returns every field at its default.
func (b *Network) Defaults() param.Values {
	defaults := param.Values{}
	for _, field := range b.Params {
		defaults[field.Name] = field.Default
	}
	return defaults
}

// ParseUnchecked is Parse without trying the formulas over the sweep, which takes most of its time.
func ParseUnchecked(data []byte, title string) (File, error) {
	if len(data) > 3*SizeLimit<<20 { // decoding may triple a file that was within the limit
		return nil, fmt.Errorf("larger than %d MB, the limit for a bench file", SizeLimit)
	}
	source, err := text.Decode(data)
	if err != nil {
		return nil, err
	}
	source = text.WithoutControls(source)
	d, readErr := draft.Parse(source)
	readErr = cmp.Or(checkComments(d.Top), explained(d.Top, readErr))
	common := Common{Source: source, Words: Words{Title: text.Clean(title)}, homes: map[string]Home{}}
	p := &parsing{
		Network: &Network{Common: common, Labels: map[string]string{}, scope: formula.Scope{}},
		top:     &table{Table: d.Top},
		radians: formula.Radians{},
	}
	if p.top.Has("lesson") && p.top.Has("step") {
		return nil, errors.New("this is a lesson, not a bench file; open it with ebes learn")
	}
	if err := p.readFormat(readErr); err != nil {
		return nil, err
	}
	if p.top.Has("game") {
		return p.readGame()
	}
	return p.readBench()
}

func (p *parsing) readBench() (Bench, error) {
	for _, device := range []string{"detector", "alice", "bob"} {
		if p.top.Has(device) && !p.top.Has("unit") {
			return nil, p.top.fault(device, `[%s] is for a game; put game = "young" or game = "eprb" at the top`, device)
		}
	}
	err := inTurn(
		p.readTop, p.readParams, p.readConstants, p.readCases, p.readUnits, p.arrange, p.readSweep, p.readChoice,
		p.readSplitterRule, p.readWindow, p.listFields, p.layOutCases,
		p.readSeries, p.readLabels, p.readCurves, p.readViews, p.readFigures, p.readPresets, p.readTries,
		p.checkLoose,
	)
	switch {
	case err != nil:
		return nil, err
	case p.top.Has("puzzle"):
		return p.readPuzzle()
	case p.onTable():
		return p.asTable(), nil
	}
	return p.Network, nil
}

// parsing is a file while it is read.
type parsing struct {
	*Network
	top                       *table
	pieces                    []declared // once the units are found to have places
	flaw                      *Flaw
	gamma, events, dice, seed param.Param
	windowField               []param.Param // of a pair source, unless the file declares one
	forgetful                 bool          // the file says that it has no gamma
	series                    []string      // the names so far
	radians                   formula.Radians
	warned                    []string
}

// readFormat puts a newer format before any other fault, since that would explain it.
func (p *parsing) readFormat(readErr error) error {
	format := param.Param{Name: "format", Min: 1, Max: 1e9, Whole: true}
	formatErr := p.top.setting(&format)
	p.Format = int(format.Default.Number)
	switch {
	case p.Format > Format:
		return p.top.fault("format", "format %s is newer than this ebes reads (up to %d); upgrade ebes",
			format.Default, Format)
	case readErr != nil:
		return readErr
	case !p.top.Has("format") || formatErr != nil:
		return p.top.fault("format", "a bench file starts with format = %d", Format)
	}
	return nil
}

// allowByFormat is table.allow, given the keys that came with each format from the first on.
func (p *parsing) allowByFormat(t *table, keys ...[]string) error {
	known := min(p.Format, len(keys))
	for later, added := range keys[known:] {
		if i := slices.IndexFunc(added, t.Has); i >= 0 {
			return t.fault(added[i], needsFormat, added[i], known+later+1)
		}
	}
	return t.allow(slices.Concat(keys[:known]...)...)
}

func (p *parsing) readTop() error {
	top, particles, particle := p.top, []string{"particle", "photon", "neutron"}, 0
	p.gamma = param.Gamma(.98)
	p.events = param.Events(10000, "Particles sent at each point.")
	p.dice = param.Dice()
	p.seed = param.Seed()
	var gammaErr error
	if e, _ := top.find("gamma"); p.Format > 1 && e.Literal() == "false" {
		p.forgetful = true
	} else {
		gammaErr = top.setting(&p.gamma)
	}
	err := cmp.Or(
		p.allowByFormat(top, firstKeys, secondKeys, thirdKeys, fourthKeys),
		p.readWords(), top.oneOf("particle", "particle", particles, &particle),
		top.setting(&p.events), gammaErr, top.setting(&p.dice), top.setting(&p.seed),
	)
	p.Particle = particles[max(particle, 0)]
	return err
}

func (p *parsing) readWords() error {
	return cmp.Or(
		p.top.word("title", longestProse, &p.Title), p.top.word("blurb", longestLabel, &p.Blurb),
		p.top.word("about", longestProse, &p.About), p.top.word("look-for", longestProse, &p.LookFor),
		p.top.list("notes", "", nil, &p.Notes),
	)
}
