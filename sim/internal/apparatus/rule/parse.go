package rule

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"ebes/sim/internal/apparatus/formula"
	"ebes/sim/internal/shared/text"
)

// Draft is a rule as it was written, and what else its device may know.
type Draft struct {
	Role *Role
	Text string
	// InFile gives the line of the file that holds a line of the text, and for 0 that of the memory.
	InFile  func(line int) int
	Memory  []string
	Starts  []float64
	Remark  string   // the comment after the memory
	Message []string // the names that the source sets
	Arrows  []string // those of the source's names that are arrows
	Params  []string
	// Elsewhere has the reason why the device cannot know each name that other parts of the file have.
	Elsewhere map[string]string
}

var (
	ownName    = regexp.MustCompile(`^[\pL_][\pL\pN_]*$`)
	assignment = regexp.MustCompile(`^([^=<>!]*)=([^=].*|)$`)
)

// code returns a line without its comment.
func code(line string) string {
	line, _, _ = strings.Cut(line, "#")
	return strings.TrimSpace(line)
}

// Targets returns the names that a draft sets or remembers, whether or not it is sound.
func (d Draft) Targets() []string {
	names := slices.Clone(d.Memory)
	for line := range strings.SplitSeq(d.Text, "\n") {
		if parts := assignment.FindStringSubmatch(code(line)); parts != nil {
			names = append(names, strings.TrimSpace(parts[1]))
		}
	}
	return names
}

// reading is a rule while it is parsed.
type reading struct {
	*Rule
	draft Draft
	scope formula.Scope
}

// Parse reads a rule. Its error is a *Fault.
func Parse(d Draft) (*Rule, error) {
	r := reading{draft: d, scope: formula.Scope{}}
	r.Rule = &Rule{Role: d.Role, Text: d.Text, Starts: d.Starts, Remark: d.Remark}
	if err := r.declare(); err != nil {
		return nil, r.faultAt(0, err)
	}
	lines, steps := strings.Split(strings.TrimRight(d.Text, " \n"), "\n"), 0
	for i, line := range lines {
		if i == MostLines {
			return nil, r.faultAt(i+1, fmt.Errorf("more than %d lines, the limit for a rule", MostLines))
		}
		if code(line) == "" {
			continue
		}
		if err := r.readLine(i+1, code(line)); err != nil {
			return nil, r.faultAt(i+1, err)
		}
		r.Lines[len(r.Lines)-1].Value.Walk(func(*formula.Tree) { steps++ })
		if steps > MostSteps {
			return nil, r.faultAt(i+1,
				fmt.Errorf("more than %d numbers, names and operations, the limit for a rule", MostSteps))
		}
	}
	r.findArrows()
	if err := r.checkArrows(); err != nil {
		return nil, err
	}
	if err := r.checkOutputs(); err != nil {
		return nil, r.faultAt(len(lines), err)
	}
	return r.Rule, nil
}

func (r *reading) faultAt(line int, err error) error {
	return &Fault{r.Role.Device, line, r.draft.InFile(line), err.Error()}
}

func (r *reading) add(name string) {
	r.scope[name] = len(r.Names)
	r.Names = append(r.Names, name)
}

// declare gives places to all that is known before the first line.
func (r *reading) declare() error {
	for _, input := range r.Role.Inputs {
		r.add(input.Name)
	}
	for _, name := range r.draft.Message {
		r.add(name)
	}
	r.Inputs = len(r.Names)
	for _, name := range r.draft.Params {
		r.add(name)
	}
	r.Params = len(r.draft.Params)
	if len(r.draft.Memory) > MostMemories {
		return fmt.Errorf("memory: more than %d names, the limit", MostMemories)
	}
	for _, name := range r.draft.Memory {
		if _, taken := r.scope[name]; taken {
			return fmt.Errorf("memory: the name %s is taken; choose another", text.Quote(name))
		}
		if err := r.checkName(name); err != nil {
			return fmt.Errorf("memory: %w", err)
		}
		r.add(name)
	}
	return nil
}

func (r *reading) checkName(name string) error {
	switch {
	case !ownName.MatchString(name) || len(name) > 64:
		return fmt.Errorf("%s is no name; allowed: a letter, and then up to 63 letters, digits and _", text.Quote(name))
	case slices.Contains(formula.InRules, name):
		return fmt.Errorf("%s is a word of the language; choose another name", name)
	case name == "memory":
		return errors.New("memory = { name = start } goes above the rule, once; in the editor, on the first line")
	case name == "setting" && r.Role == Source:
		return errors.New("the source cannot set the setting: " + Source.Lacks[name])
	}
	return nil
}

func (r *reading) readLine(number int, line string) error {
	parts := assignment.FindStringSubmatch(line)
	if parts == nil {
		return fmt.Errorf("%s sets nothing; allowed: name = formula", text.Quote(line))
	}
	name := strings.TrimSpace(parts[1])
	if strings.TrimSpace(parts[2]) == "" {
		return fmt.Errorf("%s needs a formula after it", text.Quote(line))
	}
	place, known := r.scope[name]
	given := place < len(r.Role.Inputs) && name != "clock" || place >= r.Inputs && place < r.Inputs+r.Params
	if known && given {
		return fmt.Errorf("%s is given to %s, which cannot change it; choose another name", name, r.Role.Who)
	}
	if err := r.checkName(name); err != nil {
		return err
	}
	value, err := formula.ParseRule(strings.TrimSpace(parts[2]), r.scope)
	if unknown, is := errors.AsType[*formula.UnknownName](err); is {
		return cmp.Or(r.whyUnknown(unknown.Name), err)
	} else if err != nil {
		return err
	}
	if !known {
		r.add(name)
	}
	r.Lines = append(r.Lines, Line{number, r.draft.InFile(number), r.scope[name], value})
	return nil
}

// whyUnknown explains a name that exists, but not here or not yet.
func (r *reading) whyUnknown(name string) error {
	role := r.Role
	holder, _, _ := strings.Cut(name, ".")
	if slices.Contains(r.draft.Targets(), name) {
		return fmt.Errorf("%s has no value yet, since names last for one arrival; "+
			"to keep it for the next, write memory = { %[1]s = 0 }", name)
	}
	if reason := cmp.Or(r.draft.Elsewhere[name], role.Lacks[name], role.Lacks[holder]); reason != "" {
		return fmt.Errorf("%s cannot know %s: %s", role.Who, text.Quote(name), reason)
	}
	return nil
}

func (r *reading) checkOutputs() error {
	output, optional := r.Role.Output, r.Role.May.Name
	if _, sets := r.LastSetting(output.Name); output.Name != "" && !sets {
		return fmt.Errorf("the rule must set %s: %s", output.Name, output.Meaning)
	}
	if _, sets := r.LastSetting(optional); !sets && slices.Contains(r.draft.Message, optional) {
		return fmt.Errorf("the message holds %s, and this rule sets none; write %[1]s = %[1]s to use it, "+
			"or else %[1]s = 0", optional)
	}
	return nil
}
