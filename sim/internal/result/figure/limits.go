package figure

import (
	"fmt"
	"unicode/utf8"

	"ebes/sim/internal/result"
	"ebes/sim/internal/shared/text"
)

// longestText is far more than fits on a page. The fonts take seconds over much more.
const longestText = 1000

// Check refuses scenes with a title or label that is too long to draw.
func Check(r result.Result, scenes []result.Scene) (err error) {
	check := func(what string, texts ...string) {
		for _, words := range texts {
			if n := utf8.RuneCountInString(words); n > longestText && err == nil {
				err = fmt.Errorf("%s, %s, has %d characters; allowed in a figure: up to %d",
					what, text.Quote(words), n, longestText)
			}
		}
	}
	check("the title", r.Title)
	for _, scene := range scenes {
		axis := scene.Panel.X
		check("an axis label", append([]string{axis.Name, axis.Unit, scene.View.Label}, axis.Labels...)...)
		for _, name := range scene.View.Series {
			check("a series' name", name, scene.Panel.Find(name).Label, scene.Panel.Find(name).TheoryLabel)
		}
		for _, guide := range scene.View.Guides {
			check("a guide's label", guide.Label)
		}
		for _, curve := range scene.Panel.Curves {
			check("a curve's name", curve.Title())
		}
	}
	return err
}

// shortened cuts a paragraph of the caption to what its lines could hold.
func shortened(paragraph string) string {
	if runes := []rune(paragraph); len(runes) > 2*longestText {
		return string(runes[:2*longestText]) + "…"
	}
	return paragraph
}
