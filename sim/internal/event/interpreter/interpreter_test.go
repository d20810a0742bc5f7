package interpreter

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"ebes/sim/internal/apparatus/formula"
	"ebes/sim/internal/apparatus/rule"
	"ebes/sim/internal/apparatus/rule/ruletest"
	"ebes/sim/internal/event/phase"
	"ebes/sim/internal/event/random"
)

// value is a number x, or an arrow x + iy.
type value struct {
	x, y  float64
	arrow bool
	hand  *value // of the clock that came with the particle
}

// plain is one device that walks its rule's trees, one arrival at a time.
type plain struct {
	rule   *rule.Rule
	memory []value
	stream random.Stream
	names  []value
}

func (d *plain) value(t *formula.Tree) value {
	if isSquaredLength(t) {
		a := d.value(t.Of[0].Of[0])
		return value{x: float64(a.x*a.x) + float64(a.y*a.y)}
	}
	var of [3]value
	for i, branch := range t.Of {
		of[i] = d.value(branch)
	}
	a, b, c := of[0], of[1], of[2]
	arrow := func(x, y float64) value { return value{x: x, y: y, arrow: true} }
	switch {
	case t.Op == formula.Name:
		return d.names[t.Place]
	case t.Op == "arrow" && a.hand != nil:
		return *a.hand
	case t.Op == "arrow":
		return arrow(apply(cosine, a.x, 0, 0), apply(sine, a.x, 0, 0))
	case t.Op == "angle":
		return value{x: apply(arcTangent, a.y, a.x, 0)}
	case t.Op == "length" && a.arrow:
		return value{x: math.Sqrt(float64(a.x*a.x) + float64(a.y*a.y))}
	case t.Op == "length":
		return value{x: math.Abs(a.x)}
	case !a.arrow && !b.arrow && !c.arrow:
		return value{x: d.number(t, a.x, b.x, c.x)}
	case t.Op == "if":
		return arrow(pick(a.x, b.x, c.x), pick(a.x, b.y, c.y))
	case t.Op == "+":
		return arrow(a.x+b.x, a.y+b.y)
	case t.Op == "-":
		return arrow(a.x-b.x, a.y-b.y)
	case t.Op == "/":
		return arrow(apply(divide, a.x, b.x, 0), apply(divide, a.y, b.x, 0))
	case !a.arrow:
		return arrow(a.x*b.x, a.x*b.y)
	case !b.arrow:
		return arrow(a.x*b.x, a.y*b.x)
	}
	return arrow(float64(a.x*b.x)-float64(a.y*b.y), float64(a.x*b.y)+float64(a.y*b.x))
}

func (d *plain) number(t *formula.Tree, a, b, c float64) float64 {
	switch t.Op {
	case formula.Number:
		return t.Number
	case "random":
		return d.stream.Uniform()
	case ">":
		return truth(a > b) + taint(a-b)
	case ">=":
		return truth(a >= b) + taint(a-b)
	case "!=":
		return truth(a != b) + taint(a-b)
	case "not":
		return truth(a == 0) + taint(a)
	case "and":
		return pick(a, truth(b != 0)+taint(b), 0)
	case "or":
		return pick(a, 1, truth(b != 0)+taint(b))
	}
	return apply(functions[t.Op], a, b, c)
}

// arrive returns the first line whose value is not finite, or 0.
func (d *plain) arrive(given ...value) (failed int) {
	d.names = slices.Concat(given, d.memory, make([]value, len(d.rule.Names)))
	for _, line := range d.rule.Lines {
		d.names[line.Place] = d.value(line.Value)
		if v := d.names[line.Place]; math.IsNaN(v.x-v.x) || math.IsNaN(v.y-v.y) {
			return line.Number
		}
	}
	for k, left := range d.names[len(given):][:len(d.memory)] {
		d.memory[k].x, d.memory[k].y = left.x, left.y
	}
	return 0
}

func detectorRule(text string) (*rule.Rule, error) {
	return rule.Parse(rule.Draft{
		Role: rule.Detector, Text: text, InFile: func(line int) int { return line },
		Params: []string{"k"}, Memory: []string{"m", "n"}, Starts: []float64{0, .5},
	})
}

// compare runs a rule both ways, in blocks of random sizes, and reports whether it went to the end.
func compare(t *testing.T, r *rule.Rule, rng *rand.Rand) (finished bool) {
	const gamma, k = .75, 2
	fixed := map[string]float64{"gamma": gamma, "k": k}
	var blank []value
	for i, name := range r.Memory() {
		blank = append(blank, value{x: r.Starts[i], arrow: r.Arrows[r.Place(name)]})
	}
	var slow []plain
	var streams []random.Stream
	for device := range 1 + 2*rng.IntN(2) {
		streams = append(streams, random.New(1, 0, device))
		slow = append(slow, plain{rule: r, memory: slices.Clone(blank), stream: streams[device]})
	}
	var sheet Sheet
	fast := NewDevices(Compile(r, func(name string) float64 { return fixed[name] }), streams...)
	sheet.Use(fast.Program)
	for range 4 {
		n := 1 + rng.IntN(Block)
		cos, sin := sheet.Hands()
		for p := range n {
			sheet.Device[p] = rng.IntN(len(slow))
			hand := phase.Degrees(7.5 * float64(rng.IntN(48)))
			cos[p], sin[p] = real(hand), imag(hand)
		}
		fault, _ := errors.AsType[*rule.Fault](fast.Run(&sheet, n))
		finalCos, finalSin := sheet.FinalHands(n)
		sheet.complete(n)
		for p := range n {
			device := &slow[sheet.Device[p]]
			clock := value{x: phase.Hand(apply(arcTangent, sin[p], cos[p], 0))}
			clock.hand = &value{x: cos[p], y: sin[p], arrow: true}
			failed := device.arrive(clock, value{x: gamma}, value{x: k})
			if click := device.names[r.Place("click")].x; failed == 0 && click != 0 && click != 1 {
				last, _ := r.LastSetting("click")
				failed = last.Number
			}
			if failed != 0 && (fault == nil || fault.Line != failed) {
				t.Fatalf("line %d fails, and the fast path says %v\n%s", failed, fault, r.Text)
			} else if failed != 0 {
				return false
			}
			for place, name := range r.Names {
				q, want := fast.final[place], device.names[place]
				if x, y := sheet.columns[q.x][p], sheet.columns[q.y][p]; x != want.x || y != want.y || q.arrow != want.arrow {
					t.Fatalf("%s is %v, %v, and plainly %v\n%s", name, x, y, want, r.Text)
				}
			}
			const promised = 1e-11 // by phase.Directions
			degrees := device.names[0].x
			off := math.Hypot(finalCos[p]-apply(cosine, degrees, 0, 0), finalSin[p]-apply(sine, degrees, 0, 0))
			if !(off <= promised) {
				t.Fatalf("the hand is %v from that of %v°\n%s", off, degrees, r.Text)
			}
		}
		if fault != nil {
			t.Fatalf("only the fast path fails: %v\n%s", fault, r.Text)
		}
	}
	return true
}

// habitual returns a line that uses a memory in one of the usual ways, or nearly so.
func habitual(maker *ruletest.Maker, memory string) string {
	forms := []string{"@", "@*M + @", "@ + M*@", "if(@, M, @)", "if(@, @, M)", "M*M + @", "if(M, @, M)", "@*n + @"}
	line := strings.ReplaceAll(forms[maker.IntN(len(forms))], "M", memory)
	forgetful := ruletest.Maker{Rand: maker.Rand, Names: []string{"clock", "gamma"}}
	for strings.Contains(line, "@") {
		line = strings.Replace(line, "@", "("+forgetful.Formula(2)+")", 1)
	}
	return memory + " = " + line + "\n"
}

func TestTheFastPathEqualsAPlainEvaluator(t *testing.T) {
	const rules = 4000
	rng, finished := rand.New(rand.NewPCG(20, 1)), 0
	for i := range rules {
		maker := ruletest.Maker{Rand: rng, Names: []string{"clock", "gamma", "k", "m", "n"}, Wild: i%2 == 0}
		text := habitual(&maker, "m") + habitual(&maker, "n")
		if i%9 == 0 {
			text = "a = gamma*m\nb = gamma*n + 1\n" + strings.Replace(text, "m = ", "m = gamma*m + clock\nc = ", 1)
		}
		if i%3 > 0 {
			text = maker.Lines(1+rng.IntN(6), "m", "n", "a", "b", "clock")
		}
		text += "click = " + maker.Formula(2) + " > 0"
		r, err := detectorRule(text)
		if err != nil {
			t.Fatalf("%v\n%s", err, text)
		}
		if compare(t, r, rng) {
			finished++
		}
	}
	if finished < rules/2 || finished > rules*9/10 {
		t.Errorf("%d of %d rules ran to the end, so one of the two outcomes is hardly tested", finished, rules)
	}
}

func TestArrowsEqualAPlainEvaluator(t *testing.T) {
	const rules = 2000
	rng, finished := rand.New(rand.NewPCG(20, 5)), 0
	for i := range rules {
		maker := ruletest.Maker{Rand: rng, Names: []string{"clock", "gamma", "k"}, Wild: i%2 == 0}
		maker.Arrows = []string{"m", "n", "arrow(clock)"}
		text := ""
		for range 1 + rng.IntN(4) {
			target := []string{"m", "n", "a"}[rng.IntN(3)]
			text += target + " = " + maker.Arrow(2) + "\n"
			maker.Arrows = append(maker.Arrows, target)
		}
		text += []string{"", "m = length(m)\n", "clock = angle(" + maker.Arrow(2) + ")\n"}[i%3]
		text += "click = " + maker.Formula(2) + " > length(" + maker.Arrow(1) + ")" + []string{"", "^2"}[rng.IntN(2)]
		r, err := detectorRule(text)
		if err != nil {
			t.Fatalf("%v\n%s", err, text)
		}
		if compare(t, r, rng) {
			finished++
		}
	}
	if finished < rules/2 || finished > rules*19/20 {
		t.Errorf("%d of %d rules ran to the end, so one of the two outcomes is hardly tested", finished, rules)
	}
}

func TestAClockThatIsOnlyAnArrowNeedsNoDegrees(t *testing.T) {
	for text, skipped := range map[string]int{
		"m = m + arrow(clock)\nclock = angle(m)\nclick = 1":         2,
		"m = m + arrow(clock)\nclock = angle(m)\nclick = clock > 0": 1,
		"m = clock\nclick = 1":                                      0,
		"clock = angle(1e-200*arrow(clock))\nclick = 1":             2,
		"clock = angle(1e200*arrow(clock))\nclick = 1":              2,
		"clock = angle(0*arrow(clock))\nclick = 1":                  2,
	} {
		r, err := detectorRule(text)
		if err != nil {
			t.Fatal(err)
		}
		if got := len(Compile(r, func(string) float64 { return 2 }).skipped); got != skipped {
			t.Errorf("%d steps are skipped, want %d\n%s", got, skipped, text)
		}
		if !compare(t, r, rand.New(rand.NewPCG(20, 6))) {
			t.Errorf("it stopped\n%s", text)
		}
	}
}

func TestFunctionsAgreeWithTheLibrary(t *testing.T) {
	const radian = 180 / math.Pi
	rng := rand.New(rand.NewPCG(20, 2))
	for range 100_000 {
		x, y := rng.NormFloat64()*math.Pow10(rng.IntN(6)-2), rng.NormFloat64()*math.Pow10(rng.IntN(6)-2)
		for o, want := range map[op]float64{
			sine: math.Sin(x / radian), cosine: math.Cos(x / radian), arcTangent: math.Atan2(x, y) * radian,
			modulo: math.Mod(math.Mod(x, y)+y, y),
		} {
			if got := apply(o, x, y, 0); !(math.Abs(got-want) <= 1e-12*max(1, math.Abs(y))) {
				t.Fatalf("operation %d of %v and %v is %v, want %v", o, x, y, got, want)
			}
		}
	}
}

func TestWhatFormulasMean(t *testing.T) {
	for source, want := range map[string]float64{
		"cos(90)": 0, "sin(-270)": 1, "sin(360e12 + 180)": 0, "atan2(1, -1)": 135, "atan2(0, 0)": 0,
		"atan2(-0, -1)": 180, "atan2(-2, 0)": -90, "acos(0)": 90, "mod(-1, 360)": 359, "mod(-1e-20, 360)": 0,
		"mod(7, -2)": -1, "floor(-0.5)": -1, "sign(0)": 0, "sign(-3)": -1, "0^0": 1, "16^(1/4)": 2, "(-2)^3": -8,
		"1 + 1 == 2": 1, "not 1 < 0": 1, "1 or 0 and 0": 1, "2 and 3": 1, "not 0 and 0": 0, "2 ≥ 2": 1, "2 × 3²": 18,
		"if(0, 1/0, 2)": 2, "0 and log(0) < 1": 0, "1 or sqrt(-1)": 1, "log(exp(1))": 1, "k-m-n": 1.5,
		"length(3 + 4*arrow(90))": 5, "angle(arrow(90)*arrow(90))": 180, "angle(-arrow(90))": -90, "length(-2)": 2,
		"angle(-2)": 180, "angle(1 - arrow(90))": -45, "length(arrow(0)/4)": .25, "angle(if(0, 1, arrow(90)))": 90,
		"length(arrow(90) + arrow(270))": 0, "length(arrow(0)/0)": math.NaN(),
		"sqrt(-1) < 1": math.NaN(), "1/(1/0)": math.NaN(), "min(1, 1/0)": math.NaN(), "exp(log(0))": math.NaN(),
		"if(0/0, 1, 1)": math.NaN(), "sign(1/0)": math.NaN(), "mod(1, 0)": math.NaN(), "(0/0)^0": math.NaN(),
	} {
		r, err := detectorRule("nothing = " + source + "\nclick = nothing - nothing")
		if err != nil {
			t.Fatalf("%s: %v", source, err)
		}
		var sheet Sheet
		devices := NewDevices(Compile(r, func(string) float64 { return 2 }), random.New(1, 0, 0))
		sheet.Use(devices.Program)
		err = devices.Run(&sheet, 1)
		if got := sheet.Final(r.Place("nothing"))[0]; math.IsNaN(want) != (err != nil) || err == nil && got != want {
			t.Errorf("%s is %v, want %v; %v", source, got, want, err)
		}
	}
}

// FuzzRule checks that a text is either refused at a line, or runs alike both ways.
func FuzzRule(f *testing.F) {
	f.Add("m = gamma*m + cos(clock) # mean\nclick = not random() >= m^2 and if(k, mod(n, 2), 0/0)")
	f.Add("m = gamma*m + arrow(clock)/2\nclock = angle(if(n, m, 1))\nclick = random() < length(m*m - 1)")
	f.Fuzz(func(t *testing.T, text string) {
		r, err := detectorRule(text)
		if fault, located := errors.AsType[*rule.Fault](err); err == nil {
			compare(t, r, rand.New(rand.NewPCG(20, 3)))
		} else if !located || fault.Cause == "" {
			t.Fatal(err)
		}
	})
}
