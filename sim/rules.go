package sim

import (
	"errors"
	"slices"

	"ebes/sim/internal/apparatus/rule"
	"ebes/sim/internal/bench"
	"ebes/sim/internal/bench/draft"
	"ebes/sim/internal/experiment/catalogue"
	"ebes/sim/internal/shared/text"
)

// Games returns the book's three games, each with a naive rule that loses.
func Games() (games []Experiment) {
	for _, game := range catalogue.Games {
		games = append(games, Experiment{definition: game.Start.Definition()})
	}
	return games
}

// KnownRules returns the game that the experiment's rules are for, as others have played it. The book's
// rule comes first.
func (e Experiment) KnownRules() []Experiment {
	for _, game := range catalogue.Games {
		if e.definition.Rules != nil && e.definition.Rules[0].Role == game.Start.Definition().Rules[0].Role {
			return experiments(game.Known)
		}
	}
	return nil
}

// HasKnownRule reports whether the experiment's rules are one of its [Experiment.KnownRules]. Comments, the
// choice of names, the starts of the memory and lines that nothing reads make no difference.
func (e Experiment) HasKnownRule() bool {
	return slices.ContainsFunc(e.KnownRules(), func(known Experiment) bool {
		return rule.Alike(e.definition.Rules, known.definition.Rules)
	})
}

// Rung is one hint for a game: an Idea, and the Rules that carry it out, for [Experiment.WithRules].
type Rung struct {
	Idea  string
	Rules []Rule
}

// Ladder returns the hints for the game that the experiment's rules are for. In that game as it starts, each
// scores better than the one before. The last has no Rules, since that step is left to the player.
func (e Experiment) Ladder() (rungs []Rung) {
	if e.definition.Rules == nil {
		return nil
	}
	_, file, _ := catalogue.ReadUnchecked([]byte(e.Source()), e.Title()) // it has been read before
	for _, hint := range catalogue.Ladder(file) {
		rung := Rung{Idea: hint.Idea}
		for _, r := range hint.Rules {
			rung.Rules = append(rung.Rules, Rule{Device: r.Device, Memory: r.Memory, Text: r.Text})
		}
		rungs = append(rungs, rung)
	}
	return rungs
}

// Rule is what one kind of device does at each arrival.
type Rule struct {
	Device string // "detector", "splitter", "source", "alice" or "bob"
	Memory string // the names that last and their starts, such as "{ x = 0 }", and any comment after them
	Text   string // lines of name = formula
	// Reads has the names that it is given. Sets has the one that it must set, and then any that it may.
	Reads, Sets []RuleWord
}

// RuleWord is a Name that a rule may use, and its Meaning.
type RuleWord = rule.Word

// RuleError has the Cause of a mistake in the rule for a Device, or of a run that the rule stopped. Line
// is that of its text, or 0 for its memory, and InFile that of its file.
type RuleError = rule.Fault

// Rules returns those that a player has written for the experiment's devices, if any.
func (e Experiment) Rules() (rules []Rule) {
	for _, r := range e.definition.Rules {
		reads := slices.Clone(r.Role.Inputs)
		for place := len(reads); place < r.Inputs+r.Params; place++ {
			word := RuleWord{Name: r.Names[place], Meaning: "from the source"}
			if place >= r.Inputs {
				word.Meaning = "a parameter"
			}
			reads = append(reads, word)
		}
		sets := slices.DeleteFunc([]RuleWord{r.Role.Output, r.Role.May}, func(w RuleWord) bool { return w.Name == "" })
		rules = append(rules, Rule{r.Role.Device, bench.MemoryOf(r), r.Text, reads, sets})
	}
	return rules
}

// WithRules returns the experiment with another Memory and Text for some of its devices. The rest of
// its file stays as it is. A mistake in one of them is a [*RuleError].
func (e Experiment) WithRules(rules ...Rule) (Experiment, error) {
	if e.definition.Rules == nil {
		return e, errors.New(e.Title() + " has no rule to change")
	}
	d, _ := draft.Parse(e.Source()) // it has been read before
	for _, changed := range rules {
		i := slices.IndexFunc(e.definition.Rules, func(r *rule.Rule) bool { return r.Role.Device == changed.Device })
		if i < 0 {
			return e, errors.New(e.Title() + " has no rule for " + text.Quote(changed.Device))
		}
		if err := bench.WriteRule(d, e.definition.Rules[i], changed.Memory, changed.Text); err != nil {
			return e, err
		}
	}
	if d.String() == e.Source() {
		return e, nil
	}
	definition, _, err := catalogue.Read([]byte(d.String()), e.Title())
	if err != nil {
		return e, err
	}
	return Experiment{definition, e.path, e.read}, nil
}

// Text returns the file that opens as this experiment, with some values as its defaults. It is empty
// for an experiment that has no [Experiment.Source].
func (e Experiment) Text(values Values) string {
	_, file, err := catalogue.Read([]byte(e.Source()), e.Title())
	if err != nil {
		return e.Source()
	}
	return file.Draft(values).String()
}

// LostComments returns the comments of a file's earlier text that a later one lacks. Those within a
// rule are part of the rule.
func LostComments(earlier, later string) []string { return draft.LostComments(earlier, later) }
