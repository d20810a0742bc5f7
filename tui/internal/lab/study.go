package lab

import (
	"fmt"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/tui/internal/pane"
	"ebes/tui/internal/runner"
	"ebes/tui/internal/ui"
)

// studySeeds is enough for an error bar, and quick.
const studySeeds = 4

var studyKey = ui.Bind("V", "V", "study the focused field").Hinted("study")

// study is the screen of a study of one field. It shows its result in a lab of its own, and goes back
// to the lab that it came from.
type study struct {
	*Lab
	from    *Lab
	job     runner.Job
	command []string
	unfiled string // why no command gives it, if none does
	run     *runner.Runner
	report  runner.Progress
	stopped bool
}

// study asks for the screen that studies the focused field, or says why there is none.
func (l *Lab) study() tea.Msg {
	e, values, p := l.OnScreen(*l.experiment), l.settings.values, l.fields.Focused()
	if p.Name == "seed" {
		return pane.Notice{Text: "A study tries several seeds anyway. Pick another field."}
	}
	design := sim.Design{Values: values, Vary: []sim.Variation{e.Around(p, values)}, Seeds: studySeeds}
	design.Vary[0].Values = slices.DeleteFunc(design.Vary[0].Values, func(v sim.Value) bool {
		return p.Name == "points" && l.Guest.Admit(int(v.Number), 0) != nil
	})
	work, err := e.Study(design)
	if err == nil {
		_, total := work.Progress()
		err = l.Guest.Admit(work.MostPoints(), total)
	}
	if err != nil {
		return pane.Notice{Text: "No study: " + err.Error(), Problem: true}
	}
	blank := work.Result()
	s := &study{Lab: New(l.Session, ui.Subject{Result: &blank}), from: l, job: l.Job(e, nil)}
	s.job.Study, s.job.Design, s.sources = work, design, l.sources
	others := slices.DeleteFunc(e.Params(), func(other sim.Param) bool { return other.Name == p.Name })
	s.unfiled = l.unfiled()
	s.command = slices.Insert(l.named().command("study", others, values), 1,
		"--vary "+shellQuote(e.Typed(design.Vary[0])), fmt.Sprint("--seeds ", studySeeds))
	s.banner = s.viewProgress
	l.Tell(s)
	return nil
}

func (s *study) live() bool { return !s.stopped && !s.report.Done }

func (s *study) Leave() {
	if s.run != nil {
		s.run.Stop()
	}
	s.stopped = true
}

func (s *study) Update(msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case ui.Entered:
		s.run = runner.Start(s.Ctx, s.job)
		return s.run.Await()
	case runner.Progress:
		if msg.From != s.run {
			return nil
		} else if msg.Err != nil {
			s.stopped, s.notice = true, pane.Notice{Text: msg.Err.Error(), Problem: true}
			return nil
		}
		s.report = msg
		s.show(&msg.Result)
		return s.run.Await()
	case tea.KeyMsg:
		if s.dialog == nil && cancelKey.Matches(msg) {
			s.Leave()
		} else if s.dialog == nil && (commandKey.Matches(msg) || saveKey.Matches(msg) && s.Guest != nil) {
			s.notice = pane.Notice{Text: s.unfiled}
			if s.unfiled == "" {
				s.dialog = s.commandFor(msg, slices.Concat(s.command, seriesFlag(s.plot.Series())), s.report.Done)
			}
			return nil
		}
	}
	command := s.Lab.Update(msg)
	switch told := s.Told(); told.(type) {
	case ui.ToMenu, ui.ToNeighbour:
		s.Tell(s.from)
	default:
		s.Tell(told)
	}
	return command
}

func (s *study) viewProgress(width int) string {
	r := s.result
	facts := []string{
		fmt.Sprintf("%d of %d runs", len(r.Study.Runs), len(r.X.Values)*studySeeds),
		fmt.Sprintf("%d seeds a value", studySeeds), "stopped",
	}
	if s.live() {
		facts[2] = timeLeft(s.report.Left) + " left"
	} else if s.report.Done {
		facts[2] = "done"
	}
	return progressLine(s.Theme, float64(s.report.Sent)/float64(max(1, s.report.Total)), facts, width)
}
