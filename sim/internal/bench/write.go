package bench

import (
	"fmt"
	"strconv"
	"strings"

	"ebes/sim/internal/apparatus/rule"
	"ebes/sim/internal/bench/draft"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/shared/text"
)

// Draft returns the file's text, with some values as its defaults.
func (b *Network) Draft(values param.Values) *draft.Draft { return b.draftWith(b.Homes(), values) }

// Draft returns the file's text, with some values as its defaults.
func (g *Game) Draft(values param.Values) *draft.Draft { return g.draftWith(g.Homes(), values) }

func (c *Common) draftWith(dials []Dial, values param.Values) *draft.Draft {
	d, _ := draft.Parse(c.Source) // it has been read before
	for _, dial := range dials {
		if value, given := values[dial.Name]; given && value != dial.Default {
			dial.Home.Write(d, value)
		}
	}
	return d
}

// Write puts a value in its home.
func (h Home) Write(d *draft.Draft, value param.Value) {
	written := strconv.FormatFloat(value.Number+0, 'f', -1, 64)
	if value.Word != "" {
		written = draft.Quote(value.Word)
	}
	switch h.Table {
	case "":
		d.Top.Set(h.Key, written)
	case "param":
		d.Find("param", "name", h.Name).Set(h.Key, written)
	case "unit":
		d.Find("unit", "id", h.Name).Set(h.Key, written)
	default:
		d.One(h.Table).Set(h.Key, written)
	}
}

// MemoryOf returns a rule's memory as a file has it, such as "{ x = 0, y = 1 }", with any comment after it.
func MemoryOf(r *rule.Rule) string {
	var starts []string
	for k, name := range r.Memory() {
		starts = append(starts, name+" = "+strconv.FormatFloat(r.Starts[k], 'g', -1, 64))
	}
	return strings.TrimSpace(inline(starts) + " " + r.Remark)
}

func inline(starts []string) string {
	if starts == nil {
		return "{ }"
	}
	return "{ " + strings.Join(starts, ", ") + " }"
}

// WriteRule replaces the memory and the lines of a rule, where they differ. Its error is a *rule.Fault.
func WriteRule(d *draft.Draft, old *rule.Rule, memory, lines string) error {
	section := d.One(old.Role.Device)
	if memory != MemoryOf(old) {
		if err := writeMemory(section, memory); err != nil {
			return &rule.Fault{Device: old.Role.Device, Cause: "memory: " + err.Error()}
		}
	}
	if lines = cleanLines(lines); lines != old.Text {
		section.Set("rule", draft.Verse(lines))
	}
	if _, line := rule.FirstArrow(lines); line > 0 {
		raiseFormat(d, arrowsFormat)
	}
	return nil
}

// raiseFormat makes the format of a file that has been read no older than some other.
func raiseFormat(d *draft.Draft, least int) {
	if format, _ := param.ParseNumber(d.Top.Find("format").Literal()); int(format) < least {
		d.Top.Set("format", strconv.Itoa(least))
	}
}

// cleanLines ends every line with a break, and leaves it no other control character.
func cleanLines(lines string) string {
	var clean strings.Builder
	for line := range strings.Lines(strings.TrimRight(lines, " \n")) {
		clean.WriteString(strings.TrimRight(text.Clean(line), " ") + "\n")
	}
	return clean.String()
}

// writeMemory puts a memory as it was typed in a section. An empty one with no comment is left out.
func writeMemory(section *draft.Table, typed string) error {
	typed = strings.TrimSpace(text.Clean(typed))
	items, _, _ := strings.Cut(typed, "#")
	remark := typed[len(items):]
	var starts []string
	for item := range strings.SplitSeq(strings.Trim(items, "{ }"), ",") {
		name, start, assigns := strings.Cut(item, "=")
		if strings.TrimSpace(item) == "" {
			continue
		}
		x, err := param.ParseNumber(start)
		if !assigns || err != nil {
			return fmt.Errorf("%s gives no start; allowed: { name = number, name = number }, with a point for decimals",
				text.Quote(strings.TrimSpace(item)))
		}
		starts = append(starts, draft.Key(strings.TrimSpace(name))+" = "+strconv.FormatFloat(x, 'g', -1, 64))
	}
	if starts == nil && remark == "" {
		section.Unset("memory")
		return nil
	}
	section.Replace("memory", inline(starts))
	section.SetRemark("memory", remark)
	return nil
}
