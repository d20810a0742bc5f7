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
	for p := range n {
		for i, l := range d.lines {
			if taint(s.columns[l.value][p]) != 0 {
				return r.Fault(r.Lines[i], r.Names[r.Lines[i].Place]+" is no finite number"+d.given(s, i, p)+
					"; look for a division by 0, or a sqrt, log, acos or ^ outside its range")
			}
		}
		if d.output < 0 || slices.Contains(r.Role.Takes, s.Final(d.output)[p]) {
			continue
		}
		output, x := r.Role.Output, s.Final(d.output)[p]
		line, _ := r.LastSetting(output.Name)
		cause := fmt.Sprintf("%s is %s%s; allowed: %s", output.Name, refused(x, r.Role.Takes),
			d.given(s, slices.Index(r.Lines, line), p), output.Meaning)
		if x > 0 && x < 1 {
			cause += ". To take a chance, compare the odds with random()"
		}
		return r.Fault(line, cause)
	}
	return nil
}

// given lists the values that a line read.
func (d *Devices) given(s *Sheet, index, p int) string {
	var values []string
	for k, place := range d.Rule.Lines[index].Value.Uses() {
		values = append(values, d.Rule.Names[place]+" = "+figure(s.columns[d.lines[index].reads[k]][p]))
	}
	if values == nil {
		return ""
	}
	return ", with " + strings.Join(values, ", ")
}

func (d *Devices) describe(value func(k int) float64) trace.Memory {
	var values []string
	for k, name := range d.Rule.Memory() {
		values = append(values, name+" = "+figure(value(k)))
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
	for place, name := range r.Names[:r.Inputs] {
		hop.Values = append(hop.Values, trace.Value{Name: name, Number: s.columns[place][0]})
	}
	for i, l := range r.Lines {
		value := trace.Value{Line: l.Number, Name: r.Names[l.Place], Number: s.columns[d.lines[i].value][0]}
		hop.Values = append(hop.Values, value)
	}
	return trace.Remembering(hop,
		d.describe(func(k int) float64 { return s.columns[d.recalled[k]][0] }),
		d.describe(func(k int) float64 { return s.columns[d.stored[k]][0] }))
}
