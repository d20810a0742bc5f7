package lab

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/charmbracelet/bubbles/progress"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// view returns the line with the progress bar.
func (p *playback) view(r *sim.Result, width int) string {
	t := p.Theme
	if r == nil && p.live() {
		return " " + t.Paint(theme.Muted, t.Text("Getting ready…"))
	} else if r == nil {
		return ""
	}
	share := float64(r.Sent) / float64(max(1, p.total))
	facts := []string{fmt.Sprintf("%d%%", int(100*share)), p.sent(r), fmt.Sprintf("seed %d", r.Seed)}
	switch p.state {
	case running:
		facts = append(facts, timeLeft(p.left)+" left")
		if p.crowded {
			facts[3] = "server busy"
		}
	case paused:
		facts = append(facts, "paused")
	case finished:
		facts = append(facts, "done")
	default:
		facts = append(facts, "stopped")
	}
	if p.live() && p.solved < 1 && !p.first {
		share = p.solved
		facts = []string{fmt.Sprintf("%d%%", int(100*p.solved)), "solving Maxwell's equations", "x cancels"}
	}
	if p.speed != 1 {
		facts = append(facts, fmt.Sprintf("pace ×%g", p.speed))
	}
	return progressLine(t, share, facts, width)
}

// progressLine sets facts beside a bar. Where they are too many, those after the second give way, but the last.
func progressLine(t *theme.Theme, share float64, facts []string, width int) string {
	bar := progressBar(t, share, width)
	room := width - ansi.StringWidth(bar)
	for len(facts) > 2 && canvas.Measure(t, strings.Join(facts, " · ")) > room {
		drop := min(2, len(facts)-2)
		facts = slices.Delete(facts, drop, drop+1)
	}
	return bar + canvas.Clip(t, strings.Join(facts, " · "), room)
}

func progressBar(t *theme.Theme, share float64, width int) string {
	bar := progress.New(progress.WithWidth(min(max(width-66, 4), 27)), progress.WithoutPercentage(),
		progress.WithFillCharacters('━', '─'),
		progress.WithSolidFill(""), progress.WithColorProfile(termenv.Ascii)).ViewAs(share)
	done := strings.TrimRight(bar, "─") // painted here in two runs, where Bubbles paints every cell
	return " " + t.Paint(theme.Series(0), done) + t.Paint(theme.Muted, bar[len(done):]) + " "
}

// lanes returns how many points get the events that the field asks for.
func (p *playback) lanes(r *sim.Result) int64 {
	if r == nil {
		return 1
	}
	return max(p.total, r.Sent) / max(1, int64(r.Params["events"].Number)) / int64(max(1, len(r.Seeds)))
}

// sent says how many events have been sent, and how their total follows from the field.
func (p *playback) sent(r *sim.Result) string {
	words := events(r.Sent)
	if lanes := p.lanes(r); lanes > 1 {
		joint := "of"
		if r.Complete {
			joint = "="
		}
		sets := fmt.Sprintf("%d points", lanes)
		if points := len(r.X.Values); p.cases > 1 && points == 1 {
			sets = fmt.Sprintf("%d cases", p.cases)
		} else if p.cases > 1 {
			sets = fmt.Sprintf("%d × %d cases", points, p.cases)
		}
		words += fmt.Sprintf(" %s %s × %s", joint, sets, r.Params["events"])
	}
	return words
}

func events(n int64) string { return count(n, "event") }

func count[Whole int | int64](n Whole, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return canvas.Count(int64(n)) + " " + thing + "s"
}

func timeLeft(d time.Duration) string {
	switch {
	case d < 100*time.Second:
		return fmt.Sprintf("%.0f s", max(1, d.Seconds()))
	case d < 100*time.Minute:
		return fmt.Sprintf("%.0f min", d.Minutes())
	case d < 48*time.Hour:
		return fmt.Sprintf("%.1f h", d.Hours())
	}
	return fmt.Sprintf("%.0f days", d.Hours()/24)
}
