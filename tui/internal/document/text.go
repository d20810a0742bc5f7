package document

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"ebes/sim"
)

// Text is the rules as they were typed, which is the user's work even with a mistake. The zero value
// stands for the rules as the experiment has them.
type Text struct {
	pages   []string       // one for each device: its memory, and then its lines
	Fault   *sim.RuleError // why the experiment does not have them; nil if it does
	Stopped bool           // the fault is that of a run
}

// Unsound reports whether the text has a mistake, so that the experiment has the last good rules instead.
func (t Text) Unsound() bool { return t.Fault != nil }

func pagesOf(rules []sim.Rule) (pages []string) {
	for _, r := range rules {
		pages = append(pages, "memory = "+r.Memory+"\n"+strings.TrimSuffix(r.Text, "\n"))
	}
	return pages
}

var memoryLine = regexp.MustCompile(`^\s*memory\s*=`)

// Split parts a page into its memory and its lines, and says on which of its own lines those start.
func Split(page string) (memory, lines string, first int) {
	head, rest, _ := strings.Cut(page, "\n")
	if start := memoryLine.FindString(head); start != "" {
		return head[len(start):], rest, 1
	}
	return "", page, 0
}

// withPages tries all the pages together, since a change to one may need a change to another.
func withPages(e sim.Experiment, pages []string) (sim.Experiment, error) {
	rules := e.Rules()
	for i, page := range pages {
		memory, lines, _ := Split(page)
		rules[i].Memory, rules[i].Text = strings.TrimSpace(memory), lines
	}
	return e.WithRules(rules...)
}

// Locate returns an error as a fault, which is some device's if it names none.
func Locate(err error, device string) *sim.RuleError {
	if fault, located := errors.AsType[*sim.RuleError](err); located {
		return fault
	}
	return &sim.RuleError{Device: device, Line: -1, Cause: err.Error()}
}

// A file holds unsound text at its end, as comments: a heading, and then each page under its device.
const (
	heading    = "\n# Typed, but with a mistake. The rules above are the last that ran.\n"
	deviceMark = "# ["
	lineMark   = "# |"
)

// inFile returns the file of some rules with this text at its end, if it is unsound, in place of any earlier.
func (t Text) inFile(file string, rules []sim.Rule) string {
	var text strings.Builder
	text.WriteString(WithoutText(file))
	if !t.Unsound() {
		return text.String()
	}
	text.WriteString(heading)
	for i, page := range t.pages {
		text.WriteString(deviceMark + rules[i].Device + "]\n")
		for line := range strings.SplitSeq(page, "\n") {
			text.WriteString(lineMark + line + "\n")
		}
	}
	return text.String()
}

// WithoutText returns a file without its unsound text.
func WithoutText(file string) string {
	rest, _ := cutPages(file)
	return rest
}

func cutPages(file string) (rest string, pages []string) {
	at := strings.LastIndex(file, heading)
	if at < 0 {
		return file, nil
	}
	end := at + len(heading)
	for line := range strings.Lines(file[end:]) {
		if typed, isTyped := strings.CutPrefix(line, lineMark); isTyped && pages != nil {
			pages[len(pages)-1] += typed
		} else if strings.HasPrefix(line, deviceMark) {
			pages = append(pages, "")
		} else {
			break
		}
		end += len(line)
	}
	for i, page := range pages {
		pages[i] = strings.TrimSuffix(page, "\n")
	}
	return file[:at] + file[end:], pages
}

// textOf returns the unsound text that an experiment's file holds, if any.
func textOf(e sim.Experiment) Text {
	rules := e.Rules()
	_, pages := cutPages(e.Source())
	if pages == nil || len(pages) != len(rules) || slices.Equal(pages, pagesOf(rules)) {
		return Text{}
	}
	_, err := withPages(e, pages)
	if err == nil {
		err = errors.New("this text did not run when it was typed; change it to try again")
	}
	return Text{pages: pages, Fault: Locate(err, rules[0].Device)}
}
