package sim_test

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"ebes/sim"
)

// drawing makes a random table. Its pieces stand close together, so that beams meet, and often loop.
type drawing struct {
	*rand.Rand
	file   strings.Builder
	pieces int
	period int      // all shutters share one
	delays []string // their ids
}

func pick[T any](d *drawing, choices ...T) T { return choices[d.IntN(len(choices))] }

func (d *drawing) share() float64 { return pick(d, .5, float64(5+d.IntN(91))/100) }

// slant is mostly the one that keeps beams going east and south, where they meet again. The other makes loops.
func (d *drawing) slant() string { return pick(d, "rising", "falling", "falling", "falling") }

func (d *drawing) put(kind string, column, row int) {
	d.pieces++
	id := fmt.Sprint("u", d.pieces)
	fmt.Fprintf(&d.file, "[[unit]]\nid = %q\nkind = %q\nat = [%d, %d]\n%s\n", id, kind, column, row, d.keys(kind))
	if kind == "delay" {
		d.delays = append(d.delays, id)
	}
}

func (d *drawing) keys(kind string) string {
	switch kind {
	case "source":
		return fmt.Sprintf("polarization = %d\nsigma = %v", pick(d, 0, d.IntN(180)), pick(d, 0, 0, .02, .2))
	case "splitter":
		return fmt.Sprintf("slant = %q\ntransmission = %v", d.slant(), d.share())
	case "polarizing-splitter":
		return fmt.Sprintf("slant = %q", d.slant())
	case "mirror":
		return fmt.Sprintf("slant = %q", pick(d, d.slant(), d.slant(), d.slant(), pick(d, "flat", "upright")))
	case "switch":
		return fmt.Sprintf("slant = %q\nprobability = %v\nblock = %d",
			d.slant(), d.share(), pick(d, 0, 0, 0, 0, 9, 500))
	case "analyser":
		return fmt.Sprintf("slant = %q\nbearing = %d\ntilt = %d", d.slant(), d.IntN(360), d.IntN(180))
	case "delay":
		return fmt.Sprint("turns = ", pick(d, d.share(), 10*d.share()))
	case "half-wave", "quarter-wave", "polarizer":
		return fmt.Sprint("angle = ", d.IntN(180))
	case "rotator":
		return fmt.Sprintf("angle = %d\naxis = %q", d.IntN(360), pick(d, "x", "y", "z"))
	case "absorber":
		return fmt.Sprint("transmission = ", d.share())
	case "shutter":
		return fmt.Sprintf("transmission = %v\nperiod = %d", d.share(), d.period)
	}
	return ""
}

// text puts pieces that turn beams on a lattice, those that pass them in between, and mostly counters at the edge.
func (d *drawing) text() string {
	side := 2 * (2 + d.IntN(2))
	turning := []string{"splitter", "splitter", "splitter", "splitter", "splitter", "mirror",
		pick(d, "splitter", "switch"), pick(d, "splitter", "splitter", "analyser"),
		pick(d, "mirror", "polarizing-splitter")}
	passing := []string{"delay", "delay", "half-wave", "quarter-wave", "rotator",
		pick(d, "polarizer", "absorber"), pick(d, "delay", "shutter"), pick(d, "delay", "delay", "shutter")}
	fmt.Fprintf(&d.file, "format = 3\nparticle = %q\n", pick(d, "photon", "neutron"))
	d.put("source", 0, 2)
	for line := 2; line <= side; line += 2 {
		d.put(pick(d, "counter", "counter", "counter", "mirror"), side+2, line)
		d.put(pick(d, "counter", "counter", "counter", "mirror"), line, side+2)
		d.put(pick(d, "counter", "mirror"), line, 0)
		for along := 1; along <= side; along++ {
			if along%2 == 0 {
				d.put(pick(d, turning...), along, line)
				continue
			}
			if d.IntN(3) == 0 {
				d.put(pick(d, passing...), along, line)
			}
			if d.IntN(3) == 0 {
				d.put(pick(d, passing...), line, along)
			}
		}
	}
	if d.delays != nil && d.IntN(4) == 0 {
		fmt.Fprintf(&d.file, "[sweep]\nunit = %q\nkey = \"turns\"\nfrom = 0\nto = 0.8\npoints = 5\n",
			pick(d, d.delays...))
	}
	if d.delays != nil && d.IntN(10) == 0 {
		fmt.Fprintf(&d.file, "[choice]\nafter = \"u1\"\nremoves = %q\n", pick(d, d.delays...))
	}
	return d.file.String()
}

// randomTable returns a table that runs and has a splitter that two beams reach, and settings for it.
func randomTable(seed uint64) (sim.Experiment, sim.Values) {
	chance := rand.New(rand.NewPCG(seed, 0))
	for {
		d := &drawing{Rand: chance}
		d.period = pick(d, 18, 20, 300, 2000, 20000)
		values := sim.Values{
			"gamma":  {Number: pick(d, 0, .5, .9, .9, .98, .98, .98, .99, .999)},
			"events": {Number: pick(d, 1e4, 1e4, 3e4, 1e5)},
		}
		e, err := sim.ReadBench([]byte(d.text()), "random")
		if err != nil {
			continue
		}
		table, _ := e.Table()
		if _, err := e.Resolve(values); err == nil && joinsBeams(table.Apparatus(0)) {
			return e, values
		}
	}
}

func joinsBeams(apparatus sim.Apparatus) bool {
	beams := make([]int, len(apparatus.Parts))
	for _, part := range apparatus.Parts {
		for _, to := range part.To {
			if to >= 0 && apparatus.Parts[to].Learns {
				beams[to]++
			}
			if to >= 0 && beams[to] == 2 {
				return true
			}
		}
	}
	return false
}
