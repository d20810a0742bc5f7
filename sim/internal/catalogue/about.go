package catalogue

import (
	"strings"

	"ebes/sim/internal/param"
	"ebes/sim/internal/run"
)

// The topics of the menu.
const (
	topicWaves    = "Interference, one particle at a time"
	topicPaths    = "Which path did it take?"
	topicPairs    = "Pairs and Bell tests"
	topicSpin     = "Neutrons and spin"
	topicBits     = "Quantum information"
	topicFails    = "Where the model fails"
	topicExamples = "Benches to copy and change"
)

// Topics returns the topics in the menu's order.
func Topics() []string {
	return []string{topicWaves, topicPaths, topicPairs, topicFails, topicSpin, topicBits, topicExamples}
}

const plateNote = "On the plate, each dot is one real click, drawn at its detector. Only its height is decoration."

// try is a thing to try, and its setup as "name=value ...". The names series and show say how to
// look at the run; the others are parameters.
type try struct{ text, setup string }

func withTries(about run.About, tries ...try) run.About {
	for _, t := range tries {
		setup := run.Setup{Values: param.Values{}}
		for setting := range strings.FieldsSeq(t.setup) {
			name, typed, _ := strings.Cut(setting, "=")
			switch x, err := param.ParseNumber(typed); {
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
		about.Try, about.Setups = append(about.Try, t.text), append(about.Setups, setup)
	}
	return about
}
