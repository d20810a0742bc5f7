package draft

import "testing"

func parse(t *testing.T, source string) *Draft {
	t.Helper()
	d, err := Parse(source)
	if err != nil {
		t.Fatal(err)
	}
	if d.String() != source {
		t.Fatalf("%q is written back as %q", source, d)
	}
	return d
}

func TestEverySpellingGivesOneTreeAndKnowsItsLine(t *testing.T) {
	for _, source := range []string{
		"[a.b] # header\n\tc   = 1  # one\n\n# the end\n",
		"[a]\nb.c = 1\n",
		"[a]\nb = { c = 1 }\n",
		"# above\n'a' . b.\"c\"=1\n",
		"a = { b = {\nc = 1 } }\n",
		"[a.b]\nc = 1\n[a]\n",
	} {
		c := parse(t, source).Top.Find("a").Tables[0].Find("b").Tables[0].Find("c")
		if c.Literal() != "1" || c.Line != 2 {
			t.Errorf("%q has c = %s on line %d", source, c.Literal(), c.Line)
		}
	}
}

func TestAnEditLeavesTheRestAsItWasWritten(t *testing.T) {
	set := func(d *Draft) { d.One("a").Set("x", "2") }
	replace := func(d *Draft) { d.One("a").Replace("b", "{ }") }
	removeFirst := func(d *Draft) { d.Top.Find("a").Tables[0].Remove() }
	removeInner := func(d *Draft) { d.Top.Find("a").Tables[0].Find("b").Tables[0].Find("c").Remove() }
	for _, c := range []struct {
		edit          func(*Draft)
		before, after string
	}{
		{set, "[a] # h\n# on x\n x=1 # one\n", "[a] # h\n# on x\n x=2 # one\n"},
		{set, "# on a\na = { y = 1 }\nz = 1\n", "z = 1\n\n# on a\n[a]\ny = 1\nx = 2\n"},
		{set, "a.x = 1 # one\nz = 1\n", "z = 1\n\n[a]\nx = 2 # one\n"},
		{set, "[a.b]\n", "[a.b]\n\n[a]\nx = 2\n"},
		{replace, "[a]\nx = 1\nb = { c = 1 } # kept\n", "[a]\nx = 1\nb = { } # kept\n"},
		{replace, "[a.b]\nc = 1\n[a]\nx = 1\n", "[a]\nb = { }\nx = 1\n"},
		{replace, "a = { x = 1, b.c = 1, b.d = 1 }\n", "\n[a]\nb = { }\nx = 1\n"},
		{removeFirst, "# on it\n[[a]]\n[z]\n[a.b]\n[[a]]\n[a.b]\nc = 1\n", "[z]\n[[a]]\n[a.b]\nc = 1\n"},
		{removeFirst, "a = [{ x = 1 }, { x = 2 }]\n", "\n[[a]]\nx = 2\n"},
		{removeInner, "[a]\nb.c = 1\nb.d = 2\n", "[a]\nb.d = 2\n"},
		{removeInner, "[a.b]\nc = 1\nd = 2\n", "[a.b]\nd = 2\n"},
		{removeInner, "a = { b = { c = 1, d = 2 }, x = 1 }\n", "\n[a]\nx = 1\n"},
	} {
		d := parse(t, c.before)
		c.edit(d)
		if d.String() != c.after {
			t.Errorf("%q becomes %q, want %q", c.before, d, c.after)
		}
	}
}

func FuzzTextIsWrittenBackAsItWasRead(f *testing.F) {
	f.Add("# top\na.b = [{ c = 1 }, 'd'] # e\n[[f]]\n g = \"\"\"\nh\"\"\"\n[f.i]\n\n")
	f.Fuzz(func(t *testing.T, source string) {
		source += "\n"
		if d, err := Parse(source); err == nil && d.String() != source {
			t.Errorf("%q is written back as %q", source, d)
		}
	})
}
