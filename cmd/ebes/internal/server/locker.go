package server

import (
	"cmp"
	"crypto/rand"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"ebes/cmd/ebes/internal/classroom"
	"ebes/tui"
)

// The limits of the locker. When it is full, whoever holds the most loses their oldest.
const (
	// LargestWork is in bytes. It holds for a guest's own file too.
	LargestWork = 64 << 10
	mostWorks   = 2000
	mostBytes   = 32 << 20
	mostEach    = 50
	lockerAge   = 24 * time.Hour
)

var errTooLarge = fmt.Errorf("this server keeps files of up to %d kB", LargestWork>>10)

// codeLength gives 50 bits.
const codeLength = 10

// locker keeps guests' work in memory, each piece under a code that cannot be guessed.
type locker struct {
	mutex sync.Mutex
	items []*ownedItem // oldest first
}

// Item is one piece of work that the server keeps.
type Item = classroom.Item

type ownedItem struct {
	Item
	owner owner
}

// owner is a guest's key if they have one, and else their address, which proves nothing.
type owner struct {
	name  string
	keyed bool
}

func newCode() string {
	const letters = "0123456789abcdefghjkmnpqrstvwxyz" // none that looks like another
	code := make([]byte, codeLength)
	rand.Read(code)
	for i, b := range code {
		code[i] = letters[b%byte(len(letters))]
	}
	return string(code[:codeLength/2]) + "-" + string(code[codeLength/2:])
}

// misreadings turn a code as it may be typed into its letters.
var misreadings = strings.NewReplacer("-", "", "o", "0", "i", "1", "l", "1")

func usualCode(typed string) string {
	code := misreadings.Replace(strings.ToLower(typed))
	half := min(len(code), codeLength/2)
	return code[:half] + "-" + code[half:]
}

// open locks the locker and clears out what is too old. The caller unlocks it.
func (l *locker) open() {
	l.mutex.Lock()
	l.items = slices.DeleteFunc(l.items, func(item *ownedItem) bool { return time.Since(item.Time) > lockerAge })
}

func (l *locker) put(by owner, work tui.Work, unsaved bool) (code string, err error) {
	if len(work.Text) > LargestWork {
		return "", errTooLarge
	}
	l.open()
	defer l.mutex.Unlock()
	item := &ownedItem{Item{Work: work, Code: newCode(), Time: time.Now(), Unsaved: unsaved}, by}
	if i := slices.IndexFunc(l.items, func(old *ownedItem) bool {
		return old.owner == by && old.Work == work && !old.Unsaved && !unsaved
	}); i >= 0 {
		item.Code = l.items[i].Code
		l.items = slices.Delete(l.items, i, i+1)
	}
	l.items = append(l.items, item)
	for l.evict() {
	}
	return item.Code, nil
}

// evict drops one item if there are too many, and reports whether it did.
func (l *locker) evict() bool {
	counts, sizes, total := map[owner]int{}, map[owner]int{}, 0
	for _, item := range l.items {
		counts[item.owner]++
		sizes[item.owner] += len(item.Text)
		total += len(item.Text)
	}
	holdings := counts
	if total > mostBytes {
		holdings = sizes
	}
	oldest := slices.MaxFunc(l.items, func(a, b *ownedItem) int { return cmp.Compare(holdings[a.owner], holdings[b.owner]) })
	if total <= mostBytes && len(l.items) <= mostWorks { // a whole class may share one address
		i := slices.IndexFunc(l.items, func(item *ownedItem) bool {
			return item.owner.keyed && counts[item.owner] > mostEach
		})
		if i < 0 {
			return false
		}
		oldest = l.items[i]
	}
	l.items = slices.DeleteFunc(l.items, func(item *ownedItem) bool { return item == oldest })
	return true
}

func (l *locker) get(code string) (item Item, found bool) {
	l.open()
	defer l.mutex.Unlock()
	i := slices.IndexFunc(l.items, func(item *ownedItem) bool { return item.Code == usualCode(code) })
	if i < 0 {
		return item, false
	}
	return l.items[i].Item, true
}

// of returns the items of a guest who has proved who they are.
func (l *locker) of(by owner) (items []Item) {
	l.open()
	defer l.mutex.Unlock()
	for _, item := range l.items {
		if item.owner == by && by.keyed {
			items = append(items, item.Item)
		}
	}
	return items
}

func (l *locker) count() (saved, unsaved int) {
	l.open()
	defer l.mutex.Unlock()
	for _, item := range l.items {
		if item.Unsaved {
			unsaved++
		}
	}
	return len(l.items) - unsaved, unsaved
}

func (l *locker) drop(code string) {
	l.open()
	defer l.mutex.Unlock()
	l.items = slices.DeleteFunc(l.items, func(item *ownedItem) bool { return item.Code == code })
}
