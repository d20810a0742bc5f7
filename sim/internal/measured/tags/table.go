package tags

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/text"
)

var channelNames = []string{"channel", "ch", "chan", "channelnumber", "detector", "det", "input", "outcome"}

// tagColumns finds the times and the channels by name or, in two columns, by which has few values.
func tagColumns(r *sheet.Reader, flag string) (time, channel int, err error) {
	columns, err := r.Assign(flag, "time", "channel")
	if err != nil {
		return 0, 0, err
	}
	time, errTime := r.Resolve(columns, "time", TimeNames...)
	channel, errChannel := r.Resolve(columns, "channel", channelNames...)
	if all := r.Columns(); len(all) == 2 && min(time, channel) < 0 {
		distinct := func(i int) int { return len(slices.Compact(slices.Sorted(slices.Values(r.Sample(i))))) }
		if time < 0 && channel < 0 && distinct(all[0]) < distinct(all[1]) || time == all[1] || channel == all[0] {
			slices.Reverse(all)
		}
		time, channel = all[0], all[1]
	}
	if min(time, channel) < 0 {
		return 0, 0, fmt.Errorf("say which columns hold the tags, "+
			"with --columns time=NAME,channel=NAME; the file has %s", r.Describe())
	}
	return time, channel, cmp.Or(errTime, errChannel)
}

func (s *Stream) readTable(r *sheet.Reader, o Options) error {
	timeIndex, channelIndex, err := tagColumns(r, o.Columns)
	if err != nil {
		return err
	}
	times, err := NewColumn(r, timeIndex, o.TimeUnit)
	if err != nil {
		return err
	}
	var origin Time
	channels := map[string]uint8{}
	s.Form, s.Tick = "a table of tags", 0
	err = r.EachRow(s.ctx, []int{timeIndex, channelIndex}, func() error {
		at, errTime := times.Read(&r.Row)
		channel, errChannel := s.channel(r, channelIndex, channels)
		if err := cmp.Or(errTime, errChannel); err != nil {
			return err
		}
		if !s.begun {
			origin = at
		}
		since := at.Minus(origin)
		time := min(max(since.Seconds, -4e6), 4e6)*1e12 + (since.Femtos+500)/1000
		if !s.add(time, channel) || since.Seconds >= 4e6 {
			return r.Problem(timeIndex,
				"is out of order: "+s.leap(time)+"; sort the rows by time, and check --time-unit")
		}
		for rest := max(time, -time); s.Tick != 1 && rest != 0; { // Euclid
			s.Tick, rest = rest, s.Tick%rest
		}
		if len(s.block) < blockSize {
			return nil
		}
		return s.flush()
	})
	s.Tick = max(s.Tick, 1)
	s.Note = fmt.Sprintf("Times in %s are in column %s, and channels in column %s; %s.", times.Unit,
		r.Name(timeIndex), r.Name(channelIndex), r.Extent())
	return err
}

// channel numbers the channels as they are met.
func (s *Stream) channel(r *sheet.Reader, column int, known map[string]uint8) (uint8, error) {
	cell := r.Text(column)
	if channel, met := known[cell]; met {
		return channel, nil
	}
	name := text.Clean(cell)
	if x, err := r.Number(column); err == nil {
		name = strconv.FormatFloat(x, 'g', -1, 64)
	}
	channel := slices.IndexFunc(s.Names[:], func(other string) bool {
		return other == "" || strings.EqualFold(other, name)
	})
	if name == "" || len(name) > 32 || channel < 0 || len(known) > 4*MostChannels {
		return 0, r.Problem(column,
			fmt.Sprintf("is no channel; allowed: %d different numbers or short names; "+
				"--columns says which column holds them", MostChannels))
	}
	s.Names[channel], known[cell] = cmp.Or(s.Names[channel], name), uint8(channel)
	return uint8(channel), nil
}
