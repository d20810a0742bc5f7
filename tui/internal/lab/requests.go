package lab

import (
	tea "github.com/charmbracelet/bubbletea"

	"ebes/tui/internal/pane"
	"ebes/tui/internal/runner"
)

// obey carries out what one of the lab's parts asks for.
func (l *Lab) obey(msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case pane.Notice:
		l.notice = msg
	case pane.Edit:
		request, err := l.settings.edit(msg)
		l.fields.Refuse(err)
		return l.obey(request)
	case changed:
		l.fields.Refuse(nil)
		l.notice = pane.Notice{Text: msg.notice}
		if msg.manner == atOnce && l.playback.postpone() {
			return nil
		}
		return l.start(msg.manner)
	case pane.Scrolled:
		l.plot.Move(msg.By)
	case pane.PointChanged, resumed:
		l.apparatus.Halt()
		l.apparatus.Forget()
	case cancelRun:
		l.apparatus.Halt()
		l.stop(cancelled)
	case pane.ParticleWanted:
		return l.stepParticle()
	case pane.Beat:
		request, next := l.apparatus.Play(msg, l.playback.speed)
		return tea.Batch(l.obey(request), next)
	}
	return nil
}

// start begins a run of the current values.
func (l *Lab) start(manner manner) tea.Cmd {
	if l.stop(failed); manner != stepped {
		l.apparatus.Halt()
	}
	l.apparatus.Forget()
	if err := l.settings.check(l.settings.values); err != nil {
		l.notice = pane.Notice{Text: err.Error(), Problem: true}
		return nil
	}
	return l.playback.start(*l.experiment, l.settings.values, manner)
}

func (l *Lab) stop(state runState) {
	l.playback.stop(state)
	l.apparatus.ExpectNone()
}

func (l *Lab) receive(report runner.Progress) tea.Cmd {
	if report.From != l.playback.run {
		return nil
	}
	if report.Err != nil {
		l.stop(failed)
		return l.obey(pane.Notice{Text: report.Err.Error(), Problem: true})
	}
	l.show(&report.Result)
	l.devicesAt = report.Apparatus
	l.obey(l.apparatus.Receive(report.Step))
	switch outdated := l.playback.receive(report); {
	case outdated:
		return l.start(atOnce)
	case report.Done:
		l.stop(finished)
		return nil
	}
	return l.playback.run.Await()
}

// stepParticle pauses the run and has it trace its next particle. A run that has ended starts
// again from blank devices.
func (l *Lab) stepParticle() (command tea.Cmd) {
	if !l.playback.live() || l.playback.outdated {
		if command = l.start(stepped); !l.playback.live() {
			return nil
		}
		l.notice = pane.Notice{Text: "Starting again from blank devices. Space plays on from here."}
	}
	l.apparatus.Expect()
	l.playback.step(l.plot.SweepPoint())
	return command
}
