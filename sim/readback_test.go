package sim_test

import (
	"compress/zlib"
	"fmt"
	"image/png"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"ebes/sim"
)

// These tests read a saved figure as a person would: by holding its marks against the numbers on its axes.

const (
	black = "000000"
	blue  = "0072B2" // of the first series
	// blur is how far a mark may be from its place, in points. Files round places to 0.01.
	blur = .05
)

type spot struct{ x, y float64 }

type stroke struct {
	colour string
	spots  []spot
}

// sketch is what a figure holds, each kind in the order drawn.
type sketch struct {
	numbers []float64
	strokes []stroke
	dots    []spot
}

func (d *sketch) addText(text string) {
	if number, err := strconv.ParseFloat(text, 64); err == nil {
		d.numbers = append(d.numbers, number)
	}
}

func spotOf(x, y string) (s spot) {
	s.x, _ = strconv.ParseFloat(x, 64)
	s.y, _ = strconv.ParseFloat(y, 64)
	return s
}

var (
	svgText   = regexp.MustCompile(`>([^<]*)</text>`)
	svgStroke = regexp.MustCompile(`<path d="M([^"A]*)" style="fill:none;stroke:#(\w+)`)
	svgDot    = regexp.MustCompile(`<path d="M([\d.]+),([\d.]+)A([\d.]+),`)
)

func readSVG(_ *testing.T, file string) (d sketch) {
	for _, match := range svgText.FindAllStringSubmatch(file, -1) {
		d.addText(match[1])
	}
	for _, match := range svgStroke.FindAllStringSubmatch(file, -1) {
		s := stroke{colour: match[2]}
		for pair := range strings.SplitSeq(match[1], "L") {
			x, y, _ := strings.Cut(pair, ",")
			s.spots = append(s.spots, spotOf(x, y))
		}
		d.strokes = append(d.strokes, s)
	}
	for _, match := range svgDot.FindAllStringSubmatch(file, -1) {
		rim := spotOf(match[1], match[2])
		radius, _ := strconv.ParseFloat(match[3], 64)
		d.dots = append(d.dots, spot{rim.x - radius, rim.y})
	}
	return d
}

var (
	pdfText    = regexp.MustCompile(`\((.*)\)Tj`)
	pdfColours = map[string]string{"0.000 G": black, "0.000 0.447 0.698 RG": blue}
)

func readPDF(t *testing.T, file string) (d sketch) {
	_, packed, _ := strings.Cut(file, "stream\n")
	unpacker, err := zlib.NewReader(strings.NewReader(packed))
	if err != nil {
		t.Fatal(err)
	}
	page, err := io.ReadAll(unpacker)
	if err != nil {
		t.Fatal(err)
	}
	var pen stroke
	for line := range strings.SplitSeq(strings.TrimSpace(string(page)), "\n") {
		words := strings.Fields(line)
		switch operator := words[len(words)-1]; {
		case pdfText.MatchString(line):
			d.addText(pdfText.FindStringSubmatch(line)[1])
		case operator == "G" || operator == "RG":
			pen.colour = pdfColours[line]
		case operator == "m":
			pen.spots = []spot{spotOf(words[0], words[1])}
		case operator == "l":
			pen.spots = append(pen.spots, spotOf(words[0], words[1]))
		case operator == "S":
			d.strokes = append(d.strokes, pen)
		case operator == "cm" && words[0] == "q": // moves to the centre of an arc
			d.dots = append(d.dots, spotOf(words[5], words[6]))
		}
	}
	return d
}

// ruler is an axis: the places of its ticks, and the numbers beside them.
type ruler struct{ places, numbers []float64 }

func (r ruler) place(number float64) float64 {
	last := len(r.places) - 1
	share := (number - r.numbers[0]) / (r.numbers[last] - r.numbers[0])
	return r.places[0] + share*(r.places[last]-r.places[0])
}

type axes struct{ x, y ruler }

func (a axes) spot(x, y float64) spot { return spot{a.x.place(x), a.y.place(y)} }

func (d sketch) axes(t *testing.T) (a axes) {
	t.Helper()
	const tickLength = 8
	for _, s := range d.strokes {
		from, to := s.spots[0], s.spots[len(s.spots)-1]
		switch {
		case s.colour != black || math.Abs(math.Hypot(to.x-from.x, to.y-from.y)-tickLength) > blur:
		case from.x == to.x:
			a.x.places = append(a.x.places, from.x)
		default:
			a.y.places = append(a.y.places, from.y)
		}
	}
	across, up := len(a.x.places), len(a.y.places)
	if across < 2 || up < 2 || len(d.numbers) != across+up {
		t.Fatalf("%d and %d ticks have the numbers %v", across, up, d.numbers)
	}
	a.x.numbers, a.y.numbers = d.numbers[:across], d.numbers[across:]
	for _, r := range []ruler{a.x, a.y} {
		for i, number := range r.numbers {
			near(t, fmt.Sprint("the place of the tick for ", number), r.places[i], r.place(number), blur)
		}
	}
	return a
}

func (s spot) at(other spot) bool { return math.Hypot(s.x-other.x, s.y-other.y) <= blur }

func (d sketch) hasStroke(colour string, spots ...spot) bool {
	return slices.ContainsFunc(d.strokes, func(s stroke) bool {
		return s.colour == colour && slices.EqualFunc(s.spots, spots, spot.at)
	})
}

const fringes = "mzi points=9 events=200 seed=1"

func TestAFigureShowsTheNumbersOfItsResult(t *testing.T) {
	r := simulate(t, fringes)
	series := r.Find(r.Views[0].Series[0])
	for format, read := range map[string]func(*testing.T, string) sketch{"svg": readSVG, "pdf": readPDF} {
		t.Run(format, func(t *testing.T) {
			d := read(t, encode(t, r, format))
			a := d.axes(t)
			for i, x := range r.X.Values {
				value, err := series.Value[i], series.Error[i]
				if !slices.ContainsFunc(d.dots, a.spot(x, value).at) {
					t.Errorf("no dot at (%g, %g)", x, value)
				}
				if !d.hasStroke(blue, a.spot(x, value-err), a.spot(x, value+err)) {
					t.Errorf("no error bar of %g at (%g, %g)", err, x, value)
				}
			}
			var theory []spot
			for i, x := range r.X.Fine {
				theory = append(theory, a.spot(x, series.FineTheory[i]))
			}
			if !d.hasStroke(blue, theory...) {
				t.Error("no line follows the theory")
			}
		})
	}
}

// The numbers in a picture cannot be read, but its axes stand where those of the SVG do.
func TestAPictureHasADotAtEachValue(t *testing.T) {
	const pixelsPerPoint = 200. / 72
	r := simulate(t, fringes)
	series := r.Find(r.Views[0].Series[0])
	a := readSVG(t, encode(t, r, "svg")).axes(t)
	picture, err := png.Decode(strings.NewReader(encode(t, r, "png")))
	if err != nil {
		t.Fatal(err)
	}
	for i, x := range r.X.Values {
		centre := a.spot(x, series.Value[i])
		filled := 0
		// These lie within a dot, and off its error bar. The second series may cover some.
		for _, offset := range []spot{{-1.2, -1.2}, {-1.2, 1.2}, {1.2, -1.2}, {1.2, 1.2}} {
			column := int((centre.x + offset.x) * pixelsPerPoint)
			row := picture.Bounds().Dy() - int((centre.y+offset.y)*pixelsPerPoint)
			red, green, blueness, _ := picture.At(column, row).RGBA()
			if fmt.Sprintf("%02X%02X%02X", red>>8, green>>8, blueness>>8) == blue {
				filled++
			}
		}
		if filled < 3 {
			t.Errorf("no dot at (%g, %g)", x, series.Value[i])
		}
	}
}

func TestAHistogramHasAStepAtEachValue(t *testing.T) {
	series := sim.Series{Name: "pairs", Kind: sim.KindMeasured, Value: sim.Numbers{3, 40, 17, 8}}
	r := sim.Result{Title: "Delays", Panel: sim.Panel{
		X:      sim.Axis{Name: "delay", Values: sim.Numbers{0, 1, 2, 3}},
		Series: []sim.Series{series},
		Views:  []sim.View{{Label: "pairs", Series: []string{"pairs"}, Bars: true}},
	}}
	d := readSVG(t, encode(t, r, "svg"))
	a := d.axes(t)
	for i, x := range r.X.Values {
		top := a.spot(x, series.Value[i])
		passes := func(s stroke) bool { return s.colour == blue && slices.ContainsFunc(s.spots, top.at) }
		if !slices.ContainsFunc(d.strokes, passes) {
			t.Errorf("no step at (%g, %g)", x, series.Value[i])
		}
	}
}
