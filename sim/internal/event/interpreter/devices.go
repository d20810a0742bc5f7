package interpreter

import (
	"math"
	"slices"

	"ebes/sim/internal/event/random"
)

// Sheet is room for the work on one block. The zero value is ready for Use.
type Sheet struct {
	program *Program
	columns []Column
	steps   []placed // before, during, after and skipped
	// The columns of the program's lists of the same names.
	draws, recalled, stored []*Column
	// Device says which device each arrival meets. Fade, if set, scales its memory first.
	Device [Block]int
	Fade   *Column
}

// Use readies the sheet for a program.
func (s *Sheet) Use(p *Program) {
	if s.program == p {
		return
	}
	s.program, s.columns = p, slices.Grow(s.columns[:0], p.columns)[:p.columns]
	for column, x := range p.constants {
		for arrival := range Block {
			s.columns[column][arrival] = x
		}
	}
	s.steps = s.steps[:0]
	for _, steps := range [][]step{p.before, p.during, p.after, p.skipped} {
		for _, step := range steps {
			a, b := &s.columns[step.of[0]], &s.columns[step.of[1]]
			c, d := &s.columns[step.of[2]], &s.columns[step.of[3]]
			s.steps = append(s.steps, placed{step.op, &s.columns[step.to], a, b, c, d})
		}
	}
	s.draws, s.recalled, s.stored = s.find(s.draws, p.draws), s.find(s.recalled, p.recalled), s.find(s.stored, p.stored)
}

// find returns some columns, in the room of an old list.
func (s *Sheet) find(old []*Column, columns []int) []*Column {
	found := old[:0]
	for _, column := range columns {
		found = append(found, &s.columns[column])
	}
	return found
}

// Input returns the column to fill for one of the rule's inputs, by its place.
func (s *Sheet) Input(place int) *Column { return &s.columns[s.program.given[place].x] }

// Receive fills an input with the number or arrow that a name had when the rule of another sheet ended.
func (s *Sheet) Receive(place int, from *Sheet, placeThere int) {
	input, sent := s.program.given[place], from.program.final[placeThere]
	s.columns[input.x] = from.columns[sent.x]
	if input.arrow {
		s.columns[input.y] = from.columns[sent.y]
	}
}

// Final returns the values that the name at a place had when the rule ended.
func (s *Sheet) Final(place int) *Column { return &s.columns[s.program.final[place].x] }

// Devices all follow one program, each with its own memory and its own random stream.
type Devices struct {
	*Program
	Values  []float64 // that they remember, of one device after another
	streams []random.Stream
	output  int // the place of what they must set, or −1
}

// NewDevices returns a blank device for each stream.
func NewDevices(p *Program, streams ...random.Stream) *Devices {
	return &Devices{p, slices.Repeat(p.starts, len(streams)), streams, p.Rule.Place(p.Rule.Role.Output.Name)}
}

// Run takes the first n arrivals of a sheet, whose inputs are filled. Its error is a *rule.Fault.
func (d *Devices) Run(s *Sheet, n int) error {
	first, last := len(d.before), len(d.before)+len(d.during)
	d.draw(s, n)
	sweep(s.steps[:first], n)
	byHabit := d.usual != nil && len(d.streams) == 1 && s.Fade == nil
	if byHabit {
		for k, h := range d.usual {
			h.follow(s, s.stored[k], d.Values[k], n)
			s.recalled[k][0], d.Values[k] = d.Values[k], s.stored[k][n-1]
		}
		if d.wantsFound {
			s.handOn(n)
		}
		if d.retraced {
			sweep(s.steps[first:last], n)
		}
	} else if len(d.recalled) > 0 {
		d.remember(s, s.steps[first:last], n)
	}
	sweep(s.steps[last:][:len(d.after)], n)
	if !d.sound(s, n) {
		if byHabit {
			s.handOn(n)
		}
		sweep(s.steps[first:last], n) // so that a test which is not finite shows in its line
		return d.fault(s, n)
	}
	return nil
}

// handOn has each arrival but the first find the memory as the one before left it.
func (s *Sheet) handOn(n int) {
	for k, found := range s.recalled {
		copy(found[1:n], s.stored[k][:])
	}
}

// draw gives every random() its number, whether or not an if picks it.
func (d *Devices) draw(s *Sheet, n int) {
	if len(d.draws) == 0 {
		return
	}
	if len(d.streams) > 1 {
		for p, device := range s.Device[:n] {
			for _, column := range s.draws {
				column[p] = d.streams[device].Uniform()
			}
		}
		return
	}
	if len(s.draws) == 1 {
		d.streams[0].Fill(s.draws[0][:n])
		return
	}
	d.streams[0].Deal(s.draws, n)
}

// remember takes the steps that feed the memory, arrival by arrival.
func (d *Devices) remember(s *Sheet, steps []placed, n int) {
	size := len(s.recalled)
	for p, device := range s.Device[:n] {
		memory, fade := d.Values[device*size:][:size], 1.0
		if s.Fade != nil {
			fade = s.Fade[p]
		}
		for k, column := range s.recalled {
			column[p] = fade * memory[k]
		}
		for i := range steps {
			switch step := &steps[i]; step.op { // apply, less the call
			case add:
				step.to[p] = step.a[p] + step.b[p]
			case multiply:
				step.to[p] = step.a[p] * step.b[p]
			case subtract:
				step.to[p] = step.a[p] - step.b[p]
			case choose:
				step.to[p] = pick(step.a[p], step.b[p], step.c[p])
			default:
				step.to[p] = apply(step.op, step.a[p], step.b[p], step.c[p])
			}
		}
		for k, column := range s.stored[:size] {
			memory[k] = column[p]
		}
	}
}

// sound reports whether every line gave finite numbers, and the output is one that the role takes.
func (d *Devices) sound(s *Sheet, n int) bool {
	for _, column := range d.checked {
		if !allFinite(&s.columns[column], n) {
			return false
		}
	}
	if d.output < 0 {
		return true
	}
	if d.endsInTest {
		return allFinite(s.Final(d.output), n)
	}
	// x(x − 1)(x − other) is 0 just for the outputs allowed.
	other, wrong := 1.0, uint64(0)
	if d.Rule.Role.Takes[0] < 0 {
		other = -1
	}
	for _, x := range s.Final(d.output)[:n] {
		wrong |= math.Float64bits(x * (x - 1) * (x - other))
	}
	return wrong<<1 == 0
}
