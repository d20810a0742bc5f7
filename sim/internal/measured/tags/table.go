package tags

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/shared/text"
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
	if channel < 0 && isHistogram(r, time) {
		return 0, 0, errHistogram
	}
	if all := r.Columns(); len(all) == 2 && min(time, channel) < 0 {
		distinct := func(i int) int { return len(slices.Compact(slices.Sorted(slices.Values(r.Sample(i))))) }
		if time < 0 && channel < 0 && distinct(all[0]) < distinct(all[1]) || time == all[1] || channel == all[0] {
			slices.Reverse(all)
		}
		time, channel = all[0], all[1]
	}
	if min(time, channel) < 0 {
		return 0, 0, fmt.Errorf("say which columns hold the tags, "+
			"with --columns time=NAME,channel=NAME, or the counts of Grangier's test, with --columns "+
			"G=NAME,GT=NAME,GR=NAME,GTR=NAME; the file has %s", r.Describe())
	}
	return time, channel, cmp.Or(errTime, errChannel)
}

var errHistogram = errors.New("its times come in even steps, so this is a finished histogram or a trace of " +
	"counts; allowed: a row for each detection, with its time and its channel; if these are such rows, " +
	"name them with --columns time=NAME,channel=NAME")

var tallyName = text.Pattern(`^(counts?|coinc.*|g\(?[2²].*|hist.*|n|events|pairs|intensity|rate|frequency)$`)

// isHistogram takes the column of times, or −1. Detections come at random, and bins evenly.
func isHistogram(r *sheet.Reader, time int) bool {
	all := r.Columns()
	isTally := slices.ContainsFunc(r.Names, func(name string) bool { return tallyName().MatchString(sheet.Key(name)) })
	switch {
	case time >= 0:
		all = []int{time}
	case len(all) > 2 && !isTally: // the even column may number the rows
		return false
	}
	return slices.ContainsFunc(all, func(column int) bool {
		gaps := steps(r.Sample(column))
		// Rounding may move a bin's edge by a good part of a step.
		enough := len(gaps) >= 16 || isTally && len(gaps) >= 3
		return enough && gaps[0]*gaps[len(gaps)-1] > 0 && math.Abs(math.Log(gaps[0]/gaps[len(gaps)-1])) < .7
	})
}

func (s *Stream) readTable(r *sheet.Reader, o Options) error {
	if o.Divert != nil {
		if taken, err := o.Divert(r); taken || err != nil {
			return err
		}
	}
	timeIndex, channelIndex, err := tagColumns(r, o.Columns)
	if err != nil {
		return err
	}
	times, err := NewColumn(r, timeIndex, o.TimeUnit)
	if err != nil {
		return err
	}
	var origin Time
	channels := newChannels(s, r, channelIndex)
	s.Form = "a table of tags"
	err = r.EachRow(s.ctx, []int{timeIndex, channelIndex}, func() error {
		at, errTime := times.Read(&r.Row)
		channel, errChannel := channels.read()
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
		s.Resolution.Add(at)
		if len(s.block) < blockSize {
			return nil
		}
		s.Lattice.Step = s.Resolution.Step()
		return s.flush()
	})
	s.Lattice.Step = s.Resolution.Step()
	s.Doubts = channels.doubts()
	s.Note = fmt.Sprintf("Times in %s are in column %s, and channels in column %s; %s.", times.Unit,
		r.Name(timeIndex), r.Name(channelIndex), r.Extent())
	return err
}
