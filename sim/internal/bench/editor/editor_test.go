package editor

import (
	"strings"
	"testing"

	"ebes/sim/internal/apparatus/grid"
	"ebes/sim/internal/bench"
)

func TestAPieceIsAddedOnlyToAFreeCellAndLeavesNoTrace(t *testing.T) {
	const text = "format = 3 # mine\n\n[[unit]]\nid = 'laser'\nkind = 'source'\nat = [0, 0]\n"
	file, err := bench.ParseOptical(text, "table")
	if err != nil {
		t.Fatal(err)
	}
	table, free := New(file), grid.Cell{Column: 3}
	if _, err := table.Add("mirror", grid.Cell{}); err == nil {
		t.Error("a mirror stands on the source")
	}
	added, err := table.Add("mirror", free)
	if err != nil || !strings.Contains(added.Text(), "at = [3, 0]") || table.Text() != text {
		t.Fatalf("%v; the first table is now\n%s", err, table.Text())
	}
	if removed, err := added.Remove(free); err != nil || strings.TrimSpace(removed.Text()) != strings.TrimSpace(text) {
		t.Errorf("%v leaves\n%s", err, removed.Text())
	}
}
