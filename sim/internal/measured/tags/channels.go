package tags

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/shared/text"
)

var (
	channelName = text.Pattern(`^([\pL\pN][\pL\pN _.'′+-]{0,31}|[-+])$`)
	noValue     = text.Pattern(`(?i)^(na|nan|null|none|nil|inf|err(or)?|missing|unknown|undefined)$`)
	// Inputs that a tagger names, though it numbers the others.
	specialInput = text.Pattern(`(?i)^(sync|trig(ger)?|marker|start|stop|clock|ref|gate)`)
)

// channels numbers a table's channels as they are met.
type channels struct {
	names  *[MostChannels]string
	table  *sheet.Reader
	column int
	known  map[string]uint8 // by spelling
	tags   [MostChannels]int
	lines  [MostChannels]int // where each was first met
}

func newChannels(s *Stream, table *sheet.Reader, column int) *channels {
	return &channels{names: &s.Names, table: table, column: column, known: map[string]uint8{}}
}

func (c *channels) read() (channel uint8, err error) {
	channel, met := c.known[c.table.Text(c.column)]
	if !met {
		channel, err = c.admit()
	}
	c.tags[channel]++
	return channel, err
}

func (c *channels) admit() (uint8, error) {
	r := c.table
	name := r.Text(c.column)
	x, notNumber := r.Number(c.column)
	switch {
	case notNumber == nil && x == math.Trunc(x):
		name = strconv.FormatFloat(x, 'g', -1, 64)
	case notNumber == nil, r.IsNumeric(c.column) && !specialInput().MatchString(name):
		return 0, r.Problem(c.column, "is no channel; allowed: a whole number; fix the row, or start it with # to skip it")
	case !channelName().MatchString(name) || noValue().MatchString(name):
		return 0, r.Problem(c.column, "is no channel; allowed: a short name; fix the row, or start it with # to skip it")
	}
	channel := slices.IndexFunc(c.names[:], func(other string) bool { return other == "" || strings.EqualFold(other, name) })
	if channel < 0 || len(c.known) > 4*MostChannels {
		return 0, r.Problem(c.column, fmt.Sprintf("is one channel too many; allowed: %d; "+
			"--columns says which column holds them", MostChannels))
	}
	if c.names[channel] == "" {
		c.names[channel], c.lines[channel] = name, r.Line
	}
	c.known[r.Text(c.column)] = uint8(channel)
	return uint8(channel), nil
}

// doubts names the channels that one slip of the hand could have made.
func (c *channels) doubts() (said []string) {
	for channel, n := range c.tags {
		if n == 1 && slices.Max(c.tags[:]) >= 50 && len(said) < 3 {
			said = append(said, fmt.Sprintf("Channel %s has only one tag, on line %d. If that is a slip, fix the row.",
				text.Quote(c.names[channel]), c.lines[channel]))
		}
	}
	return said
}
