package bench

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"ebes/sim/internal/apparatus/wiring"
)

// mostLoops keeps the equations of a wiring small.
const mostLoops = 64

// arrange checks the network as a whole and puts its units in order: the source first, each
// before those it feeds but for one link in each loop, and the counters last in the file's order.
func (p *parsing) arrange() error {
	source := slices.IndexFunc(p.units, func(u declared) bool { return u.kind.Emits })
	w := walker{parsing: p, finished: make([]bool, len(p.units))}
	if err := w.visit(source); err != nil {
		return err
	}
	slices.Reverse(w.order)
	var counters []int
	for i := range p.units {
		u := &p.units[i]
		switch {
		case !w.finished[i] && !u.way.Dark:
			return u.fault("", "unreachable; no path from the source leads to it")
		case u.kind == wiring.Counter:
			counters = append(counters, i)
		case u.way.Dark:
			w.order = append(w.order, i)
		case w.loops > 0 && u.kind == wiring.Tap && p.leadsTo(i, i, make([]bool, len(p.units))):
			err := p.unfit(u, "kind", "a tap in a loop would count one particle many times; put it outside")
			if err != nil {
				return err
			}
		}
	}
	if counters == nil && !p.onTable() {
		return errors.New(`no counter; add a [[unit]] with kind = "counter" and lead an output to it`)
	}
	p.units = renumber(p.units, append(w.order, counters...))
	return nil
}

func (p *parsing) leadsTo(from, goal int, seen []bool) bool {
	seen[from] = true
	return slices.ContainsFunc(p.units[from].links(), func(link wiring.Link) bool {
		return link.Unit == goal || link != wiring.Lost && !seen[link.Unit] && p.leadsTo(link.Unit, goal, seen)
	})
}

// walker searches depth first.
type walker struct {
	*parsing
	path     []int
	finished []bool
	order    []int // all but the counters, each after those it feeds
	loops    int
}

func (w *walker) visit(i int) error {
	if w.finished[i] {
		return nil
	}
	if start := slices.Index(w.path, i); start >= 0 {
		return w.admitLoop(slices.Concat(w.path[start:], []int{i}))
	}
	u := &w.units[i]
	w.path = append(w.path, i)
	for _, link := range slices.Backward(u.links()) {
		if link == wiring.Lost {
			continue
		}
		if err := w.visit(link.Unit); err != nil {
			return err
		}
	}
	w.path, w.finished[i] = w.path[:len(w.path)-1], true
	if u.kind != wiring.Counter {
		w.order = append(w.order, i)
	}
	return nil
}

func (w *walker) admitLoop(round []int) error {
	var names []string
	for _, k := range round {
		names = append(names, w.units[k].id)
	}
	if len(names) > 8 {
		names = slices.Replace(names, 4, len(names)-3, "…")
	}
	last, loop := &w.units[round[len(round)-2]], "a loop ("+strings.Join(names, " → ")+")"
	w.loops++
	if w.Format == 1 {
		return last.fault("to", "%s; in format 1 particles must only move forward, and format = 2 allows loops", loop)
	} else if w.loops > mostLoops {
		return w.unfit(last, "to", fmt.Sprintf("%s is one too many; allowed: up to %d", loop, mostLoops))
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
		for exit, link := range u.links() {
			if link != wiring.Lost {
				u.to[exit].Unit = position[link.Unit]
			}
		}
		sorted[position[from]] = u
	}
	return sorted
}
