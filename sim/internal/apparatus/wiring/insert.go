package wiring

// Beam is an output of a unit.
type Beam struct{ Unit, Exit int }

// Insert returns a copy with further units in some beams, and where each old unit stands in it. Those units
// must have one input and one output.
func (w Wiring) Insert(extra map[Beam]Unit) (larger Wiring, places []int) {
	larger = w
	larger.Units = nil
	for i, u := range w.Units {
		places = append(places, len(larger.Units))
		larger.Units = append(larger.Units, u)
		for exit, link := range u.Links() {
			if added, has := extra[Beam{i, exit}]; has {
				added.To = [2]Link{link, Lost}
				larger.Units = append(larger.Units, added)
			}
		}
	}
	for i := range larger.Units {
		for exit, link := range larger.Units[i].Links() {
			if link != Lost {
				larger.Units[i].To[exit].Unit = places[link.Unit]
			}
		}
	}
	for i, u := range w.Units {
		next := places[i] + 1
		for exit := range u.Links() {
			if _, has := extra[Beam{i, exit}]; has {
				larger.Units[places[i]].To[exit] = Link{Unit: next}
				next++
			}
		}
	}
	if w.Choice != nil {
		choice := *w.Choice
		choice.After, choice.Target = places[choice.After], places[choice.Target]
		larger.Choice = &choice
	}
	return larger, places
}
