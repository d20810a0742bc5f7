package sheet

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/width"

	"ebes/sim/internal/shared/text"
)

var (
	bracketed    = text.Pattern(`\s*[(\[]([^()\[\]]*)[)\]]$`)
	trailingUnit = text.Pattern(`(?i)(?:\s+in\s+|\s*/\s*|[\s_]+)([mµunpf]?s(?:ec(?:ond)?s?)?|min|[mµunc]m|m?v|deg|rad|hz|cps|ticks?|bins?)$`)
	punctuation  = strings.NewReplacer(" ", "", "_", "", "'", "", "\u00a0", "", "−", "-")
	unitOrRule   = text.Pattern(`(?i)^([-=_:+ ]*|[(\[].*[)\]]|[mµunpfc]?(s|sec|m|v)|(milli|micro|nano|pico)?seconds?|min|ticks?|deg(rees?)?|°|rad|turns|steps?|counts?|cps|k?hz|1/s|a\.u\.|#)$`)
	missingValue = text.Pattern(`(?i)^(#?n/a|nan|null|none|[+-]?inf|\?+|#.*[!?])$`)
)

// splitUnit parts a column's name from its unit, as in "time (μs)", "time/ns" or "time_ns".
// The Greek μ becomes the micro sign, and full-width letters and brackets become plain ones.
func splitUnit(name string) (bare, unit string) {
	name = plainSigns(name)
	for _, form := range []*regexp.Regexp{bracketed(), trailingUnit()} {
		if m := form.FindStringSubmatchIndex(name); m != nil && m[0] > 0 {
			return name[:m[0]], strings.TrimPrefix(strings.TrimSpace(name[m[2]:m[3]]), "in ")
		}
	}
	return name, ""
}

func plainSigns(s string) string { return strings.ReplaceAll(width.Fold.String(s), "μ", "µ") }

// Key returns a column name without its case, unit and punctuation, for comparison.
func Key(name string) string {
	bare, _ := splitUnit(name)
	return punctuation.Replace(strings.ToLower(bare))
}

// BareName returns a column's name without its unit. Brackets that hold no unit stay, as in N(GT).
func (r *Reader) BareName(column int) string {
	bare, unit := splitUnit(at(r.Names, column))
	if unitOrRule().MatchString(unit) || rateName().MatchString(unit) {
		return bare
	}
	return at(r.Names, column)
}

// Unit returns a column's unit in lower case, from its name or from a row of units, or "".
func (r *Reader) Unit(column int) string {
	if r.grid != nil && r.grid.seconds[column] {
		return "s"
	}
	_, unit := splitUnit(at(r.Names, column))
	return strings.ToLower(cmp.Or(unit, strings.Trim(plainSigns(at(r.units, column)), "()[]-=_:+ ")))
}

func (r *Reader) isUnitsOrRule(cells []string) bool {
	return !slices.ContainsFunc(r.block, func(i int) bool { return !unitOrRule().MatchString(plainSigns(at(cells, i))) })
}

// names returns a line's cells if it could name the columns: one for each, and no numbers. The
// first or the last may lack a name.
func (r *Reader) names(candidate line) []string {
	var cells []string
	all := split(nil, candidate.text, r.delimiter)
	for _, cell := range filled(all) {
		if n := len(cells); r.delimiter == spaces && n > 0 && bracketed().FindString(cell) == cell {
			cells[n-1] += " " + cell // "time (s)" is one name
		} else {
			cells = append(cells, cell)
		}
	}
	named := 0
	for _, i := range r.block {
		name := at(cells, i)
		if isNumeric(name) && !hasBitStrings(cells) ||
			missingValue().MatchString(name) && !strings.EqualFold(name, "na") {
			return nil
		} else if name != "" {
			named++
		}
	}
	// Any remark splits into words, so only a close fit counts, unless it is set out as a row.
	spare := len(cells) - len(r.contents)
	switch {
	case named < max(2, len(r.block)-1), candidate.comment && spare != 0, r.delimiter == spaces && spare > 0:
		return nil
	case spare != -1 || len(all) > len(filled(all)): // an empty cell shows which name is missing
	case r.hasRowNames():
		return append([]string{""}, cells...)
	case r.lastIsRoot():
	case r.IsIndex(0) && !candidate.comment:
		r.unplaced = candidate.number
		return nil
	case r.delimiter == spaces:
		return nil
	}
	return cells
}

// hasRowNames reports whether the rows start with names as R writes them, in quotes.
func (r *Reader) hasRowNames() bool {
	first := strings.TrimSpace(r.Head()[0].source)
	return strings.HasPrefix(first, `"`) && !strings.HasSuffix(first, `"`)
}

// CheckNames refuses a table whose names could belong to its columns in two ways. Some flags would settle it.
func (r *Reader) CheckNames(flags string) error {
	if r.unplaced == 0 {
		return nil
	}
	return fmt.Errorf("line %d has %d names for %d columns, so either the first column holds row names or the last "+
		"has no name; add the missing name, or pick the columns by number with %s",
		r.unplaced, len(r.contents)-1, len(r.contents), flags)
}

func (r *Reader) lastIsRoot() bool { return r.IsRootOf(len(r.contents)-1, len(r.contents)-2) }
