package figure

import (
	"fmt"
	"image"
	"image/color"
	"io"
	"math"
	"strconv"

	"gonum.org/v1/plot"
	colours "gonum.org/v1/plot/palette"
	"gonum.org/v1/plot/palette/moreland"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"ebes/sim/internal/result"
)

// WriteField draws a wave at one instant, over its intensity. The origin says how to get them again.
func WriteField(w io.Writer, format string, instant, intensity result.Field, origin string) error {
	crests := picture{
		Field: instant, title: "The wave at one instant", key: "magnetic field; incoming amplitude = 1",
		colours: moreland.SmoothBlueRed(),
	}
	glow := picture{
		Field: intensity, title: "Its intensity, further out", key: "intensity; incoming = 1",
		colours: moreland.ExtendedBlackBody(), log: true,
	}
	return writePage(w, format, "Theory: a wave passing the foil", []func(draw.Canvas){crests.draw, glow.draw}, []string{
		"This is a solution of Maxwell's equations, not a count of events. " + intensity.Note,
		fmt.Sprintf("A plane wave comes from above. The foil, in grey, is %g wavelengths thick. The intensity is the "+
			"square of the magnetic field's amplitude. Values beyond a scale have the colour of its end. "+
			"The lower plot is not to scale.", instant.Thickness),
		origin,
	})
}

// picture is a field with its words and colours.
type picture struct {
	result.Field
	title, key string
	colours    colours.ColorMap
	log        bool
}

// level returns a value's place on the scale, from 0 to 1.
func (p picture) level(value float64) float64 {
	value = min(max(value, p.Least), p.Most)
	if p.log {
		return math.Log(value/p.Least) / math.Log(p.Most/p.Least)
	}
	return (value - p.Least) / (p.Most - p.Least)
}

// paint returns an image of so many pixels, each with the colour of its level.
func (p picture) paint(width, height int, level func(x, y int) float64) image.Image {
	const shades = 256
	p.colours.SetMin(0)
	p.colours.SetMax(shades - 1)
	var table [shades]color.RGBA
	for i := range table {
		shade, _ := p.colours.At(float64(i)) // in range
		table[i] = color.RGBAModel.Convert(shade).(color.RGBA)
	}
	pixels := image.NewRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		for x := range width {
			pixels.SetRGBA(x, y, table[int(math.Round(level(x, y)*(shades-1)))])
		}
	}
	return pixels
}

func bareAxes() *plot.Plot {
	axes := plot.New()
	axes.Title.TextStyle.Font = lettering(10).Font
	for _, axis := range []*plot.Axis{&axes.X, &axes.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font, axis.Padding = lettering(9).Font, lettering(9).Font, 0
	}
	return axes
}

// draw plots distances as negative heights, so that the wave runs down the page.
func (p picture) draw(area draw.Canvas) {
	const keyWidth = 2.5 * vg.Centimeter
	axes := bareAxes()
	axes.Title.Text = p.title
	axes.X.Label.Text, axes.Y.Label.Text = "position (wavelengths)", "distance behind the foil (wavelengths)"
	pixels := p.paint(len(p.Values[0]), len(p.Values), func(x, y int) float64 { return p.level(p.Values[y][x]) })
	axes.Add(plotter.NewImage(pixels, p.Left, -p.Bottom, p.Right, -p.Top))
	thickness := max(p.Thickness, (p.Bottom-p.Top)/50) // or it would vanish in a long picture
	axes.Y.Max = max(axes.Y.Max, thickness)
	axes.Add(foil{p.Field, thickness})
	axes.X.Tick.Marker = labelled(result.Ticks(p.Left, p.Right, 11))
	distances := labelled(result.Ticks(p.Top, p.Bottom, 9))
	for i := range distances {
		distances[i].Value *= -1
	}
	axes.Y.Tick.Marker = distances
	main := draw.Crop(area, 0, -keyWidth, 0, 0)
	axes.Draw(main)

	data := axes.DataCanvas(main)
	area.Min, area.Max.Y = vg.Point{X: main.Max.X + 10, Y: data.Min.Y}, data.Max.Y
	p.drawKey(area)
}

func (p picture) drawKey(area draw.Canvas) {
	const steps = 256
	key := bareAxes()
	key.HideX()
	key.Y.Label.Text = p.key
	key.Add(plotter.NewImage(p.paint(8, steps, func(_, y int) float64 { return 1 - float64(y)/(steps-1) }), 0, 0, 1, 1))
	values := result.Ticks(p.Least, p.Most, 7)
	if p.log {
		values = result.LogSpread(p.Least, p.Most, 4)
	}
	var ticks plot.ConstantTicks
	for _, value := range values {
		ticks = append(ticks, plot.Tick{Value: p.level(value), Label: strconv.FormatFloat(value, 'g', 2, 64)})
	}
	key.Y.Tick.Marker = ticks
	key.Draw(area)
}

// foil is the plotter of the metal between and beside the slits.
type foil struct {
	result.Field
	thickness float64
}

func (f foil) Plot(c draw.Canvas, axes *plot.Plot) {
	const narrowest = 1 // points, so that every slit shows
	x, y := axes.Transforms(&c)
	left := x(f.Left)
	fillTo := func(right vg.Length) {
		if right > left {
			c.SetColor(grey)
			c.Fill(vg.Rectangle{Min: vg.Point{X: left, Y: y(0)}, Max: vg.Point{X: right, Y: y(f.thickness)}}.Path())
		}
	}
	for _, slit := range f.Slits {
		middle, half := (x(slit[0])+x(slit[1]))/2, max(narrowest, x(slit[1])-x(slit[0]))/2
		fillTo(middle - half)
		left = middle + half
	}
	fillTo(x(f.Right))
}
