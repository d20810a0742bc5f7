package bench

import (
	"cmp"
	"slices"

	"ebes/sim/internal/text"
	"ebes/sim/internal/wiring"
)

// Puzzle is a goal for a table. Its pieces are fixed, but for those that say loose = true.
type Puzzle struct {
	Goal, Hint string
	Pieces     []string // the kinds that may be placed, each as often as it is listed
	Dials      []string // the fixed pieces and the parameters that may be dialled
	Needs      []Need
}

// Need is the range in which a counted series must lie, in clicks for each particle.
type Need struct {
	Series      string
	Least, Most float64
}

func (p *parsing) readPuzzle() error {
	if i := slices.IndexFunc(p.pieces, func(u declared) bool { return u.loose }); i >= 0 && !p.top.Has("puzzle") {
		return p.pieces[i].fault("loose", "loose is for the pieces of a [puzzle]")
	}
	return p.top.one("puzzle", func(t *table) error {
		if !p.IsTable() {
			return t.fault("", "a puzzle needs a table, whose units have at = [column, row]")
		}
		z := &Puzzle{}
		p.Puzzle = z
		dialled := slices.Concat([]string{"gamma"}, paramNames(p.declared), slices.Compact(p.ids()))
		err := cmp.Or(
			t.allow("goal", "hint", "pieces", "dials", "win"), t.require("goal", "win"),
			t.word("goal", longestLabel, &z.Goal), t.word("hint", longestLabel, &z.Hint),
			t.list("pieces", "", nil, &z.Pieces), t.list("dials", "piece or parameter", dialled, &z.Dials),
			t.each("win", mostNeeds, p.readNeed),
		)
		if err == nil && z.Needs == nil {
			return t.fault("win", `win needs at least one range: win = [{ series = "A", least = 0.9 }]`)
		}
		return cmp.Or(err, p.checkStock(t))
	})
}

// mostNeeds is as many as fit on a screen.
const mostNeeds = 5

func (p *parsing) readNeed(t *table) error {
	need, series := Need{Most: 1}, 0
	if err := cmp.Or(
		t.allow("series", "least", "most"), t.require("series"),
		t.oneOf("series", "counted series", p.series[:len(p.Counted)], &series),
		t.number("least", &need.Least), t.number("most", &need.Most),
	); err != nil {
		return err
	}
	if need.Least < 0 || need.Most > 1 || need.Least >= need.Most || need == (Need{Most: 1}) {
		return t.fault("", "give least, most or both; allowed: 0 ≤ least < most ≤ 1")
	}
	need.Series = p.series[series]
	p.Puzzle.Needs = append(p.Puzzle.Needs, need)
	return nil
}

func (p *parsing) checkStock(t *table) error {
	var kinds []string
	for _, kind := range wiring.Kinds {
		if kind != wiring.Source {
			kinds = append(kinds, kind.Name)
		}
	}
	for _, name := range p.Puzzle.Pieces {
		if !slices.Contains(kinds, name) {
			return t.fault("pieces", "pieces: %s", unknown("kind", name, kinds))
		}
	}
	for _, u := range p.pieces {
		if u.loose && u.kind != wiring.Source && p.Spare(u.kind) < 0 {
			return u.fault("loose", "the puzzle's pieces do not hold so many of the kind %s", text.Quote(u.kind.Name))
		}
	}
	return nil
}

// Spare returns how many pieces of a kind a puzzle has that are not on the table.
func (b *Bench) Spare(kind *wiring.Kind) (n int) {
	for _, name := range b.Puzzle.Pieces {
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

// Locked reports whether a puzzle keeps the player from changing a value.
func (b *Bench) Locked(home Home) bool {
	loose := slices.ContainsFunc(b.pieces, func(u declared) bool { return u.id == home.Name && u.loose })
	switch {
	case b.Puzzle == nil, home.Table == "sweep", home == Home{Key: "seed"}:
		return false
	case home.Table == "unit" && loose:
		return false
	}
	return !slices.Contains(b.Puzzle.Dials, cmp.Or(home.Name, home.Key))
}
