package tui

import (
	"context"
	"encoding/binary"
	"fmt"
	"maps"
	"math"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
)

func open(name string, values sim.Values) Options {
	e, err := sim.Find(name)
	if err != nil {
		panic(err)
	}
	return Options{Open: &Subject{Experiment: &e, Values: values}}
}

func straightRun(r *sim.Result) sim.Result {
	e, _ := sim.ExperimentOf(*r)
	run, _ := e.Start(r.Params)
	run.Advance(context.Background(), 1e18, 0)
	return run.Result()
}

func sameCounts(a, b sim.Result) bool {
	return a.Sent == b.Sent && reflect.DeepEqual(a.Series[0].Count, b.Series[0].Count)
}

func TestFirstVisit(t *testing.T) {
	sit(t, Options{}, func(u *user) {
		u.golden("menu")
		u.press("down down enter")
		u.wait(time.Second)
		u.golden("young-dots")
		u.wait(3 * time.Second)
		u.golden("young-building")
		u.wait(6 * time.Second)
		u.golden("young")
		u.press("tab tab down down")
		u.golden("numbers")
		u.press("tab")
		u.golden("about")
		u.press("?")
		u.golden("keys")
		u.press("esc q")
		if !u.quit {
			u.Error("q did not quit")
		}
	})
}

func TestEveryExperimentsScreens(t *testing.T) {
	sit(t, Options{}, func(u *user) {
		u.press("/all space exp enter enter")
		for range len(sim.Experiments()) + len(sim.Examples()) {
			u.press("e")
			u.golden(u.name())
			u.press("tab")
			u.wait(time.Second)
			u.press(". . .")
			u.golden(u.name() + "-apparatus")
			u.press(">")
		}
	})
}

func TestEditing(t *testing.T) {
	sit(t, open("mzi", nil), func(u *user) {
		u.press("e enter 1.5 enter")
		u.golden("bad-value")
		u.press("enter q")
		u.sees("q▏")
		u.press("esc")
		if u.quit || u.result().Params["gamma"].Number != .98 {
			u.Fatal("typing q quit, or a bad value stayed")
		}
		u.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("1.5e-3\n"), Paste: true})
		u.sees("0.0015 │")
		u.press("down 2e3 linefeed esc")
		u.sees("› Mach-Zehnder")
		u.press("enter e :command")
		u.sees("ebes run mzi --gamma 0.0015 --events 2000 --seed 1")
		u.press("esc :next_seed v e :command")
		u.sees("--seed 2 --series D0,D1")
		u.press("esc :defaults e")
		u.sees("(memory) 0.98", "seed 1 · done")
	})
}

func TestUndo(t *testing.T) {
	sit(t, open("neutron", nil), func(u *user) {
		u.press("left :preset lab enter :defaults :next_seed u")
		for _, want := range []string{"0.98", "0.6", "0.97", "0.98"} {
			if got := u.result().Params; got["gamma"].String() != want || got["seed"].Number != 1 {
				u.Fatalf("undone to %v, want gamma %s", got, want)
			}
			u.press("u")
		}
		u.sees("Nothing to undo")
	})
}

func TestSlowTheMenuIsSearchedByAStudentsWords(t *testing.T) {
	sit(t, Options{}, func(u *user) {
		for words, first := range map[string]string{
			"slit": "Young's two beams", "double space slit": "Young's two beams", "entangle": "Einstein-Podolsky",
			"entangled": "Einstein-Podolsky", "tutorial": "Follow the book", "quantum": "Quantum", "puzzle-3": "The long way",
		} {
			u.press("/ " + words)
			if line := strings.Split(u.screen(), "\n")[3]; !strings.Contains(line, "›") || !strings.Contains(line, first) {
				u.Errorf("%q finds\n%s", words, u.screen())
			}
			u.press("esc")
		}
		u.press("/Bell")
		u.golden("menu-filtered")
		u.press("q enter")
		u.sees("Nothing has those words")
		u.press("esc home j k /quantum space eraser enter")
		if u.quit || u.name() != "eraser" {
			u.Errorf("the search opened %s", u.name())
		}
		u.press("esc")
		u.sees("ebes › All experiments", "› Quantum eraser")
		u.press("esc")
		u.sees("› All experiments…", "No wave inside")
	})
}

func TestEveryThingToTryRunsWithItsKey(t *testing.T) {
	for _, e := range slices.Concat(sim.Experiments(), sim.Examples()) {
		sit(t, open(e.Name(), nil), func(u *user) {
			for i := range e.About().Try {
				for !strings.Contains(u.screen(), "[About]") {
					u.press("tab")
				}
				u.press("down enter")
				setup := e.About().Setups[i]
				u.sees(map[string]string{
					"":          "[Plot]",
					"gap":       "− theory",
					"apparatus": "1, step 1 of",
					"pinned":    "pinned: ",
				}[setup.Show])
				if setup.Show == "apparatus" { // a table's run waits until it is looked at
					u.press("backtab")
				}
				want, err := e.Resolve(setup.Values)
				if err != nil || !maps.Equal(u.result().Params, want) {
					u.Fatalf("%s, try %d: %v runs as %v: %v", e.Name(), i+1, setup, u.result().Params, err)
				}
				u.press(":command")
				if setup.Series != nil {
					u.sees("--series " + strings.Join(setup.Series, ","))
				}
				u.press("esc")
			}
		})
	}
}

func TestAKeyTestsTheCauseOfAGap(t *testing.T) {
	sit(t, open("switched-phase", sim.Values{"points": {Number: 9}}), func(u *user) {
		u.press("e")
		u.wait(time.Second)
		u.sees("c checks that cause")
		before := u.result().Series[0].Gap.RMS
		u.press("c")
		u.sees("pinned: block 0", "the gap of 0.19 shrinks", "block = 5000")
		u.press("e")
		u.wait(time.Second)
		u.sees("Checked: the gap of", "went from 0.19 to")
		u.golden("tested")
		if after := u.result().Series[0].Gap.RMS; after > before/10 {
			u.Errorf("the gap went from %v to %v", before, after)
		}
		u.press("u")
		u.sees("Back to events 20k, block 0")
	})
	sit(t, open("mzi", sim.Values{"points": {Number: 21}}), func(u *user) {
		u.press("e c")
		u.sees("− theory", "pinned: ")
		u.press("u")
		if screen := u.screen(); strings.Contains(screen, "− theory") || strings.Contains(screen, "pinned") {
			u.Errorf("undoing the check leaves\n%s", screen)
		}
	})
	sit(t, open("polarizers", nil), func(u *user) {
		u.press("e")
		if u.root.actions().Press(keyOf("c")) {
			u.Error("there is a cause to check where there is no gap")
		}
	})
}

func TestPresetsAndConflictingValues(t *testing.T) {
	sit(t, open("neutron", nil), func(u *user) {
		u.press(":preset lab enter e")
		u.golden("neutron-lab")
	})
	sit(t, open("grating", sim.Values{"events": {Number: 100}}), func(u *user) {
		u.press("down down down 4 enter")
		u.sees("slit-width 1 λ", "! slits 4 wide")
	})
}

func TestPlaybackNeverChangesTheResult(t *testing.T) {
	sit(t, open("quantum-choice", nil), func(u *user) {
		u.wait(2 * time.Second)
		u.press("space")
		before := u.screen()
		u.wait(time.Hour)
		if u.screen() != before || !strings.Contains(before, "paused") {
			u.Fatal("a paused run moved")
		}
		u.press("tab :whole :whole ] . . :slowly")
		u.wait(20 * time.Second)
		u.press("space :faster :faster space")
		u.wait(2 * time.Second)
		if !sameCounts(*u.result(), straightRun(u.result())) {
			u.Fatalf("stepping and pacing changed the result\n%s", u.screen())
		}
		u.press("r :cancel")
		u.wait(time.Minute)
		u.sees("0%", "stopped")
	})
}

func TestAHeldKeyEndsOnTheLatestValues(t *testing.T) {
	sit(t, open("young", sim.Values{"events": {Number: 2e5}}), func(u *user) {
		u.mutex.Lock()
		for range 12 { // all before any run can report
			_, command := u.root.Update(keyOf("left"))
			u.run(command)
		}
		u.mutex.Unlock()
		u.wait(0)
		u.sees("(memory) 0.65", "done")
		if r := *u.result(); r.Params["gamma"].Number != .65 || !sameCounts(r, straightRun(u.result())) {
			u.Error("the plot is not that of the values shown")
		}
	})
}

func TestExploring(t *testing.T) {
	sit(t, open("mzi", nil), func(u *user) {
		u.press("e V :pin enter 0.3 enter e")
		u.press("v v v")
		u.golden("pinned")
		u.press(":unpin ] ] z")
		u.golden("cursor-zoomed")
		u.press("esc :plot_the_gap")
		u.golden("residual")
	})
}

func TestSavingAndReopening(t *testing.T) {
	t.Chdir(t.TempDir())
	sit(t, open("walk", sim.Values{"events": {Number: 500}}), func(u *user) {
		os.WriteFile("walk.json", []byte("old"), 0o600)
		u.press("e w enter")
		u.sees("walk.json exists. Overwrite it?")
		u.press("n clear missing/a.svg enter")
		u.sees("cannot write missing/a.svg")
		if old, _ := os.ReadFile("walk.json"); string(old) != "old" {
			u.Fatal("overwritten without a yes")
		}
		u.press("clear walk.json enter y")
		u.sees("Saved walk.json")
		saved := *u.result()
		u.press("esc /open enter walk enter")
		u.sees("saved result · 500 events")
		u.press("tab :whole")
		u.sees("extra particle", "saved result · 500 events")
		u.press("r e")
		if !sameCounts(saved, *u.result()) {
			u.Error("the rerun differs")
		}
	})
}

func TestReloadingABench(t *testing.T) {
	t.Chdir(t.TempDir())
	source := sim.Examples()[0].Bench()
	write := func(old, replacement string) {
		os.WriteFile("b.toml", []byte(strings.Replace(source, old, replacement, 1)), 0o600)
	}
	write("Bomb tester", `Bomb \u001b[2J 日本語`)
	subject, _ := Load("b.toml")
	sit(t, Options{Open: &subject}, func(u *user) {
		u.press("backtab 0.5 enter e")
		write(`"absorber"`, `"absorbr"`)
		u.press(":reload")
		u.sees(`line 32: unit "bomb": unknown kind "absorbr"`, "Bomb [2J 日本語", " dark")
		write("events = 10000", "events = 77")
		u.press(":reload e")
		u.sees("77/point", "(memory) 0.5")
	})
}

func TestOpeningLaboratoryData(t *testing.T) {
	t.Chdir(t.TempDir())
	os.WriteFile("counts.csv", []byte("a,b,pp,pm,mp,mm\n0,0,9,2,2,7\n0,1,8,1,3,8\n1,0,8,2,2,8\n1,1,1,10,8,1\n"), 0o600)
	os.WriteFile("scan.txt",
		[]byte("t v w z\n0 0 180 0\n1 0 150 0\n2 0 70 0\n3 0 25 0\n4 0 60 0\n5 0 140 0\n6 0 178 0\n7 0 145 0\n"), 0o600)
	os.WriteFile("evil\x1b[2J", []byte("1\n2\n"), 0o600)
	sit(t, Options{}, func(u *user) {
		u.press("up enter")
		u.golden("picker")
		u.press("enter")
		u.golden("bell")
		u.press("tab tab w esc r :command esc /open enter scan enter right enter")
		u.sees("say which columns to fit")
		u.press("t down w enter")
		u.golden("fit")
	})
}

func TestThePickerAsksWhatAFlagWouldSay(t *testing.T) {
	t.Chdir(t.TempDir())
	os.WriteFile("matrix.txt", []byte("9 2 8 1\n2 7 3 8\n8 2 1 10\n2 8 8 1\n"), 0o600)
	tags := append([]byte("\x87\xb3\x91\xfa"), make([]byte, 36)...)
	for i := range 100 {
		tags = binary.LittleEndian.AppendUint16(binary.LittleEndian.AppendUint64(tags, uint64(i/2*1e6+i%2*300)),
			uint16(3+i%2))
	}
	os.WriteFile("run.bin", tags, 0o600)
	sit(t, Options{}, func(u *user) {
		u.press("/open enter matrix enter")
		u.golden("questions")
		u.press("blocks enter")
		u.sees("S 2.60")
		u.press(":another_way clear angles enter")
		u.sees("S 1.04")
		u.press("esc /open enter run enter")
		u.sees("› channels", "3 (50 tags), 4 (50 tags)")
		u.press("3,4 enter")
		u.sees("pairs 50")
	})
}

func TestThePickerKnowsGatedCountsAndAPolarizersAngle(t *testing.T) {
	t.Chdir(t.TempDir())
	os.WriteFile("gated.csv", []byte("G,GT,GR,GTR\n5000,400,300,2\n5000,600,500,6\n"), 0o600)
	plate := "angle,counts\n"
	for angle := 0.0; angle <= 180; angle += 10 {
		plate += fmt.Sprintf("%g,%.0f\n", angle, 1000+900*math.Cos(2*math.Pi*(angle-30)/90))
	}
	os.WriteFile("turned.csv", []byte(plate), 0o600)
	sit(t, Options{}, func(u *user) {
		u.press("/open enter gated enter")
		u.sees("g²(0) 0.100", "at least 1")
		u.press(":another_way")
		u.sees("Grangier's gated counts")
		u.press("esc clear turned enter")
		u.sees("counts against a polarizer's angle")
		u.press("enter")
		u.sees("half-wave", "› period")
		u.press("90 enter")
		u.sees("visibility 0.900", "maximum at 29.999")
	})
}

func TestALongListOfColumnsScrolls(t *testing.T) {
	t.Chdir(t.TempDir())
	var file string
	for column := range 40 {
		file += fmt.Sprintf("quantity_%d,", column)
	}
	for row := range 30 {
		file += "\n" + strings.Repeat(fmt.Sprint(row*row, ","), 40)
	}
	os.WriteFile("wide.csv", []byte(file), 0o600)
	sit(t, Options{}, func(u *user) {
		u.press("/open enter wide enter enter")
		u.sees("quantity_0", "pgup/dn scroll")
		u.press("pgdown")
		u.sees("quantity_39")
	})
}

func TestGuestsHaveLimitsAndNoFiles(t *testing.T) {
	guest := &Guest{MaxEvents: 1e6, MaxPoints: 100, Share: func(_ context.Context, work func()) { work() }}
	sit(t, Options{Guest: guest}, func(u *user) {
		if strings.Contains(u.screen(), "Open a file") {
			u.Error("a guest can open files")
		}
		u.press("down down enter")
		u.sees("this server allows 100 points")
		u.press("> e w")
		u.sees("ssh HOST run mzi --seed 1 --format csv > mine.csv")
		u.press("esc :study")
		u.sees("no study: events: this server allows")
		u.press("down 1e5 enter")
		u.sees("! this server allows", "10k")
		u.press("enter")
		if _, command := u.root.Update(tea.KeyMsg{Type: tea.KeyCtrlV}); command != nil {
			u.Error("a guest can read the server's clipboard")
		}
		if _, command := u.root.Update(tea.KeyMsg{Type: tea.KeyCtrlZ}); command != nil {
			u.Error("a guest can suspend the server")
		}
	})
}

func TestAPanicInTheSimulationLeavesTheInterfaceWorking(t *testing.T) {
	calls, options := 0, open("mzi", nil)
	options.Guest = &Guest{MaxEvents: 1e9, MaxPoints: 100, Share: func(_ context.Context, work func()) {
		calls++
		if calls == 2 {
			panic("out of photons")
		}
		work()
	}}
	sit(t, options, func(u *user) {
		u.sees("the simulation failed: out of photons")
		u.press("r e")
		u.sees("100%")
	})
}
