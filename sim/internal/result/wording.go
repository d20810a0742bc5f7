package result

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
)

// String returns the figure with its label, error and unit.
func (f Figure) String() string {
	value, err, unit := float64(f.Value), float64(f.Error), f.Unit
	switch unit {
	case "fraction":
		return f.Label + " " + Percent(value)
	case "s":
		factor, prefixed := Prefix(max(math.Abs(value), 1e-9), unit)
		value, err, unit = value/factor, err/factor, prefixed
	}
	return strings.TrimSpace(f.Label + " " + WithError(value, err) + " " + unit)
}

// Warning starts a note that puts a figure in doubt.
const Warning = "Warning: "

// WarningsFirst returns notes with the warnings moved to the front.
func WarningsFirst(notes []string) []string {
	warnings := Result{Notes: notes}.Warnings()
	return append(warnings,
		slices.DeleteFunc(slices.Clone(notes), func(note string) bool { return slices.Contains(warnings, note) })...)
}

// Warnings returns the notes that put a figure in doubt.
func (r Result) Warnings() []string {
	return slices.DeleteFunc(slices.Clone(r.Notes), func(note string) bool { return !strings.HasPrefix(note, Warning) })
}

// RerunCaveat says why a run of the result's parameters may give other counts, or is empty.
func (r Result) RerunCaveat() string {
	if r.Version == Version {
		return ""
	}
	return fmt.Sprintf("Saved by ebes %s: with %s, the same seed may give other counts.",
		cmp.Or(r.Version, "of unknown release"), Version)
}

// Settings returns the parameters as text, each with its unit, in alphabetical order.
func (r Result) Settings() []string {
	var settings []string
	for _, name := range slices.Sorted(maps.Keys(r.Params)) {
		setting := name + " " + r.Params[name].String()
		if unit := r.Units[name]; unit != "" && r.Params[name].Word == "" {
			setting += " " + unit
		}
		settings = append(settings, setting)
	}
	return settings
}

// WithError writes a value to the digits that its error supports.
func WithError(value, err float64) string {
	switch {
	case math.IsNaN(value):
		return "undefined"
	case !(err > 0) && (value == math.Trunc(value) || math.Abs(value) >= 1000) && math.Abs(value) < 1e15:
		return strconv.FormatFloat(value, 'f', 0, 64)
	case !(err > 0):
		return strconv.FormatFloat(value, 'g', 4, 64)
	}
	decimals := min(max(0, 1-int(math.Floor(math.Log10(err)))), 12)
	return fmt.Sprintf("%.*f ± %.*f", decimals, value, decimals, err)
}

// Percent writes a fraction as a percentage, to two figures or more.
func Percent(fraction float64) string {
	switch {
	case math.IsNaN(fraction):
		return "none"
	case fraction >= .0995:
		return fmt.Sprintf("%.0f%%", 100*fraction)
	}
	rounded, _ := strconv.ParseFloat(fmt.Sprintf("%.2g", 100*fraction), 64)
	if math.Abs(rounded) < 1e-10 { // smaller than any share of counts
		return fmt.Sprintf("%g%%", rounded)
	}
	return strconv.FormatFloat(rounded, 'f', -1, 64) + "%"
}

// Prefix returns the SI multiple of metres or seconds that suits a size, and its name. Other
// units stay as they are.
func Prefix(size float64, unit string) (factor float64, name string) {
	if unit != "m" && unit != "s" || !(size > 0) {
		return 1, unit
	}
	step := min(max(int(math.Floor(math.Log10(size)/3+1e-9)), -4), 1)
	return math.Pow10(3 * step), []string{"p", "n", "µ", "m", "", "k"}[step+4] + unit
}

// Scale returns the factor that the axis' values are divided by for display, and the unit
// they are then in.
func (a Axis) Scale() (factor float64, unit string) {
	return Prefix(max(math.Abs(a.Values[0]), math.Abs(a.Values[len(a.Values)-1])), a.Unit)
}

// Title returns the axis' name with the unit of display.
func (a Axis) Title() string {
	if _, unit := a.Scale(); unit != "" {
		return a.Name + " (" + unit + ")"
	}
	return a.Name
}

// Label returns point i as text, without a unit.
func (a Axis) Label(i int) string {
	if len(a.Labels) > 0 {
		return a.Labels[i]
	}
	factor, _ := a.Scale()
	return strconv.FormatFloat(a.Values[i]/factor, 'g', 6, 64)
}

// Title returns what a reader is shown for the series: its label, or else its name.
func (s Series) Title() string { return cmp.Or(s.Label, s.Name) }

// Title returns what a reader is shown for the curve: its label, or else its name.
func (c Curve) Title() string { return cmp.Or(c.Label, c.Name) }

// Legend returns the series' title, with a warning if it is no simulation.
func (s Series) Legend() string {
	switch s.Kind {
	case Sampled:
		return s.Title() + " (sampled from theory)"
	case Solution:
		return s.Title() + " (a solution, not counts)"
	}
	return s.Title()
}

// OfARule reports whether the gap is that of a player's rule, on which the referee has the word.
func (g Gap) OfARule() bool { return g.Cause == OwnRule }

// Lost reports whether the figure is lost in noise: it is undefined, or its error is as large as itself.
func (f Figure) Lost() bool {
	return math.IsNaN(float64(f.Value)) || f.Error > 0 && float64(f.Error) >= math.Abs(float64(f.Value))
}
