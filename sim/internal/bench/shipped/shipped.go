// Package shipped holds the bench files that are inside the program.
package shipped

import (
	"embed"

	"ebes/sim/internal/bench"
)

//go:embed *.toml
var files embed.FS

// Bench returns one of them.
func Bench(name string) *bench.Bench {
	data, _ := files.ReadFile(name + ".toml")
	b, err := bench.Parse(data, name)
	if err != nil {
		panic("bench " + name + ": " + err.Error())
	}
	return b
}
