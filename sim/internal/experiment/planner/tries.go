package planner

import (
	"strings"

	"ebes/sim/internal/run"
	"ebes/sim/internal/shared/param"
)

// Try is a thing to try, and its setup as "name=value ...". The names series and show say how to
// look at the run; the others are parameters.
type Try struct{ Text, Setup string }

// WithTries adds things to try to an About.
func WithTries(about run.About, tries []Try) run.About {
	for _, t := range tries {
		setup := run.Setup{Values: param.Values{}}
		for setting := range strings.FieldsSeq(t.Setup) {
			name, typed, _ := strings.Cut(setting, "=")
			x, err := param.ParseNumber(typed)
			switch {
			case name == "series":
				setup.Series = strings.Split(typed, ",")
			case name == "show":
				setup.Show = typed
			case err != nil:
				setup.Values[name] = param.Word(typed)
			default:
				setup.Values[name] = param.Number(x)
			}
		}
		about.Try, about.Setups = append(about.Try, t.Text), append(about.Setups, setup)
	}
	return about
}
