package editor

import (
	"fmt"
	"regexp"
	"strings"

	"ebes/sim/internal/apparatus/grid"
	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/bench/draft"
	"ebes/sim/internal/shared/text"
)

// Rename gives a piece another id, in every part of the file that names it.
func (t *Table) Rename(at grid.Cell, name string) (*Table, error) {
	piece, err := t.piece(at)
	name = strings.TrimSpace(text.Clean(name))
	switch {
	case err != nil:
		return nil, err
	case name == piece.Name:
		return t, nil
	case t.names(name):
		return nil, fmt.Errorf("another piece is called %s; choose another name", text.Quote(name))
	case strings.ContainsAny(name, `"'\`):
		return nil, fmt.Errorf("a name cannot hold quotes or a backslash")
	}
	return t.edit(func(d *draft.Draft) {
		for _, mention := range [][2]string{{"unit", "id"}, {"sweep", "unit"}, {"choice", "after"}, {"choice", "removes"}} {
			if section := d.Find(mention[0], mention[1], piece.Name); section != nil {
				section.Set(mention[1], draft.Quote(name))
			}
		}
		renameFields(d, piece.Name, name)
		if wiring.Find(piece.Kind).Counts {
			renameSeries(d, piece.Name, name, t.Bench.SendsPairs())
		}
	})
}

// replacer changes a name wherever two patterns stand around it.
func replacer(before, old, after, name string) func(string) string {
	pattern := regexp.MustCompile("(" + before + ")" + regexp.QuoteMeta(old) + "(" + after + ")")
	replacement := "${1}" + strings.ReplaceAll(name, "$", "$$") + "${2}"
	return func(s string) string {
		if strings.Contains(name, old) {
			return pattern.ReplaceAllString(s, replacement)
		}
		// Two neighbours may share the character between them, which one pass uses up.
		return pattern.ReplaceAllString(pattern.ReplaceAllString(s, replacement), replacement)
	}
}

// renameFields follows the piece in settings such as bomb.transmission.
func renameFields(d *draft.Draft, old, name string) {
	change := replacer(`^|[\s{,"'.]`, old, `["']?\.`, name)
	for _, table := range []string{"preset", "try", "curve"} {
		for _, head := range d.All(table) {
			head.Rewrite(change, "set", "when")
			head.RewriteKeys(change)
		}
	}
}

// renameSeries follows a counter in names such as closed.D2. With pairs a dot may follow it too, as in A.B.
func renameSeries(d *draft.Draft, old, name string, pairs bool) {
	endInList, endInFormula := `["']`, `[^\pL\pN_.]`
	if pairs {
		endInList, endInFormula = `["'.]`, `[^\pL\pN_]`
	}
	inList := replacer(`["'.]`, old, endInList, name)
	for _, mention := range [][2]string{{"view", "series"}, {"try", "series"}, {"figure", "series"}, {"curve", "of"}} {
		for _, section := range d.All(mention[0]) {
			section.Rewrite(inList, mention[1])
		}
	}
	for _, section := range d.All("series") {
		section.Rewrite(replacer(`[^\pL\pN_]`, old, endInFormula, name), "value")
	}
	for _, section := range d.All("labels") {
		section.RewriteKeys(inList)
		section.RewriteKeys(replacer(`^|\.`, old, `\s*=\s*$`, draft.Quote(name)))
	}
}
