package workbench

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/schematic"
)

// mostLines is how many rates the strip can tell apart.
const mostLines = 4

// View draws the table over what most needs saying. If that is long it covers the foot of the strip, so that
// the table keeps still.
func (w *Workbench) View(width, height int) []string {
	status := w.status(width)
	return append(canvas.Fill(w.viewTable(width, height-1), height-len(status)), status...)
}

// viewTable sets it beside the panel, over the strip or the stepped particle's device.
func (w *Workbench) viewTable(width, height int) []string {
	const tableRows, leastStrip = 14, 5
	goal := w.viewGoal(width)
	height -= len(goal)
	side := min(max(width/4+3, 23), 38)
	if p, open := w.task.(*palette); open {
		side = max(side, p.width()+1)
	}
	below := min(max(height-tableRows, leastStrip), max(height/4, 7))
	lower := w.viewStrip(width-2, below)
	if w.stepping {
		below = max(below, 6)
		w.followParticle()
		lower = w.viewStep(width-2, below)
	}
	d := &w.stepper.Drawing
	w.work.Tags = w.tags()
	d.Apparatus, d.Work = w.devices, &w.work
	table := schematic.Draw(w.Theme, d, width-side-1, height-below)
	upper := canvas.Beside(w.Theme, table, width-side-1, w.viewPanel(side-2, height-below))
	return slices.Concat(goal, upper, canvas.Indent(lower))
}

func (w *Workbench) won() bool { return w.feed.current() && !w.unsent && w.feed.pulse.Recent.Won }

func (w *Workbench) viewGoal(width int) []string {
	puzzle, is := w.table().Puzzle()
	if !is || w.doc.Guided() { // a lesson has words of its own
		return nil
	}
	lines := canvas.Wrap(w.Theme, theme.Strong, puzzle.Goal, width-2)
	if w.won() {
		why := strings.Fields(w.Theme.Text(cmp.Or(puzzle.Why, "The counts meet the goal.")))
		won := canvas.Flow(slices.Insert(why, 0, w.Theme.Paint(theme.Selected, " Solved ")), " ", width-2)
		lines = canvas.Fill(won, max(len(lines), len(won)))
	}
	return canvas.Indent(lines[:min(len(lines), 3)])
}

// tags gives each counter its rate, and a piece with a hint its word.
func (w *Workbench) tags() map[string]schematic.Tag {
	tags := map[string]schematic.Tag{}
	counts, trials := map[string]int64{}, map[string]int64{}
	for _, rate := range slices.Backward(w.rates()) {
		counts[rate.Piece] += rate.Count
		trials[rate.Piece] += rate.Trials
		tag := schematic.Tag{Role: theme.Series(w.feed.place(rate))}
		if _, pooled := tags[rate.Piece]; pooled { // over both outcomes of a choice, as no line of the strip is
			tag.Role = theme.Strong
		}
		if w.measured() {
			tag.Text = canvas.Pad(percent(float64(counts[rate.Piece])/float64(trials[rate.Piece])), 4)
		}
		tags[rate.Piece] = tag
	}
	for _, hint := range slices.Backward(w.hints) {
		name := w.devices.Layout.Pieces[w.devices.Layout.PieceAt(hint.At)].Name
		if hint.Halts {
			tags[name] = schematic.Tag{Text: "(" + hint.Brief + ")", Role: theme.Warning}
		} else if hint.Brief != "" {
			tags[name] = schematic.Tag{Text: "(" + hint.Brief + ")", Role: theme.Muted}
		}
	}
	return tags
}

// viewStrip draws the first few rates, and always that of a counter at the cursor.
func (w *Workbench) viewStrip(width, height int) []string {
	rates := w.rates()
	piece, _ := w.piece()
	var shown []int
	for i, rate := range rates {
		if i < mostLines {
			shown = append(shown, i)
		} else if rate.Piece == piece.Name {
			shown[mostLines-1] = i
		}
	}
	noun, prefix := w.table().Particle(), ""
	if w.devices.Pairs {
		noun = "pair"
	}
	if cases := w.devices.Cases; len(cases) > 1 {
		prefix = "case " + cases[w.shownCase] + ": "
	}
	if len(w.correlations()) > 0 {
		return w.viewCorrelations(prefix, width, height)
	}
	return w.feed.viewStrip(prefix+"clicks per "+noun, noun, rates, shown, width, height)
}

func (w *Workbench) viewStep(width, height int) []string {
	if len(w.stepper.Seen()) == 0 {
		return canvas.Fill(nil, height)
	}
	return schematic.InspectLatest(w.Theme, w.stepper.Seen(), width, height)
}

func (w *Workbench) status(width int) []string {
	if w.task != nil {
		return []string{" " + canvas.Clip(w.Theme, w.task.status(), width-2)}
	}
	words, role := w.news()
	if w.feed.paused && !w.stepping {
		words = "Paused. " + words
	}
	lines := canvas.Wrap(w.Theme, role, words, width-2)
	return canvas.Indent(canvas.Fill(lines, min(max(len(lines), 1), 3)))
}

func (w *Workbench) news() (string, theme.Role) {
	puzzle, isPuzzle := w.table().Puzzle()
	here := slices.IndexFunc(w.hints, func(hint sim.Hint) bool { return hint.At == w.work.Cursor })
	gap := cmp.Or(w.bellNews(), w.feed.gap(w.rates()))
	switch err := w.feed.pulse.Recent.Err; {
	case len(w.hints) > 0 && w.hints[0].Halts:
		return w.hints[0].Text, theme.Warning
	case err != nil:
		return "Halted: " + err.Error(), theme.Warning
	case w.stepping:
		return w.stepper.Status(), theme.Plain
	case isPuzzle && 0 < w.hint && w.hint <= len(puzzle.Hints) && !w.won():
		return fmt.Sprintf("Hint %d of %d: %s", w.hint, len(puzzle.Hints), puzzle.Hints[w.hint-1]), theme.Accent
	case here >= 0:
		return w.hints[here].Text, theme.Plain
	case gap != "":
		return gap, theme.Plain
	case len(w.hints) > 0:
		return w.hints[0].Text, theme.Plain
	case w.feed.paused, w.doc.Guided():
		return "", theme.Muted
	}
	return "Devices keep their memory through every change.", theme.Muted
}
