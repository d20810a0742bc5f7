package runner

import (
	"time"

	"ebes/sim"
)

// landing returns the detector of a row that a hop is at, if it is at one.
func (l *loop) landing(hop sim.Hop) (detector int, landed bool) {
	return int(hop.Place * float64(l.points)), l.plate != nil && hop.Exit < 0
}

// step traces the next event at a point.
func (l *loop) step(point int) Step {
	if l.ended {
		return Step{Hops: l.run.Extra(point)}
	}
	event, hops := l.run.Step(point)
	for _, hop := range hops {
		if detector, landed := l.landing(hop); landed && hop.Counted {
			l.plate.add(detector, event)
		}
	}
	l.history.note(l.run)
	return Step{event, hops}
}

// patience is how many particles it may take for one to meet a device.
func (l *loop) patience() int64 {
	if l.plate != nil {
		return min(5*int64(l.points), 1000)
	}
	return 100
}

// watch traces up to so many particles, until one meets a device or the plate has so many clicks.
func (l *loop) watch(w Watch, particles, clicks int64, p *Progress) {
	began := time.Now()
	for range particles {
		if p.Meeting != nil || l.run.Err() != nil || l.clicks() >= clicks || time.Since(began) >= Frame/2 {
			return
		}
		hops := l.step(w.Lane).Hops
		if hops != nil {
			p.Journey = hops
		}
		for i, hop := range hops {
			if detector, landed := l.landing(hop); hop.Part == w.Part && (!landed || detector == w.Point) {
				p.Meeting = &hops[i]
			}
		}
	}
}
