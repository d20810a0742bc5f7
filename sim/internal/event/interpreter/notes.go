package interpreter

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"ebes/sim/internal/event/trace"
)

// The functions here only describe what Run did.

func figure(x float64) string { return strconv.FormatFloat(x+0, 'g', 4, 64) }

// traced returns a number as it is, and an arrow as its length and angle.
func traced(q quantity, x, y float64) trace.Value {
	if !q.arrow {
		return trace.Value{Number: x}
	}
	return trace.ArrowValue(x, y)
}

// at returns a quantity's value for one arrival.
func (s *Sheet) at(q quantity, p int) trace.Value {
	return traced(q, s.columns[q.x][p], s.columns[q.y][p])
}

// refused rounds a number, unless it would then read as one of those that are allowed.
func refused(x float64, allowed []float64) string {
	if slices.ContainsFunc(allowed, func(y float64) bool { return figure(y) == figure(x) }) {
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	return figure(x)
}

// fault explains the first thing that went wrong, for the first arrival at which anything did.
func (d *Devices) fault(s *Sheet, n int) error {
	r := d.Rule
	s.complete(n)
	for p := range n {
		for i, l := range d.lines {
			if taint(s.columns[l.value.x][p])+taint(s.columns[l.value.y][p]) != 0 {
				return r.Fault(r.Lines[i], r.Names[r.Lines[i].Place]+" is no finite number"+d.read(s, i, p)+
					"; look for a division by 0, or a sqrt, log, acos or ^ outside its range")
			}
		}
		if d.output < 0 || slices.Contains(r.Role.Takes, s.Final(d.output)[p]) {
			continue
		}
		output, x := r.Role.Output, s.Final(d.output)[p]
		line, _ := r.LastSetting(output.Name)
		cause := fmt.Sprintf("%s is %s%s; allowed: %s", output.Name, refused(x, r.Role.Takes),
			d.read(s, slices.Index(r.Lines, line), p), output.Meaning)
		if x > 0 && x < 1 {
			cause += ". To take a chance, compare the odds with random()"
		}
		return r.Fault(line, cause)
	}
	return nil
}

// read lists the values that a line read.
func (d *Devices) read(s *Sheet, index, p int) string {
	var values []string
	for k, place := range d.Rule.Lines[index].Value.Uses() {
		values = append(values, d.Rule.Names[place]+" = "+s.at(d.lines[index].reads[k], p).String())
	}
	if values == nil {
		return ""
	}
	return ", with " + strings.Join(values, ", ")
}

// describe lists a memory, given the numbers in it.
func (d *Devices) describe(number func(k int) float64) trace.Memory {
	var values []string
	k := 0
	for _, name := range d.Rule.Memory() {
		q := d.given[d.Rule.Place(name)]
		x, y := number(k), number(k+len(q.parts())-1)
		values = append(values, name+" = "+traced(q, x, y).String())
		k += len(q.parts())
	}
	if values == nil {
		return trace.Memory{}
	}
	return trace.Memory{Holds: trace.Named, Words: strings.Join(values, ", ")}
}

// Remembered describes the memory of the first device.
func (d *Devices) Remembered() trace.Memory {
	return d.describe(func(k int) float64 { return d.Values[k] })
}

// Note adds to a hop what the rule did with the first arrival of a sheet.
func (d *Devices) Note(hop trace.Hop, s *Sheet) trace.Hop {
	r := d.Rule
	hop.Rule = r.Role.Device
	s.complete(1)
	for place, name := range r.Names[:r.Inputs] {
		value := s.at(d.given[place], 0)
		value.Name = name
		hop.Values = append(hop.Values, value)
	}
	for i, l := range r.Lines {
		value := s.at(d.lines[i].value, 0)
		value.Line, value.Name = l.Number, r.Names[l.Place]
		hop.Values = append(hop.Values, value)
	}
	return trace.Remembering(hop,
		d.describe(func(k int) float64 { return s.columns[d.recalled[k]][0] }),
		d.describe(func(k int) float64 { return s.columns[d.stored[k]][0] }))
}
