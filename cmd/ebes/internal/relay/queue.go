package relay

import (
	"context"
	"sync"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/tui"
)

// mostWaiting bounds the keys and characters that wait. Only a flood reaches it, and the rest of that is dropped.
const mostWaiting = 4 * tui.LongestRule

// queue holds the messages that the model has not had yet. Text that comes faster than anyone types
// becomes one message, since it is a paste on a terminal that does not mark pastes.
type queue struct {
	mutex   sync.Mutex
	items   []*item
	open    *item // the text that may still grow
	waiting int
	arrived chan struct{}
}

// item is a message, or else some text.
type item struct {
	msg    tea.Msg
	text   []rune
	weight int
	last   time.Time
}

// ends returns when a text is complete, unless more comes. A long one is surely a paste, which the network
// may hand over in parts. The shortest wait is too short to feel.
func (i *item) ends() time.Time {
	if len(i.text) > 200 {
		return i.last.Add(100 * time.Millisecond)
	}
	return i.last.Add(2 * time.Millisecond)
}

var blanks = map[tea.KeyType]rune{tea.KeySpace: ' ', tea.KeyTab: '\t', tea.KeyEnter: '\r', tea.KeyCtrlJ: '\n'}

// textOf returns the characters that a key types, or nil.
func textOf(key tea.KeyMsg) []rune {
	blank, isBlank := blanks[key.Type]
	switch {
	case key.Alt || key.Paste:
		return nil
	case isBlank:
		return []rune{blank}
	}
	return key.Runes
}

func (q *queue) push(msg tea.Msg) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	switch msg := msg.(type) {
	case tea.KeyMsg:
		q.pushKey(msg)
	case tea.WindowSizeMsg:
		q.pushSize(msg)
	default:
		q.items = append(q.items, &item{msg: msg})
	}
	select {
	case q.arrived <- struct{}{}:
	default:
	}
}

func (q *queue) pushKey(key tea.KeyMsg) {
	weight, text, now := max(1, len(key.Runes)), textOf(key), time.Now()
	if q.waiting+weight > mostWaiting && key.Type != tea.KeyCtrlC {
		return
	}
	q.waiting += weight
	if text == nil {
		q.open = nil
		q.items = append(q.items, &item{msg: key, weight: weight})
		return
	}
	if q.open == nil || now.After(q.open.ends()) {
		q.open = &item{}
		q.items = append(q.items, q.open)
	}
	q.open.text = append(q.open.text, text...)
	q.open.weight += weight
	q.open.last = now
}

// pushSize replaces a size that is still waiting.
func (q *queue) pushSize(size tea.WindowSizeMsg) {
	for _, waiting := range q.items {
		if _, isSize := waiting.msg.(tea.WindowSizeMsg); isSize {
			waiting.msg = size
			return
		}
	}
	q.items = append(q.items, &item{msg: size})
}

// take returns the first message, or else how long it takes to be complete, which is 0 if there is none.
func (q *queue) take() (msg tea.Msg, wait time.Duration) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	if len(q.items) == 0 {
		return nil, 0
	}
	first := q.items[0]
	if first == q.open {
		if wait := time.Until(first.ends()); wait > 0 {
			return nil, wait
		}
		q.open = nil
	}
	q.items[0] = nil
	q.items = q.items[1:]
	q.waiting -= first.weight
	if first.text != nil {
		return tea.KeyMsg{Type: tea.KeyRunes, Runes: first.text}, 0
	}
	return first.msg, 0
}

// next waits for a message. It returns nil once the context has ended.
func (q *queue) next(ctx context.Context) tea.Msg {
	for ctx.Err() == nil {
		msg, wait := q.take()
		if msg != nil {
			return msg
		}
		if wait > 0 {
			time.Sleep(wait)
			continue
		}
		select {
		case <-q.arrived:
		case <-ctx.Done():
		}
	}
	return nil
}
