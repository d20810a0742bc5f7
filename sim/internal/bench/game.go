package bench

import (
	"cmp"
	"slices"

	"ebes/sim/internal/apparatus/rule"
	"ebes/sim/internal/shared/param"
)

// Game is a file that has rules and no units. Its Params wait for Settle.
type Game struct {
	Common
	Apparatus Apparatus
	top       *table
}

// Apparatus is what a game is played on. The game of the splitter is played on any bench, and has none.
type Apparatus string

// The games that have an apparatus of their own.
const (
	Young Apparatus = "young"
	EPRB  Apparatus = "eprb"
)

var (
	gameKeys = []string{"format", "game", "title", "blurb", "about", "look-for", "notes", "param"}
	ownKeys  = map[Apparatus][]string{Young: {"detector"}, EPRB: {"particle", "source", "alice", "bob"}}
)

func (p *parsing) readGame() (File, error) {
	top, games, game := p.top, []string{string(Young), string(EPRB)}, 0
	if p.Format < 3 {
		return nil, top.fault("game", needsFormat, "game", 3)
	}
	if e, _ := top.find("game"); slices.Equal(e.Words, []string{"neutron"}) {
		return nil, top.fault("game", "the NEUTRON game is played on a bench: leave out game, and add a [splitter] "+
			"to any bench; ebes example neutron-game prints one")
	}
	particles, particle := []string{"photon", "neutron"}, 0
	if err := cmp.Or(
		top.oneOf("game", "game", games, &game), p.readWords(), top.oneOf("particle", "particle", particles, &particle),
		p.readParams(),
	); err != nil {
		return nil, err
	}
	p.Particle = particles[particle]
	apparatus, readRules := Apparatus(games[game]), p.readDetector
	if apparatus == EPRB {
		readRules = p.readStations
	}
	if err := readRules(); err != nil {
		return nil, err
	}
	return &Game{Common: p.Common, Apparatus: apparatus, top: top}, nil
}

func (p *parsing) readDetector() error {
	d, err := p.requiredDraft(rule.Detector)
	if err != nil {
		return err
	}
	return p.adopt(d)
}

func (p *parsing) requiredDraft(role *rule.Role) (rule.Draft, error) {
	if !p.top.Has(role.Device) {
		return rule.Draft{}, p.top.fault("game", "this game needs a table [%s], with a rule", role.Device)
	}
	return p.draftOf(role)
}

func (p *parsing) readStations() error {
	source, sourceErr := p.requiredDraft(rule.Source)
	alice, aliceErr := p.requiredDraft(rule.Alice)
	bob, bobErr := p.requiredDraft(rule.Bob)
	if err := cmp.Or(sourceErr, aliceErr, bobErr); err != nil {
		return err
	}
	for _, pair := range [][2]rule.Draft{{alice, bob}, {bob, alice}} {
		station, other := pair[0], pair[1]
		for _, name := range station.Targets() {
			owner := "that is " + station.Role.Who + "'s, and "
			other.Elsewhere[name] = owner + rule.Apart
			source.Elsewhere[name] = owner + "nothing comes back from a station"
		}
		for _, name := range source.Memory {
			other.Elsewhere[name] = "the source remembers that, but its message holds only what its lines set"
		}
	}
	if err := p.adopt(source); err != nil {
		return err
	}
	alice.Message, bob.Message = p.Rules[0].Sets(), p.Rules[0].Sets()
	alice.Arrows, bob.Arrows = p.Rules[0].ArrowsAtEnd(), p.Rules[0].ArrowsAtEnd()
	return inTurn(func() error { return p.adopt(alice) }, func() error { return p.adopt(bob) })
}

// Settle gives a game the fields of its apparatus, at the defaults that the file asks for.
func (g *Game) Settle(fields []param.Param) error {
	top := g.top
	if err := top.allow(slices.Concat(gameKeys, ownKeys[g.Apparatus], paramNames(fields))...); err != nil {
		return err
	}
	fields = slices.Clone(fields)
	for i := range fields {
		if err := top.setting(&fields[i]); err != nil {
			return err
		}
		if k := slices.Index(paramNames(g.declared), fields[i].Name); k >= 0 {
			own := top.item("param", k)
			return own.fault("name", "the game has a parameter %s; choose another name", fields[i].Name)
		}
	}
	const leading = 2 // the player's own come after these
	g.Params = slices.Insert(fields, leading, g.declared...)
	return nil
}
