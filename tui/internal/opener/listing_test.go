package opener

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"ebes/sim"
)

func TestOnlyFilesThatMayOpenAreListed(t *testing.T) {
	ours := map[string]string{
		"bench.toml":  sim.EmptyTable().Source(),
		"rule.toml":   sim.Games()[0].Source(),
		"result.json": `{"format": 1, "experiment": "mzi"}`,
		"scan.txt":    "A long title, and a second\nline of it\nx counts\n0 12\n1 15\n",
		"wide":        "\xff\xfe1\x00 \x002\x00\n\x003\x00 \x004\x00",
		"renamed.raw": "PQTTTR\x00\x00",
	}
	others := map[string]string{
		"Cargo.toml": "[package]", "package.json": "{}", "empty.csv": "", "photo.jpg": "\xff\xd8\x01\n12\n34\n",
		"README.md": "Since 2015, in 3 laboratories.\nSee page 12.\n", "main.go": "package main\n",
	}
	folder := t.TempDir()
	for _, files := range []map[string]string{ours, others} {
		for name, text := range files {
			os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600)
		}
	}
	found := listFolder(folder)
	for name := range ours {
		if !slices.Contains(found.entries, name) {
			t.Errorf("%s is left out", name)
		}
	}
	if len(found.others) != len(others) {
		t.Errorf("only %v are left out", found.others)
	}
}
