package termtest

import (
	"fmt"
	"math/rand/v2"
)

// EveryKey returns the bytes of each key that a terminal sends, with Shift, Alt and Ctrl, in a seeded
// order. It leaves out those that end or suspend a program: q, Ctrl-C and Ctrl-Z.
func EveryKey(seed uint64) (keys []string) {
	for char := range rune(128) {
		if char != 'q' && char != '\x03' && char != '\x1a' {
			keys = append(keys, string(char), "\x1b"+string(char))
		}
	}
	keys = append(keys, "γ", "日", "\u0301", "\xff", "\x1b[Z", "\x1b[I", "\x1b[200~\x1b[201~")
	for _, letter := range "ABCDFHPQRS" {
		keys = append(keys, "\x1b["+string(letter), "\x1bO"+string(letter))
		for modifiers := 2; modifiers <= 8; modifiers++ {
			keys = append(keys, fmt.Sprintf("\x1b[1;%d%c", modifiers, letter))
		}
	}
	for number := 1; number <= 34; number++ {
		keys = append(keys, fmt.Sprintf("\x1b[%d~", number), fmt.Sprintf("\x1b[%d;3~", number))
	}
	for i, key := range keys {
		if key[len(key)-1] == '/' { // so that nothing is saved outside a test's folder
			keys[i] += "\x7f"
		}
	}
	rand.New(rand.NewPCG(seed, 0)).Shuffle(len(keys), func(i, j int) { keys[i], keys[j] = keys[j], keys[i] })
	return keys
}
