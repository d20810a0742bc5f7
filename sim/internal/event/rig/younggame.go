package rig

import (
	"ebes/sim/internal/event/interpreter"
	"ebes/sim/internal/event/random"
	"ebes/sim/internal/event/trace"
)

// YoungGame is Young's apparatus with detectors that follow a player's rule.
type YoungGame struct {
	*Young
	detectors *interpreter.Devices
	sheet     interpreter.Sheet
	fades     interpreter.Column
	click     int // the place of that name
	err       error
}

// NewYoungGame takes the place of the detectors of an apparatus that has sent nothing.
func NewYoungGame(y *Young, p *interpreter.Program, seed int64) *YoungGame {
	streams := make([]random.Stream, len(y.Posts))
	for k := range streams {
		streams[k] = random.New(seed, 0, 1+k)
	}
	g := &YoungGame{Young: y, detectors: interpreter.NewDevices(p, streams...), click: p.Rule.Place("click")}
	g.sheet.Use(p)
	g.sheet.Fade = &g.fades
	return g
}

// Rebuild puts the detectors, with their memories, in another apparatus that has as many and has sent nothing.
func (g *YoungGame) Rebuild(y *Young) {
	y.TakeOver(g.Young)
	g.Young = y
}

// Err returns why the rule cannot go on, or nil.
func (g *YoungGame) Err() error { return g.err }

// Send sends walkers one after another. A watcher gets blocks of one.
func (g *YoungGame) Send(walkers int64, w *trace.Watcher) {
	for walkers > 0 && g.err == nil {
		n := int(min(walkers, interpreter.Block))
		if w != nil {
			n = 1
		}
		walkers -= int64(n)
		g.routes.Fill(g.uRoute[:n])
		var r route
		cos, sin := g.sheet.Hands()
		for p, u := range g.uRoute[:n] {
			r = g.setOff(u)
			hand := g.Posts[r.post].message[r.door]
			g.sheet.Device[p], g.fades[p], cos[p], sin[p] = r.post, r.fade, real(hand), imag(hand)
		}
		g.err = g.detectors.Run(&g.sheet, n)
		if g.err != nil {
			return
		}
		clicks := g.sheet.Final(g.click)
		for p, post := range g.sheet.Device[:n] {
			g.Posts[post].Clicks += int64(clicks[p])
		}
		if w != nil {
			g.note(w, r, clicks[0] == 1, g.meeting)
		}
	}
}

func (g *YoungGame) meeting(name string) trace.Hop {
	hop := trace.Hop{Part: screenDetectors, Exit: -1, Name: name, Outcome: "stays silent"}
	if g.sheet.Final(g.click)[0] == 1 {
		hop.Counted, hop.Outcome = true, "click"
	}
	return g.detectors.Note(hop, &g.sheet)
}
