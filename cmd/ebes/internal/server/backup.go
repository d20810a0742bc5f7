package server

import (
	"slices"
	"sync"

	"ebes/tui"
)

// backup is the unsaved work of one session, as the server has it.
type backup struct {
	keeper keeper
	mutex  sync.Mutex
	codes  []string
}

// resume takes over what earlier sessions of the same guest left unsaved.
func resume(k keeper) *backup {
	b := &backup{keeper: k}
	for _, item := range slices.Backward(k.own()) {
		if item.Unsaved {
			b.codes = append(b.codes, item.Code)
		}
	}
	return b
}

func (b *backup) items() (items []Item) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	for _, code := range b.codes {
		if item, found := b.keeper.get(code); found {
			items = append(items, item)
		}
	}
	return items
}

func (b *backup) works() (works []tui.Work) {
	for _, item := range b.items() {
		works = append(works, item.Work)
	}
	return works
}

// replace puts the work as it now is in place of what was kept. What has not changed keeps its code.
// If some cannot be kept, nothing older is dropped.
func (b *backup) replace(works []tui.Work) (err error) {
	stale := b.items()
	var codes []string
	for _, work := range works {
		if i := slices.IndexFunc(stale, func(item Item) bool { return item.Work == work }); i >= 0 {
			codes = append(codes, stale[i].Code)
			stale = slices.Delete(stale, i, i+1)
		} else if code, putErr := b.keeper.put(work, true); putErr == nil {
			codes = append(codes, code)
		} else {
			err = putErr
		}
	}
	for _, item := range stale {
		if err == nil {
			b.keeper.drop(item.Code)
		} else {
			codes = append(codes, item.Code)
		}
	}
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.codes = codes
	return err
}
