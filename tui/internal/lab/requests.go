package lab

import (
	"maps"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/tui/internal/pane"
	"ebes/tui/internal/rulepad"
	"ebes/tui/internal/runner"
	"ebes/tui/internal/workbench"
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
		if msg.mark != rulepad.Typed {
			l.proven = nil
		}
		l.fields.Refuse(nil)
		l.notice = pane.Notice{Text: msg.notice}
		l.follow(msg.mark)
		if l.onTable() { // the run can wait until it is looked at
			l.stop(interrupted)
			return nil
		}
		if msg.manner == atOnce && l.playback.postpone() {
			return nil
		}
		return l.start(msg.manner)
	case workbench.Edited:
		return l.obey(l.editTable(msg))
	case rulepad.Edited:
		return l.obey(l.editRule(msg))
	case rerun:
		l.fields.Refuse(nil)
		return l.start(paced)
	case turned:
		return l.resume()
	case pane.Try:
		return l.try(msg.Index)
	case pane.Test:
		if err := l.settings.check(msg.Values); err != nil {
			return l.obey(pane.Notice{Text: "Not tested: " + err.Error(), Problem: true})
		}
		l.plot.PinGap()
		l.tab, l.enlarged = plotTab, false
		return l.obey(l.settings.adopt(msg.Values, msg.Notice))
	case pane.Enlarged:
		l.enlarged = !l.enlarged
	case pane.Scrolled:
		l.plot.Move(msg.By)
	case pane.PointChanged, pane.DeviceChanged, resumed:
		if l.pad != nil {
			l.pad.Follow(nil)
		}
		if l.devicesAt != nil {
			l.setDevices(l.devicesAt)
		}
		l.apparatus.Halt()
		l.apparatus.Forget()
	case cancelRun:
		l.apparatus.Halt()
		l.stop(cancelled)
	case pane.ParticleWanted:
		return l.stepParticle(msg.Blank)
	case pane.Beat:
		if l.onTable() {
			return l.workbench.Play(msg)
		}
		request, next := l.apparatus.Play(msg, l.playback.speed)
		return tea.Batch(l.obey(request), next)
	}
	return nil
}

// try starts from the defaults, so that what is seen is what the text promises.
func (l *Lab) try(index int) tea.Cmd {
	if l.experiment == nil || index >= len(l.experiment.About().Setups) {
		return nil
	}
	about := l.experiment.About()
	setup, values := about.Setups[index], l.experiment.Defaults()
	maps.Copy(values, setup.Values)
	l.plot.Arrange(setup)
	request := l.settings.adopt(values, about.Try[index])
	l.tab = plotTab
	if setup.Show != "apparatus" {
		return l.obey(request)
	}
	l.tab = apparatusTab
	if !l.onTable() {
		return l.stepParticle(true)
	}
	l.obey(request)
	l.workbench.Step(true)
	return nil
}

// resume starts the run if there has been none of this setup, unless a live table is in front.
func (l *Lab) resume() tea.Cmd {
	if state := l.playback.state; state != interrupted && state != idle || l.onTable() {
		return nil
	}
	if l.onRule() {
		return l.start(atOnce)
	}
	return l.start(paced)
}

// start begins a run of the current values.
func (l *Lab) start(manner manner) tea.Cmd {
	l.stop(failed)
	if manner != stepped {
		l.apparatus.Halt()
	}
	l.apparatus.Forget()
	if l.pad != nil {
		l.pad.Restarted()
	}
	if l.result != nil && l.notice.Text == "" {
		l.notice.Text = l.result.RerunCaveat()
	}
	if err := l.settings.check(l.settings.values); err != nil {
		l.notice = pane.Notice{Text: err.Error(), Problem: true}
		if l.result == nil {
			l.playback.state = idle // so that every view says why it is empty
		}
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
		outdated := l.playback.outdated
		l.stop(failed)
		if outdated {
			return l.start(atOnce)
		}
		if l.onRule() {
			l.failRule(report.Err)
			return nil
		}
		return l.obey(pane.Notice{Text: report.Err.Error(), Problem: true})
	}
	if !report.Extra {
		l.show(&report.Result)
		if !l.playback.outdated {
			l.prove()
		}
		if l.playback.first {
			l.setDevices(report.Apparatus)
		}
		if report.Clicks != nil {
			l.plot.Expose(report.Clicks)
		}
		l.history.Receive(report)
	} else if report.Step != nil && report.Trained < l.result.Sent {
		l.notice.Text = "These devices were trained anew, on the first " + events(report.Trained) + "."
	}
	l.obey(l.apparatus.Receive(report))
	if l.pad != nil && report.Step != nil {
		l.pad.Follow(report.Step.Hops)
	}
	if outdated := l.playback.receive(report); outdated {
		return l.start(atOnce)
	}
	return l.playback.listen()
}

// stepParticle pauses the run and has it trace its next particle. After a run has ended, the
// particle is an extra one, which meets the trained devices and is not counted.
func (l *Lab) stepParticle(blank bool) (command tea.Cmd) {
	p := &l.playback
	switch {
	case blank || p.outdated || !p.live() && (l.result == nil || l.result.Sent == 0 || p.state == failed):
		command = l.start(stepped)
		if !p.live() {
			return nil
		}
		l.notice = pane.Notice{Text: "Starting again from blank devices. Space plays on from here."}
	case p.run == nil:
		p.train(*l.experiment, l.result.Params, l.result.Sent)
	}
	l.apparatus.Expect()
	return tea.Batch(command, l.playback.step(l.lane()))
}
