// Package figure draws results as SVG, PNG and PDF figures.
package figure

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"ebes/sim/internal/result"
)

const (
	pageWidth  = 17 * vg.Centimeter
	plotHeight = 9 * vg.Centimeter
	margin     = 5 * vg.Millimeter
	lineHeight = 11.5 // points, for the caption
)

func lettering(size vg.Length) text.Style {
	return text.Style{
		Color: ink, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size},
		YAlign: draw.YTop, Handler: plot.DefaultTextHandler,
	}
}

// Write draws one plot for each scene, with a title above and a caption below. The format is
// "svg", "png" or "pdf".
func Write(w io.Writer, format string, r result.Result, scenes []result.Scene) error {
	if err := Check(r, scenes); err != nil {
		return err
	}
	var plots []func(draw.Canvas)
	for _, scene := range scenes {
		plots = append(plots, func(area draw.Canvas) { drawScene(area, scene.Categories()) })
	}
	return writePage(w, format, r.Title, plots, captionOf(r, scenes[0]))
}

// writePage sets plots one under another, between a heading and some paragraphs.
func writePage(w io.Writer, format, heading string, plots []func(draw.Canvas), paragraphs []string) error {
	small, large := lettering(8.5), lettering(13)
	title := wrap(heading, large)
	var caption []string
	for _, paragraph := range paragraphs {
		caption = append(caption, wrap(shortened(paragraph), small)...)
	}
	height := 2*margin + vg.Length(len(title))*18 + vg.Length(len(plots))*plotHeight +
		vg.Length(len(caption))*lineHeight

	page := newPage(format, pageWidth, height)
	whole := draw.New(page)
	whole.SetColor(paper)
	whole.Fill(whole.Rectangle.Path())
	top := height - margin
	writeLines := func(lines []string, style text.Style, spacing vg.Length) {
		for _, line := range lines {
			whole.FillText(style, vg.Point{X: margin, Y: top}, line)
			top -= spacing
		}
	}
	writeLines(title, large, 18)
	for _, drawPlot := range plots {
		area := draw.Canvas{Canvas: page, Rectangle: vg.Rectangle{
			Min: vg.Point{X: margin, Y: top - plotHeight + 8}, Max: vg.Point{X: pageWidth - margin, Y: top - 2},
		}}
		drawPlot(area)
		top -= plotHeight
	}
	writeLines(caption, small, lineHeight)
	_, err := page.WriteTo(w)
	return err
}

func captionOf(r result.Result, scene result.Scene) []string {
	paragraphs := []string{strings.Join(r.Headline(scene.View), ";  ")}
	if r.Verdict != nil {
		paragraphs = append(paragraphs, r.Verdict.Text)
	} else if worst := scene.WorstGap(); worst != nil {
		verdict := worst.Title() + ": " + worst.Gap.String()
		if worst.Gap.Remedy != nil {
			verdict += ". " + worst.Gap.Remedy.String()
		}
		paragraphs = append(paragraphs, verdict)
	}
	if scene.View.Note != "" {
		paragraphs = append(paragraphs, scene.View.Note)
	}
	if !r.Complete && r.Study == nil { // a study's notes say what it lacks
		paragraphs = append(paragraphs, fmt.Sprintf("Incomplete: stopped at event %d.", r.Sent))
	}
	settings := r.Settings()
	for i, setting := range settings {
		settings[i] = strings.ReplaceAll(setting, " ", "\u00a0") // keeps each on one line
	}
	if len(settings) > 60 {
		settings = append(settings[:60], "…")
	}
	origin := fmt.Sprintf("Error bars are one standard error. ebes %s, %s", r.Version, r.Experiment)
	return slices.Concat(paragraphs, r.Notes[:min(len(r.Notes), 10)], []string{
		strings.TrimSuffix(origin+": "+strings.Join(settings, ", "), ": "),
	})
}

// wrap breaks text at plain spaces into lines that fit the page; 12 at most.
func wrap(paragraph string, style text.Style) []string {
	var lines []string
	for word := range strings.SplitSeq(paragraph, " ") {
		if n := len(lines) - 1; n >= 0 && style.Width(lines[n]+" "+word) <= pageWidth-2*margin {
			lines[n] += " " + word
		} else if len(lines) == 12 {
			break
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}
