//go:build goexperiment.simd && !go1.28

package unit

import "ebes/sim/internal/event/vector"

func init() {
	if vector.Available() {
		fill = fillAtOnce
	}
}

func fillAtOnce(messages []Message, m *Message) {
	numbers := vector.Load(m.numbers())
	for p := range messages {
		vector.Put(messages[p].numbers(), numbers)
	}
	vector.Done()
}
