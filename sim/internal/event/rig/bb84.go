package rig

import (
	"fmt"
	"math"

	"ebes/sim/internal/event/phase"
	"ebes/sim/internal/event/random"
	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/event/unit"
)

// The parts of the key exchange.
const (
	KeyAlice = iota
	KeyLine
	KeyEve
	KeyBob
	KeyBases
	KeySifted
	KeyErrors
)

// BB84 sends photons from Alice to Bob, past Eve. Each has a random stream of their own.
type BB84 struct {
	_                    [64]byte // keeps other workers' rigs off this one's cache lines
	Sent, Sifted, Errors int64
	Keys                 [2]uint64 // the ends of Alice's and Bob's, with the latest bit lowest
	alice, eve, bob      random.Stream
	tapped, misalignment float64
	point                int
	_                    [64]byte
}

// NewBB84 returns the line with a share of its photons tapped, and Bob's polarizer turned by some degrees.
func NewBB84(tapped, misalignment float64, seed int64, point int) *BB84 {
	return &BB84{
		alice: random.New(seed, point, KeyAlice), eve: random.New(seed, point, KeyEve),
		bob:    random.New(seed, point, KeyBob),
		tapped: tapped, misalignment: misalignment, point: point,
	}
}

// photon is a bit in a basis: polarized at 90° for each of the one and 45° for each of the other.
type photon struct {
	bit, basis  int
	odds, drawn float64 // of bit 0, if it comes from a measurement
}

func (p photon) angle() float64 { return float64(90*p.bit + 45*p.basis) }

func coin(s *random.Stream) int { return int(s.Uint64() >> 63) }

// measure picks a basis at random, and finds bit 0 if u < cos²(ψ − the polarizer's angle).
func measure(s *random.Stream, arriving photon, turned float64) photon {
	found := photon{basis: coin(s)}
	along := real(phase.Degrees(arriving.angle() - found.angle() - turned))
	found.odds, found.drawn = along*along, s.Uniform()
	found.bit = unit.Bit(found.drawn >= found.odds)
	return found
}

// Send sends photons one after another.
func (b *BB84) Send(photons int64, w *trace.Watcher) {
	for range photons {
		b.Sent++
		sent := photon{bit: coin(&b.alice), basis: coin(&b.alice)}
		passed, uTap := sent, b.eve.Uniform()
		if uTap < b.tapped {
			passed = measure(&b.eve, sent, 0)
		}
		found := measure(&b.bob, passed, b.misalignment)
		if found.basis == sent.basis {
			b.Sifted, b.Errors = b.Sifted+1, b.Errors+int64(sent.bit^found.bit)
			b.Keys = [2]uint64{b.Keys[0]<<1 | uint64(sent.bit), b.Keys[1]<<1 | uint64(found.bit)}
		}
		if w != nil {
			b.note(w, sent, passed, found, uTap)
		}
	}
}

func (b *BB84) note(w *trace.Watcher, sent, passed, found photon, uTap float64) {
	sifted, wrong := sent.basis == found.basis, sent.bit != found.bit
	if sifted {
		w.Click(trace.Click{Event: b.Sent, Point: b.point, Detector: "sifted"})
	}
	if sifted && wrong {
		w.Click(trace.Click{Event: b.Sent, Point: b.point, Detector: "errors"})
	}
	if !w.Tracing {
		return
	}
	add := func(hop trace.Hop, polarization float64) {
		hop.Clock, hop.Polarization = math.NaN(), polarization
		w.Hops = append(w.Hops, hop)
	}
	describe := func(p photon) string {
		return fmt.Sprintf("bit %d in the %s basis", p.bit, [2]string{"upright", "diagonal"}[p.basis])
	}
	measured := func(part int, name string, p photon, turned float64) {
		add(trace.Hop{
			Part:    part,
			Name:    name,
			Odds:    trace.Either("bit 0", "bit 1", p.odds),
			Drawn:   p.drawn,
			Outcome: "finds " + describe(p),
		}, math.Mod(p.angle()+turned+360, 180))
	}
	add(trace.Hop{Part: KeyAlice, Name: "Alice", Outcome: "sends " + describe(sent)}, sent.angle())
	tap := unit.Bit(uTap < b.tapped)
	add(trace.Hop{
		Part:    KeyLine,
		Name:    "line",
		Exit:    tap,
		Odds:    trace.Either("tapped", "left alone", b.tapped),
		Drawn:   uTap,
		Outcome: [2]string{"Eve lets it pass", "Eve takes it"}[tap],
	}, sent.angle())
	if tap == 1 {
		measured(KeyEve, "Eve", passed, 0)
	}
	measured(KeyBob, "Bob", found, b.misalignment)
	add(trace.Hop{
		Part: KeyBases,
		Name: "bases",
		Exit: unit.Bit(!sifted),
		Outcome: map[bool]string{
			true:  "they agree, so the bit is kept",
			false: "they differ, so the bit is dropped",
		}[sifted],
	}, math.NaN())
	if sifted {
		add(trace.Hop{
			Part:    KeySifted,
			Name:    "sifted",
			Exit:    unit.Bit(wrong) - 1,
			Counted: true,
			Outcome: fmt.Sprintf("Alice's key gets %d, and Bob's %d", sent.bit, found.bit),
		}, math.NaN())
	}
	if sifted && wrong {
		add(trace.Hop{
			Part:    KeyErrors,
			Name:    "errors",
			Exit:    -1,
			Counted: true,
			Outcome: "the two keys differ in this bit",
		}, math.NaN())
	}
}
