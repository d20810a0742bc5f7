package catalogue

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/encoding/charmap"
	xunicode "golang.org/x/text/encoding/unicode"

	"ebes/sim/internal/bench"
	"ebes/sim/internal/run"
)

const sound = `format = 1
title = "Größe"
[[unit]]
id = "laser"
kind = "source"
to = ["bs"]
[[unit]]
id = "bs"
kind = "splitter"
to = ["wait", "right"]
[[unit]]
id = "wait"
kind = "delay"
to = ["left"]
[[unit]]
id = "left"
kind = "counter"
[[unit]]
id = "right"
kind = "counter"
`

func TestErrorsNameLineUnitAndCause(t *testing.T) {
	const sweep = "format = 1\nsweep = {unit = %q, key = %q, from = 0, to = %v}"
	for _, c := range []struct{ old, replacement, want string }{
		{`"splitter"`, `"spliter"`, `line 9: unit "bs": unknown kind "spliter" (did you mean "splitter"?)`},
		{`"splitter"`, "\"splitter\"\ntransmision = 1",
			`line 10: unit "bs": unknown key "transmision" (did you mean "transmission"?)`},
		{`kind = "delay"`, `knid = "delay"`, `line 13: unit "wait": unknown key "knid" (did you mean "kind"?)`},
		{`["left"]`, `["lfet"]`, `line 14: unit "wait": to: unknown id "lfet" (did you mean "left"?)`},
		{`id = "right"`, `id = "left"`, `line 19: unit "left": duplicate id; the unit on line 15`},
		{`["left"]`, `["right"]`, `line 14: unit "wait": to: two outputs into one input`},
		{`["left"]`, `["bs.1"]`, `line 14: unit "wait": a loop (bs → wait → bs)`},
		{`["left"]`, `["left.1"]`, `"left.1" is not an input`},
		{`["left"]`, `["laser"]`, `the source "laser" has no input`},
		{`["left"]`, `[""]`, `line 15: unit "left": unreachable`},
		{`["wait", "right"]`, `["wait"]`, `line 10: unit "bs": the kind splitter has two outputs`},
		{`"source"`, `"delay"`, "no source"},
		{"title", "unit = [{id = \"lamp\", kind = \"source\", to = [\"bs.1\"]}]\ntitle",
			`unit "laser": a second source`},
		{`"counter"`, "\"delay\"\nto = [\"\"]", "no counter"},
		{`"splitter"`, "\"splitter\"\ntransmission = 1.5",
			`line 10: unit "bs": transmission: 1.5 is out of range; allowed: 0 to 1`},
		{`"splitter"`, "\"splitter\"\ntransmission = nan", `transmission: "nan" is not a number`},
		{`"delay"`, "\"delay\"\nturns = 1\nturns = 2", "line 15: unit \"wait\": turns is already set on line 14"},
		{"format = 1", "format = 5\n[future]", "line 1: format 5 is newer"},
		{"format = 1", "", "starts with format = 4"},
		{"format = 1", "format = 1\ngamma = 1", "line 2: gamma: 1 is out of range"},
		{`"splitter"`, "“splitter”", "line 9: not valid TOML: “ is a curly quote"},
		{`"splitter"`, "\"splitter”", "line 9: not valid TOML: ” is a curly quote"},
		{`["left"]`, "[„left“]", "line 14: not valid TOML: „ is a curly quote"},
		{`"splitter"`, "\u00a0\"splitter\"", "line 9: not valid TOML: it holds a no-break or invisible space (U+00A0)"},
		{`id = "bs"`, "\u200bid = \"bs\"", "line 8: not valid TOML: it holds a no-break or invisible space"},
		{`"delay"`, "\"delay\"\nturns = 0,5 # “half”", "line 14: not valid TOML: 0,5 has a decimal comma; write 0.5"},
		{`"delay"`, "\"delay\"\nturns = −1", "− is a long dash"},
		{`"delay"`, "\"delay\"\nturns = 90°", "write 0.25"},
		{`"delay"`, "\"delay\"\nturns = 1/4", `go in quotes; write "1/4"`},
		{`"delay"`, "\"delay\"\nturns ＝ 1", "＝ is a full-width character; type a plain ="},
		{`"splitter"`, "splitter", `line 9: not valid TOML: words and formulas go in quotes; write "splitter"`},
		{`"delay"`, "tap # from here", `line 13: not valid TOML: words and formulas go in quotes; write "tap"`},
		{`["wait", "right"]`, `["wait", right]`, `write "right"`},
		{"format = 1", "```toml\nformat = 1", "line 1: not valid TOML: ``` is a fence"},
		{`"counter"`, `"detector"`, `unknown kind "detector" (did you mean "counter"?)`},
		{`"splitter"`, `"Beam Splitter"`, `(did you mean "splitter"?)`},
		{`"Größe"`, `"open`, "line 2: not valid TOML"},
		{"format = 1", fmt.Sprintf(sweep, "wiat", "turns", 1), `sweep: unknown id "wiat" (did you mean "wait"?)`},
		{"format = 1", fmt.Sprintf(sweep, "bs", "angle", 1), `has no key "angle"; allowed: transmission`},
		{"format = 1", fmt.Sprintf(sweep, "bs", "transmission", 2), "sweep: to: 2 is out of range"},
		{"title", strings.Repeat("[[unit]]\n", bench.MostUnits+1) + "title", "more than 2000 of [[unit]]"},
	} {
		_, _, err := Read([]byte(strings.ReplaceAll(sound, c.old, c.replacement)), "")
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v\nwant %s", err, c.want)
		}
	}
}

func TestFormat2ErrorsNameUnitAndKey(t *testing.T) {
	file := strings.Replace(sound, "format = 1", "format = 2", 1) +
		"[[param]]\nname = \"p\"\ndefault = 1\n[sweep]\nparam = \"p\"\nfrom = 1\nto = -1\n"
	turns := func(formula string) string {
		return strings.Replace(file, `"delay"`, fmt.Sprintf("\"delay\"\nturns = %q", formula), 1)
	}
	for faulty, want := range map[string]string{
		turns("q + 1"):                         `line 14: unit "wait": turns: unknown name "q"`,
		turns("sqrt(p)"):                       `unit "wait": turns: "sqrt(p)" gives no finite number at p = -0.1`,
		turns("1/p"):                           "gives no finite number at p = 0",
		turns("2000*p"):                        "comes to 2000 at p = 1; allowed: -1000 to 1000",
		turns("left"):                          `unknown name "left"`,
		turns(`exec("ls")`):                    `unit "wait": turns: `,
		turns(strings.Repeat("p+", 600) + "p"): "allowed: up to 1000",
		turns(strings.Repeat("(", 40) + "p"):   "32",
		file + "[[param]]\nname = \"seeds\"\ndefault = 1":                               "a flag of ebes itself",
		file + "[[series]]\nname = \"x\"\nvalue = \"2*p\"":                              "uses no counts",
		file + "[[series]]\nname = \"x\"\nvalue = \"lfet\"":                             `did you mean "left"`,
		file + "[[case]]\nname = \"a\"\nset = {q = 1}":                                  `unknown key "q"`,
		file + "[[view]]\nseries = [\"up\"]":                                            `unknown series "up"`,
		file + "[choice]\nafter = \"wait\"\nremoves = \"bs\"":                           "every particle must pass",
		file + "[choice]\nafter = \"bs\"\nremoves = \"wait\"\nblock = 5":                "block needs format = 3",
		file + "[labels]\nleft = \"L\"":                                                 "labels needs format = 3",
		strings.Replace(file, "format = 2", "format = 3", 1) + "[labels]\nlfet = \"L\"": `did you mean "left"`,
		file + "[[preset]]\nname = \"a\"\nset = {gamma = 2}":                            "2 is out of range",
		strings.Replace(sound, `kind = "delay"`, `kind = "tap"`, 1):                     "needs format = 2",
	} {
		if _, _, err := Read([]byte(faulty), ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
}

func TestEncodingsLoadAlike(t *testing.T) {
	crlf := strings.ReplaceAll(sound, "\n", "\r\n")
	little, _ := xunicode.UTF16(xunicode.LittleEndian, xunicode.UseBOM).NewEncoder().String(crlf)
	big, _ := xunicode.UTF16(xunicode.BigEndian, xunicode.IgnoreBOM).NewEncoder().String(sound)
	windows, _ := charmap.Windows1252.NewEncoder().String(crlf)
	for i, file := range []string{"\ufeff" + sound, crlf, little, big, windows} {
		if d, _, err := Read([]byte(file), ""); err != nil || d.Bench != sound || d.Title != "Größe" {
			t.Errorf("variant %d: title %q, %v", i, d.Title, err)
		}
	}
}

func hasControl(s string) bool { return strings.ContainsFunc(s, unicode.IsControl) }

// FuzzBench checks that any file is refused cleanly or runs, and that no control character
// gets into what is shown.
func FuzzBench(f *testing.F) {
	f.Add([]byte(sound))
	f.Add([]byte(strings.NewReplacer("Größe", `\u001b]0;x\u0007`, "left", `le\u009b2J\nft`).Replace(sound)))
	for _, example := range slices.Concat(Examples, All) {
		f.Add([]byte(example.Definition().Source))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		d, _, err := Read(data, "")
		if err != nil {
			if hasControl(err.Error()) {
				t.Fatalf("control character in %q", err)
			}
			return
		}
		settings, err := run.Resolve(d, nil)
		if err != nil {
			t.Fatal(err)
		}
		run, _ := run.NewRun(d, settings)
		if err := run.Advance(context.Background(), 50, 1); err != nil && !strings.Contains(err.Error(), "trapped") {
			t.Fatal(err)
		}
		r := run.Snapshot()
		shown := r.Title + r.X.Name + d.About.Happens + strings.Join(r.Settings(), "")
		for _, s := range r.Series {
			shown += s.Name
		}
		if hasControl(shown) {
			t.Fatalf("control character in %q", shown)
		}
	})
}
