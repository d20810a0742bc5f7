package figure

import (
	"bytes"
	"image"
	"io"
	"strings"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/encoding/charmap"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

func newPage(format string, width, height vg.Length) vg.CanvasWriterTo {
	switch format {
	case "svg":
		return svgPage{vgsvg.New(width, height)}
	case "pdf":
		return pdfPage{vgpdf.New(width, height)}
	}
	return vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(200))}
}

// svgPage names fonts of the same widths, for readers who lack the one that was measured. It also
// mends vgsvg's images, which have the wrong type and do not stretch.
type svgPage struct{ *vgsvg.Canvas }

func (p svgPage) WriteTo(w io.Writer) (int64, error) {
	var svg bytes.Buffer
	if _, err := p.Canvas.WriteTo(&svg); err != nil {
		return 0, err
	}
	const family = `style="font-family:Liberation Sans`
	mended := strings.NewReplacer(
		family, family+",Arial,Helvetica,sans-serif",
		`xlink:href="data:image/jpg;`, `preserveAspectRatio="none" xlink:href="data:image/png;`,
	).Replace(svg.String())
	n, err := io.WriteString(w, mended)
	return int64(n), err
}

// pdfPage mends vgpdf's text, which it takes for Windows-1252. What that code page lacks, such
// as γ, is drawn as an outline.
type pdfPage struct{ *vgpdf.Canvas }

func (p pdfPage) FillString(face font.Face, at vg.Point, s string) {
	var encoded []byte
	start := 0
	flush := func(end int) {
		if len(encoded) > 0 {
			p.Canvas.FillString(face, vg.Point{X: at.X + face.Width(s[:start]), Y: at.Y}, string(encoded))
		}
		encoded, start = nil, end
	}
	for i, char := range s {
		if b, ok := charmap.Windows1252.EncodeRune(char); ok {
			encoded = append(encoded, b)
			continue
		}
		flush(i + len(string(char)))
		p.fillOutline(face, vg.Point{X: at.X + face.Width(s[:i]), Y: at.Y}, char)
	}
	flush(len(s))
}

// DrawImage mends vgpdf's images, which it draws upside down.
func (p pdfPage) DrawImage(place vg.Rectangle, pixels image.Image) {
	p.Push()
	defer p.Pop()
	p.Translate(vg.Point{Y: place.Min.Y + place.Max.Y})
	p.Scale(1, -1)
	p.Canvas.DrawImage(place, pixels)
}

func (p pdfPage) fillOutline(face font.Face, at vg.Point, char rune) {
	const em = 1000
	index, _ := face.Face.GlyphIndex(nil, char) // 0, the font's own box, if it has no such glyph
	segments, _ := face.Face.LoadGlyph(nil, index, fixed.I(em), nil)
	scale := face.Font.Size / (64 * em)
	var path vg.Path
	var pen vg.Point
	for _, segment := range segments {
		var points [3]vg.Point
		for i, arg := range segment.Args {
			points[i] = vg.Point{X: at.X + scale*vg.Length(arg.X), Y: at.Y - scale*vg.Length(arg.Y)}
		}
		switch segment.Op {
		case sfnt.SegmentOpMoveTo:
			path.Move(points[0])
			pen = points[0]
		case sfnt.SegmentOpLineTo:
			path.Line(points[0])
			pen = points[0]
		default: // TrueType has only quadratic curves, and PDF only cubic ones
			control := points[0].Scale(2. / 3)
			path.CubeTo(pen.Scale(1./3).Add(control), points[1].Scale(1./3).Add(control), points[1])
			pen = points[1]
		}
	}
	if len(path) > 0 {
		p.Fill(path)
	}
}
