package tui

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/chart"
)

// plotPane is how the user is looking at a result. The table and the apparatus share its
// choice of series and point.
type plotPane struct {
	index    int // of the scene; any integer, as it wraps around
	cursor   int // the point, from 0
	pointing bool
	zoom     int // halvings of the x range
	residual bool
	pinned   *sim.Result
}

func (p *plotPane) scene(r sim.Result) sim.Scene {
	scenes := r.Scenes()
	return scenes[(p.index%len(scenes)+len(scenes))%len(scenes)]
}

func (p *plotPane) points(r sim.Result) int { return len(p.scene(r).Categories().Panel.X.Values) }

func (p *plotPane) point(r sim.Result) int { return min(p.cursor, p.points(r)-1) }

// series returns the names to give --series for this scene, or none for the usual one.
func (p *plotPane) series(r sim.Result) []string {
	if names := p.scene(r).View.Series; !slices.Equal(names, r.Views[0].Series) {
		return names
	}
	return nil
}

func (p *plotPane) move(by int, r sim.Result) {
	p.cursor, p.pointing = min(max(p.point(r)+by, 0), p.points(r)-1), true
}

// scroll moves the cursor with the keys of a list, and reports whether the key is one.
func (p *plotPane) scroll(key string, r sim.Result) bool {
	by, ok := map[string]int{"up": -1, "k": -1, "left": -1, "down": 1, "j": 1, "right": 1, "pgup": -10, "pgdown": 10, "home": -1e6}[key]
	if ok {
		p.move(by, r)
	}
	return ok
}

// press reports whether the key is one of the plot's.
func (p *plotPane) press(key string, l *lab) bool {
	r := *l.result
	if !p.pointing && p.cursor == 0 && l.tab == plotTab && strings.Contains("[]{}z", key) { // it appears in the middle
		if p.cursor, p.pointing = p.points(r)/2, key != "z"; key != "z" {
			return true
		}
	}
	switch key {
	case "s":
		p.index++
	case "S":
		p.index--
	case "[", "]", "{", "}":
		p.move(map[string]int{"[": -1, "]": 1, "{": -10, "}": 10}[key], r)
		l.apparatus.forget()
	case "z":
		if p.points(r)>>(p.zoom+1) >= 3 {
			p.zoom++
		}
	case "Z":
		p.zoom = max(0, p.zoom-1)
	case "g":
		p.residual = !p.residual
	case "P":
		if p.pinned == nil {
			p.pinned, l.notice = &r, notice{text: "Pinned. Change a parameter to compare; P unpins."}
		} else {
			p.pinned = nil
		}
	case "esc":
		if l.tab != plotTab || !p.pointing && p.zoom == 0 {
			return false
		}
		p.pointing, p.zoom = false, 0
	default:
		return false
	}
	return true
}

func (p *plotPane) view(t *theme.Theme, r sim.Result, width, height int) []string {
	scene, points, point := p.scene(r), p.points(r), p.point(r)
	shown := min(points, (points-1)>>p.zoom+1)
	from := min(max(point-shown/2, 0), points-shown)
	options := chart.Options{Width: width, From: from, To: from + shown, Residual: p.residual}
	if p.pinned != nil {
		options.Pinned, options.PinnedLabel = &p.pinned.Panel, "pinned: "+differences(*p.pinned, r)
	}
	// At least three lines are set aside, so that the plot keeps its size as the words change.
	below := chart.Summary(t, r, scene, options)
	if p.pointing {
		below, options.Cursor = chart.Readout(t, scene, point, width), point+1
	}
	below = canvas.Fill(below, min(max(len(below), 3), height/2))
	options.Height = height - len(below)
	return append(chart.Draw(t, scene, options), below...)
}

// differences lists what was set otherwise in an earlier result.
func differences(earlier, now sim.Result) string {
	var list []string
	for _, name := range slices.Sorted(maps.Keys(earlier.Params)) {
		if value := earlier.Params[name]; value != now.Params[name] {
			list = append(list, name+" "+value.String())
		}
	}
	if earlier.Bench != now.Bench {
		list = append(list, "earlier bench")
	}
	if !earlier.Complete {
		list = append(list, "stopped at "+canvas.Count(earlier.Sent))
	}
	return cmp.Or(strings.Join(list, ", "), "same parameters")
}
