package theory

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"ebes/sim/internal/apparatus/wiring"
)

// Beams is light of partial coherence in a wiring, where nothing keeps a record and a shutter is an
// absorber. Intensities add, and on top of them the mean waves interfere wherever two meet. A splitter
// that compares each particle with earlier ones can do no more, so this serves to name a gap's cause.
type Beams struct {
	wiring.Wiring
	Merging      bool // some beams share an input
	removed      bool
	densities    *transport
	waves        [][2]reals // the mean wave at each input
	interference [][2]reals // the density that they add to each output
}

// mostRounds bounds the search for the intensities of beams that merge, on which their mean wave depends.
const mostRounds = 12

// NewBeams solves for the mean waves.
func NewBeams(w wiring.Wiring, removed bool) *Beams {
	b := incoherent(w, removed)
	feeders := b.feeders()
	coherence := b.coherences(feeders)
	kept, shares := b.merged(coherence, feeders)
	b.interfere(kept)
	b.Merging = shares != nil
	for round := 1; b.Merging && round < mostRounds; round++ {
		before := shares
		kept, shares = b.merged(coherence, feeders)
		if floats.EqualApprox(before, shares, 1e-5) {
			break
		}
		b.interfere(kept)
	}
	return b
}

func incoherent(w wiring.Wiring, removed bool) *Beams {
	b := &Beams{Wiring: w, removed: removed, interference: make([][2]reals, len(w.Units))}
	b.densities = newTransport(w, b.scatter)
	return b
}

// feeders counts the beams at each input. On a table, two share one behind a switch or an analyser
// that is met from two sides.
func (b *Beams) feeders() map[wiring.Link]int {
	feeders := map[wiring.Link]int{}
	for i := range b.Units {
		for _, link := range b.Units[i].Links() {
			if link != wiring.Lost && b.Units[link.Unit].Kind != wiring.Counter {
				feeders[link]++
			}
		}
	}
	return feeders
}

// coherences returns the mean of exp(2πiτ(f − 1)) for each output whose beam is about to meet another,
// where τ is its delay since it last did. It is 1 for any other output.
func (b *Beams) coherences(feeders map[wiring.Link]int) [][2]float64 {
	joins, delays := b.Learning(), make([]float64, len(b.Units))
	coherence := slices.Repeat([][2]float64{{1, 1}}, len(b.Units))
	for i, u := range b.Units {
		if !b.absent(i) {
			delays[i] += u.Turns
		}
		for exit, link := range u.Links() {
			switch {
			case link == wiring.Lost:
			case joins[link.Unit] || feeders[link] > 1:
				coherence[i][exit] = math.Exp(-2 * math.Pow(math.Pi*b.Sigma()*delays[i], 2))
			default:
				delays[link.Unit] = delays[i]
			}
		}
	}
	return coherence
}

// merged returns the share of each output's mean wave that its input gets, and the shares of the beams
// that merge. A mean wave is √I times the mean message, so a beam with a share s gives √s of its own.
func (b *Beams) merged(coherence [][2]float64, feeders map[wiring.Link]int) (kept [][2]float64, shares []float64) {
	kept = slices.Clone(coherence)
	var inputs, outputs []float64
	for i := range b.Units {
		for exit, link := range b.Units[i].Links() {
			if feeders[link] < 2 {
				continue
			}
			if inputs == nil {
				inputs, outputs = b.flows(b.sources(whole))
			}
			share := min(1, outputs[2*i+exit]/max(inputs[2*link.Unit+link.Port], 1e-300))
			kept[i][exit] *= math.Sqrt(share)
			shares = append(shares, share)
		}
	}
	return kept, shares
}

func whole(int) float64 { return 1 }

// interfere finds the mean waves, of which each output hands on a share, and what they add at the splitters.
func (b *Beams) interfere(kept [][2]float64) {
	sent := make([][2]reals, len(b.Units))
	sent[0][0] = realsOf(b.emitted())
	b.waves = newTransport(b.Wiring, func(i int, in [2]reals) (out [2]reals) {
		for exit, wave := range b.meet(i, ports{in[0].wave(), in[1].wave()}) {
			out[exit] = realsOf(wave.times(complex(kept[i][exit], 0)))
		}
		return out
	}).carry(sent)
	for i, joins := range b.Learning() {
		if !joins {
			continue
		}
		in := ports{b.waves[i][0].wave(), b.waves[i][1].wave()}
		both, first, second := b.meet(i, in), b.meet(i, ports{0: in[0]}), b.meet(i, ports{1: in[1]})
		for exit := range both {
			together, one, other := densityOf(both[exit]), densityOf(first[exit]), densityOf(second[exit])
			for k := range together {
				b.interference[i][exit][k] = together[k] - one[k] - other[k]
			}
		}
	}
}

func (b *Beams) emitted() jones { return b.meet(0, ports{{1}})[0] }

func (b *Beams) absent(i int) bool { return b.removed && b.Removable(i) }

func (b *Beams) meet(i int, in ports) ports {
	if b.absent(i) {
		return in
	}
	return amplitudeRules[b.Units[i].Kind](&b.Units[i].Settings, in)
}

// scatter returns the densities that leave a unit, if its inputs do not interfere.
func (b *Beams) scatter(i int, arrived [2]reals) (left [2]reals) {
	for port := range arrived {
		for k, weight := range arrived[port] {
			if weight == 0 {
				continue
			}
			var in ports
			in[port] = probes[k]
			for exit, wave := range b.meet(i, in) {
				left[exit].add(weight, reals(densityOf(wave)))
			}
		}
	}
	return left
}

// sources returns the density that each unit adds to its outputs, if it keeps a share of its interference.
func (b *Beams) sources(contrast func(unit int) float64) [][2]reals {
	added := make([][2]reals, len(b.Units))
	for i, interference := range b.interference {
		if interference == ([2]reals{}) {
			continue
		}
		share := contrast(i)
		for exit := range interference {
			added[i][exit].add(share, interference[exit])
		}
	}
	added[0][0] = reals(densityOf(b.emitted()))
	return added
}

// flows returns the intensities at the inputs and at the outputs. Port p of unit i is at 2i + p.
func (b *Beams) flows(added [][2]reals) (inputs, outputs []float64) {
	for i, arrived := range b.densities.carry(added) {
		left := b.scatter(i, arrived)
		for port := range arrived {
			inputs = append(inputs, max(0, arrived[port].sum()))
			outputs = append(outputs, max(0, left[port].sum()+added[i][port].sum()))
		}
	}
	return inputs, outputs
}

// Inputs is the function of that name, if each splitter keeps a share of its interference.
func (b *Beams) Inputs(contrast func(unit int) float64) []float64 {
	return intensities(b.densities.carry(b.sources(contrast)))
}

func intensities(arrived [][2]reals) []float64 {
	inputs := make([]float64, 0, 2*len(arrived))
	for _, in := range arrived {
		inputs = append(inputs, max(0, in[0].sum()), max(0, in[1].sum()))
	}
	return inputs
}

// Coherent returns the intensity of the mean wave at an input. The rest of its light is a mixture.
func (b *Beams) Coherent(unit, port int) float64 { return b.waves[unit][port].wave().intensity() }

// Apart returns how far the mean waves at a unit are from those of other beams in the same wiring.
func (b *Beams) Apart(other *Beams, unit int) float64 {
	here, there := b.waves[unit], other.waves[unit]
	return math.Hypot(floats.Distance(here[0][:], there[0][:], 2), floats.Distance(here[1][:], there[1][:], 2))
}

// Strays returns what reaches each unit, if every splitter that joins two beams sheds so much
// unpolarized light by each output.
func (b *Beams) Strays(shed func(splitter int) float64) []float64 {
	added := make([][2]reals, len(b.Units))
	for i, joins := range b.Learning() {
		if joins {
			half := shed(i) / 2
			added[i] = [2]reals{{half, half}, {half, half}}
		}
	}
	return ByUnit(b.Wiring, intensities(b.densities.carry(added)))
}

// Rerouted returns how often a particle reaches each unit, if some have another chance to pass it on,
// and all the others still send their arrivals each way in the same shares.
func (b *Beams) Rerouted(passing map[int]float64) []float64 {
	inputs, outputs := b.flows(b.sources(whole))
	sent := make([][2]reals, len(b.Units))
	sent[0][0][0] = 1
	return ByUnit(b.Wiring, intensities(newTransport(b.Wiring, func(i int, in [2]reals) [2]reals {
		arrived := in[0][0] + in[1][0]
		if chance, changed := passing[i]; changed && !b.absent(i) {
			return [2]reals{{arrived * chance}}
		}
		usual := max(inputs[2*i]+inputs[2*i+1], outputs[2*i]+outputs[2*i+1], 1e-300)
		return [2]reals{{arrived * outputs[2*i] / usual}, {arrived * outputs[2*i+1] / usual}}
	}).carry(sent)))
}

// Unrecorded is Network as if no unit kept a record, so that all paths interfere.
func Unrecorded(w wiring.Wiring, removed bool) []float64 {
	return ByUnit(w, averaged(w, func(w wiring.Wiring) []float64 {
		return NewBeams(w.WithOneFrequency(), removed).Inputs(whole)
	}))
}

// Classical is Network as if every unit kept a record, so that nothing interferes. The model gives
// this when it has no memory.
func Classical(w wiring.Wiring, removed bool) []float64 {
	return ByUnit(w, averaged(w.WithOneFrequency(), func(w wiring.Wiring) []float64 {
		return incoherent(w, removed).Inputs(whole)
	}))
}
