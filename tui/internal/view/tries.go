package view

import (
	"maps"
	"strings"

	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/ui"
)

// tries returns the things to try, unless the apparatus is no longer the one that they speak of.
func (d *Desk) tries() []string {
	if d.Doc == nil || d.Doc.Edited() && d.Doc.Experiment.Rules() == nil {
		return nil
	}
	return d.Doc.Experiment.About().Try
}

// nextTry returns the action that carries out the one under the plot.
func (d *Desk) nextTry() ui.Action {
	return ui.Try.Does("Try the thing that is suggested", func() { d.try(d.tried % len(d.tries())) }).If(d.tries() != nil)
}

// viewTry offers one thing to try.
func (d *Desk) viewTry(width int) []string {
	tries := d.tries()
	if tries == nil || d.Run.Opened() || d.Plot.Checking() {
		return nil
	}
	t := d.Theme
	words := append([]string{d.Keyed(ui.Try, t.Paint(theme.Accent, "tries this:"))},
		strings.Fields(t.Text(tries[d.tried%len(tries)]))...)
	return canvas.Flow(words, " ", width)
}

// try starts from the defaults, so that what is seen is what the text promises.
func (d *Desk) try(index int) {
	about := d.Doc.Experiment.About()
	setup, values := about.Setups[index], d.Doc.Experiment.Defaults()
	maps.Copy(values, setup.Values)
	d.Plot.Arrange(setup)
	d.tried = index + 1
	if err := d.Doc.Adopt(values); err != nil {
		d.Refuse(err)
		return
	}
	if setup.Show == "apparatus" {
		d.Lead(Apparatus)
		d.stepBlank()
	} else {
		d.Lead(Plot)
	}
	d.Notify(about.Try[index] + " u undoes it.")
}
