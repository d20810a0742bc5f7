package unit

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"
)

// Each test holds a rule written as plainly as it can be, and drives it beside the tuned unit.

// rounding bounds the error of a few dozen operations on numbers near 1.
const rounding = 1e-9

func seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

type vector [2]complex128

func (v vector) norm() float64 { return math.Pow(cmplx.Abs(v[0]), 2) + math.Pow(cmplx.Abs(v[1]), 2) }

func (v vector) normalised() vector {
	length := complex(math.Sqrt(v.norm()), 0)
	return vector{v[0] / length, v[1] / length}
}

func randomVector(rng *rand.Rand) vector {
	return vector{complex(rng.NormFloat64(), rng.NormFloat64()), complex(rng.NormFloat64(), rng.NormFloat64())}.normalised()
}

func same(t *testing.T, rule string, got Message, want vector) {
	t.Helper()
	if !(cmplx.Abs(got.H-want[0])+cmplx.Abs(got.V-want[1]) < rounding) {
		t.Fatalf("%s gives %v, want %v", rule, got, want)
	}
}

func root(x float64) complex128 { return cmplx.Sqrt(complex(x, 0)) }

type literalSplitter struct {
	gamma float64
	t, x  [2]float64 // t for h and v; x for the two ports
	y     [2]vector
}

func (s *literalSplitter) route(p int, m vector, u float64) (int, float64, vector) {
	s.x[p] = s.gamma*s.x[p] + 1 - s.gamma
	s.x[1-p] = 1 - s.x[p]
	s.y[p] = m
	var b0, b1 vector
	for k, t := range s.t {
		a0, a1 := root(s.x[0])*s.y[0][k], root(s.x[1])*s.y[1][k]
		b0[k], b1[k] = root(t)*a0+1i*root(1-t)*a1, 1i*root(1-t)*a0+root(t)*a1
	}
	if u < b0.norm() {
		return 0, b0.norm(), b0.normalised()
	}
	return 1, b0.norm(), b1.normalised()
}

func TestSplitterRule(t *testing.T) {
	rng := seeded()
	// γ is exact in binary, so that a rate of 1 stays 1 in the literal rule as well.
	for _, gamma := range []float64{0, .5, 63. / 64} {
		for _, transmission := range [][2]float64{{.5, .5}, {.78, .78}, {0, 0}, {1, 1}, {1, 0}} {
			for _, only := range []int{-1, 0, 1} { // the one wired input, or −1 for both
				first := max(only, 0)
				tuned := NewSplitter(gamma, transmission[0], transmission[1], first)
				literal := literalSplitter{gamma: gamma, t: transmission, y: [2]vector{{1}, {1}}}
				literal.x[first] = 1
				route := tuned.Route
				if only >= 0 && transmission[0] == transmission[1] {
					route = tuned.RouteSingle
				}
				for range 2000 {
					port, v, u := only, randomVector(rng), rng.Float64()
					if only < 0 {
						port = rng.IntN(2)
					}
					m := Message{v[0], v[1]}
					exit, odds := route(port, &m, u)
					wantExit, wantOdds, want := literal.route(port, v, u)
					if exit != wantExit || math.Abs(odds-wantOdds) > rounding {
						t.Fatalf("γ %v, T %v: exit %d at odds %v, want %d at %v", gamma, transmission, exit, odds, wantExit, wantOdds)
					}
					same(t, "the splitter", m, want)
				}
			}
		}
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

func TestPlateAndPolarizerRules(t *testing.T) {
	rng := seeded()
	for range 2000 {
		angle, v, u := 720*rng.Float64()-360, randomVector(rng), rng.Float64()
		theta, axis := complex(angle*math.Pi/180, 0), NewAxis(angle)
		cos, sin, cos2, sin2 := cmplx.Cos(theta), cmplx.Sin(theta), cmplx.Cos(2*theta), cmplx.Sin(2*theta)
		half, quarter, filtered := Message{v[0], v[1]}, Message{v[0], v[1]}, Message{v[0], v[1]}
		same(t, "the delay", half.Turned(1i), vector{1i * v[0], 1i * v[1]})

		axis.HalfWave(&half)
		same(t, "the half-wave plate", half, vector{v[0]*cos2 + v[1]*sin2, v[0]*sin2 - v[1]*cos2})

		c := v[0]*cos + v[1]*sin
		axis.QuarterWave(&quarter)
		same(t, "the quarter-wave plate", quarter, vector{c*cos + 1i*(v[0]-c*cos), c*sin + 1i*(v[1]-c*sin)})

		passed, _ := axis.Polarize(&filtered, u)
		if passed != (u < math.Pow(cmplx.Abs(c), 2)) {
			t.Fatalf("the polarizer passed = %v at u = %v, c = %v", passed, u, c)
		}
		if passed {
			same(t, "the polarizer", filtered, vector{c * cos, c * sin}.normalised())
		}
	}
}

func TestSwitchRule(t *testing.T) {
	var m Message
	random, blocks := Switch{Probability: .2}, Switch{Probability: .2, Block: 2}
	for u, want := range map[float64]Message{.19: {H: 1}, .2: {H: 1i}} {
		if random.Route(&m, u); m != want {
			t.Errorf("u = %v gives %v, want %v", u, m, want)
		}
	}
	for i, want := range []int{0, 0, 1, 1, 0} {
		if exit, _ := blocks.Route(&m, .5); exit != want {
			t.Errorf("particle %d takes path %d, want %d", i, exit, want)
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
			if got, odds := g.Cross(y, u); got != want || math.Abs(odds-math.Pow(cmplx.Abs(x[want]), 2)/total) > rounding {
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
			station, previous := NewStation(rule), 0.0
			for range 2000 {
				psi, a, uOutcome, uDelay := 2*math.Pi*rng.Float64(), rng.Float64(), rng.Float64(), rng.Float64()
				r, z, power := 0.0, 1.0, 1.0
				if rule.Malus {
					r = 2*uOutcome - 1
				}
				if d != 0 {
					power = 1 / d
				}
				if rule.Memory {
					z, previous = math.Pow(math.Abs((1-math.Cos(psi-previous))/2), power), psi
				}
				delay := uDelay * 5000 * math.Pow(math.Abs(math.Sin(2*(psi-a))), d)
				got := station.Measure(cmplx.Rect(1, psi), cmplx.Rect(1, a), uOutcome, uDelay)
				if got.Plus != Bit(math.Cos(2*(psi-a)) >= r) || math.Abs(got.Delay-z*delay)+math.Abs(got.Local()-z*z*delay) > 5000*rounding {
					t.Fatalf("%+v reads %+v, want z = %v, t = %v", rule, got, z, delay)
				}
			}
		}
	}
}
