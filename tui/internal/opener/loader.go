package opener

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/ui"
)

// loader reads or analyses files in the background.
type loader struct {
	cancel  context.CancelFunc // nil when idle
	loads   int
	problem string
}

// loadedMsg is a loader's outcome.
type loadedMsg struct {
	from    *loader
	load    int
	subject ui.Subject
	err     error
}

func (l *loader) start(ctx context.Context, load func(context.Context) (ui.Subject, error)) tea.Cmd {
	l.Leave()
	ctx, l.cancel = context.WithCancel(ctx)
	msg := loadedMsg{from: l, load: l.loads}
	return func() tea.Msg {
		msg.subject, msg.err = load(ctx)
		return msg
	}
}

// finish reports whether a message is the outcome of the latest load.
func (l *loader) finish(msg loadedMsg) bool {
	if msg.from != l || msg.load != l.loads {
		return false
	}
	l.Leave()
	if msg.err != nil {
		l.problem = msg.err.Error()
	}
	return true
}

func (l *loader) Leave() {
	if l.cancel != nil {
		l.cancel()
	}
	l.cancel, l.problem = nil, ""
	l.loads++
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
