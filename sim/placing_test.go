package sim_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"ebes/sim"
)

func readBench(t testing.TB, text string) (sim.Experiment, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "table.toml")
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return sim.LoadBench(path)
}

// pieces writes a table of photons. Each piece is "id kind column row", and then any keys.
func pieces(list ...string) string {
	text := "format = 3\nparticle = \"photon\"\n"
	for _, piece := range list {
		words := strings.Fields(piece)
		text += fmt.Sprintf("[[unit]]\nid = %q\nkind = %q\nat = [%s, %s]\n", words[0], words[1], words[2], words[3])
		for _, key := range words[4:] {
			text += key + "\n"
		}
	}
	return text
}

// Twice through a quarter-wave plate is once through a half-wave plate, which leaves cos 2θ of the
// horizontal amplitude and makes sin 2θ vertical. So A has |1 + cos 2θ|²/4 + sin²2θ/4.
func TestTheTableOfFormat3FollowsItsClosedForm(t *testing.T) {
	r := finish(t, start(t, loadBench(t, "format-3-table.toml"), nil))
	for i, angle := range r.X.Values {
		want := (1 + cosDegrees(2*angle)) / 2
		near(t, "theory", r.Find("A").Theory[i], want, 1e-12)
		learning := 3 / (1 - .999) / 200000
		near(t, "A", r.Find("A").Value[i], want, sigmas*binomial(want, 200000)+learning)
		near(t, "the dark counter", r.Find("B").Value[i]+r.Find("B").Theory[i], 0, 0)
	}
}

func TestReflectionsFlipPhotonsAndLeaveSpins(t *testing.T) {
	for _, turner := range []string{
		"mirror", "splitter transmission=0", "switch probability=0", "splitter transmission=0 vertical=1e-30",
	} {
		kind, keys, _ := strings.Cut(turner, " ")
		text := pieces("s source 0 0 polarization=30", "m "+kind+" 2 0 slant='falling' "+keys,
			"p polarizer 2 2 angle=30", "A counter 2 4")
		for particle, want := range map[string]float64{"photon": .25, "neutron": 1} {
			e, err := readBench(t, strings.Replace(text, "photon", particle, 1))
			if err != nil {
				t.Fatal(err)
			}
			a := finish(t, start(t, e, nil)).Series[0]
			near(t, turner+", theory", a.Theory[0], want, 1e-12)
			near(t, turner, a.Value[0], want, sigmas*binomial(want, 10000))
		}
	}
}

// Both ways through the second switch feed both of its beams, and their chances add.
func TestASwitchJoinsCrossingBeamsWithoutInterference(t *testing.T) {
	e, err := readBench(t, pieces("s source 0 0", "BS splitter 1 0 slant='falling'", "M1 mirror 3 0 slant='falling'",
		"M2 mirror 1 2 slant='falling'", "join switch 3 2 slant='falling'", "p polarizer 4 2", "A counter 5 2"))
	if err != nil {
		t.Fatal(err)
	}
	a := finish(t, start(t, e, nil)).Series[0]
	near(t, "theory", a.Theory[0], .5, 1e-12)
	near(t, "counts", a.Value[0], .5, sigmas*binomial(.5, 10000))
}

func TestMistakesInATableNameLineAndCause(t *testing.T) {
	sound := pieces("s source 0 1 facing='east'", "M mirror 2 1 slant='falling'", "A counter 2 3")
	for _, c := range []struct{ old, replacement, want string }{
		{"[2, 3]", "[2, 1]", `line 16: unit "A": "M", on line 8, is at [2, 1] too`},
		{"at = [2, 3]", "", `line 13: unit "A": at is missing`},
		{"at = [0, 1]\nfacing='east'", "to = ['M']", `either every unit has at or none has, and "s" has none`},
		{"at = [0, 1]", "to = ['M']", `line 7: unit "s": facing is for a piece on a table`},
		{"[2, 1]", "[2, 1]\nto = ['A']", `line 12: unit "M": a piece with at has no to`},
		{"slant='falling'", "", `line 8: unit "M": slant is missing`},
		{"'falling'", "'faling'", `line 12: unit "M": unknown slant "faling" (did you mean "falling"?)`},
		{"\"mirror\"\nat = [2, 1]\nslant='falling'", "'splitter'\nat = [2, 1]\nslant='flat'", "allowed: rising, falling"},
		{"'east'", "'right'", `unknown direction "right"; allowed: east, north, west, south`},
		{"[2, 3]", "[2, 3]\nfacing = 'east'", `unknown key "facing"`},
		{"format = 3", "format = 2", "line 6: unit \"s\": at needs format = 3"},
		{"[2, 3]", "[2, 100]", "line 16: unit \"A\": at must be [column, row]; allowed: two whole numbers from 0 to 99"},
		{"[2, 3]", "[-1, 3]", "at must be"}, {"[2, 3]", "[2.5, 3]", "at must be"}, {"[2, 3]", "[2]", "at must be"},
		{"[2, 3]", "[2, 3, 4]", "at must be"}, {"[2, 3]", "[2, 3, 'x']", "at must be"}, {"[2, 3]", "'2, 3'", "at must be"},
		{"[2, 3]", "[[2, 3]]", "at must be"},
	} {
		_, err := readBench(t, strings.Replace(sound, c.old, c.replacement, 1))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v\nwant %s", err, c.want)
		}
	}
}

func TestAHalfBuiltTableOpensAndSaysWhyItCannotRun(t *testing.T) {
	ring := []string{"BS splitter 1 0 slant='rising'", "M1 mirror 3 0 slant='falling'",
		"M2 mirror 3 2 slant='rising'", "M3 mirror 1 2 slant='falling'", "A counter 9 9"}
	for want, text := range map[string]string{
		"no counter yet": pieces("s source 0 0"),
		`line 9: unit "T": beams pass this tap in more than one direction`: pieces(
			"s source 0 0", "T tap 1 0", "M mirror 2 0 slant='upright'", "A counter 9 9"),
		"a tap in a loop":            pieces(append(ring, "s source 0 0", "T tap 2 0")...),
		"takes no spread of frequen": pieces(append(ring, "s source 0 0 sigma=0.1")...),
	} {
		e, err := readBench(t, text)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := e.Start(nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
}
