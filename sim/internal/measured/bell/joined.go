package bell

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/shared/text"
)

// Both settings may stand in one cell, as in "(0, 22.5)", "α=0° β=22,5°", "ZW" or "a'b".
var (
	settingDress = text.Pattern(`(?i)^[a-z]?[(\[{]|[)\]}]$|\pL+\s*[=:]\s*|\s*(°|deg\b)`)
	// The first that gives two parts is taken, so a comma is a decimal mark if anything else parts them.
	settingBreaks = []*regexp.Regexp{
		regexp.MustCompile(`\s*[;/|&×]\s*`), regexp.MustCompile(`,?\s+`), regexp.MustCompile(`[,_]`),
	}
	settingsRunTogether = text.Pattern(`^(\pL\d?['′]?)-?(\pL\d?['′]?)$|^(\d)(\d)$`)
)

func splitSettings(cell string) (settings [2]string, ok bool) {
	cell = strings.TrimSpace(settingDress().ReplaceAllString(strings.ReplaceAll(cell, "−", "-"), ""))
	for _, between := range settingBreaks {
		if parts := between.Split(cell, -1); len(parts) == 2 && parts[0] != "" && parts[1] != "" {
			return [2]string(parts), true
		}
	}
	if m := settingsRunTogether().FindStringSubmatch(cell); m != nil {
		return [2]string{m[1] + m[3], m[2] + m[4]}, true
	}
	return settings, false
}

// splitAngles is splitSettings for two numbers.
func splitAngles(cell string) (angles [2]float64, ok bool) {
	settings, ok := splitSettings(cell)
	for side, setting := range settings {
		angle, err := strconv.ParseFloat(strings.Replace(setting, ",", ".", 1), 64)
		angles[side], ok = angle, ok && err == nil && angle > -1e6 && angle < 1e6
	}
	return angles, ok
}

// joinedColumn returns the first free column that holds both settings in most rows, or −1. Angles
// must be numbers, and labels must make two settings a side.
func joinedColumn(r *sheet.Reader, used []int, asAngles bool) int {
	for _, column := range r.Columns() {
		var labels [2][]string
		for _, row := range r.Head() {
			settings, ok := splitSettings(row.Text(column))
			if _, areAngles := splitAngles(row.Text(column)); ok && (!asAngles || areAngles) {
				labels[0], labels[1] = append(labels[0], settings[0]), append(labels[1], settings[1])
			}
		}
		different := func(side int) int { return len(slices.Compact(slices.Sorted(slices.Values(labels[side])))) }
		fits := different(0) == 2 && different(1) == 2
		if asAngles {
			fits = len(r.Sample(column)) < len(labels[0]) // or they are plain numbers with a decimal comma
		}
		if fits && 2*len(labels[0]) > len(r.Head()) && !slices.Contains(used, column) {
			return column
		}
	}
	return -1
}

// begunColumn returns the first free column whose first row holds both settings, or −1. Reading it finds
// the row at which it stops doing so.
func begunColumn(r *sheet.Reader, used []int, asAngles bool) int {
	first := r.Head()[0]
	for column := range first.Width() {
		_, areSettings := splitSettings(first.Text(column))
		_, areAngles := splitAngles(first.Text(column))
		if areSettings && (!asAngles || areAngles) && !isNumber(first, column) && !slices.Contains(used, column) {
			return column
		}
	}
	return -1
}

const notJoined = "is not two settings; allowed: such as (0, 22.5), 0/22.5 or a'b; " +
	"if the row holds something else, start it with # to skip it"

// angles returns the current row's two.
func (b *reading) angles() (angles [2]float64, err error) {
	if b.a == b.b {
		angles, ok := splitAngles(b.Text(b.a))
		if !ok {
			err = b.Problem(b.a, notJoined)
		}
		return angles, err
	}
	angles[0], err = b.Number(b.a)
	if err == nil {
		angles[1], err = b.Number(b.b)
	}
	return angles, err
}

// joinedSettings is settings for a row that has both in one cell.
func (b *reading) joinedSettings() (int, error) {
	settings, ok := splitSettings(b.Text(b.a))
	if !ok {
		return 0, b.Problem(b.a, notJoined)
	}
	i, okA := b.alice.admit(settings[0])
	j, okB := b.bob.admit(settings[1])
	if !okA || !okB {
		lines := b.alice.lines
		if okA {
			lines = b.bob.lines
		}
		return 0, b.Problem(b.a, fmt.Sprintf("has a third setting, after those on line %d and line %d, "+
			"but a CHSH test has two a side", lines[0], lines[1]))
	}
	b.alice.lines[i], b.bob.lines[j] = cmp.Or(b.alice.lines[i], b.Line), cmp.Or(b.bob.lines[j], b.Line)
	return 2*i + j, nil
}
