package menu

import (
	"math"
	"slices"
	"strings"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/chart"
	"ebes/tui/internal/runner"
	"ebes/tui/internal/schematic"
	"ebes/tui/internal/ui"
)

// preview is a real run of the chosen experiment, at its defaults.
type preview struct {
	*ui.Session
	experiment *sim.Experiment
	run        *runner.Runner
	report     *runner.Progress
	table      *sim.Apparatus // shown in place of a run, if it is there to be built on
}

func (p *preview) stop() {
	if p.run != nil {
		p.run.Stop()
	}
	*p = preview{Session: p.Session}
}

// show starts on an experiment, unless it is on show already. It may be nil.
func (p *preview) show(e *sim.Experiment) {
	if e == p.experiment {
		return
	}
	p.stop()
	if e == nil {
		return
	}
	job := p.Job(*e, nil)
	p.experiment = e
	if table, is := e.Table(); is && (e.Name() == sim.EmptyTable().Name() || e.Topic() == "" || isPuzzle(table)) {
		devices := table.Apparatus(0)
		p.table = &devices
		return
	}
	if p.Guest != nil { // a class that browses the menu should leave the server idle
		job.Values = sim.Values{"events": {Number: math.Ceil(e.Defaults()["events"].Number / 10)}}
	}
	p.run = runner.Start(p.Ctx, job)
	p.listen()
}

func isPuzzle(table sim.Table) bool {
	_, is := table.Puzzle()
	return is
}

func (p *preview) listen() {
	from := p.run
	ui.Await(p.Session, from.Await, func(report runner.Progress) {
		if from != p.run || report.Err != nil {
			return
		}
		p.report = &report
		if report.Done {
			p.run.Stop()
		} else {
			p.listen()
		}
	})
}

// view shows what an entry is about and then, as room allows, its plot and its apparatus.
func (p *preview) view(e Entry, width, height int) []string {
	const plotRows, drawingRows = 12, 10
	t := p.Theme
	lines := slices.Concat(canvas.Wrap(t, theme.Accent, e.Title, width),
		canvas.Wrap(t, theme.Plain, e.Blurb, width), []string{""})
	if name := "  " + e.name; e.Experiment != nil && e.name == e.Experiment.Name() && canvas.Measure(t, e.Title+name) <= width {
		lines[0] += t.Paint(theme.Muted, name)
	}
	room := height - len(lines)
	if e.Experiment != nil && room > plotRows {
		room -= plotRows + 1
	}
	var about []string
	for sentences := strings.SplitAfter(e.About, ". "); len(sentences) > 0; sentences = sentences[:len(sentences)-1] {
		if wrapped := canvas.Wrap(t, theme.Muted, strings.Join(sentences, ""), min(width, 90)); len(wrapped) <= room {
			about = append(wrapped, "")
			break
		}
	}
	lines = append(lines, about...)
	room = height - len(lines)
	if p.table != nil {
		drawing := schematic.Draw(t, &schematic.State{Apparatus: *p.table}, width, min(room, 2*drawingRows))
		return canvas.Fill(append(lines, drawing...), height)
	}
	if p.report == nil || room < plotRows {
		return canvas.Fill(lines, height)
	}
	r := p.report.Result
	if room > plotRows+drawingRows+2 {
		state := schematic.State{Apparatus: p.report.Apparatus(0), Result: r, Chosen: -1}
		lines = slices.Concat(lines, schematic.Draw(t, &state, width, drawingRows), []string{""})
	}
	plot := chart.New(t, r.Scenes()[0], chart.Options{Width: width}).Draw(min(height-len(lines), 2*plotRows))
	return canvas.Fill(append(lines, plot...), height)
}
