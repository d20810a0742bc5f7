package correlate

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/shared/text"
)

// The four counts of Grangier's test: the gate's, its coincidences with each detector behind the
// splitter, and those of all three.
const gates, transmitted, reflected, triples = 0, 1, 2, 3

var gatedRoles = []string{"g", "gt", "gr", "gtr"}

// detectorName is a letter or a digit, as in GTR, N123 or ABB'.
var detectorName = text.Pattern(`[a-z0-9]'?`)

var spellings = strings.NewReplacer("′", "'", "’", "'", "prime", "'", "gate", "g", "herald", "h", "counts", "",
	"count", "", "rate", "", " ", "", "_", "", "-", "", "&", "", "+", "", ",", "", "{", "", "}", "", "(", "", ")", "")

// detectorsOf returns those that a column counts together, in order, if its name has a prefix.
func detectorsOf(name, prefix string) []string {
	rest, found := strings.CutPrefix(spellings.Replace(strings.ToLower(name)), prefix)
	detectors := detectorName().FindAllString(rest, -1)
	if !found || strings.Join(detectors, "") != rest {
		return nil
	}
	slices.Sort(detectors)
	return detectors
}

// gatedByName returns every way to read the names as a gate, two pairs and their triple.
func gatedByName(r *sheet.Reader) (ways [][4]int) {
	for _, prefix := range []string{"", "n", "c", "r"} {
		var named [][]string
		for column := range r.Names {
			named = append(named, detectorsOf(r.BareName(column), prefix))
		}
		find := func(detectors ...string) int {
			slices.Sort(detectors)
			return slices.IndexFunc(named, func(other []string) bool { return slices.Equal(other, detectors) })
		}
		for column, three := range named {
			if len(three) != 3 || len(slices.Compact(slices.Clone(three))) != 3 {
				continue
			}
			for k, gate := range three {
				behind := slices.Delete(slices.Clone(three), k, k+1)
				if behind[1] == "t" { // transmitted comes first, whatever the alphabet says
					slices.Reverse(behind)
				}
				way := [4]int{find(gate), find(gate, behind[0]), find(gate, behind[1]), column}
				if slices.Min(way[:]) >= 0 && (gate == "g" || !slices.Contains(three, "g")) {
					ways = append(ways, way)
				}
			}
		}
	}
	return ways
}

// gatedColumns finds the four counts and the counting time, or −1 for that. It returns nil for a table
// of another kind.
func gatedColumns(r *sheet.Reader, flag string) (counts []int, time int, err error) {
	asked := slices.ContainsFunc(strings.Split(flag, ","), func(pair string) bool {
		role, _, _ := strings.Cut(pair, "=")
		return slices.Contains(gatedRoles, strings.ToLower(strings.TrimSpace(role)))
	})
	ways := gatedByName(r)
	if !asked && (ways == nil || strings.Contains(strings.ToLower(flag), "channel")) {
		return nil, -1, nil
	}
	given, err := r.Assign(flag, append([]string{"time"}, gatedRoles...)...)
	if err != nil {
		return nil, -1, err
	}
	if gate, named := given["g"]; named && len(ways) > 1 {
		ways = slices.DeleteFunc(ways, func(way [4]int) bool { return way[gates] != gate })
	}
	for k, role := range gatedRoles {
		if _, named := given[role]; !named && len(ways) == 1 {
			given[role] = ways[0][k]
			err = cmp.Or(err, isOnly(r, ways[0][k]))
		}
		column, problem := r.Resolve(given, role, role, "n"+role)
		counts, err = append(counts, column), cmp.Or(err, problem)
	}
	if sorted := slices.Sorted(slices.Values(counts)); sorted[0] < 0 || len(slices.Compact(sorted)) < 4 {
		return nil, -1, fmt.Errorf("say which four columns hold the counts of the gate, of the gate with each detector, and "+
			"of all three, with --columns G=NAME,GT=NAME,GR=NAME,GTR=NAME; the file has %s", r.Describe())
	}
	time, named := given["time"]
	if !named {
		time = r.Durations(counts...)
	}
	if !named && time >= 0 && sheet.Key(r.Names[time]) == "t" && r.Seconds(time) == 1 && r.Unit(time) != "s" { // a detector
		time = -1
	}
	return counts, time, err
}

// isOnly refuses a name that two columns have. B and B' are two names.
func isOnly(r *sheet.Reader, column int) error {
	if slices.ContainsFunc(r.Names[column+1:], func(name string) bool { return strings.EqualFold(name, r.Names[column]) }) {
		return r.Unique(column)
	}
	return nil
}
