package catalogue

import "ebes/sim/internal/bench/wiring"

// placed is a unit of a built-in wiring. Its outputs are written as in a bench file: "id" is
// input 0, "id.1" input 1, and "" is lost.
type placed struct {
	id    string
	kind  *wiring.Kind
	value float64
	to    []string
}

func place(id string, kind *wiring.Kind, value float64, to ...string) placed {
	return placed{id, kind, value, to}
}

func counter(id string) placed { return placed{id: id, kind: wiring.Counter} }

// wire joins units that are listed source first, each before those it feeds.
func wire(units ...placed) wiring.Wiring {
	inputs := map[string]wiring.Link{"": wiring.Lost}
	for i, u := range units {
		inputs[u.id], inputs[u.id+".1"] = wiring.Link{Unit: i}, wiring.Link{Unit: i, Port: 1}
	}
	w := wiring.Wiring{Units: make([]wiring.Unit, len(units))}
	for i, u := range units {
		w.Units[i] = wiring.Unit{ID: u.id, Kind: u.kind, Values: wiring.Values{u.value}}
		if u.kind == wiring.Splitter {
			w.Units[i].Values[1] = u.value
		}
		for exit, target := range u.to {
			link := inputs[target]
			if link != wiring.Lost && link.Unit <= i {
				panic("built-in wiring: " + u.id + " does not lead forward to " + target)
			}
			w.Units[i].To[exit] = link
		}
	}
	return w
}
