// Package correlate makes the histogram of time differences between two detectors, and g².
package correlate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/measured/tags"
	"ebes/sim/internal/result"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/shared/text"
)

// Options say what to correlate. Each is as a user types it, and all but Channels may be empty.
type Options struct {
	Channels string // "A,B"
	Range    string // the longest delay either way; 50ns by default
	Bin      string // 1ns by default, or a round width that suits the range
	Offset   string // of B's times, which is taken off; 0 by default
	// For a table of tags: "time=NAME,channel=NAME", the unit of its times, and a workbook's sheet.
	// For a table of counts, Columns is "G=NAME,GT=NAME,GR=NAME,GTR=NAME".
	Columns, TimeUnit, Sheet string
}

const mostBins = 10001

func picoseconds(t tags.Time) int64 { return t.Seconds*1e12 + (t.Femtos+500)/1000 }

func (o Options) histogram() (*histogram, error) {
	reach, errReach := tags.ParseSpan("range", cmp.Or(o.Range, "50ns"), 1e-12, 10, "1ps to 10s, such as 50ns")
	bin, errBin := tags.ParseSpan("bin", cmp.Or(o.Bin, "1ns"), 1e-12, 10, "1ps to 10s, such as 1ns")
	offset, errOffset := tags.ParseSpan("offset", cmp.Or(o.Offset, "0"), -1, 1, "-1s to 1s, such as 12ns")
	if err := cmp.Or(errReach, errBin, errOffset, tags.CheckUnit(o.TimeUnit)); err != nil {
		return nil, err
	}
	width, span := picoseconds(bin), picoseconds(reach)
	if o.Bin == "" && (span < 10*width || span > 500*width) {
		ticks := result.Ticks(0, float64(span), 101)
		width = max(1, int64(ticks[min(1, len(ticks)-1)]))
	}
	if width > span || 2*span/width >= mostBins {
		return nil, &param.Error{Name: "bin",
			Problem: fmt.Sprintf("%s does not go with a range of %s; allowed: %s to %[2]s",
				tags.Format(bin.Float()), tags.Format(reach.Float()), tags.Format(2*reach.Float()/(mostBins-1)))}
	}
	return newHistogram(span, width, picoseconds(offset)), nil
}

// errSurveyed ends the reading once there have been tags enough to list the channels.
var errSurveyed = errors.New("surveyed")

func (o Options) channels() ([]string, error) {
	wanted := strings.FieldsFunc(o.Channels, func(r rune) bool { return r == ',' || r == ' ' })
	if o.Channels != "" && (len(wanted) != 2 || strings.EqualFold(wanted[0], wanted[1])) {
		return nil, &param.Error{
			Name:    "channels",
			Problem: text.Quote(o.Channels) + " is not two different channels; allowed: A,B, such as 1,2",
		}
	}
	return wanted, nil
}

// File correlates two channels of a file of time tags, in memory that does not grow with it. A table of
// gated counts gives Grangier's g² instead.
func File(ctx context.Context, input sheet.Input, o Options) (result.Result, error) {
	h, errHistogram := o.histogram()
	wanted, errChannels := o.channels()
	if err := cmp.Or(errChannels, errHistogram); err != nil {
		return result.Result{}, err
	}
	var stream tags.Stream
	var channels [2]int
	var seen int
	var rate tags.Rate
	pulses := &comb{shown: h, stream: &stream}
	reading := tags.Options{Columns: o.Columns, TimeUnit: o.TimeUnit, Sheet: o.Sheet}
	var counts *grangier
	reading.Divert = func(r *sheet.Reader) (taken bool, err error) {
		counts, err = readGrangier(ctx, r, o)
		return counts != nil, err
	}
	err := stream.Read(ctx, input, reading, func(events []tags.Event) error {
		seen += len(events)
		if len(wanted) == 0 && seen > 1e6 {
			return errSurveyed
		}
		for side, name := range wanted {
			channel, known := stream.Find(name)
			channels[side] = channel
			if known {
				h.sides[channel] = int8(side + 1)
			}
		}
		if err := h.add(events); err != nil {
			return err
		}
		h.clock(&rate, events)
		return pulses.add(events)
	})
	if err != nil && !errors.Is(err, errSurveyed) {
		return result.Result{}, err
	}
	if counts != nil {
		return counts.report(input.Name()), nil
	}
	var errPulses error
	if len(pulses.held) > 0 { // none are held once pulses have been sought
		errPulses = pulses.seek()
	}
	var period float64
	if pulses.peaks != nil {
		period = pulses.period
	}
	steadiness := rate.Steadiness(period)
	err = cmp.Or(h.check(&stream, wanted, channels, steadiness.Live), errPulses)
	if err != nil {
		return result.Result{}, input.Blame(err)
	}
	return h.report(input.Name(), &stream, channels, pulses, steadiness), nil
}

// check refuses a file that lacks what was asked of it. Its two channels ran for so many picoseconds.
func (h *histogram) check(stream *tags.Stream, wanted []string, channels [2]int, live float64) error {
	if len(wanted) == 0 {
		return fmt.Errorf("say which two to correlate, with --channels A,B; %s", h.listChannels(stream))
	}
	for side, name := range wanted {
		if h.sides[channels[side]] != int8(side+1) || h.tags[channels[side]] == 0 {
			return fmt.Errorf("--channels: %s has no tags; %s", text.Quote(name), h.listChannels(stream))
		}
	}
	if live < 4*float64(h.reach) {
		return fmt.Errorf("the tags span only %s, too little for this --range; check --time-unit", tags.Format(live/1e12))
	}
	return h.checkRounding(stream, live)
}

func (h *histogram) listChannels(stream *tags.Stream) string {
	var list []string
	for channel, n := range h.tags {
		if n > 0 {
			list = append(list, fmt.Sprintf("%s (%d tags)", stream.Name(channel), n))
		}
	}
	if list == nil {
		return "the file has no tags"
	}
	seen := "the channels seen are " + strings.Join(list, ", ")
	if stream.Numbering != "" {
		seen += ". " + strings.TrimSuffix(stream.Numbering, ".")
	}
	return seen
}
