package playback

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/charmbracelet/bubbles/progress"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// Status returns the lines at the foot of a view: how the run stands, or what is wrong with it.
func (r *Run) Status(width int) []string {
	switch {
	case r.Failure != nil:
		return r.Paragraph(theme.Warning, "! "+r.Failure.Error(), width)
	case r.Result == nil && r.Live():
		return r.Paragraph(theme.Muted, "Getting ready…", width)
	case r.Result == nil:
		return []string{""}
	case !r.Live() && len(r.Result.Warnings()) > 0:
		return r.Paragraph(theme.Warning, r.Result.Warnings()[0], width)
	case r.Opened():
		return []string{" " + r.Theme.Paint(theme.Muted, canvas.Clip(r.Theme, r.describeOpened(), width-2))}
	case r.Result.Study != nil:
		return []string{r.studyProgress(width)}
	}
	return []string{r.progress(width)}
}

func (r *Run) standing() string {
	switch {
	case r.state == running && r.Report.Crowded:
		return "server busy"
	case r.state == running:
		return timeLeft(r.Report.Left) + " left"
	case r.state == paused:
		return "paused"
	case r.state == finished:
		return "done"
	}
	return "stopped"
}

func (r *Run) progress(width int) string {
	share := float64(r.Result.Sent) / float64(max(1, r.Report.Total))
	facts := []string{fmt.Sprintf("%d%%", int(100*share)), r.sent(), fmt.Sprintf("seed %d", r.Result.Seed), r.standing()}
	switch {
	case !r.Live() || r.first:
	case r.Report.Solved < 1:
		share = r.Report.Solved
		facts = []string{fmt.Sprintf("%d%%", int(100*share)), "solving Maxwell's equations"}
	case share == 1:
		facts[3] = "the referee is checking"
	}
	if speed := r.pace.Speed(); speed != 1 {
		facts = append(facts, fmt.Sprintf("pace ×%g", speed))
	}
	return progressLine(r.Theme, share, facts, width)
}

func (r *Run) studyProgress(width int) string {
	study := r.Result.Study
	facts := []string{
		fmt.Sprintf("%d of %d runs", len(study.Runs), len(r.Result.X.Values)*study.Seeds),
		fmt.Sprintf("%d seeds a value", study.Seeds), r.standing(),
	}
	return progressLine(r.Theme, float64(r.Report.Sent)/float64(max(1, r.Report.Total)), facts, width)
}

func (r *Run) describeOpened() string {
	saved := r.Result
	if saved.Study != nil {
		return "saved study · " + count(len(saved.Study.Runs), "run") + " · " + count(saved.Study.Seeds, "seed") + " a value"
	} else if r.doc == nil {
		return "Analysed data. About says how the file was read."
	}
	facts := []string{"saved result", events(saved.Sent), fmt.Sprintf("seed %d", saved.Seed), "r runs it again"}
	if len(saved.Seeds) > 1 {
		facts[2], facts[3] = fmt.Sprintf("%d seeds", len(saved.Seeds)), "r runs the first again"
	}
	if !saved.Complete {
		facts = slices.Insert(facts, 1, "incomplete")
	}
	return strings.Join(facts, " · ")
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

// Lanes returns how many points get the events that the field asks for.
func (r *Run) Lanes() int64 {
	if r.Result == nil {
		return 1
	}
	each := max(1, int64(r.Result.Params["events"].Number))
	return max(r.Report.Total, r.Result.Sent) / each / int64(max(1, len(r.Result.Seeds)))
}

// Cases returns how many the experiment has, or 0.
func (r *Run) Cases() int {
	if r.Result == nil || r.DevicesAt == nil {
		return 0
	}
	return r.cases
}

// sent says how many events have been sent, and how their total follows from the field.
func (r *Run) sent() string {
	words, lanes, points := events(r.Result.Sent), r.Lanes(), len(r.Result.X.Values)
	if lanes <= 1 {
		return words
	}
	joint := "of"
	if r.Result.Complete {
		joint = "="
	}
	sets := fmt.Sprintf("%d points", lanes)
	if r.Cases() > 1 && points == 1 {
		sets = fmt.Sprintf("%d cases", r.Cases())
	} else if r.Cases() > 1 {
		sets = fmt.Sprintf("%d × %d cases", points, r.Cases())
	}
	return fmt.Sprintf("%s %s %s × %s", words, joint, sets, r.Result.Params["events"])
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
