package chart

import (
	"slices"

	"ebes/sim"
	"ebes/theme"
)

// Colour returns that of a series in every view. It goes by the series' place among all those of its
// panel, which is also its place among the rates of a table whose source is on.
func Colour(panel sim.Panel, name string) theme.Role { return theme.Series(placeOf(panel, name)) }

func placeOf(panel sim.Panel, name string) int {
	return max(0, slices.IndexFunc(panel.Series, func(s sim.Series) bool { return s.Name == name }))
}

// freeColour returns the first colour from a place on that no layer has. Colours repeat, and two
// things in one plot must not share one.
func (c *Chart) freeColour(place int) theme.Role {
	for skipped := range len(c.layers) {
		role := theme.Series(place + skipped)
		if !slices.ContainsFunc(c.layers, func(l layer) bool { return l.role == role }) {
			return role
		}
	}
	return theme.Series(place + len(c.layers))
}

// BarColours returns the colour of each point of a scene that [sim.Scene.Categories] turns into one
// bar for each series. It is nil for any other scene.
func BarColours(scene sim.Scene) (roles []theme.Role) {
	if scene.Categories().Panel.X.Name == scene.Panel.X.Name {
		return nil
	}
	for _, name := range scene.View.Series {
		roles = append(roles, Colour(scene.Panel, name))
	}
	return roles
}

// roleAt returns the colour of one point of a layer.
func (c *Chart) roleAt(l layer, point int) theme.Role {
	if c.barColours != nil {
		return c.barColours[point]
	}
	return l.role
}
