// Command picture turns terminal screens with colour codes, as tmux captures them, into an animated GIF.
// It reads them from standard input, each ended by a form feed, and writes to standard output.
package main

import (
	"cmp"
	"image"
	"image/color"
	"image/gif"
	"io"
	"log"
	"os"
	"regexp"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"
)

var (
	ink, paper = color.Color(color.RGBA{0xdc, 0xdc, 0xdc, 0xff}), color.Color(color.RGBA{0x12, 0x14, 0x19, 0xff})
	tokens     = regexp.MustCompile("\x1b\\[([0-9;]*)m|(?s:.)")
)

// style is what the escape codes so far have set.
type style struct {
	ink, paper    color.Color // nil for the usual
	bold, reverse bool
}

func (s *style) apply(codes []string) {
	for i := 0; i < len(codes); i++ {
		code := codes[i]
		switch {
		case code == "" || code == "0":
			*s = style{}
		case code == "1" || code == "22":
			s.bold = code == "1"
		case code == "7" || code == "27":
			s.reverse = code == "7"
		case code == "39":
			s.ink = nil
		case code == "49":
			s.paper = nil
		case (code == "38" || code == "48") && i+2 < len(codes):
			number, _ := strconv.Atoi(codes[i+2])
			*map[string]*color.Color{"38": &s.ink, "48": &s.paper}[code], i = ansi.IndexedColor(number), i+2
		}
	}
}

func main() {
	input, err := io.ReadAll(os.Stdin)
	if err != nil {
		log.Fatal(err)
	}
	var frames []*image.RGBA
	for screen := range strings.SplitSeq(strings.TrimSuffix(string(input), "\f"), "\f") {
		frames = append(frames, paint(screen))
	}
	if err := gif.EncodeAll(os.Stdout, animate(frames)); err != nil {
		log.Fatal(err)
	}
}

const columns, rows = 80, 24

func paint(screen string) *image.RGBA {
	p := newPainter(columns+2, rows+2)
	at, current := image.Pt(1, 1), style{}
	for _, token := range tokens.FindAllStringSubmatch(screen, -1) {
		switch glyph := []rune(token[0])[0]; glyph {
		case '\x1b':
			current.apply(strings.Split(token[1], ";"))
		case '\n':
			at = image.Pt(1, at.Y+1)
		default:
			front, back := cmp.Or(current.ink, ink), cmp.Or(current.paper, paper)
			if current.reverse {
				front, back = back, front
			}
			p.cell(at, glyph, front, back, current.bold)
			at.X++
		}
	}
	return p.image
}
