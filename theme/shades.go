package theme

import (
	"strconv"
	"strings"
)

// glow runs from black through purple and orange to pale yellow, ever lighter. They are numbers among 256.
var glow = []int{16, 17, 54, 90, 126, 162, 203, 209, 215, 221, 229}

// Shades returns one line of a picture, from the levels of its cells' upper and lower halves. A level
// runs from 0 for dark to 1 for bright. With under 256 colours, a cell is one shade or one letter.
func (t *Theme) Shades(upper, lower []float64) string {
	if t.glows && !t.ascii {
		return halfBlocks(upper, lower)
	}
	glyphs := []rune(" ░▒▓█")
	if t.ascii {
		glyphs = []rune(" .+*#@")
	}
	line := make([]rune, len(upper))
	for i := range line {
		line[i] = pick(glyphs, (upper[i]+lower[i])/2)
	}
	return t.Paint(Series(0), string(line))
}

func pick[Shade int | rune](shades []Shade, level float64) Shade {
	if !(level > 0) {
		return shades[0]
	}
	return shades[min(int(min(level, 1)*float64(len(shades))), len(shades)-1)]
}

// halfBlocks names a colour only where it changes.
func halfBlocks(upper, lower []float64) string {
	var line strings.Builder
	ink, paper := -1, -1
	for i := range upper {
		if colour := pick(glow, upper[i]); colour != paper {
			paper = colour
			line.WriteString("\x1b[48;5;" + strconv.Itoa(paper) + "m")
		}
		if colour := pick(glow, lower[i]); colour != ink {
			ink = colour
			line.WriteString("\x1b[38;5;" + strconv.Itoa(ink) + "m")
		}
		line.WriteRune('▄')
	}
	return line.String() + "\x1b[0m"
}
