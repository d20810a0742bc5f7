package tags

import (
	"fmt"
	"iter"
	"math/bits"

	"ebes/sim/internal/shared/text"
)

const (
	octaves = 64 // of the gaps between tags, in picoseconds
	// A record is cut into stretches of equally many tags, which merge in twos when there are too many.
	mostStretches, shortestStretch = 32, 32
	// A pause is at least so many mean gaps. Steady light leaves one such gap in e³⁰ = 1e13.
	pauseGaps = 30
	// Pauses and swings that change the chance pairs by less than these shares are not worth a word.
	leastIdle, leastSwing = .01, .03
	// Slow thermal light spends 6% of its time in gaps as long as pauses, so only more than that is a doubt.
	leastSilent = .08
)

// stretch is some successive tags.
type stretch struct {
	tags [2]float64       // of each side
	time [octaves]float64 // the sum of the gaps before them, by octave
}

// Rate checks that the tags of two sides come steadily, in memory that does not grow with them.
// Its times are in picoseconds.
type Rate struct {
	stretches        [mostStretches]stretch
	current          int // the stretch that is being filled
	filled           int // its tags
	merges           int
	gaps             [octaves]float64 // how many there are in each
	begun            bool
	first, latest    float64
	longest, longAge float64 // the longest gap, and how long after the first tag it began
}

// Add takes the next tag, of side 0 or 1.
func (r *Rate) Add(time float64, side int) {
	if !r.begun {
		r.begun, r.first, r.latest = true, time, time
	}
	if r.filled == shortestStretch<<r.merges {
		r.nextStretch()
	}
	s := &r.stretches[r.current]
	s.tags[side]++
	r.filled++
	gap := time - r.latest
	if gap <= 0 { // tags may be a little out of order
		r.gaps[0]++
		return
	}
	octave := bits.Len64(uint64(int64(min(gap, 1e18))))
	s.time[octave] += gap
	r.gaps[octave]++
	if gap > r.longest {
		r.longest, r.longAge = gap, r.latest-r.first
	}
	r.latest = time
}

func (r *Rate) nextStretch() {
	r.current++
	r.filled = 0
	if r.current < mostStretches {
		return
	}
	var merged [mostStretches]stretch
	for i := range r.stretches {
		merged[i/2].absorb(&r.stretches[i])
	}
	r.stretches = merged
	r.current /= 2
	r.merges++
}

func (s *stretch) absorb(other *stretch) {
	for side, n := range other.tags {
		s.tags[side] += n
	}
	for octave, time := range other.time {
		s.time[octave] += time
	}
}

// below returns the time in the gaps below an octave.
func (s *stretch) below(octave int) (time float64) {
	for _, part := range s.time[:octave] {
		time += part
	}
	return time
}

// Steadiness is what a Rate has found. Its times are in picoseconds.
type Steadiness struct {
	Live, Idle float64 // the time between the first tag and the last: outside pauses, and in them
	// Swing is the factor by which slow changes of the rate, pauses apart, multiply the chance pairs.
	// It is exactly 1 if chance could explain them.
	Swing float64
	// Silent is the share of the live time that lies in gaps as long as pauses, if it is large. They do not
	// stand apart from the other gaps, so they may be the light's own.
	Silent float64

	pauses           int64
	longest, longAge float64
}

// Steadiness judges the tags so far. The period is that of a pulsed source, or 0: the dark between pulses is no pause.
func (r *Rate) Steadiness(period float64) Steadiness {
	var whole stretch
	for i := range r.stretches {
		whole.absorb(&r.stretches[i])
	}
	cut := r.pauseOctave(&whole, period)
	found := Steadiness{Live: whole.below(cut), Swing: r.swing(cut), longest: r.longest, longAge: r.longAge}
	found.Idle = whole.below(octaves) - found.Live
	for _, n := range r.gaps[cut:] {
		found.pauses += int64(n)
	}
	found.Silent = r.silent(&whole, cut, period)
	return found
}

// longOctaves yields those from which gaps are few and as long as pauses, each with the time in all shorter gaps.
func (r *Rate) longOctaves(whole *stretch, period float64) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		var shorter float64
		for octave := 1; octave < octaves; octave++ {
			shorter += r.gaps[octave-1]
			live := whole.below(octave)
			least := float64(uint64(1) << (octave - 1))
			areFew := shorter >= .9*(whole.tags[0]+whole.tags[1])
			areLong := least >= pauseGaps*max(live/shorter, period)
			if areFew && areLong && !yield(octave, live) {
				return
			}
		}
	}
}

// pauseOctave returns the octave from which gaps are pauses, or the last + 1. An empty octave parts
// them from the other gaps: bunched light has long gaps too, but of every length.
func (r *Rate) pauseOctave(whole *stretch, period float64) int {
	for octave, live := range r.longOctaves(whole, period) {
		standApart := r.gaps[octave-1] == 0
		if standApart && live > 0 && whole.below(octaves) > (1+leastIdle)*live {
			return octave
		}
	}
	return octaves
}

// silent returns the share of the time below an octave that lies in gaps as long as pauses, or 0 if that is small.
func (r *Rate) silent(whole *stretch, cut int, period float64) float64 {
	for octave, live := range r.longOctaves(whole, period) {
		if share := 1 - live/whole.below(cut); octave < cut && share > leastSilent {
			return share
		}
	}
	return 0
}

// swing compares the chance pairs at each stretch's own rates, Σ a·b/t, with those at the mean rates, Σa·Σb/Σt.
func (r *Rate) swing(cut int) float64 {
	var a, b, time, local float64
	for i := range r.stretches[:r.current+1] {
		s := &r.stretches[i]
		own := s.below(cut)
		if own == 0 || s.tags[0]+s.tags[1] < shortestStretch {
			continue
		}
		a, b, time = a+s.tags[0], b+s.tags[1], time+own
		local += s.tags[0] * s.tags[1] / own
	}
	swing := local * time / (a * b)
	// Tags that come m at once add m/n to it by chance, with n in a stretch.
	allowed := leastSwing + 10/float64(int64(shortestStretch)<<r.merges)
	if swing > 1+allowed || swing < 1/(1+allowed) {
		return swing
	}
	return 1
}

// Pauses describes them, or is empty if there are none.
func (s Steadiness) Pauses() string {
	if s.pauses == 0 {
		return ""
	}
	longest, age := Format(s.longest/1e12), Format(s.longAge/1e12)
	switch {
	case s.pauses > 1:
		return fmt.Sprintf("No tags come for %s, in %s; the longest, of %s, begins %s after the first tag",
			Format(s.Idle/1e12), text.Count(s.pauses, "pause"), longest, age)
	case s.longAge == 0:
		return "The first tag is a stray one, with a pause of " + longest + " after it"
	}
	return fmt.Sprintf("No tags come for %s, in a pause that begins %s after the first tag", longest, age)
}
