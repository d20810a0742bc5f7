package correlate

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"ebes/sim/internal/measured/tags"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/shared/param"
)

// report divides each bin by what independent, steady beams would put in it.
func (h *histogram) report(
	name string, stream *tags.Stream, channels [2]int, pulses *comb, rate tags.Steadiness,
) result.Result {
	a, b, middle := stream.Name(channels[0]), stream.Name(channels[1]), len(h.counts)/2
	out := result.New("correlate", "Time correlation: "+name)
	duration := rate.Live
	density := float64(h.tags[channels[0]]) * float64(h.tags[channels[1]]) / duration // of chance pairs, a picosecond
	pairs := result.NewSeries("pairs", result.Measured, len(h.counts))
	g2 := result.NewSeries("g2", result.Derived, len(h.counts))
	out.X = result.Axis{Name: "channel " + b + " − channel " + a, Unit: "s"}
	var total float64
	for i, n := range h.counts {
		delay, count := float64(int64(i-middle)*h.bin), float64(n)
		out.X.Values, total = append(out.X.Values, delay/1e12), total+count
		pairs.Count[i], pairs.Trials[i], pairs.Value[i], pairs.Error[i] = n, 1, count, math.Sqrt(max(count, 1))
		if chance := density * h.width(i, stream.Lattice) * (1 - math.Abs(delay+float64(h.offset))/duration); chance > 0 {
			g2.Value[i], g2.Error[i] = count/chance, pairs.Error[i]/chance
		}
	}
	figures := []string{"g2", "pairs", "tags." + a, "tags." + b}
	out.Series, out.Views = []result.Series{pairs, g2}, []result.View{
		{Label: "g²", Series: []string{"g2"}, Bars: true,
			Guides: []result.Guide{{Label: "1 chance", Value: 1}}, Summary: figures},
		{Label: "pairs of tags", Series: []string{"pairs"}, Bars: true, Summary: figures},
	}
	for channel, n := range h.tags {
		out.Sent += n
		if n > 0 {
			out.Summary["tags."+stream.Name(channel)] = stats.Exact(float64(n)).Figure("tags on "+
				stream.Name(channel)+":", "")
		}
	}
	out.Summary["pairs"], out.Summary["g2"] = stats.Exact(total).Figure("pairs", ""),
		stats.At(&g2, middle).Figure("g²(0)", "")
	out.Summary["duration"] = stats.Exact(duration/1e12).Figure("duration", "s")
	for key, ps := range map[string]int64{"range": h.reach, "bin": h.bin, "offset": h.offset} {
		out.Params[key], out.Units[key] = param.Number(float64(ps)/1e12), "s"
	}
	out.Params["channels"], out.Complete = param.Word(a+","+b), true
	if h.offset != 0 {
		out.X.Name += " − offset"
	}
	notes := []string{strings.TrimSpace("Read as " + stream.Form + ". " + stream.Note + stream.Numbering),
		"g² is the pairs in a bin over those that chance would give, from the two channels' mean rates between " +
			"their first tag and their last. The bins at the ends reach only as far as the range."}
	seconds := float64(h.last-h.first) / 1e12
	if stream.Stated > 2*seconds || stream.Stated > 0 && stream.Stated < seconds/2 {
		notes = append(notes, fmt.Sprintf(result.Warning+"The tags span %s, but the header says that %s were "+
			"recorded. The counts hold, but the times and g² may be wrong.",
			tags.Format(seconds), tags.Format(stream.Stated)))
	}
	notes = slices.Concat(notes, rateNotes(rate), h.stepNotes(stream))
	for _, doubt := range stream.Doubts {
		notes = append(notes, result.Warning+doubt)
	}
	if pulses.peaks != nil {
		notes = append(notes, pulses.judge(&out)...)
	} else {
		notes = append(notes, h.judge(&out, &g2)...)
	}
	out.Notes = result.WarningsFirst(notes)
	return out
}

// judge says when g² at no delay is not the figure that the user is after.
func (h *histogram) judge(out *result.Result, g2 *result.Series) []string {
	level := stat.Quantile(.5, stat.Empirical,
		slices.DeleteFunc(slices.Sorted(slices.Values(g2.Value)), math.IsNaN), nil)
	middle, furthest := len(h.counts)/2, len(h.counts)/2
	// The square root of a count has an error of ½, however low the count is.
	standsOut := func(i int) float64 {
		n := max(float64(h.counts[i]), 1)
		if g2.Error[i] > 0 {
			return 2 * math.Abs(math.Sqrt(float64(h.counts[i])+.375)-math.Sqrt(level*math.Sqrt(n)/g2.Error[i]+.375))
		}
		return 0
	}
	for i := range h.counts {
		if standsOut(i) > standsOut(furthest) {
			furthest = i
		}
	}
	if standsOut(furthest) < 6 || standsOut(furthest) < standsOut(middle)+4 {
		return nil
	}
	return []string{
		h.offsetWarning("g² is at its most extreme, "+result.WithError(g2.Value[furthest], g2.Error[furthest])+",",
			out.X.Values[furthest]),
	}
}

func (h *histogram) offsetWarning(what string, delay float64) string {
	return fmt.Sprintf(result.Warning+
		"%s at a delay of %s rather than at 0. If that is the cables' doing, --offset %s takes it off.",
		what, tags.Format(delay), tags.Format(delay+float64(h.offset)/1e12))
}
