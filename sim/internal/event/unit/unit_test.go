package unit

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/event/random"
)

// Each test holds a rule written as plainly as it can be, and drives it beside the tuned unit.

// rounding bounds the error of a few dozen operations on numbers near 1.
const rounding = 1e-9

func seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

type amplitudes [2]complex128

func (v amplitudes) norm() float64 {
	return math.Pow(cmplx.Abs(v[0]), 2) + math.Pow(cmplx.Abs(v[1]), 2)
}

func (v amplitudes) normalised() amplitudes {
	length := complex(math.Sqrt(v.norm()), 0)
	return amplitudes{v[0] / length, v[1] / length}
}

func randomVector(rng *rand.Rand) amplitudes {
	return amplitudes{
		complex(rng.NormFloat64(), rng.NormFloat64()), complex(rng.NormFloat64(), rng.NormFloat64()),
	}.normalised()
}

func same(t *testing.T, rule string, got Message, want amplitudes) {
	t.Helper()
	if !(cmplx.Abs(got.H-want[0])+cmplx.Abs(got.V-want[1]) < rounding) {
		t.Fatalf("%s gives %v, want %v", rule, got, want)
	}
}

func root(x float64) complex128 { return cmplx.Sqrt(complex(x, 0)) }

type literalSplitter struct {
	gamma float64
	t, x  [2]float64 // t for h and v; x for the two ports
	flips bool
	y     [2]amplitudes
}

func (s *literalSplitter) learn(p int, m amplitudes) (b0, b1 amplitudes) {
	s.x[p] = s.gamma*s.x[p] + 1 - s.gamma
	s.x[1-p] = 1 - s.x[p]
	s.y[p] = m
	for k, t := range s.t {
		a0, a1 := root(s.x[0])*s.y[0][k], root(s.x[1])*s.y[1][k]
		across := 1i * root(1-t)
		if s.flips && k == 1 {
			across = -across
		}
		b0[k], b1[k] = root(t)*a0+across*a1, across*a0+root(t)*a1
	}
	return b0, b1
}

// literalRule takes the n-th particle at a port, and returns its exit, or −1, and its new message.
type literalRule func(n int64, port int, m amplitudes, chance *random.Stream) (int, amplitudes)

// someParticles returns a full block, a single particle, or any few.
func someParticles(rng *rand.Rand) Set {
	return []Set{FirstOf(BlockSize), Only(rng.IntN(BlockSize), 1), Set(rng.Uint64() | 1), Set(rng.Uint64() | 1)}[rng.IntN(4)]
}

// compare sends random blocks through a device, and the same particles one by one through its rule.
func compare(t *testing.T, kind *wiring.Kind, setup Setup, rule literalRule) {
	t.Helper()
	rng, device, fast, slow := seeded(), New(kind, setup), random.New(1, 0, 0), random.New(1, 0, 0)
	for b := (&Block{}); b.Sent < 40*BlockSize; b.Sent += BlockSize {
		in, second := someParticles(rng), Set(rng.Uint64())
		if setup.Wired != [2]bool{true, true} {
			second = FirstOf(BlockSize * Bit(setup.Wired[1]))
		}
		var sent [BlockSize]amplitudes
		for p := range sent {
			sent[p] = randomVector(rng)
			b.Message[p] = Message{sent[p][0], sent[p][1]}
		}
		out0, out1 := device.Meet(b, in&^second, in&second, &fast)
		for p, m := range sent {
			exit := -1
			if in.Has(p) == 1 {
				exit, m = rule(b.Sent+int64(p), second.Has(p), m, &slow)
			}
			if got := out0.Has(p) + 2*out1.Has(p) - 1; got != exit {
				t.Fatalf("%s %+v: particle %d leaves by %d, want %d", kind, setup, p, got, exit)
			}
			if !setup.Last {
				same(t, kind.Name, b.Message[p], m)
			}
		}
	}
}

func TestSplitterRule(t *testing.T) {
	// γ is exact in binary, so that a rate of 1 stays 1 in the literal rule as well.
	for _, c := range []struct {
		gamma       float64
		flips, last bool
	}{{0, false, false}, {.5, false, false}, {.5, true, false}, {63. / 64, false, false}, {63. / 64, true, true}} {
		for _, transmission := range [][2]float64{{.6180339, .6180339}, {0, 0}, {1, 1}, {1, 0}, {1, .5}} {

			for variant := range 3 + 3*Bit(transmission[0] == .6180339) { // round odds would put the tally on ties
				setup := Setup{
					Settings: wiring.Settings{Transmission: transmission[0], Vertical: transmission[1], Flips: c.flips},
					Gamma:    c.gamma,
					Last:     c.last,
					Wired:    [2]bool{variant%3 != 0, variant%3 != 1},
					NoDice:   variant >= 3,
				}
				literal, z := literalSplitter{gamma: c.gamma, t: transmission, flips: c.flips, y: [2]amplitudes{{1}, {1}}}, .5
				literal.x[Bit(!setup.Wired[0])] = 1
				kind := wiring.Splitter
				if transmission == [2]float64{1, 0} {
					kind, setup.Settings = wiring.PolarizingSplitter, wiring.Settings{Flips: c.flips}
				}
				compare(t, kind, setup, func(_ int64, port int, m amplitudes, chance *random.Stream) (int, amplitudes) {
					b0, b1 := literal.learn(port, m)
					z += b0.norm()
					if setup.NoDice && z >= 1 || !setup.NoDice && chance.Uniform() < b0.norm() {
						z--
						return 0, b0.normalised()
					}
					return 1, b1.normalised()
				})
			}
		}
	}
}

// A live table may unwire an input whose rate is still high.
func TestSplitterWithOneInputForgetsWhatItKept(t *testing.T) {
	const gamma = 255. / 256
	rng := seeded()
	literal := literalSplitter{
		gamma: gamma, t: [2]float64{1, 0}, x: [2]float64{.25, .75}, y: [2]amplitudes{randomVector(rng), randomVector(rng)},
	}
	kept := Kept{x: literal.x}
	for port, y := range literal.y {
		kept.y[port] = Message{y[0], y[1]}
	}
	setup := Setup{Gamma: gamma, Wired: [2]bool{true, false}, Kept: &kept}
	compare(t, wiring.PolarizingSplitter, setup, func(_ int64, port int, m amplitudes, chance *random.Stream) (int, amplitudes) {
		b0, b1 := literal.learn(port, m)
		if chance.Uniform() < b0.norm() {
			return 0, b0.normalised()
		}
		return 1, b1.normalised()
	})
}

func TestModulatorRule(t *testing.T) {
	rng := seeded()
	for _, d := range []float64{0, 2, 3.5, 4} {
		settings := wiring.Settings{Angle: 25, Step: 40, Choices: 3, MaxDelay: 5000, Exponent: d}
		device, fast, slow := New(wiring.Modulator, Setup{Settings: settings}), random.New(1, 0, 0), random.New(1, 0, 0)
		for range 20 {
			b, in := &Block{}, someParticles(rng)
			for p := range BlockSize {
				m := randomVector(rng)
				b.Message[p], b.Setting[p], b.Held[p] = Message{m[0], m[1]}, uint8(rng.IntN(3)), rng.Float64()
			}
			sent := *b
			device.Meet(b, in, 0, &fast)
			for p, m := range sent.Message {
				want, held := amplitudes{m.H, m.V}, sent.Held[p]
				if in.Has(p) == 1 {
					theta := complex((25+40*float64(sent.Setting[p]))*math.Pi/180, 0)
					want = amplitudes{m.H*cmplx.Cos(theta) + m.V*cmplx.Sin(theta), m.V*cmplx.Cos(theta) - m.H*cmplx.Sin(theta)}
					held += slow.Uniform() * 5000 * math.Pow(2*cmplx.Abs(want[0])*cmplx.Abs(want[1]), d)
				}
				same(t, "modulator", b.Message[p], want)
				if math.Abs(b.Held[p]-held) > 5000*rounding {
					t.Fatalf("d = %v: particle %d is held for %v, want %v", d, p, b.Held[p], held)
				}
			}
		}
	}
}

func TestRulesWithoutMemory(t *testing.T) {
	const angle, share = 37., .3
	theta := complex(angle*math.Pi/180, 0)
	cos, sin, cos2, sin2 := cmplx.Cos(theta), cmplx.Sin(theta), cmplx.Cos(2*theta), cmplx.Sin(2*theta)
	always := func(change func(h, v complex128) amplitudes) literalRule {
		return func(_ int64, _ int, m amplitudes, _ *random.Stream) (int, amplitudes) { return 0, change(m[0], m[1]) }
	}
	arrivals := 0
	for _, c := range []struct {
		kind   *wiring.Kind
		values wiring.Settings
		rule   literalRule
	}{
		{wiring.Tap, wiring.Settings{}, always(func(h, v complex128) amplitudes { return amplitudes{h, v} })},
		{wiring.Delay, wiring.Settings{Turns: angle / 360},
			always(func(h, v complex128) amplitudes { return amplitudes{h * (cos + 1i*sin), v * (cos + 1i*sin)} })},
		{wiring.HalfWave, wiring.Settings{Angle: angle},
			always(func(h, v complex128) amplitudes { return amplitudes{h*cos2 + v*sin2, h*sin2 - v*cos2} })},
		{wiring.QuarterWave, wiring.Settings{Angle: angle}, always(func(h, v complex128) amplitudes {
			c := h*cos + v*sin
			return amplitudes{c*cos + 1i*(h-c*cos), c*sin + 1i*(v-c*sin)}
		})},
		{wiring.Faraday, wiring.Settings{Angle: angle},
			always(func(h, v complex128) amplitudes { return amplitudes{h*cos - v*sin, h*sin + v*cos} })},
		{wiring.Mirror, wiring.Settings{Flips: true}, always(func(h, v complex128) amplitudes { return amplitudes{h, -v} })},
		{wiring.Rotator, wiring.Settings{Angle: 2 * angle, Axis: wiring.AxisX},
			always(func(h, v complex128) amplitudes { return amplitudes{cos*h - 1i*sin*v, cos*v - 1i*sin*h} })},
		{wiring.Rotator, wiring.Settings{Angle: 2 * angle, Axis: wiring.AxisY},
			always(func(h, v complex128) amplitudes { return amplitudes{cos*h - sin*v, cos*v + sin*h} })},
		{wiring.Rotator, wiring.Settings{Angle: 2 * angle, Axis: wiring.AxisZ},
			always(func(h, v complex128) amplitudes { return amplitudes{h * (cos - 1i*sin), v * (cos + 1i*sin)} })},
		{wiring.Polarizer, wiring.Settings{Angle: angle},
			func(_ int64, _ int, m amplitudes, chance *random.Stream) (int, amplitudes) {
				if c := m[0]*cos + m[1]*sin; chance.Uniform() < math.Pow(cmplx.Abs(c), 2) {
					return 0, amplitudes{c * cos, c * sin}.normalised()
				}
				return -1, m
			}},
		{wiring.Analyser, wiring.Settings{Bearing: angle, Tilt: 90},
			func(_ int64, _ int, m amplitudes, chance *random.Stream) (int, amplitudes) {
				along, exit := 2*real(cmplx.Conj(m[0])*m[1]*(cos-1i*sin)), 0 // spin·n
				flipped := amplitudes{m[1] * (cos - 1i*sin), m[0] * (cos + 1i*sin)}
				if chance.Uniform() >= (1+along)/2 {
					exit, flipped = 1, amplitudes{-flipped[0], -flipped[1]}
				}
				return exit, amplitudes{m[0] + flipped[0], m[1] + flipped[1]}.normalised()
			}},
		{wiring.Absorber, wiring.Settings{Transmission: share},
			func(_ int64, _ int, m amplitudes, chance *random.Stream) (int, amplitudes) {
				return Bit(chance.Uniform() < share) - 1, m
			}},
		{wiring.Shutter, wiring.Settings{Transmission: share, Period: 10},
			func(n int64, _ int, m amplitudes, _ *random.Stream) (int, amplitudes) { return Bit(n%10 < 3) - 1, m }},
		{wiring.Switch, wiring.Settings{Probability: share},
			func(_ int64, _ int, m amplitudes, chance *random.Stream) (int, amplitudes) {
				path := Bit(chance.Uniform() >= share)
				return path, [2]amplitudes{m, {1i * m[0], 1i * m[1]}}[path]
			}},
		{wiring.Switch, wiring.Settings{Probability: share, Block: 5},
			func(_ int64, _ int, m amplitudes, _ *random.Stream) (int, amplitudes) {
				path := arrivals / 5 % 2
				arrivals++
				return path, [2]amplitudes{m, {1i * m[0], 1i * m[1]}}[path]
			}},
	} {
		compare(t, c.kind, Setup{Settings: c.values}, c.rule)
	}
}

func TestDetectorRule(t *testing.T) {
	rng := seeded()
	var d Detector
	var x complex128
	for range 1000 {
		m := cmplx.Rect(1, rng.Float64())
		d.Fade(.999)
		x = .9*(.999*x) + .1*m
		if odds := d.Learn(.9, m); math.Abs(odds-math.Pow(cmplx.Abs(x), 2)) > rounding {
			t.Fatalf("odds %v for x = %v", odds, x)
		}
	}
}

func TestGratingRule(t *testing.T) {
	rng, directions := seeded(), []float64{-90, -40, -3, 0, 20, 75}
	const gamma, incidence = .9, 10 * math.Pi / 180
	for _, distance := range []float64{0, 50} {
		g, x := NewGrating(gamma, 10, distance, directions), make([]complex128, len(directions))
		for range 2000 {
			y, u, total := 10*rng.Float64()-5, rng.Float64(), 0.0
			for k, angle := range directions {
				sin, cos := math.Sincos(angle * math.Pi / 180)
				length := -y * sin
				if distance > 0 {
					length = math.Hypot(distance*cos, distance*sin-y)
				}
				x[k] = gamma*x[k] + (1-gamma)*cmplx.Exp(complex(0, 2*math.Pi*(y*math.Sin(incidence)+length)))
				total += math.Pow(cmplx.Abs(x[k]), 2)
			}
			want := 0
			for rest := u * total; rest >= math.Pow(cmplx.Abs(x[want]), 2); want++ {
				rest -= math.Pow(cmplx.Abs(x[want]), 2)
			}
			got, odds, _ := g.Cross(y, u)
			if got != want || math.Abs(odds-math.Pow(cmplx.Abs(x[want]), 2)/total) > rounding {
				t.Fatalf("distance %v: direction %d at odds %v, want %d", distance, got, odds, want)
			}
		}
	}
}

func TestStationRule(t *testing.T) {
	rng := seeded()
	for _, d := range []float64{0, 1, 2, 3.5, 4} {
		for variant := range 4 {
			rule := StationRule{Malus: variant&1 == 1, Memory: variant&2 == 2, Exponent: d, MaxDelay: 5000}
			settings := [2]float64{rng.Float64(), rng.Float64()}
			station := NewStation(rule, [2]complex128{cmplx.Rect(1, settings[0]), cmplx.Rect(1, settings[1])})
			previous := 0.0
			for n := 1; n <= BlockSize; n++ {
				got, angles := Arrivals{Second: Set(rng.Uint64())}, make([]float64, n)
				for p := range angles {
					angles[p], got.UOutcome[p], got.UDelay[p] = 2*math.Pi*rng.Float64(), rng.Float64(), rng.Float64()
					got.Sin[1+p], got.Cos[1+p] = math.Sincos(angles[p])
				}
				station.Measure(&got, n)
				near := Within(&got.Delay, &got.Local, 100, n)
				for p, psi := range angles {
					a, r, z, power := settings[got.Second.Has(p)], 0.0, 1.0, 1.0
					if rule.Malus {
						r = 2*got.UOutcome[p] - 1
					}
					if d != 0 {
						power = 1 / d
					}
					if rule.Memory {
						z, previous = math.Pow(math.Abs((1-math.Cos(psi-previous))/2), power), psi
					}
					delay := got.UDelay[p] * 5000 * math.Pow(math.Abs(math.Sin(2*(psi-a))), d)
					if got.Plus.Has(p) != Bit(math.Cos(2*(psi-a)) >= r) ||
						near.Has(p) != Bit(z*delay-z*z*delay <= 100) || (got.Plus|near)&^FirstOf(n) != 0 ||
						math.Abs(got.Delay[p]-z*delay)+math.Abs(got.Local[p]-z*z*delay) > 5000*rounding {
						t.Fatalf("%+v reads particle %d of %d as %v, %v; want z = %v, t = %v",
							rule, p, n, got.Plus.Has(p), got.Delay[p], z, delay)
					}
				}
			}
		}
	}
}

func TestColumnsMatchPlainComparisons(t *testing.T) {
	rng := seeded()
	for n := range BlockSize + 1 {
		var x, y, negated Column
		var below, within, bothWithin Set
		for p := range x {
			x[p], y[p] = rng.Float64(), rng.Float64()
		}
		Negate(&negated, &x, n)
		for p := range n {
			below |= Only(p, Bit(x[p] < y[p]))
			within |= Only(p, Bit(math.Abs(x[p]-y[p]) <= .3))
			bothWithin |= Only(p, Bit(x[p] <= .7 && y[p] <= .7))
			if negated[p] != -x[p] {
				t.Fatalf("number %d of %d is negated to %v, from %v", p, n, negated[p], x[p])
			}
		}
		got := [3]Set{Below(&x, &y, n), Within(&x, &y, .3, n), BothWithin(&x, &y, .7, n)}
		if want := [3]Set{below, within, bothWithin}; got != want {
			t.Errorf("of %d particles: sets %x, want %x", n, got, want)
		}
	}
}
