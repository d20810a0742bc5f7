package server

import (
	"time"

	"ebes/cmd/ebes/internal/classroom"
	"ebes/tui"
)

// keeper holds one guest's work.
type keeper interface {
	put(work tui.Work, unsaved bool) (code string, err error)
	own() []Item // the oldest first
	// get and drop take the code of any guest's work.
	get(code string) (item Item, found bool)
	drop(code string)
}

// inMemory keeps work until the server stops.
type inMemory struct {
	*locker
	owner owner
}

func (m inMemory) put(work tui.Work, unsaved bool) (string, error) {
	return m.locker.put(m.owner, work, unsaved)
}

func (m inMemory) own() []Item { return m.of(m.owner) }

// onDisk keeps work in the folder of a class.
type onDisk struct {
	records *classroom.Records
	guest   *classroom.Guest // nil if they have no folder
	refusal error            // why they have none
}

func (d onDisk) put(work tui.Work, unsaved bool) (string, error) {
	switch {
	case d.guest == nil:
		return "", d.refusal
	case len(work.Text) > LargestWork:
		return "", errTooLarge
	}
	if !unsaved {
		for _, old := range d.own() {
			if old.Text == work.Text && !old.Unsaved {
				return old.Code, nil
			}
		}
	}
	item := Item{Work: work, Code: newCode(), Time: time.Now(), Unsaved: unsaved}
	return item.Code, d.guest.Put(item)
}

func (d onDisk) own() []Item {
	if d.guest == nil {
		return nil
	}
	return d.guest.Items()
}

func (d onDisk) get(code string) (Item, bool) { return d.records.Get(usualCode(code)) }

func (d onDisk) drop(code string) { d.records.Drop(code) }
