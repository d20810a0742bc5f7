package main

import (
	"image"
	"image/color"
	"image/draw"
	"log"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/gomonobold"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

const cellWidth, cellHeight = 12, 24

// arms are the weights of a line-drawing glyph's strokes to the left, right, top and bottom.
var arms = map[rune][4]int{
	'─': {1, 1, 0, 0}, '│': {0, 0, 1, 1}, '━': {2, 2, 0, 0}, '┃': {0, 0, 2, 2}, '┼': {1, 1, 1, 1},
	'┤': {1, 0, 1, 1}, '├': {0, 1, 1, 1}, '┬': {1, 1, 0, 1}, '╴': {1, 0, 0, 0}, '╶': {0, 1, 0, 0},
	'└': {0, 1, 1, 0}, '╰': {0, 1, 1, 0}, '┗': {0, 2, 2, 0}, '┘': {1, 0, 1, 0}, '╯': {1, 0, 1, 0},
	'┛': {2, 0, 2, 0}, '╭': {0, 1, 0, 1}, '╮': {1, 0, 0, 1}, '╌': {1, 0, 0, 0},
}

// standIns replace the glyphs that the font lacks.
var standIns = map[rune]rune{'◉': '●', '▴': '▲'}

// painter draws cells. Lines, blocks and braille are drawn to fill them, as terminals do.
type painter struct {
	image *image.RGBA
	faces map[bool]font.Face // by boldness
}

func newPainter(columns, rows int) painter {
	p := painter{image.NewRGBA(image.Rect(0, 0, columns*cellWidth, rows*cellHeight)), map[bool]font.Face{}}
	draw.Draw(p.image, p.image.Rect, image.NewUniform(paper), image.Point{}, draw.Src)
	for bold, data := range map[bool][]byte{false: gomono.TTF, true: gomonobold.TTF} {
		typeface, err := opentype.Parse(data)
		if err == nil {
			p.faces[bold], err = opentype.NewFace(typeface, &opentype.FaceOptions{Size: 19, DPI: 72})
		}
		if err != nil {
			log.Fatal(err)
		}
	}
	return p
}

func (p painter) cell(at image.Point, glyph rune, front, back color.Color, bold bool) {
	corner := image.Pt(at.X*cellWidth, at.Y*cellHeight)
	fill := func(colour color.Color, x1, y1, x2, y2 int) {
		draw.Draw(p.image, image.Rect(x1, y1, x2, y2).Add(corner), image.NewUniform(colour), image.Point{}, draw.Src)
	}
	fill(back, 0, 0, cellWidth, cellHeight)
	const x, y = cellWidth / 2, cellHeight / 2
	weights, isLine := arms[glyph]
	switch {
	case isLine:
		for side, end := range []image.Point{{0, y}, {cellWidth, y}, {x, 0}, {x, cellHeight}} {
			if w := weights[side]; w > 0 {
				fill(front, max(min(x, end.X)-w, 0), max(min(y, end.Y)-w, 0),
					min(max(x, end.X)+w, cellWidth), min(max(y, end.Y)+w, cellHeight))
			}
		}
	case glyph == '╲':
		for row := range cellHeight {
			fill(front, row*(cellWidth-2)/cellHeight, row, row*(cellWidth-2)/cellHeight+3, row+1)
		}
	case glyph == '╎' || glyph == '┊':
		for row := 0; row < cellHeight; row += y {
			fill(front, x-1, row, x+1, row+y/2)
		}
	case glyph == '╌' || glyph == '┈':
		for column := 0; column < cellWidth; column += x {
			fill(front, column, y-1, column+x/2, y+1)
		}
	case glyph >= '▁' && glyph <= '█':
		fill(front, 0, cellHeight*int('█'-glyph)/8, cellWidth, cellHeight)
	case glyph>>8 == 0x28:
		for bit, dot := range []image.Point{{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}, {1, 2}, {0, 3}, {1, 3}} {
			if glyph>>bit&1 == 1 {
				fill(front, dot.X*x+1, dot.Y*x+1, dot.X*x+x-1, dot.Y*x+x-1)
			}
		}
	default:
		if standIn, lacking := standIns[glyph]; lacking {
			glyph = standIn
		}
		pen := font.Drawer{
			Dst:  p.image,
			Src:  image.NewUniform(front),
			Face: p.faces[bold],
			Dot:  fixed.P(corner.X, corner.Y+cellHeight*3/4),
		}
		pen.DrawString(string(glyph))
	}
}
