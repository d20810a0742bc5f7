package runner

import (
	"math"
	"time"
)

// Frame is the time between progress messages. It keeps a running 80×24 screen under
// 60 kB/s.
const Frame = time.Second / 10

// A paced run shows single events for a second, and then ever more in each frame.
const (
	singleFrames = 10
	totalFrames  = 50
)

// Blank detectors seldom fire, so a run with a photographic plate opens by clicks instead: a few
// dots, then a hint, then stripes.
const (
	dotFrames, dotClicks       = 15, 30
	stripeFrames, stripeClicks = 65, 3000
	plateFrames                = 90
)

const unlimited = math.MaxInt64

// pace is the clock of a paced run.
type pace struct {
	byClicks bool
	frames   float64
	opening  int64 // events that it took to get the stripes
}

// grown returns the value that rises in equal ratios from low at one frame to high at another.
func (p *pace) grown(first, last, low, high float64) int64 {
	return int64(low * math.Pow(high/low, (p.frames-first)/(last-first)))
}

func (p *pace) length(total int64) float64 {
	if p.byClicks {
		return plateFrames
	}
	return float64(min(totalFrames, total))
}

// next moves the clock on. The run is to go until it has sent so many events or seen so many clicks.
func (p *pace) next(speed float64, sent, total int64) (events, clicks int64) {
	if p.frames <= stripeFrames {
		p.opening = max(1, sent)
	}
	p.frames += speed
	evenly := int64(math.Ceil(float64(total) * p.frames / plateFrames)) // in case the clicks never come
	switch {
	case speed == 0 || p.frames >= p.length(total):
		return total, unlimited
	case p.byClicks && p.frames <= dotFrames:
		return evenly, int64(math.Ceil(p.frames * dotClicks / dotFrames))
	case p.byClicks && p.frames <= stripeFrames:
		return evenly, p.grown(dotFrames, stripeFrames, dotClicks, stripeClicks)
	case p.byClicks:
		return p.grown(stripeFrames, plateFrames, float64(p.opening), float64(total)), unlimited
	case p.frames <= singleFrames || total <= totalFrames:
		return int64(math.Ceil(p.frames)), unlimited
	}
	return p.grown(singleFrames, totalFrames, singleFrames, float64(total)), unlimited
}
