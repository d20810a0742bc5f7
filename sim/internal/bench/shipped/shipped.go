// Package shipped holds the bench files that are inside the program.
package shipped

import (
	"embed"

	"ebes/sim/internal/bench"
)

//go:embed *.toml
var files embed.FS

// Bench returns one of them. Its settings are checked when it is run.
func Bench(name string) *bench.Bench {
	data, _ := files.ReadFile(name + ".toml")
	b, err := bench.ParseUnchecked(data, name)
	if err != nil {
		panic("bench " + name + ": " + err.Error())
	}
	return b
}
