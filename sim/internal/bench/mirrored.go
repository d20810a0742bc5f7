package bench

import (
	"fmt"
	"math"
	"slices"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/shared/text"
)

// mirrored says how a beam that goes west or north sees a piece's angle, if that makes a difference.
// A pair source's angles are read as the pieces' are, so there it makes none.
func (b *Network) mirrored(u *declared, device wiring.Unit) string {
	if b.SendsPairs() {
		return ""
	}
	for _, key := range u.kind.Keys {
		seen := *key.In(&device.Settings)
		if key.Sided && u.seenFromBehind() && !u.way.Dark && math.Mod(seen, 90) != 0 {
			return fmt.Sprintf("A beam going %s sees its %.4g° from behind, as %.4g°.", u.way.In[0], -seen, seen)
		}
	}
	return ""
}

// MirroredNotes tells of the first piece whose angle every beam sees as its negative. That is easy to
// overlook, since a source's polarization is that of its own beam.
func (b *Network) MirroredNotes(settings param.Values) []string {
	xs := b.Axis(settings).Values
	for index, c := range b.Cases {
		for _, x := range []float64{xs[0], xs[min(1, len(xs)-1)]} {
			w := b.Wiring(settings, x, index)
			for part, k := range c.units {
				u := &b.units[k]
				words := b.mirrored(u, w.Units[part])
				fromTheFront := func(other declared) bool { return other.id == u.id && !other.seenFromBehind() }
				if words != "" && !slices.ContainsFunc(b.units, fromTheFront) {
					return []string{text.Clean(u.id) + ": " + words + " The angles of polarizers and wave plates are " +
						"as seen going east or south, so a beam going west or north sees the negative. " +
						"A source's polarization is as its own beam sees it."}
				}
			}
		}
	}
	return nil
}
