package main

import (
	"image"
	"image/color"
	"image/gif"
	"maps"
	"slices"
)

// frameTime is in hundredths of a second. The Makefile captures screens as often.
const frameTime = 25

// animate keeps of each frame only what has changed, which makes the file small.
func animate(frames []*image.RGBA) *gif.GIF {
	const unchanged = 0
	palette := append(color.Palette{color.Transparent}, commonest(frames, 255)...)
	nearest := map[color.RGBA]uint8{}
	animation := &gif.GIF{}
	for i, frame := range frames {
		changes := image.NewPaletted(frame.Rect, palette)
		for pixel := range changes.Pix {
			x, y := pixel%frame.Rect.Dx(), pixel/frame.Rect.Dx()
			colour := frame.RGBAAt(x, y)
			if i > 0 && colour == frames[i-1].RGBAAt(x, y) {
				changes.Pix[pixel] = unchanged
				continue
			}
			if _, known := nearest[colour]; !known {
				nearest[colour] = uint8(1 + palette[1:].Index(colour))
			}
			changes.Pix[pixel] = nearest[colour]
		}
		animation.Image, animation.Delay = append(animation.Image, changes), append(animation.Delay, frameTime)
	}
	return animation
}

func commonest(frames []*image.RGBA, most int) (palette color.Palette) {
	uses := map[color.RGBA]int{}
	for _, frame := range frames {
		for pixel := range slices.Chunk(frame.Pix, 4) {
			uses[color.RGBA{pixel[0], pixel[1], pixel[2], pixel[3]}]++
		}
	}
	colours := slices.SortedFunc(maps.Keys(uses), func(a, b color.RGBA) int { return uses[b] - uses[a] })
	for _, colour := range colours[:min(len(colours), most)] {
		palette = append(palette, colour)
	}
	return palette
}
