package bell

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/shared/text"
)

// The names that columns go by.
var (
	aliceSetting = []string{
		"a", "settinga", "asetting", "alicesetting", "settingalice", "setting1", "alpha",
		"α", "anglea", "angle1", "alicebasis", "basisa",
	}
	bobSetting = []string{
		"b", "settingb", "bsetting", "bobsetting", "settingbob", "setting2", "beta",
		"β", "angleb", "angle2", "bobbasis", "basisb",
	}
	aliceOutcome = []string{
		"x", "outcomea", "aoutcome", "aliceoutcome", "outcomealice", "outcome1", "x1", "resulta", "aliceresult",
	}
	bobOutcome = []string{
		"y", "outcomeb", "boutcome", "boboutcome", "outcomebob", "outcome2", "x2", "resultb", "bobresult",
	}
	// With no outcomes in the table, these are the polarizers' angles too.
	aliceAngle = []string{
		"x", "alice", "left", "thetaa", "θa", "theta1", "θ1", "hwpa", "hwp1",
		"pola", "pol1", "polarizera", "polarizer1",
	}
	bobAngle = []string{
		"y", "bob", "right", "thetab", "θb", "theta2", "θ2", "hwpb", "hwp2", "polb", "pol2", "polarizerb", "polarizer2",
	}

	coincidenceNames = []string{
		"coincidences", "coincidence", "coinc", "coinc.", "nc", "ncoinc", "nab",
		"cc", "coincidencecounts", "coincidencerate",
	}
	countNames = []string{
		"count", "counts", "rate", "n", "number", "events", "pairs", "shots", "frequency", "freq", "occurrences",
	}
	// asideName is what is often recorded beside the counts, and is no part of S.
	asideName = text.Pattern(`^(index|idx|id|i|no\.?|nr\.?|#|trial|run|row|event|shot|time|t|timestamp|n[ab12si]|singles?.*|acc.*|nacc.*|err(or)?s?|sigma|σ.*|d[nce]|std|e|s|total|sum|ntot(al)?|qwp.*|temp.*)$`)
	// outcomePair names the count of one pair of outcomes, such as pm, N+-, 01 or n_HV.
	outcomePair = text.Pattern(`^(?:n|c|p|counts?)??[|(]?([-+]{2}|[pm]{2}|[01]{2}|[hv]{2})[>⟩)]?$`)
)

var outcomeRoles = []string{"pp", "pm", "mp", "mm"}

// form is one way to write a Bell test down in a table.
type form int

const (
	countRows form = iota // a row for each pair of settings
	trialRows             // a row for each trial, or for each pair of outcomes with its count
	polarizerRows
)

// layout says where each part of a Bell table is; −1 for nowhere. If a is b, one cell holds both settings.
type layout struct {
	form                    form
	a, b, x, y, count, time int
	outcomes                []int
}

func (l layout) all() []int { return append([]int{l.a, l.b, l.x, l.y, l.count, l.time}, l.outcomes...) }

// outcomeColumns finds pp, pm, mp and mm by their names.
func outcomeColumns(r *sheet.Reader, columns map[string]int) {
	found := map[string]int{}
	for i, name := range r.Names {
		m := outcomePair().FindStringSubmatch(strings.ToLower(strings.NewReplacer(" ",
			"", "_", "", ",", "", "−", "-").Replace(name)))
		if m != nil {
			found[strings.NewReplacer("+", "p", "0", "p", "h", "p", "-", "m", "1", "m", "v", "m").Replace(m[1])] = i
		} else if m := outcomePair().FindStringSubmatch(sheet.Key(name)); m != nil && m[1][0] > '9' {
			found[strings.NewReplacer("h", "p", "v", "m").Replace(m[1])] = i
		}
	}
	for role, i := range found {
		if _, given := columns[role]; !given && len(found) == len(outcomeRoles) {
			columns[role] = i
		}
	}
}

func recognise(r *sheet.Reader, flag string) (l layout, err error) {
	columns, err := r.Assign(flag, slices.Concat([]string{"a", "b", "x", "y", "count", "time"}, outcomeRoles)...)
	if err != nil {
		return l, err
	}
	_, countGiven := columns["count"]
	if r.Names == nil && flag == "" {
		all := r.Columns()
		rolesByWidth := map[int][]string{
			3: {"a", "b", "count"},
			4: {"a", "b", "x", "y"},
			5: {"a", "b", "x", "y", "count"},
			6: append([]string{"a", "b"}, outcomeRoles...),
		}
		for i, role := range rolesByWidth[len(all)] {
			columns[role] = all[i]
		}
	}
	find := func(role string, names ...[]string) int {
		column, problem := r.Resolve(columns, role, slices.Concat(names...)...)
		err = cmp.Or(err, problem)
		return column
	}
	outcomeColumns(r, columns)
	l = layout{a: find("a", aliceSetting), b: find("b", bobSetting), x: -1, y: -1, count: -1}
	for _, role := range outcomeRoles {
		l.outcomes = append(l.outcomes, find(role))
	}
	switch {
	case slices.Min(l.outcomes) >= 0:
	case min(l.a, l.b) >= 0 && min(find("x", aliceOutcome), find("y", bobOutcome)) >= 0:
		l.form, l.x, l.y, l.outcomes = trialRows, find("x"), find("y"), nil
	default:
		l.form, l.a, l.b, l.outcomes = polarizerRows, find("a", aliceAngle), find("b", bobAngle), nil
	}
	if l.form != countRows {
		if n := r.Find("n"); !countGiven && n >= 0 && r.IsIndex(n) {
			columns["index"] = n
		}
		l.count = find("count", coincidenceNames, countNames)
	}
	l.time = find("time")
	if _, given := columns["time"]; !given && (l.count >= 0 || l.form == countRows) {
		l.time = r.Durations(l.all()...)
	}
	if max(l.a, l.b) < 0 && l.form != trialRows {
		l.a = joinedColumn(r, l.all(), l.form == polarizerRows)
		if l.a < 0 && len(r.Head()) > 4 { // four rows need no settings
			l.a = begunColumn(r, l.all(), l.form == polarizerRows)
		}
		l.b = l.a
		if rest := r.Unused(l.all()...); l.a >= 0 && l.form == polarizerRows && l.count < 0 && len(rest) == 1 {
			l.count = rest[0]
		}
	}
	unlabelled := l.form == countRows && max(l.a, l.b) < 0 && len(r.Head()) == 4
	if err == nil && (min(l.a, l.b) < 0 && !unlabelled || l.form == polarizerRows && l.count < 0) {
		return l, notBell(r)
	}
	if err == nil && !countGiven && l.form != countRows {
		err = l.checkRest(r)
	}
	return l, err
}

// NotBellError is the ErrNotBell of one table.
type NotBellError struct {
	Columns   []string // their names, if they have any
	described string
}

func (e NotBellError) Error() string {
	return fmt.Sprintf("%v: the file has %s; allowed: a, b, x, y (trials), or a, b, pp, pm, mp, mm (counts), "+
		"or a, b, count (polarizer pairs); --columns a=NAME,b=NAME,... says which is which", ErrNotBell, e.described)
}

func (NotBellError) Unwrap() error { return ErrNotBell }

func notBell(r *sheet.Reader) error {
	if columns, _ := tagColumns(r, ""); slices.Min(columns) >= 0 {
		return ErrOneStation
	}
	return NotBellError{Columns: r.Names, described: r.Describe()}
}

// checkRest asks about a column of numbers that could be the counts.
func (l layout) checkRest(r *sheet.Reader) error {
	named := func(column int, names []string) bool {
		return column >= 0 && column < len(r.Names) && slices.Contains(names, sheet.Key(r.Names[column]))
	}
	for _, column := range r.Unused(l.all()...) {
		aside := r.IsIndex(column) || column < len(r.Names) && asideName().MatchString(sheet.Key(r.Names[column]))
		switch {
		case l.count < 0 && !aside && !r.IsConstant(column) && !(r.Rises(column) && len(r.Head()) > 16):
			return fmt.Errorf("column %s could say how often each row occurred; give --columns count=%d if it "+
				"does, or count=none if it does not", r.Name(column), column+1)
		case !aside && (named(column, coincidenceNames) ||
			named(column, countNames) && !named(l.count, coincidenceNames) && !r.IsRate(column)):
			return fmt.Errorf("either column %s or %s could hold the coincidences; say which with --columns count=NAME",
				r.Name(l.count), r.Name(column))
		}
	}
	return nil
}
