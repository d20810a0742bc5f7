package opener

import (
	"context"

	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/ui"
)

// loader reads or analyses files in the background.
type loader struct {
	cancel  context.CancelFunc // nil when idle
	problem string
}

// loaded is a loader's outcome.
type loaded struct {
	subject ui.Subject
	err     error
}

// start begins a load, in place of any other. Its outcome is taken unless the loader is left first.
func (l *loader) start(s *ui.Session, load func(context.Context) (ui.Subject, error), take func(loaded)) {
	l.Leave()
	ctx, cancel := context.WithCancel(s.Ctx)
	l.cancel = cancel
	ui.Await(s, func() (outcome loaded, came bool) {
		outcome.subject, outcome.err = load(ctx)
		return outcome, true
	}, func(outcome loaded) {
		if ctx.Err() != nil {
			return
		}
		l.Leave()
		if outcome.err != nil {
			l.problem = outcome.err.Error()
		}
		take(outcome)
	})
}

func (l *loader) Leave() {
	if l.cancel != nil {
		l.cancel()
	}
	l.cancel, l.problem = nil, ""
}

func (l *loader) status(t *theme.Theme, width int) []string {
	if l.cancel != nil {
		return []string{" " + t.Paint(theme.Accent, t.Text("Reading…"))}
	}
	if l.problem == "" {
		return nil
	}
	return canvas.Indent(canvas.Wrap(t, theme.Warning, "! "+l.problem, width-2))
}
