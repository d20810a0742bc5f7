package schematic

import (
	"ebes/sim"
	"ebes/theme"
)

var (
	sources     = map[sim.Heading]string{sim.East: "██►", sim.North: "█▴█", sim.West: "◄██", sim.South: "█▼█"}
	pairSources = map[bool]string{true: "◄█►", false: "▴█▼"} // by whether the beams are level
	faces       = map[sim.Slant]string{sim.Rising: "╱", sim.Falling: "╲", sim.Upright: "║", sim.Flat: "═══"}
)

// Sprite returns the one or three glyphs that stand for a piece. No two kinds look alike without colour.
func Sprite(piece sim.Piece) string {
	face := faces[piece.Slant]
	switch piece.Kind {
	case "source":
		return sources[piece.Facing]
	case "pair-source":
		return pairSources[piece.Facing.Level()]
	case "mirror":
		return face
	case "splitter":
		return "[" + face + "]"
	case "polarizing-splitter":
		return "{" + face + "}"
	case "switch":
		return "(" + face + ")"
	case "analyser":
		return "<" + face + ">"
	case "counter":
		return "(●)"
	case "tap":
		return "(T)"
	}
	return "[" + string(piece.Glyph) + "]"
}

// stroke is how a beam is drawn.
type stroke struct {
	least         float64 // share of the particles
	glyphs, ascii string  // level, then upright
	role          theme.Role
}

// strokes run from the heaviest. Their edges lie between the usual shares of 1, ½, ¼ and 0.
var strokes = []stroke{
	{.7, "━┃", "=H", beamRole},
	{.37, "─│", "-|", beamRole},
	{.06, "╌╎", "~!", beamRole},
	{0, "┈┊", ".:", theme.Muted},
}

var beamRole = theme.Series(2)

func strokeOf(t *theme.Theme, share float64, heading sim.Heading) (glyph rune, role theme.Role) {
	chosen := strokes[0]
	for _, chosen = range strokes {
		if share >= chosen.least {
			break
		}
	}
	glyphs := []rune(chosen.glyphs)
	if t.ASCII() {
		glyphs = []rune(chosen.ascii)
	}
	if heading.Level() {
		return glyphs[0], chosen.role
	}
	return glyphs[1], chosen.role
}
