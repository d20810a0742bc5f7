package editor

import (
	"errors"
	"fmt"
	"slices"

	"ebes/sim/internal/apparatus/grid"
	"ebes/sim/internal/bench"
	"ebes/sim/internal/bench/draft"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/shared/text"
)

// Dials returns those of the piece in a cell, if there is one, and then a pair source's window and γ.
// A puzzle may lock any.
func (t *Table) Dials(at grid.Cell) (dials []bench.Dial) {
	if i := t.Layouts[0].PieceAt(at); i >= 0 {
		dials = t.Bench.Dials(i, t.Values)
	}
	if at == t.source().At && t.canSendPairs() {
		dials = append(dials, t.sendsDial())
	}
	for _, dial := range t.Bench.Homes() {
		if dial.Name == "gamma" || dial.Name == "window" && t.Bench.SendsPairs() {
			dial.Value = t.Values[dial.Name]
			dials = append(dials, dial)
		}
	}
	return slices.DeleteFunc(dials, func(d bench.Dial) bool { return t.File.Locked(d.Home) })
}

func (t *Table) dial(at grid.Cell, name string) (bench.Dial, error) {
	dials := t.Dials(at)
	i := slices.IndexFunc(dials, func(d bench.Dial) bool { return d.Name == name })
	if i < 0 {
		return bench.Dial{}, fmt.Errorf("there is no dial %s here", text.Quote(name))
	}
	return dials[i], nil
}

// Set turns a dial. A piece's own number is part of the file; a parameter is only a value.
func (t *Table) Set(at grid.Cell, name string, value param.Value) (*Table, error) {
	dial, err := t.dial(at, name)
	if err != nil {
		return nil, err
	}
	if err := dial.Check(value); err != nil {
		return nil, err
	}
	switch {
	case value == dial.Value:
		return t, nil
	case dial.Home.Table == "source" && t.Bench.SendsPairs():
		return t.sendSingles()
	case dial.Home.Table == "source":
		return t.sendPairs()
	case dial.Home.Table != "unit":
		return t.With(param.Values{name: value})
	}
	return t.editAndMend(func(d *draft.Draft) { dial.Home.Write(d, value) })
}

// Sweep makes a dial the x axis of the table's runs.
func (t *Table) Sweep(at grid.Cell, name string) (*Table, error) {
	dial, err := t.dial(at, name)
	switch {
	case err != nil:
		return nil, err
	case dial.Swept:
		return t, nil
	case dial.Home.Table == "" || dial.Value.Word != "" || dial.Whole:
		return nil, errors.New(name + " cannot be swept; allowed: a piece's delay, angle or share")
	}
	from, to, points := usualSweep(dial.Param)
	var stale []string
	swept, err := t.editAndMend(func(d *draft.Draft) {
		sweep := d.One("sweep")
		sweep.Unset("param", "unit", "key", "period", "from", "to", "points")
		if dial.Home.Table == "param" {
			sweep.Set("param", draft.Quote(name))
		} else {
			sweep.Set("unit", draft.Quote(dial.Home.Name))
			sweep.Set("key", draft.Quote(name))
		}
		bench.Home{Table: "sweep", Key: "from"}.Write(d, param.Number(from))
		bench.Home{Table: "sweep", Key: "to"}.Write(d, param.Number(to))
		bench.Home{Table: "sweep", Key: "points"}.Write(d, param.Number(points))
		for _, figure := range d.All("figure") { // they were read off the old axis
			if figure.Has("at") {
				figure.Remove()
				stale = []string{"figure"}
			}
		}
	})
	if err == nil {
		swept.Dropped = append(swept.Dropped, stale...)
	}
	return swept, err
}

// usualSweep covers two turns of a clock, or one of an angle, or else the whole range.
func usualSweep(p param.Param) (from, to, points float64) {
	switch {
	case p.Unit == "turns" && p.Min <= 0 && p.Max >= 2:
		return 0, 2, 41
	case p.Unit == "deg" && p.Min <= 0 && p.Max > 360:
		return 0, 720, 49
	case p.Unit == "deg" && p.Min <= 0 && p.Max >= 180:
		return 0, 180, 37
	}
	return p.Min, p.Max, 21
}
