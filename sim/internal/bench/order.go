package bench

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"ebes/sim/internal/bench/wiring"
	"ebes/sim/internal/text"
)

// arrange checks the network as a whole and returns its units with the source first, each
// before those it feeds, and the counters last in the file's order.
func arrange(units []declared) ([]declared, error) {
	source := -1
	for i, u := range units {
		if u.Kind == wiring.Source && source >= 0 {
			return nil, u.problem(u.line, fmt.Sprintf("a second source; a bench has exactly one, and %s is the first", text.Quote(units[source].ID)))
		} else if u.Kind == wiring.Source {
			source = i
		}
	}
	if source < 0 {
		return nil, errors.New(`no source; add a [[unit]] with kind = "source"`)
	}
	w := walker{units: units, finished: make([]bool, len(units))}
	if err := w.visit(source); err != nil {
		return nil, err
	}
	slices.Reverse(w.order)
	fed := len(w.order)
	for i, u := range units {
		if !w.finished[i] {
			return nil, u.problem(u.line, "unreachable; no path from the source leads to it")
		}
		if u.Kind == wiring.Counter {
			w.order = append(w.order, i)
		}
	}
	if len(w.order) == fed {
		return nil, errors.New(`no counter; add a [[unit]] with kind = "counter" and lead an output to it`)
	}
	return renumber(units, w.order), nil
}

// walker searches depth first.
type walker struct {
	units    []declared
	path     []int
	finished []bool
	order    []int // all but the counters, each after those it feeds
}

func (w *walker) visit(i int) error {
	if w.finished[i] {
		return nil
	}
	if start := slices.Index(w.path, i); start >= 0 {
		var names []string
		for _, k := range append(w.path[start:], i) {
			names = append(names, w.units[k].ID)
		}
		if len(names) > 8 {
			names = slices.Replace(names, 4, len(names)-3, "…")
		}
		last := w.units[w.path[len(w.path)-1]]
		e, _ := last.find("to")
		return last.problem(e.line, "a loop ("+strings.Join(names, " → ")+"); particles must only move forward")
	}
	u := w.units[i]
	w.path = append(w.path, i)
	for _, link := range slices.Backward(u.To[:u.Kind.Outputs]) {
		if link == wiring.Lost {
			continue
		}
		if err := w.visit(link.Unit); err != nil {
			return err
		}
	}
	w.path, w.finished[i] = w.path[:len(w.path)-1], true
	if u.Kind != wiring.Counter {
		w.order = append(w.order, i)
	}
	return nil
}

func renumber(units []declared, order []int) []declared {
	position := make([]int, len(units))
	for to, from := range order {
		position[from] = to
	}
	sorted := make([]declared, len(units))
	for from, u := range units {
		for exit, link := range u.To[:u.Kind.Outputs] {
			if link != wiring.Lost {
				u.To[exit].Unit = position[link.Unit]
			}
		}
		sorted[position[from]] = u
	}
	return sorted
}
