package chart

import (
	"flag"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"pgregory.net/rapid"

	"ebes/sim"
	"ebes/theme"
)

func TestMain(m *testing.M) {
	flag.Set("rapid.seed", "1")
	flag.Set("rapid.nofailfile", "true")
	flag.Set("rapid.checks", "500")
	m.Run()
}

var (
	braille = theme.Environment{}.Theme(false, theme.Auto, false)
	lines   = braille.WithBraille(false)
)

// sceneOf has no theory and no errors, so every dot in its picture is a value.
func sceneOf(values []float64, bars bool) sim.Scene {
	x, none := make([]float64, len(values)), undefined(len(values))
	for i := range x {
		x[i] = float64(2*i - len(x) + 1)
	}
	return sim.Scene{
		Panel: sim.Panel{
			X:      sim.Axis{Name: "x", Values: x},
			Series: []sim.Series{{Name: "y", Value: values, Error: none, Theory: none}},
		},
		View: sim.View{Label: "y", Series: []string{"y"}, Bars: bars},
	}
}

// picture is a chart read back as a person would read it: by the numbers on its axes.
type picture struct {
	text       string
	cells      [][]rune // of the data area, from the axis up
	rowOf      func(y float64) float64
	tickCells  []int
	tickValues []float64
}

func read(t *rapid.T, drawn []string) picture {
	p := picture{text: strings.Join(drawn, "\n")}
	axis := len(drawn) - 3
	left := slices.IndexFunc([]rune(drawn[axis]), func(r rune) bool { return r == '└' || r == '┼' }) + 1
	width := len([]rune(drawn[axis])) - left
	var rows, values []float64
	for y := axis; y >= 0 && strings.ContainsAny(drawn[y], "│┤┼└"); y-- {
		line := []rune(drawn[y] + strings.Repeat(" ", 300))
		if value, err := strconv.ParseFloat(strings.TrimSpace(string(line[:left-1])), 64); err == nil {
			rows, values = append(rows, float64(axis-y)), append(values, value)
		}
		p.cells = append(p.cells, line[left:left+width])
	}
	if len(rows) < 2 {
		t.Fatalf("the y axis cannot be read\n%s", p.text)
	}
	p.rowOf = func(y float64) float64 { return rows[0] + (y-values[0])*(rows[1]-rows[0])/(values[1]-values[0]) }
	for i := range rows {
		if math.Abs(p.rowOf(values[i])-rows[i]) > 1e-6 {
			t.Fatalf("the y axis is uneven\n%s", p.text)
		}
	}
	at := 0
	for label := range strings.FieldsSeq(drawn[axis+1]) {
		at += strings.Index(drawn[axis+1][at:], label)
		value, _ := strconv.ParseFloat(label, 64)
		at += len(label)
		if at < left+width { // one at the very edge may have been moved in
			p.tickCells = append(p.tickCells, at-len(label)+len(label)/2-left)
			p.tickValues = append(p.tickValues, value)
		}
	}
	return p
}

func (p picture) dot(x, y int) bool {
	if x < 0 || y < 0 || y/4 >= len(p.cells) || x/2 >= len(p.cells[0]) {
		return false
	}
	glyph := p.cells[y/4][x/2]
	return glyph>>8 == 0x28 && glyph&[2][4]rune{{0x40, 4, 2, 1}, {0x80, 0x20, 0x10, 8}}[x%2][y%4] != 0
}

func drawValues(t *rapid.T, most int, lowest float64) []float64 {
	size := math.Pow10(rapid.IntRange(-3, 5).Draw(t, "size"))
	values := make([]float64, rapid.IntRange(2, most).Draw(t, "points"))
	for i := range values {
		values[i] = size * float64(rapid.IntRange(int(1000*lowest), 1000).Draw(t, "value")) / 1000
	}
	return values
}

func TestAValueIsDrawnWithinOneDotOfItsPlace(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		width, height := rapid.IntRange(40, 160).Draw(t, "width"), rapid.IntRange(9, 40).Draw(t, "height")
		bars, values := rapid.Bool().Draw(t, "bars"), drawValues(t, 50, -1)
		for i := range values {
			if bars {
				values[i] = math.Abs(values[i])
			}
		}
		scene := sceneOf(values, bars)
		c := New(braille, scene, Options{Width: width})
		p := read(t, c.Draw(height))
		for i, value := range p.tickValues { // a tick is in the middle of a cell, one dot from its edge
			if math.Abs(c.x.place(value)-(2*float64(p.tickCells[i])+.5)) > 1+1e-6 {
				t.Fatalf("the tick %v is misplaced\n%s", value, p.text)
			}
		}
		for i, value := range values {
			x, y := c.x.place(scene.Panel.X.Values[i]), 4*p.rowOf(value)+1.5
			found := bars && value == 0
			if bars && c.slot > 0 { // blocks: the edge of the topmost
				top := 1.5
				for row := range p.cells {
					if glyph := p.cells[row][int(x/2)]; glyph == '▀' {
						top = 3.5
					} else if glyph >= '▁' && glyph <= '█' {
						top = 4*float64(row) - .5 + float64(glyph-'▁'+1)/2
					}
				}
				found = math.Abs(top-y) <= 1+1e-6
			}
			for dx := int(math.Ceil(x - 1)); float64(dx) <= x+1; dx++ {
				for dy := int(math.Ceil(y - 1)); float64(dy) <= y+1; dy++ {
					found = found || p.dot(dx, dy) && !(bars && p.dot(dx, dy+1))
				}
			}
			if !found {
				t.Fatalf("point %d, %v, is not at dot %.1f, %.1f\n%s", i, value, x, y, p.text)
			}
		}
	})
}

func mirror(glyph rune) rune {
	if glyph>>8 == 0x28 {
		return 0x2800 | glyph&7<<3 | glyph>>3&7 | glyph&0x40<<1 | glyph>>1&0x40
	}
	if i := slices.Index([]rune("╭╮╰╯╴╶"), glyph); i >= 0 {
		return []rune("╭╮╰╯╴╶")[i^1]
	}
	return glyph
}

func TestSymmetricDataGiveASymmetricPicture(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		values := drawValues(t, 200, 0)
		theory, errors := slices.Clone(values), slices.Clone(values)
		for i := range values {
			values[len(values)-1-i] = values[i]
			theory[i], errors[i] = values[i]*.75, values[i]/8
		}
		scene := sceneOf(values, rapid.Bool().Draw(t, "bars"))
		scene.Panel.Series[0].Theory, scene.Panel.Series[0].Error = theory, errors
		if rapid.Bool().Draw(t, "fringes") {
			scene.Panel.X.Period = float64(rapid.IntRange(3, 80).Draw(t, "period"))
		}
		look := rapid.SampledFrom([]*theme.Theme{braille, lines}).Draw(t, "look")
		p := read(t, New(look, scene,
			Options{Width: rapid.IntRange(40, 160).Draw(t, "width")}).Draw(rapid.IntRange(9, 40).Draw(t, "height")))
		for _, row := range p.cells {
			for x, glyph := range row {
				other := row[len(row)-1-x]
				if mirror(other) != glyph && glyph != '┬' && other != '┬' || glyph == 0x2800 {
					t.Fatalf("%c in column %d faces %c\n%s", glyph, x, other, p.text)
				}
			}
		}
	})
}

func TestAnyDataKeepsThePlotsSize(t *testing.T) {
	nan := math.NaN()
	for _, values := range [][]float64{
		{nan, nan}, {0, 0, 0}, {.5, .5}, {.3}, {nan, 1, nan}, {1e-6, 3e-6}, {-1, 1}, {1e90, -1e90}, {1e9, 1e9 + 1},
	} {
		for k := range 8 {
			scene, o, height := sceneOf(values, k&1 == 0), Options{Width: 54}, 18
			scene.Panel.Series[0].Theory, scene.Panel.Series[0].Error = values, values
			if k&2 == 0 {
				o, height = Options{Width: 36, Residual: true, Cursor: 1}, 8
			}
			drawn := New([]*theme.Theme{braille, lines}[k/4], scene, o).Draw(height)
			tooWide := slices.ContainsFunc(drawn, func(line string) bool { return ansi.StringWidth(line) > o.Width })
			if len(drawn) != height || tooWide || !strings.ContainsAny(drawn[height-3], "└┼") {
				t.Errorf("%v, case %d:\n%s", values, k, strings.Join(drawn, "\n"))
			}
		}
	}
}

func TestBinningKeepsEveryPeakAndDip(t *testing.T) {
	x := scale{from: -999, to: 999, cells: 47, grain: 1}
	for at := 0; at < 1000; at += 7 {
		values := make([]float64, 1000)
		for i := range values {
			values[i] = float64(i) / 4000 // a peak on a slope is the easiest to lose
		}
		values[at] = 1
		if got := binned(trace{sceneOf(values, true).Panel.X.Values, values}, x); slices.Max(got) != 1 {
			t.Fatalf("the peak at %d is lost", at)
		}
	}
	fringes := make([]float64, 1000)
	for i := range fringes {
		fringes[i] = math.Abs(float64(i%100)/50 - 1)
	}
	got := binned(trace{sceneOf(fringes, true).Panel.X.Values, fringes}, x)
	if dips := len(slices.DeleteFunc(got, func(y float64) bool { return y != 0 })); dips != 10 {
		t.Errorf("%d of 10 dips reach zero", dips)
	}
}

// A histogram of fringes has their true number of peaks, or says that it is their envelope and has none.
func TestNoFalsePeriod(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		period := float64(rapid.IntRange(120, 3000).Draw(t, "period")) / 10
		scene := sceneOf(make([]float64, 1001), true)
		scene.Panel.X.Period = period
		for i, x := range scene.Panel.X.Values {
			scene.Panel.Series[0].Value[i] = (1 + math.Cos(2*math.Pi*x/period)) / 2
		}
		look := rapid.SampledFrom([]*theme.Theme{braille, lines}).Draw(t, "look")
		c := New(look, scene, Options{
			Width: rapid.IntRange(40, 160).Draw(t, "width"),
			Zoom:  -rapid.IntRange(0, 6).Draw(t, "out"),
		})
		tops, peaks := c.heights(c.layers[0].value), 0.0
		for i := 1; i < len(tops); i++ {
			if tops[i-1] < .5 && tops[i] >= .5 {
				peaks++
			}
		}
		want := c.fringes(c.shown)
		if c.Caution() != nil {
			want = 0
		}
		if math.Abs(peaks-want) > 1 || c.Zoom == 0 && c.Caution() != nil ||
			strings.Contains(c.title(), "zoomed") != (c.shown.size() < 1001) {
			t.Fatalf("%v peaks for %.1f fringes, under %q and %q", peaks, c.fringes(c.shown), c.title(), c.Caution())
		}
	})
	scene := sceneOf(make([]float64, 11), true)
	scene.Panel.X.Period = 3
	caution := New(braille, scene, Options{Width: 80}).Caution()
	if len(caution) != 1 || !strings.Contains(caution[0], "too few points") {
		t.Errorf("an alias in the points themselves gives %q", caution)
	}
}
