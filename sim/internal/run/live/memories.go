package live

import (
	"slices"

	"ebes/sim/internal/apparatus/grid"
	"ebes/sim/internal/bench/editor"
	"ebes/sim/internal/event/network"
	"ebes/sim/internal/event/unit"
)

// memories holds those of all devices that have met a particle, also of the ones that are dark now.
type memories map[device]unit.Kept

// device names one way through a piece. A splitter's two inputs are numbered as the beams find them,
// which an edit may change. So it goes by its level beam, and its memory is kept with that one first.
type device struct {
	index int // of the case
	piece string
	way   grid.Heading
}

func deviceOf(t *editor.Table, index, part int) (d device, crossed bool) {
	u, ways := t.Wirings[index].Units[part], t.Layouts[index].Ways[part]
	if u.Kind.Inputs == 2 && !ways[0].Level() {
		return device{index, u.ID, ways[1]}, true
	}
	return device{index, u.ID, ways[0]}, false
}

// updated adds what the devices of a table have learned.
func (m memories) updated(t *editor.Table, networks []network.Devices) memories {
	for index, devices := range networks {
		for part := range t.Wirings[index].Units {
			kept, remembers := devices.Keep(part)
			if flows := devices.Flows(part); !remembers || flows[0].Count+flows[1].Count == 0 {
				continue
			}
			d, crossed := deviceOf(t, index, part)
			if crossed {
				kept = kept.Crossed()
			}
			m[d] = kept
		}
	}
	return m
}

// carried returns the memories of the pieces that the next table has too, under their names there.
func (m memories) carried(from, to *editor.Table) memories {
	carried := memories{}
	for d, kept := range m {
		was := from.Layouts[0].Pieces
		old := was[slices.IndexFunc(was, func(p grid.Piece) bool { return p.Name == d.piece })]
		pieces := to.Layouts[0].Pieces
		i := slices.IndexFunc(pieces, func(p grid.Piece) bool { return p.Name == old.Name })
		if i < 0 { // it may have been renamed where it stands
			i = to.Layouts[0].PieceAt(old.At)
		}
		if i >= 0 && pieces[i].Kind == old.Kind {
			d.piece = pieces[i].Name
			carried[d] = kept
		}
	}
	return carried
}

// of returns the memory that each device of a case starts with.
func (m memories) of(t *editor.Table, index int) []*unit.Kept {
	starts := make([]*unit.Kept, len(t.Wirings[index].Units))
	for part := range starts {
		d, crossed := deviceOf(t, index, part)
		kept, has := m[d]
		if crossed {
			kept = kept.Crossed()
		}
		if has {
			starts[part] = &kept
		}
	}
	return starts
}
