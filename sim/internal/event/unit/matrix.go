package unit

import "ebes/sim/internal/event/random"

// matrix is what a device does to a message if it neither learns nor decides: m ← M·m.
type matrix struct {
	rows [2][2]complex128
	// For vector code, which holds a message as (Re h, Im h, Re v, Im v): the factors of those four
	// numbers, and of the same with real and imaginary parts swapped. Then the same with h and v swapped.
	own, ownSwapped, other, otherSwapped [4]float64
}

func newMatrix(rows [2][2]complex128) matrix {
	m := matrix{rows: rows}
	m.own, m.ownSwapped = factorsOf(rows[0][0], rows[1][1])
	m.other, m.otherSwapped = factorsOf(rows[0][1], rows[1][0])
	return m
}

// matrixOf returns the matrix of a linear rule.
func matrixOf(rule func(Message) Message) matrix {
	h, v := rule(Message{H: 1}), rule(Message{V: 1})
	return newMatrix([2][2]complex128{{h.H, v.H}, {h.V, v.V}})
}

// factorsOf spells out the product of h with one number and of v with another:
// (a + ib)·(c + id) = (a, b)·(c, c) + (b, a)·(−d, d).
func factorsOf(forH, forV complex128) (straight, swapped [4]float64) {
	straight = [4]float64{real(forH), real(forH), real(forV), real(forV)}
	swapped = [4]float64{-imag(forH), imag(forH), -imag(forV), imag(forV)}
	return straight, swapped
}

// linear is a device that applies one matrix to every message.
type linear struct{ matrix matrix }

func (l *linear) Meet(b *Block, in, _ Set, _ *random.Stream) (out, _ Set) {
	b.transform(in, &l.matrix)
	return in, 0
}

// diagonal returns the matrix that multiplies h by one number and v by another.
func diagonal(forH, forV complex128) matrix { return newMatrix([2][2]complex128{{forH, 0}, {0, forV}}) }

var reflection = diagonal(1, -1)

// transform applies a matrix to the messages of some particles.
func (b *Block) transform(some Set, m *matrix) {
	if some.several() {
		transform(b, some, m)
	} else {
		transformPlainly(b, some, m)
	}
}

// turn is transform for a diagonal matrix.
func (b *Block) turn(some Set, m *matrix) {
	if some.several() {
		turn(b, some, m)
	} else {
		turnPlainly(b, some, m)
	}
}

// reflect takes the messages of some particles from (h, v) to (h, −v).
func (b *Block) reflect(some Set) { b.turn(some, &reflection) }

// A processor with vector instructions gets faster forms of these.
var (
	transform = transformPlainly
	turn      = turnPlainly
)

func transformPlainly(b *Block, some Set, by *matrix) {
	rows := &by.rows
	for rest := some; rest != 0; rest = rest.Rest() {
		m := &b.Message[rest.First()]
		m.H, m.V = rows[0][0]*m.H+rows[0][1]*m.V, rows[1][1]*m.V+rows[1][0]*m.H
	}
}

func turnPlainly(b *Block, some Set, by *matrix) {
	forH, forV := by.rows[0][0], by.rows[1][1]
	for rest := some; rest != 0; rest = rest.Rest() {
		m := &b.Message[rest.First()]
		m.H, m.V = m.H*forH, m.V*forV
	}
}
