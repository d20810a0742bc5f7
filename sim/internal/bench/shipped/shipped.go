// Package shipped holds the bench files that are inside the program.
package shipped

import (
	"embed"

	"ebes/sim/internal/bench"
)

//go:embed *.toml
var files embed.FS

// Text returns one of them.
func Text(name string) []byte {
	data, _ := files.ReadFile(name + ".toml")
	return data
}

// Bench returns one that has units. Its settings are checked when it is run.
func Bench(name string) bench.Bench {
	file, err := bench.ParseUnchecked(Text(name), name)
	if err != nil {
		panic("bench " + name + ": " + err.Error())
	}
	return file.(bench.Bench)
}
