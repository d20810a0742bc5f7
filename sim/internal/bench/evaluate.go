package bench

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"ebes/sim/internal/apparatus/rule"
	"ebes/sim/internal/apparatus/wiring"
	"ebes/sim/internal/result"
	"ebes/sim/internal/shared/giveway"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/shared/text"
)

const (
	// mostDevices bounds units × cases × points, and so a run's memory, to about 300 MB.
	mostDevices = 500_000
	// mostTheory bounds the units that amplitudes are passed through, to about two seconds' work.
	mostTheory = 3e7
)

var errLongTheory = &param.Error{
	Name: "points",
	Problem: "the theory of this bench would take too long; allowed: fewer points, cases, " +
		"loops or units, or a smaller sigma",
}

// Axis returns the x axis at some settings.
func (b *Network) Axis(settings param.Values) result.Axis {
	if b.Sweep == nil {
		return result.Axis{Values: result.Numbers{0}}
	}
	return result.EvenAxis(b.Sweep.Name, b.Sweep.Unit, settings["from"].Number, settings["to"].Number,
		int(settings["points"].Number), b.Sweep.Period)
}

// Values returns what formulas are evaluated at, outside any case. The series' places hold 0.
func (b *Network) Values(settings param.Values, x float64) []float64 {
	values := make([]float64, b.places)
	for name, setting := range settings {
		if place, known := b.scope[name]; known {
			values[place] = setting.Number
		}
	}
	if b.Sweep != nil {
		values[b.Sweep.place] = x
	}
	for _, constant := range b.constants {
		values[constant.place] = constant.value.At(values)
	}
	return values
}

// inCase lays a case's values over the others, and works out the constants again.
func (b *Network) inCase(c *Case, usual []float64) []float64 {
	if c.set == nil {
		return usual
	}
	values := slices.Clone(usual)
	for _, a := range c.set {
		values[a.place] = a.value.At(usual)
	}
	for _, constant := range b.constants {
		if !slices.ContainsFunc(c.set, func(a assignment) bool { return a.place == constant.place }) {
			values[constant.place] = constant.value.At(values)
		}
	}
	return values
}

// Wiring returns one case's wiring at settings that have passed Check.
func (b *Network) Wiring(settings param.Values, x float64, index int) wiring.Wiring {
	w, _ := b.wire(&b.Cases[index], b.Values(settings, x), false)
	return w
}

// wire returns a wiring and the first value in it that is not allowed. Between the points of the
// sweep, a value need not be whole.
func (b *Network) wire(c *Case, usual []float64, atPoint bool) (w wiring.Wiring, err error) {
	values := b.inCase(c, usual)
	evaluate := func(l located) float64 {
		x := l.At(values)
		if l.key.Words != nil {
			return x
		}
		allowed := min(max(x, l.key.Min), l.key.Max)
		if l.key.Whole {
			allowed = math.Round(allowed)
		}
		excused := l.key.Whole && !atPoint && math.Abs(x-allowed) <= .5
		if !(math.Abs(x-allowed) <= 1e-9*max(1, math.Abs(allowed))) && !excused && err == nil {
			err = l.refuse(x, b.where(c, usual))
		}
		return allowed
	}
	w = c.wiring
	w.Units = slices.Clone(w.Units)
	for i, index := range c.units {
		u, settings := &b.units[index], &w.Units[i].Settings
		for k, key := range u.kind.Keys {
			if key.Like != nil && u.values[k].Uses == nil && !u.Has(key.Name) {
				*key.In(settings) = *key.Like.In(settings)
			} else {
				*key.In(settings) = evaluate(u.values[k])
			}
			if key.Sided && u.seenFromBehind() {
				*key.In(settings) *= -1
			}
		}
	}
	if b.SendsPairs() {
		w.Window = evaluate(b.window)
	}
	if r := b.Rule(rule.Splitter); r != nil {
		w.Rule, w.RuleValues = r, b.ruleValues(r, values)
	}
	if b.choice != nil {
		w.Choice = &wiring.Choice{
			After: w.Index(b.choice.after), Target: w.Index(b.choice.target),
			Removal: evaluate(b.choice.removal), Block: int64(evaluate(b.choice.block)),
		}
	}
	return w, err
}

func (l located) refuse(x float64, where string) error {
	outcome := "comes to " + param.FormatNumber(x)
	if math.IsNaN(x) || math.IsInf(x, 0) {
		outcome = "gives no finite number"
	}
	if l.Text != "" {
		outcome = text.Quote(l.Text) + " " + outcome
	}
	return &param.Error{
		Name:    l.table.fault(l.key.Name, "%s", l.key.Name).Error(),
		Problem: outcome + where + "; allowed: " + l.key.Range(),
	}
}

// Check refuses settings at which a formula fails anywhere in the sweep, or the run is too large.
func (b *Network) Check(settings param.Values, p *giveway.Patience) error {
	if !slices.ContainsFunc(b.units, func(u declared) bool { return u.kind == wiring.Counter }) {
		return errors.New(`no counter yet; put a piece of kind "counter" in a beam`)
	}
	axis := b.Axis(settings)
	points := len(axis.Values)
	size := (len(b.units)+len(b.constants))*len(b.Cases) + len(b.Derived)*min(len(b.Counted), 200)/4 + len(b.Curves)
	if b.SendsPairs() {
		size += len(b.Counted) + 4*len(b.Cases)
	}
	for _, r := range b.Rules {
		size += r.Steps() * len(b.Cases) * len(b.Cases[0].wiring.All(wiring.Splitter)) / 4
	}
	if most := max(1, mostDevices/size); points > most {
		return &param.Error{
			Name: "points",
			Problem: fmt.Sprintf("%d is too many for a bench of %d units%s; allowed: 1 to %d",
				points, len(b.units), b.ofCases(), most),
		}
	}
	theory := 0.0
	for i, x := range slices.Concat(axis.Values, axis.Fine) {
		usual := b.Values(settings, x)
		for k := range b.Cases {
			w, err := b.wire(&b.Cases[k], usual, i < points)
			if err == nil {
				err = cmp.Or(b.checkTheory(&b.Cases[k], w), b.checkRule(&b.Cases[k], w))
			}
			if err != nil {
				return err
			}
			theory += effort(w)
			if theory > mostTheory {
				return errLongTheory
			}
			if p.Shared() && Heavy(w) {
				return ErrHeavy
			}
			if err := p.Pause(); err != nil {
				return err
			}
		}
	}
	return nil
}

func (b *Network) ofCases() string {
	if len(b.Cases) == 1 {
		return ""
	}
	return fmt.Sprintf(" in %d cases", len(b.Cases))
}

// checkTheory refuses the two wirings whose mixtures theory cannot work out exactly.
func (b *Network) checkTheory(c *Case, w wiring.Wiring) error {
	refuse := func(unit int, key, problem string) error {
		return &param.Error{Name: b.units[c.units[unit]].fault(key, "%s", key).Error(), Problem: problem}
	}
	if w.Sigma() > 0 && w.Returns() != nil {
		return refuse(0, "sigma", "a bench with a loop takes no spread of frequencies; allowed: 0")
	}
	shutters := w.Clocked()
	for _, i := range shutters {
		if first := w.Units[shutters[0]]; w.Units[i].Period != first.Period {
			return refuse(i, "period", "all shutters run off one clock; allowed: the period of "+text.Quote(first.ID))
		}
	}
	return nil
}

// Heavy reports whether one wiring's theory, which cannot be divided, is too long for a shared processor.
func Heavy(w wiring.Wiring) bool { return effort(w) > mostTheory/200 }

// ErrHeavy is the error for such a wiring.
var ErrHeavy = errors.New("the theory of this apparatus takes too long for a shared machine; " +
	"allowed: fewer loops, switches or units, or a smaller sigma")

// Footprint returns the bytes of a run's devices, results and causes, to within a half.
func (b *Network) Footprint(points int) int64 {
	const perUnit, perSeries, perStep, perPairSource = 1100, 1500, 60, 8000
	each := perSeries * (len(b.Counted) + len(b.Derived) + len(b.Curves))
	for _, c := range b.Cases {
		each += perUnit * (len(c.units) + 2)
		if b.SendsPairs() {
			each += perPairSource
		}
		for _, r := range b.Rules {
			each += perStep * r.Steps() * len(c.wiring.All(wiring.Splitter))
		}
	}
	return 1<<18 + int64(max(1, points))*int64(each)
}

// effort is about how many units the theory of a wiring passes amplitudes through.
func effort(w wiring.Wiring) float64 {
	units, unknowns := float64(len(w.Units)), 4*float64(len(w.Returns()))
	densities := 4 * float64(len(w.Recorders()))
	passes, equations := 1+unknowns, math.Pow(unknowns, 3)
	if unknowns > 0 {
		passes += 8 * densities
		equations += math.Pow(densities, 3)
	} else {
		passes += densities / 16 // each of these waves finds most units dark
	}
	waves := 1 + float64(len(w.Clocked()))
	if w.SendsPairs() { // four polarizations, at each setting
		arms := w.Arms()
		waves *= 4 * float64(max(arms[0].Choices(), arms[1].Choices()))
	}
	if w.Sigma() > 0 && len(w.All(wiring.Delay)) > 1 {
		waves *= 14*w.Blur() + 20
	}
	return waves * (units*passes + equations/100)
}

func (b *Network) where(c *Case, values []float64) (where string) {
	if b.Sweep != nil {
		where = fmt.Sprintf(" at %s = %.6g", b.Sweep.Name, values[b.Sweep.place])
	}
	if c.Name != "" {
		where += " in case " + text.Quote(c.Name)
	}
	return where
}
