package runner

import (
	"slices"

	"ebes/sim"
)

// Batch is the clicks of the particles that were sent after the first From, up to the first To.
type Batch struct {
	From, To     int64
	Rates        []sim.Rate
	Correlations []sim.Correlation // as they stood at its end
}

// Mark is a change that was made after so many particles.
type Mark struct {
	Sent  int64
	Label string
}

const (
	recentFrames = 10
	mostBatches  = 1000 // more than the widest strip shows
)

// logbook is what a source has done. Its slices only grow at the end, so reports can share them.
type logbook struct {
	sent    int64
	recent  []sim.Reading // since the last change
	batches []Batch
	marks   []Mark
	plate   plate
}

func latest[T Batch | Mark | sim.Reading](list []T, most int) []T {
	return list[max(0, len(list)-most):]
}

func (b *logbook) mark(label string) {
	b.recent = nil
	if label != "" {
		b.marks = append(latest(b.marks, mostBatches), Mark{b.sent, label})
	}
}

func (b *logbook) add(reading sim.Reading) {
	if last := len(b.recent) - 1; last >= 0 && reading.Sent == 1 { // a stepped particle is no frame
		b.recent[last] = pooled([]sim.Reading{b.recent[last], reading})
	} else {
		b.recent = append(latest(b.recent, recentFrames-1), reading)
	}
	if reading.Sent > 0 {
		b.batches = append(latest(b.batches, mostBatches), Batch{
			From: b.sent, To: b.sent + reading.Sent, Rates: reading.Rates, Correlations: reading.Correlations,
		})
	}
	b.sent += reading.Sent
	for _, click := range reading.Clicks {
		b.plate.add(click.Point, b.plate.seen)
	}
}

func (b *logbook) pulse() Pulse {
	return Pulse{
		Sent: b.sent, Recent: pooled(b.recent), Clicks: b.plate.latest(),
		History: slices.Clip(b.batches), Marks: slices.Clip(b.marks),
	}
}

// pooled returns the last of some readings of one apparatus, with the counts of them all.
func pooled(readings []sim.Reading) (sum sim.Reading) {
	if len(readings) == 0 {
		return sum
	}
	sum = readings[len(readings)-1]
	sum.Sent, sum.Clicks = 0, nil
	for _, reading := range readings {
		sum.Sent += reading.Sent
	}
	sum.Rates = slices.Clone(sum.Rates)
	for _, earlier := range readings[:len(readings)-1] {
		for k, rate := range earlier.Rates {
			sum.Rates[k].Count += rate.Count
			sum.Rates[k].Trials += rate.Trials
		}
	}
	sum.Cases = slices.Clone(sum.Cases)
	for index := range sum.Cases {
		sum.Cases[index].Beams = pooledBeams(readings, index)
	}
	if sum.Panel != nil {
		sum.Panel = pooledPanel(readings)
	}
	return sum
}

func pooledBeams(readings []sim.Reading, index int) map[sim.Ray]sim.Flow {
	beams := map[sim.Ray]sim.Flow{}
	for _, reading := range readings {
		for ray, flow := range reading.Cases[index].Beams {
			if flow.Count == 0 {
				flow.Last = beams[ray].Last
			}
			flow.Count += beams[ray].Count
			beams[ray] = flow
		}
	}
	return beams
}

func pooledPanel(readings []sim.Reading) *sim.Panel {
	panel := *readings[0].Panel
	series := panel.Series[0]
	series.Count, series.Trials = slices.Clone(series.Count), slices.Clone(series.Trials)
	for _, reading := range readings[1:] {
		for k := range series.Count {
			series.Count[k] += reading.Panel.Series[0].Count[k]
			series.Trials[k] += reading.Panel.Series[0].Trials[k]
		}
	}
	panel.Series = []sim.Series{series}
	return &panel
}
