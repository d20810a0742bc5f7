package classroom

import (
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"ebes/sim"
	"ebes/tui"
)

// Item is a table or a rule that a server keeps for a guest.
type Item struct {
	tui.Work
	Code    string
	Time    time.Time
	Unsaved bool // the server put it there, in case the line dropped
}

func workName(code string, unsaved bool) string {
	if unsaved {
		return unsavedFolder + "/" + code + ".toml"
	}
	return savedFolder + "/" + code + ".toml"
}

// workAt is the inverse of workName.
func workAt(name string) (code string, unsaved, is bool) {
	code = strings.TrimSuffix(path.Base(name), ".toml")
	unsaved = name == workName(code, true)
	return code, unsaved, unsaved || name == workName(code, false)
}

// Put returns once some work is on the disk. Its error is for the guest's eyes.
func (g *Guest) Put(item Item) error {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if err := g.report(g.write(workName(item.Code, item.Unsaved), []byte(item.Text))); err != nil {
		return err
	}
	if g.titles == nil {
		g.titles = map[string]string{}
	}
	g.titles[item.Code] = item.Title
	g.records.mutex.Lock()
	defer g.records.mutex.Unlock()
	g.records.works[item.Code] = g
	return nil
}

// Items returns the guest's work, the oldest first.
func (g *Guest) Items() (items []Item) {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	for name := range g.sizes {
		if item, found := g.readItem(name); found {
			items = append(items, item)
		}
	}
	slices.SortFunc(items, func(a, b Item) int { return a.Time.Compare(b.Time) })
	return items
}

func (g *Guest) readItem(name string) (item Item, found bool) {
	item.Code, item.Unsaved, found = workAt(name)
	if _, has := g.sizes[name]; !has || !found {
		return item, false
	}
	file := filepath.Join(g.folder, name)
	data, readErr := os.ReadFile(file)
	info, statErr := os.Stat(file)
	if readErr != nil || statErr != nil {
		return item, false
	}
	item.Text, item.Time = string(data), info.ModTime()
	if item.Title, found = g.titles[item.Code]; !found {
		if e, err := sim.ReadBench(data, "My work"); err == nil {
			item.Title = e.Title()
		}
	}
	return item, true
}

func (r *Records) ownerOf(code string) *Guest {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.works[code]
}

// Get returns the work with a code.
func (r *Records) Get(code string) (item Item, found bool) {
	g := r.ownerOf(code)
	if g == nil {
		return item, false
	}
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if item, found = g.readItem(workName(code, false)); found {
		return item, true
	}
	return g.readItem(workName(code, true))
}

// Drop removes the unsaved work with a code.
func (r *Records) Drop(code string) {
	g := r.ownerOf(code)
	if g == nil {
		return
	}
	g.mutex.Lock()
	defer g.mutex.Unlock()
	name := workName(code, true)
	if os.Remove(filepath.Join(g.folder, name)) != nil {
		return
	}
	r.account(-g.sizes[name])
	delete(g.sizes, name)
	delete(g.titles, code)
	r.mutex.Lock()
	defer r.mutex.Unlock()
	delete(r.works, code)
}
