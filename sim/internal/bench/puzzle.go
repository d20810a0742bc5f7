package bench

import (
	"cmp"
	"slices"

	"ebes/sim/internal/apparatus/grid"
	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/shared/text"
)

// Puzzle is a table with a challenge. Its pieces are fixed, but for those that say loose = true.
type Puzzle struct {
	*Table
	Challenge Challenge
}

// Challenge is what a puzzle asks for, and what it allows.
type Challenge struct {
	Goal, Hint string   // the hint is the last of Hints
	Hints      []string // from a nudge to nearly the answer
	Why        string   // the counts meet the goal, once they do
	Pieces     []string // the kinds that may be placed, each as often as it is listed
	Dials      []string // the fixed pieces and the parameters that may be dialled
	Needs      []Need
}

// Need is the range in which a series must lie.
type Need struct {
	Series         string
	Least, Most    float64
	Floor, Ceiling float64 // of all values that the series can have
}

func (p *parsing) checkLoose() error {
	if i := slices.IndexFunc(p.pieces, func(u declared) bool { return u.loose }); i >= 0 && !p.top.Has("puzzle") {
		return p.pieces[i].fault("loose", "loose is for the pieces of a [puzzle]")
	}
	return nil
}

func (p *parsing) readPuzzle() (Bench, error) {
	puzzle := &Puzzle{Table: p.asTable()}
	err := p.top.one("puzzle", func(t *table) error {
		if !p.onTable() {
			return t.fault("", "a puzzle needs a table, whose units have at = [column, row]")
		}
		return cmp.Or(p.readChallenge(t, &puzzle.Challenge), puzzle.checkStock(t))
	})
	if err != nil {
		return nil, err
	}
	return puzzle, nil
}

func (p *parsing) readChallenge(t *table, c *Challenge) error {
	dialled := slices.Concat([]string{"gamma"}, paramNames(p.windowField), paramNames(p.declared), slices.Compact(p.ids()))
	err := cmp.Or(
		p.allowByFormat(t, nil, nil, []string{"goal", "hint", "pieces", "dials", "win"}, []string{"hints", "why"}),
		t.require("goal", "win"), t.passages("hints", &c.Hints), t.line("why", longestLabel, &c.Why),
		t.word("goal", longestLabel, &c.Goal), t.word("hint", longestLabel, &c.Hint),
		t.list("pieces", "", nil, &c.Pieces), t.list("dials", "piece or parameter", dialled, &c.Dials),
		t.each("win", mostNeeds, func(need *table) error { return p.readNeed(need, c) }),
	)
	if c.Hint != "" {
		c.Hints = append(c.Hints, c.Hint)
	} else if c.Hints != nil {
		c.Hint = c.Hints[len(c.Hints)-1]
	}
	if err == nil && c.Needs == nil {
		return t.fault("win", `win needs at least one range: win = [{ series = "A", least = 0.9 }]`)
	}
	return err
}

// mostNeeds is as many as fit on a screen.
const mostNeeds = 5

func (p *parsing) readNeed(t *table, c *Challenge) error {
	known, series := slices.Clone(p.series[:len(p.Counted)]), 0
	for _, name := range BellSeries() { // the player may have yet to build what these need
		if p.SendsPairs() && p.caseNames() == nil && !slices.Contains(known, name) {
			known = append(known, name)
		}
	}
	if err := cmp.Or(
		t.allow("series", "least", "most"), t.require("series"), t.oneOf("series", "counted series", known, &series),
	); err != nil {
		return err
	}
	need := Need{Series: known[series], Ceiling: 1}
	switch {
	case series >= len(p.Counted) && need.Series == "S":
		need.Ceiling = 4
	case series >= len(p.Counted) || p.Counted[series].Of == wiring.Product:
		need.Floor = -1
	}
	need.Least, need.Most = need.Floor, need.Ceiling
	anything := need
	if err := cmp.Or(t.number("least", &need.Least), t.number("most", &need.Most)); err != nil {
		return err
	}
	if need.Least < need.Floor || need.Most > need.Ceiling || need.Least >= need.Most || need == anything {
		return t.fault("", "give least, most or both; allowed: %g ≤ least < most ≤ %g", need.Floor, need.Ceiling)
	}
	c.Needs = append(c.Needs, need)
	return nil
}

func (b *Puzzle) checkStock(t *table) error {
	var kinds []string
	for _, kind := range wiring.Kinds {
		if !kind.Emits {
			kinds = append(kinds, kind.Name)
		}
	}
	for _, name := range b.Challenge.Pieces {
		if !slices.Contains(kinds, name) {
			return t.fault("pieces", "pieces: %s", unknown("kind", name, kinds))
		}
	}
	for _, u := range b.pieces {
		if u.loose && !u.kind.Emits && b.Spare(u.kind) < 0 {
			return u.fault("loose", "the puzzle's pieces do not hold so many of the kind %s", text.Quote(u.kind.Name))
		}
	}
	return nil
}

// Spare returns how many pieces of a kind a puzzle has that are not on the table.
func (b *Puzzle) Spare(kind *wiring.Kind) (n int) {
	for _, name := range b.Challenge.Pieces {
		if name == kind.Name {
			n++
		}
	}
	for _, u := range b.pieces {
		if u.loose && u.kind == kind {
			n--
		}
	}
	return n
}

// Layout marks the pieces that are fixed.
func (b *Puzzle) Layout(index int, w wiring.Wiring) *grid.Layout {
	layout := b.Table.Layout(index, w)
	for i, u := range b.pieces {
		layout.Pieces[i].Fixed = !u.loose
	}
	return layout
}

// Locked reports whether a puzzle keeps the player from changing a value.
func (b *Puzzle) Locked(home Home) bool {
	loose := slices.ContainsFunc(b.pieces, func(u declared) bool { return u.id == home.Name && u.loose })
	switch {
	case home.Table == "sweep", home == Home{Key: "seed"}:
		return false
	case home.Table == "unit" && loose:
		return false
	}
	return !slices.Contains(b.Challenge.Dials, cmp.Or(home.Name, home.Key))
}
