// Package rig holds the event loops of the experiments that are not networks of wires.
// Like package network, it knows the units and nothing of the theory.
package rig

import (
	"fmt"
	"math"
	"math/rand/v2"

	"ebes/sim/internal/event/phase"
	"ebes/sim/internal/event/random"
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/event/unit"
)

// The parts of an apparatus of shape trace.Screen.
const (
	screenSource = iota
	screenOpenings
	screenDetectors
)

// YoungLayout places the doors and detectors, in wavelengths.
type YoungLayout struct {
	Doors     []float64 // heights of the open doors
	Detectors []float64 // heights of the detectors
	Distance  float64
	Width     float64 // of a door
	Gaussian  bool    // the width is a standard deviation
	Lag       float64 // in turns, of the clocks that pass the first door
	Turn      float64 // in turns, of every clock
}

// clock returns exp(2πi·path length), from a height in a door to one on the screen.
func (l *YoungLayout) clock(door int, from, to float64) complex128 {
	return phase.Turns(math.Hypot(l.Distance, to-from) + l.Lag*float64(1-door) + l.Turn)
}

// Young sends walkers from the doors to a row of learning detectors.
type Young struct {
	Posts []Post

	layout          YoungLayout
	routes, clicks  random.Wide
	places          *rand.Rand // within a door
	uRoute, uClick  unit.Column
	gamma, logKappa float64
	tick            int64
}

// Post is one detector and its tallies.
type Post struct {
	Arrivals, Clicks int64

	detector unit.Detector
	lesson   [2]complex128 // of each door's message; a lone door fills both
	message  [2]complex128 // exp(2πi·path length) from each door
	lastTick int64
}

// NewYoung returns the apparatus with blank detectors.
func NewYoung(layout YoungLayout, gamma, kappa float64, seed int64) *Young {
	places := random.New(seed, 0, 0)
	y := &Young{
		Posts: make([]Post, len(layout.Detectors)), layout: layout,
		routes: random.NewWide(seed, 0, 0), clicks: random.NewWide(seed, 0, 1), places: rand.New(&places),
		gamma: gamma, logKappa: math.Log(kappa),
	}
	for k, height := range layout.Detectors {
		post := &y.Posts[k]
		for d, door := range layout.Doors {
			post.message[d] = layout.clock(d, door, height)
		}
		for d := range post.lesson {
			post.lesson[d] = unit.Lesson(gamma, post.message[d%len(layout.Doors)])
		}
	}
	return y
}

// TakeOver gives the detectors the memories of an earlier row of as many, and goes on with its random streams.
func (y *Young) TakeOver(earlier *Young) {
	if len(earlier.Posts) != len(y.Posts) {
		return
	}
	y.routes, y.clicks, y.places, y.tick = earlier.routes, earlier.clicks, earlier.places, earlier.tick
	for k, post := range earlier.Posts {
		y.Posts[k].detector, y.Posts[k].lastTick = post.detector, post.lastTick
	}
}

// Send sends walkers one after another.
func (y *Young) Send(walkers int64, w *trace.Watcher) {
	for ; walkers > 0; walkers -= unit.BlockSize {
		n := min(walkers, unit.BlockSize)
		y.routes.Fill(y.uRoute[:n])
		y.clicks.Fill(y.uClick[:n])
		if w == nil && y.logKappa == 0 && y.layout.Width == 0 {
			y.hurry(int(n))
			continue
		}
		for p := range n {
			y.walk(y.uRoute[p], y.uClick[p], w)
		}
	}
}

// hurry is walk for a block of walkers, when no message changes, no memory fades and nobody watches.
func (y *Young) hurry(walkers int) {
	posts, gamma, routes := y.Posts, y.gamma, float64(2*len(y.Posts))
	for p := range min(walkers, unit.BlockSize) {
		route := int(y.uRoute[p] * routes)
		post := &posts[route>>1]
		post.Arrivals++
		odds := post.detector.Take(gamma, post.lesson[route&1])
		post.Clicks += int64(unit.Bit(y.uClick[p] < odds))
	}
	y.tick += int64(walkers)
}

// route is one walker's way.
type route struct {
	post, door int
	uDoor      float64 // the number that picked the door
	fade       float64 // what its detector's memory has shrunk by since its last visitor
}

// setOff sends a walker as far as its detector. The number picks that detector and the door.
func (y *Young) setOff(u float64) route {
	y.tick++
	choice := u * float64(2*len(y.Posts))
	r := route{post: int(choice) / 2, door: int(choice) % len(y.layout.Doors), fade: 1}
	r.uDoor = choice/2 - float64(r.post)
	post := &y.Posts[r.post]
	if y.logKappa != 0 {
		r.fade = math.Exp(y.logKappa * float64(y.tick-post.lastTick))
		post.lastTick = y.tick
	}
	if l := &y.layout; l.Width > 0 {
		place := y.places.Float64() - .5
		if l.Gaussian {
			place = y.places.NormFloat64()
		}
		post.message[r.door] = l.clock(r.door, l.Doors[r.door]+l.Width*place, l.Detectors[r.post])
	}
	post.Arrivals++
	return r
}

// walk sends one walker.
func (y *Young) walk(uRoute, uClick float64, w *trace.Watcher) {
	r := y.setOff(uRoute)
	post := &y.Posts[r.post]
	post.detector.Fade(r.fade)
	before := post.detector.X
	odds := post.detector.Learn(y.gamma, post.message[r.door])
	post.Clicks += int64(unit.Bit(uClick < odds))
	if w != nil {
		d := detection{before, post.detector.X, odds, uClick}
		y.note(w, r, d.clicked(), func(name string) trace.Hop { return d.hop(screenDetectors, name) })
	}
}

func (y *Young) note(w *trace.Watcher, r route, clicked bool, meeting func(detector string) trace.Hop) {
	k, door := r.post, r.door
	if clicked {
		w.Click(trace.Click{Event: y.tick, Point: k, Detector: "clicks"})
	}
	if !w.Tracing {
		return
	}
	w.Add(trace.Hop{Part: screenSource, Name: "source", Outcome: "sends one walker"}, 1)
	doors := trace.Hop{Part: screenOpenings, Name: "doors", Place: .25, Outcome: "takes the lower door"}
	if !math.Signbit(y.layout.Doors[door]) { // the sign survives a separation of 0
		doors.Place, doors.Outcome = .75, "takes the upper door"
	}
	if len(y.layout.Doors) == 2 {
		doors.Odds, doors.Drawn = trace.Either("lower", "upper", .5), r.uDoor
	}
	doors.Outcome += fmt.Sprintf(" and heads for detector %d", k+1)
	w.Add(doors, 1)
	hop := meeting(fmt.Sprintf("detector %d", k+1))
	hop.Place = (float64(k) + .5) / float64(len(y.Posts))
	w.Add(hop, y.Posts[k].message[door])
}

// detection is what a learning detector did with one particle.
type detection struct {
	before, after complex128
	odds, u       float64
}

func (d detection) clicked() bool { return d.u < d.odds }

func (d detection) hop(part int, name string) trace.Hop {
	hop := trace.Hop{
		Part: part, Exit: -1, Name: name,
		Odds: trace.Either("click", "silence", d.odds), Drawn: d.u, Outcome: "learns, but stays silent",
	}
	if d.clicked() {
		hop.Counted, hop.Outcome = true, "click"
	}
	return trace.Remembering(hop, trace.Memory{Holds: trace.Arrow, Arrow: d.before}, trace.Memory{
		Holds: trace.Arrow,
		Arrow: d.after,
	})
}
