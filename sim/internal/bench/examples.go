package bench

import (
	"embed"
	"strings"
	"sync"

	"ebes/sim/internal/run"
)

//go:embed examples/*.toml
var examples embed.FS

// Examples returns the benches that ship inside the program.
var Examples = sync.OnceValue(func() []run.Definition {
	var list []run.Definition
	for _, name := range []string{"bomb", "polarizers", "nested", "zeno"} {
		data, _ := examples.ReadFile("examples/" + name + ".toml")
		definition, err := Parse(data, name)
		if err != nil {
			panic("example " + name + ": " + err.Error())
		}
		definition.Name, definition.Topic = name, "Benches to copy and change"
		definition.Blurb, _, _ = strings.Cut(definition.About.Happens, ". ")
		list = append(list, definition)
	}
	return list
})
