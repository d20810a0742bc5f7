package unit

import (
	"ebes/sim/internal/event/interpreter"
	"ebes/sim/internal/event/random"
	"ebes/sim/internal/event/trace"
)

// portInput is the place of that name among the inputs of rule.Splitter.
const portInput = 0

// portNumbers are quicker to look up than to convert.
var portNumbers = [2]float64{0, 1}

// ruled is a splitter that follows a player's rule. Its particles have a clock and no polarization.
type ruled struct {
	*interpreter.Devices
	exit    int  // the place of that name
	turns   bool // the rule sets the clock
	last    bool
	swapped int // 1 if its ports have been numbered the other way round since it began
}

// NewRuled builds a splitter that follows a program, and draws from a stream of its own.
func NewRuled(p *interpreter.Program, s Setup, chance random.Stream) Device {
	_, turns := p.Rule.LastSetting("clock")
	r := &ruled{interpreter.NewDevices(p, chance), p.Rule.Place("exit"), turns, s.Last, 0}
	if kept := s.Kept; kept != nil && kept.rule == p.Rule.Text && len(kept.values) == len(r.Values) {
		copy(r.Values, kept.values)
		r.swapped = kept.swapped
	}
	return r
}

func (r *ruled) Meet(b *Block, in0, in1 Set, _ *random.Stream) (out0, out1 Set) {
	sheet, in, n := &b.Sheet, in0|in1, 0
	sheet.Use(r.Program)
	ports := sheet.Input(portInput)
	cos, sin := sheet.Hands()
	for rest := in; rest != 0; rest = rest.Rest() {
		p, k := rest.First(), n&(BlockSize-1)
		ports[k] = portNumbers[(in1.Has(p)^r.swapped)&1]
		cos[k], sin[k] = real(b.Message[p].H), imag(b.Message[p].H)
		n++
	}
	if err := r.Run(sheet, n); err != nil {
		b.Err = err
		return 0, 0
	}
	if r.turns && (!r.last || b.Watched) {
		cos, sin = sheet.FinalHands(n)
	}
	exits := sheet.Final(r.exit)
	n = 0
	for rest := in; rest != 0; rest = rest.Rest() {
		p, k := rest.First(), n&(BlockSize-1)
		out1 |= Only(p, int(exits[k]))
		b.Message[p].H = complex(cos[k], sin[k])
		n++
	}
	if r.swapped == 1 {
		out1 = in &^ out1
	}
	return in &^ out1, out1
}

func (r *ruled) Keep() Kept {
	return Kept{rule: r.Rule.Text, values: r.Values, swapped: r.swapped}
}

func (r *ruled) Memory() trace.Memory { return r.Remembered() }
