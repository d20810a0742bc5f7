package view

import (
	"context"
	"maps"
	"slices"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/chart"
	"ebes/tui/internal/runner"
	"ebes/tui/internal/ui"
)

// wave is the solution of Maxwell's equations behind Young's foil. It is worked out only while in front.
type wave struct {
	*Desk
	values  sim.Values         // that the picture is of, or will be; nil if none is wanted
	cancel  context.CancelFunc // nil unless it is being worked out
	picture runner.Picture
}

func newWave(d *Desk) *View {
	if d.Doc == nil || d.Doc.Experiment.CheckField(d.Doc.Values) != nil {
		return nil
	}
	w := &wave{Desk: d}
	none := func() ui.Actions { return nil }
	return &View{Name: "Wave", Actions: none, Draw: w.draw, Attend: w.attend, Close: w.abandon}
}

func (w *wave) attend(inFront bool) {
	w.counting(inFront)
	switch {
	case !inFront:
		w.abandon()
	case !maps.Equal(w.values, w.Doc.Values):
		w.abandon()
		w.fetch()
	}
}

// abandon ends unfinished work, and forgets a failure, so that the next visit tries again.
func (w *wave) abandon() {
	if w.cancel != nil {
		w.cancel()
	}
	if w.cancel != nil || w.picture.Err != nil {
		w.values, w.cancel = nil, nil
	}
}

func (w *wave) fetch() {
	ctx, cancel := context.WithCancel(w.Ctx)
	w.values, w.cancel, w.picture = maps.Clone(w.Doc.Values), cancel, runner.Picture{}
	ui.Await(w.Session, runner.StartPicture(ctx, w.Job(w.Doc.Experiment, w.values)), func(picture runner.Picture) {
		if ctx.Err() == nil {
			cancel()
			w.cancel, w.picture = nil, picture
		}
	})
}

func (w *wave) draw(width, height int) []string {
	t, field := w.Theme, w.picture.Field
	switch {
	case w.picture.Err != nil:
		return w.Paragraph(theme.Warning, "! "+w.picture.Err.Error(), width)
	case field.Values == nil:
		return w.Paragraph(theme.Muted, "Working out the wave from Maxwell's equations…", width)
	}
	heading := canvas.Flow([]string{
		t.Paint(theme.Accent, "Theory, not clicks:"), "brightness by Maxwell's equations.", "Fine stripes blur here.",
	}, " ", width-2)
	note := canvas.Wrap(t, theme.Plain, field.Note, width-2)
	picture := chart.Field(t, field, width-2, height-len(heading)-len(note))
	return canvas.Indent(slices.Concat(heading, picture, note))
}
