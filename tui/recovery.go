package tui

import (
	"fmt"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/tui/internal/lab"
	"ebes/tui/internal/ui"
)

// recovery is the unsaved work that came from earlier, and that goes to later.
type recovery struct {
	// offers are the work of earlier that has not been opened. Quitting neither asks about it nor drops it.
	offers    []offer
	backup    *backup // nil if there is nowhere to keep work
	backedUp  []Work  // as it was before encoding
	abandoned bool    // the user has chosen to quit without saving
	warned    bool    // that backups fail
}

// offer has no lab if this release cannot read its work.
type offer struct {
	work Work
	lab  *lab.Lab
}

func (r *root) recover(options Options) {
	for _, work := range options.Recovered {
		l, err := lab.Recover(r.Session, work)
		if err == nil {
			r.add(l)
		}
		r.offers = append(r.offers, offer{work, l})
	}
	if options.Backup != nil {
		r.backup = newBackup(options.Backup, options.Recovered)
		r.backedUp = options.Recovered
	}
	if len(r.labs) > 0 && options.Open != nil {
		r.Notify("Work that you did not save last time is in the menu. Esc goes there.")
	}
}

func (r *root) offered(l *lab.Lab) bool {
	return slices.ContainsFunc(r.offers, func(o offer) bool { return o.lab == l })
}

func (r *root) withdrawOffer(l *lab.Lab) {
	r.offers = slices.DeleteFunc(r.offers, func(o offer) bool { return o.lab == l })
}

// backUp follows every update, and sends the unsaved work to the store if it has changed.
func (r *root) backUp() tea.Cmd {
	if r.backup == nil {
		return nil
	}
	labs := r.unsaved()
	if r.abandoned {
		labs = nil
	}
	var works []Work
	for _, l := range labs {
		works = append(works, l.Doc.Work())
	}
	works = r.withOffers(works)
	if slices.Equal(works, r.backedUp) {
		return nil
	}
	r.backedUp = slices.Clone(works)
	for i, l := range labs {
		data, _ := l.Doc.Home().Encode(works[i].Text)
		works[i].Text = string(data)
	}
	return r.backup.send(works)
}

func (r *root) withOffers(works []Work) []Work {
	for _, o := range r.offers {
		works = append(works, o.work)
	}
	return works
}

func (r *root) warnOnce(failure notBackedUp) {
	if !r.warned {
		r.warned = true
		r.Refuse(fmt.Errorf("no spare copy of your work can be kept, so save it often with w: %w", failure.error))
		r.Notice.Until = time.Now().Add(ui.ReadingTime)
	}
}
