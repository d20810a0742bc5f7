package document

import (
	"strings"
	"testing"

	"ebes/sim"
	"ebes/tui/internal/ui"
)

func open(t *testing.T, name string) *Document {
	e, err := sim.Find(name)
	if err != nil {
		t.Fatal(err)
	}
	return New(&ui.Session{Ctx: t.Context()}, e, nil)
}

func TestARefusedValueChangesNothing(t *testing.T) {
	d := open(t, "young")
	err := d.Set("gamma", sim.Value{Number: 1})
	if err == nil || d.Values["gamma"].Number != .99 || d.Change.Number != 0 || d.earlier != nil {
		t.Errorf("%v leaves %v after %d changes", err, d.Values["gamma"], d.Change.Number)
	}
}

func TestDiallingABuiltInIsNoWorkToSave(t *testing.T) {
	d := open(t, "mzi")
	if err := d.Set("gamma", sim.Value{Number: .5}); err != nil || d.Unsaved() {
		t.Errorf("%v; unsaved: %v", err, d.Unsaved())
	}
}

func TestASpellOfTypingIsUndoneAtOnce(t *testing.T) {
	d := open(t, "young-game")
	first := d.Text()
	d.SetTyping(true)
	for _, page := range []string{"click = 0", "click = 0 +", "click = 0 + 1"} {
		d.Type(0, page)
	}
	d.SetTyping(false)
	d.undo()
	if d.Text() != first {
		t.Errorf("undone to\n%s", d.Text())
	}
	d.redo()
	if !strings.Contains(d.Text(), "click = 0 + 1") {
		t.Errorf("redone to\n%s", d.Text())
	}
}

func TestWorkThatTheDefaultsDisplaceIsStillUnsaved(t *testing.T) {
	d := open(t, "young-game")
	d.Type(0, "click = 0 # mine")
	d.reset()
	if strings.Contains(d.Text(), "mine") || !d.Unsaved() || !strings.Contains(d.Work().Text, "mine") {
		t.Errorf("unsaved: %v, as\n%s", d.Unsaved(), d.Work().Text)
	}
}
