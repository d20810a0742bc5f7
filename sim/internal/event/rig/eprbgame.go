package rig

import (
	"cmp"
	"fmt"
	"math"

	"ebes/sim/internal/event/interpreter"
	"ebes/sim/internal/event/random"
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/event/unit"
)

// Settings is how many a station of the EPRB game draws from.
const Settings = 16

// fate is what became of a pair, as bits.
type fate int

const (
	alike fate = 1 << iota // the outcomes, with no click counted as +1
	bothClicked
	timely // the delays are within the window
	fates
)

// Score counts the pairs whose settings are some steps apart.
type Score struct{ All, Clicked, Kept Agreement }

// EPRBGame is a source and two stations that follow players' rules, and the referee who compares their records.
type EPRBGame struct {
	source   player
	stations [2]player
	step     float64 // between settings, in degrees
	window   float64
	tallies  [Settings][fates]int64 // by Alice's setting less Bob's
	sent     int64
	err      error
}

// player is one device. Only the referee reads a station's coins, which pick its settings.
type player struct {
	*interpreter.Devices
	sheet          interpreter.Sheet
	coins          random.Wide
	picks          interpreter.Column
	message        [][2]int // the place of each name that it reads, in the source's rule and in its own
	outcome, delay *interpreter.Column
}

// NewEPRBGame takes the programs of the source, Alice and Bob.
func NewEPRBGame(programs [3]*interpreter.Program, step, window float64, rulesSeed, settingsSeed int64) *EPRBGame {
	g := &EPRBGame{step: step, window: window}
	for part, p := range []*player{&g.source, &g.stations[0], &g.stations[1]} {
		program := programs[part]
		p.Devices = interpreter.NewDevices(program, random.New(rulesSeed, 0, part))
		p.coins = random.NewWide(settingsSeed, 0, part)
		p.sheet.Use(program)
		if part == pairSource {
			continue
		}
		own := program.Rule
		for place := 1; place < own.Inputs; place++ {
			p.message = append(p.message, [2]int{g.source.Rule.Place(own.Names[place]), place})
		}
		p.outcome, p.delay = p.sheet.Final(own.Place("outcome")), new(interpreter.Column)
		if _, sets := own.LastSetting("delay"); sets {
			p.delay = p.sheet.Final(own.Place("delay"))
		}
	}
	return g
}

// Err returns why a rule cannot go on, or nil.
func (g *EPRBGame) Err() error { return g.err }

// Send sends pairs one after another. A watcher gets blocks of one.
func (g *EPRBGame) Send(pairs int64, w *trace.Watcher) {
	for pairs > 0 && g.err == nil {
		n := int(min(pairs, interpreter.Block))
		if w != nil {
			n = 1
		}
		pairs -= int64(n)
		g.err = cmp.Or(g.source.Run(&g.source.sheet, n), g.observe(&g.stations[0], n), g.observe(&g.stations[1], n))
		if g.err != nil {
			return
		}
		g.compare(n)
		if w != nil {
			g.note(w)
		}
	}
}

// observe hands a station its copy of the message, and a setting.
func (g *EPRBGame) observe(station *player, n int) error {
	for _, places := range station.message {
		station.sheet.Receive(places[1], &g.source.sheet, places[0])
	}
	station.coins.Fill(station.picks[:n])
	settings := station.sheet.Input(0)
	for p, u := range station.picks[:n] {
		settings[p] = float64(int(u*Settings)) * g.step
	}
	return station.Run(&station.sheet, n)
}

func (g *EPRBGame) compare(n int) {
	alice, bob := &g.stations[0], &g.stations[1]
	near := unit.Within((*unit.Column)(alice.delay), (*unit.Column)(bob.delay), g.window, n)
	for p := range min(n, interpreter.Block) {
		x, y := int(alice.outcome[p]), int(bob.outcome[p]) // −1 has both of the lowest bits, and +1 one
		f := alike&^fate(x>>1^y>>1) | bothClicked*fate(x&y&1) | timely*fate(near.Has(p))
		apart := int(alice.picks[p]*Settings) - int(bob.picks[p]*Settings)
		g.tallies[apart&(Settings-1)][f&(fates-1)]++
	}
	g.sent += int64(n)
}

// Score returns that of the settings so many steps apart, either way.
func (g *EPRBGame) Score(steps int) (s Score) {
	for apart, tally := range g.tallies {
		if apart != steps && apart != Settings-steps {
			continue
		}
		for f := range fates {
			add := func(a *Agreement, needs fate) {
				if f&needs == needs {
					a.Pairs += tally[f]
					a.Equal += tally[f] * int64(f&alike)
				}
			}
			add(&s.All, 0)
			add(&s.Clicked, bothClicked)
			add(&s.Kept, bothClicked|timely)
		}
	}
	return s
}

func (g *EPRBGame) note(w *trace.Watcher) {
	tell := func(p *player, hop trace.Hop) {
		if w.Tracing {
			hop.Clock, hop.Polarization = math.NaN(), math.NaN()
			w.Hops = append(w.Hops, p.Note(hop, &p.sheet))
		}
	}
	tell(&g.source, trace.Hop{Part: pairSource, Name: "source", Outcome: "sends one message to both stations"})
	for side := range g.stations {
		station := &g.stations[side]
		role, outcome := station.Rule.Role, int(station.outcome[0])
		setting, delay := station.sheet.Input(0)[0], station.delay[0]
		hop := trace.Hop{Part: pairStation1 + side, Name: role.Who, Outcome: fmt.Sprintf("no click at %.5g°", setting)}
		if outcome != 0 {
			hop.Outcome = fmt.Sprintf("outcome %+d at %.5g°; delay %s", outcome, setting, trace.Nanoseconds(delay))
			w.Click(trace.Click{Event: g.sent, Detector: role.Device, Outcome: outcome, Setting: setting, Delay: delay})
		}
		tell(station, hop)
	}
	alice, bob := &g.stations[0], &g.stations[1]
	switch {
	case !w.Tracing:
	case alice.outcome[0]*bob.outcome[0] == 0:
		noteWindow(w, 0, "referee", "pair dropped, a click is missing", false)
	default:
		noteVerdict(w, 0, "referee", "delays differ by", math.Abs(alice.delay[0]-bob.delay[0]), g.window)
	}
}
