package lab

import (
	"fmt"
	"slices"

	"ebes/sim"
	"ebes/tui/internal/playback"
	"ebes/tui/internal/ui"
	"ebes/tui/internal/view"
)

// studySeeds is enough for an error bar, and quick.
const studySeeds = 4

// study is where one came from.
type study struct {
	command []string
	unfiled error // why no command gives it, if none does
	sources []string
}

// studying returns the action that studies the chosen setting. A study tries several seeds anyway.
func (l *Lab) studying() ui.Action {
	p, isField := l.Fields.Focused()
	name := "Study how the result depends on " + p.Name
	return ui.Named(name, func() {
		if err := l.beginStudy(p); err != nil {
			l.Refuse(fmt.Errorf("no study: %w", err))
		}
	}).If(isField && p.Name != "seed" && l.views[l.front].Name == view.Plot)
}

func (l *Lab) beginStudy(p sim.Param) error {
	e, values := l.OnScreen(l.Doc.Experiment), l.Doc.Values
	varied := e.Around(p, values)
	varied.Values = slices.DeleteFunc(varied.Values, func(v sim.Value) bool {
		return p.Name == "points" && l.Guest.Admit(int(v.Number), 0) != nil
	})
	design := sim.Design{Values: values, Vary: []sim.Variation{varied}, Seeds: studySeeds}
	work, err := e.Study(design)
	if err != nil {
		return err
	}
	_, total := work.Progress()
	if err := l.Guest.Admit(work.MostPoints(), total); err != nil {
		return err
	}
	job := l.Job(e, nil)
	job.Study, job.Design = work, design
	others := slices.DeleteFunc(e.Params(), func(other sim.Param) bool { return other.Name == p.Name })
	command := slices.Insert(l.origin().command("study", others, values), 1,
		"--vary "+shellQuote(e.Typed(varied)), fmt.Sprint("--seeds ", studySeeds))
	screen := newLab(l.Session, nil, playback.NewStudy(l.Session, job))
	screen.study = &study{command, l.unfiled(), l.sources()}
	l.Visit(screen)
	return nil
}
