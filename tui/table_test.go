package tui

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/tui/internal/runner"
)

// machZehnder builds one on the empty table, and leaves the cursor on its second splitter.
const machZehnder = "as llllll am jjj hhhhhh am lllllllll ac hhh jj ac kk as"

// rate returns the percentage that stands beside a counter.
func (u *user) rate(counter string) int {
	u.Helper()
	found := regexp.MustCompile(` ` + counter + ` (\d+)%`).FindStringSubmatch(u.screen())
	if found == nil {
		u.Fatalf("no rate for %s on\n%s", counter, u.screen())
	}
	percent, _ := strconv.Atoi(found[1])
	return percent
}

// saved returns the table as w writes it.
func (u *user) saved(name string) string {
	u.Helper()
	u.press("w clear " + name + " enter")
	u.sees("Saved " + name)
	text, _ := os.ReadFile(name)
	return string(text)
}

func TestBuildAnInterferometerAndBlockAPath(t *testing.T) {
	sit(t, Options{}, func(u *user) {
		u.press("/build enter")
		u.sees("No counter yet", "a add a piece", "beam east")
		u.press("a")
		u.golden("table-palette")
		u.press("esc " + machZehnder)
		u.wait(6 * time.Second)
		u.golden("table-dark")
		if u.rate("B") != 0 {
			u.Fatal(u.screen())
		}
		u.press("k ab")
		u.wait(time.Second)
		u.sees("theory 25%. Theory jumps at once", "added block1")
		u.golden("table-blocked")
		u.wait(10 * time.Second)
		if b := u.rate("B"); b < 21 || b > 29 { // 2500 photons, so 4.6 standard errors
			u.Fatal(u.screen())
		}
		u.resize(140, 40)
		u.press("u j")
		u.wait(3 * time.Second)
		u.golden("table-wide")
		u.resize(80, 24)
		u.press("kk ad 0.25 enter")
		u.press("j")
		u.wait(time.Second)
		u.sees("beam south", "0.25 turns", "polarized 0.0°")
		u.press("k s e")
		u.sees("[Plot]", "41 points")
		u.golden("table-swept")
	})
}

func TestAnInterferometerTakes29KeysFromTheMenu(t *testing.T) {
	const keys = "/b\r" + "as" + "llam" + "jjhham" + "llas" + "llac" + "hhjjac"
	sit(t, Options{}, func(u *user) {
		u.send(keyOf(keys))
		u.press("k")
		u.wait(8 * time.Second)
		if len(keys) > 29 || u.rate("A") < 99 || u.rate("B") > 1 {
			u.Errorf("%d keys give\n%s", len(keys), u.screen())
		}
	})
}

func TestEscComesBackFromASweep(t *testing.T) {
	sit(t, open("empty", nil), func(u *user) {
		u.press(machZehnder + " kk ad s e")
		u.sees("[Plot]", "esc back")
		u.press("esc")
		u.sees("[Apparatus]")
		u.press("esc")
		u.sees("› Build your own")
	})
}

func TestSavingAResultSaysThatItsTableIsNotSaved(t *testing.T) {
	t.Chdir(t.TempDir())
	sit(t, open("empty", nil), func(u *user) {
		u.press("ac backtab e w")
		u.sees("Save which?", "› The result")
		u.press("enter down enter")
		u.sees("Saved the result as my-table.json", "The table itself is not saved yet")
		u.press("w down enter enter q")
		if !u.quit {
			u.Errorf("it asks about work that is saved:\n%s", u.screen())
		}
	})
}

func TestATableInASCIIAndPastTheScreen(t *testing.T) {
	options := open("empty", nil)
	options.Theme = asciiOnly
	sit(t, options, func(u *user) {
		u.press(machZehnder + " l aq kk ah")
		u.wait(4 * time.Second)
		u.golden("table-ascii")
		u.press("m " + strings.Repeat("l", 30) + strings.Repeat("j", 20) + " enter")
		u.sees("HWP1 (dark)", "<")
		u.press("pgdown")
		u.sees("laser", "BS1")
	})
}

func TestSavingATable(t *testing.T) {
	t.Chdir(t.TempDir())
	sit(t, open("empty", nil), func(u *user) {
		u.press(machZehnder + " :name joiner enter :command")
		u.sees("• My table", "no file has this apparatus")
		u.press("q")
		u.sees("Not saved: My table. Quit anyway?")
		u.press("w")
		u.sees("Save as my-table.toml")
		u.press("enter :command")
		u.sees("ebes run my-table.toml --seed 1", "› My table")
		first, _ := os.ReadFile("my-table.toml")
		u.press("esc esc /open enter my-table enter")
		u.sees("[Apparatus]", "joiner")
		if again := u.saved("again.toml"); again != string(first) {
			u.Errorf("reopened as\n%s", again)
		}
		u.press("esc /empty enter")
		u.sees("No counter yet")
		u.press("q")
		if !u.quit {
			u.Error("it asked, with nothing to lose")
		}
	})
}

func TestSavingAsksBeforeItLosesAnything(t *testing.T) {
	t.Chdir(t.TempDir())
	text := sim.EmptyTable().Source() + "\n[[unit]]\nid = 'D' # my best\nkind = 'counter'\nat = [2, 1]\n"
	os.WriteFile("t.toml", []byte("# Monday\n"+text), 0o600)
	subject, _ := Load("t.toml")
	sit(t, Options{Open: &subject}, func(u *user) {
		u.press("m l enter")
		if moved := u.saved("t.toml"); moved != "# Monday\n"+strings.Replace(text, "[2, 1]", "[3, 1]", 1) {
			u.Errorf("saved as\n%s", moved)
		}
		u.press("x w enter")
		u.sees("This drops 1 of the file's comments", "my best")
		u.press("n esc u")
		os.WriteFile("t.toml", []byte(text), 0o600)
		u.press("m j enter w enter")
		u.sees("t.toml has changed since it was read")
		u.press("n esc :reload")
		u.sees("u brings back what was not saved")
		u.press("u esc /open enter t.toml enter esc up enter")
		u.sees("• My table", "D (dark)")
		u.send(tea.KeyMsg{Type: tea.KeyCtrlC})
		u.sees("Quit anyway?")
		u.press("n q y")
		if !u.quit {
			u.Error("y did not quit")
		}
	})
}

func TestUndoAndRedoOnTheTableAreExact(t *testing.T) {
	t.Chdir(t.TempDir())
	edits := strings.Fields("h j k l pgdown pgdown a,m a,s a,c a,d a,b t x + - d :defaults " +
		"m,l,j,enter m,h,esc m,k,j,enter name,Z,enter")
	for seed, name := range []string{"empty", "mzi", "jacques", "bomb"} {
		rng := rand.New(rand.NewPCG(uint64(seed), 19))
		sit(t, open(name, nil), func(u *user) {
			if name != "empty" {
				u.press("tab")
			}
			first := u.saved(name + "-first.toml")
			for range 80 {
				for i, key := range strings.Split(edits[rng.IntN(len(edits))], ",") {
					if key == "name" {
						u.root.actions().Run("Give this piece another name")
					} else if i == 0 || u.root.actions().Typing() { // else it was refused
						u.press(key)
					}
				}
			}
			last := u.saved(name + "-last.toml")
			u.press(strings.Repeat("u", 200))
			if undone := u.saved(name + "-undone.toml"); undone != first || last == first {
				u.Errorf("%s was undone to\n%s", name, undone)
			}
			u.press(strings.Repeat("U", 200))
			if redone := u.saved(name + "-redone.toml"); redone != last {
				u.Errorf("%s was redone to\n%s", name, redone)
			}
		})
	}
}

func TestABuiltInIsOpenToEditing(t *testing.T) {
	sit(t, open("mzi", nil), func(u *user) {
		u.press("e tab d -")
		u.press("tab tab tab")
		u.sees("(memory) 0.97", "› Mach-Zehnder")
		u.press("tab h ab backtab e")
		u.sees("• Mach-Zehnder", "D2 visibility is 0 within noise")
		u.press("backtab")
		u.sees("You have changed this")
		u.press("tab :defaults e :command")
		u.sees("ebes run mzi --seed 1")
	})
}

func TestSteppingOnTheTable(t *testing.T) {
	sit(t, open("mzi", nil), func(u *user) {
		u.press("tab")
		u.wait(5 * time.Second)
		u.press(". :whole ,")
		u.sees("BS2: in by port", "port 0", "random number")
		u.press(strings.Repeat(", ", 7) + ".")
		u.sees("BS1: in by port 0", "step 2 of")
		u.press(":from_the_start :whole")
		u.sees("particle 1, step")
		u.press(":slowly")
		u.wait(10 * time.Second)
		u.sees("particle 3, step")
		u.press("esc")
		u.wait(time.Second)
		u.sees("clicks per photon", "arrows cursor")
	})
}

func TestAPuzzleIsWonAtTheKeyboard(t *testing.T) {
	sit(t, Options{}, func(u *user) {
		u.press("/puzzles enter enter i")
		u.wait(10 * time.Second)
		u.golden("puzzle")
		u.press("pgdown x")
		u.sees("A is fixed in this puzzle")
		u.press("kkkk am")
		u.wait(5 * time.Second)
		u.sees("Solved", "A mirror turns every photon alike")
		u.press(">")
		u.sees("Half each")
		u.press("esc")
		u.sees("Round the corner ✓")
		u.press("esc")
		u.sees("Puzzles… 1 of 14")
		u.press("q")
		if !u.quit {
			u.Error("it asked about a puzzle that was solved")
		}
	})
}

func TestDoorsOpenAndShutLive(t *testing.T) {
	sit(t, open("young", nil), func(u *user) {
		u.press(":doors")
		u.wait(6 * time.Second)
		u.press("enter")
		u.wait(time.Second)
		u.sees("upper door [shut]", "theory 100%. Theory jumps")
		u.golden("doors")
		u.press("down enter")
		u.sees("One door has to stay open")
		u.press("up enter - esc")
		u.sees("[Plot]", "(memory) 0.99")
	})
}

func TestAGuestNeverSavesToTheHostsFiles(t *testing.T) {
	options := open("empty", nil)
	options.Guest = &Guest{MaxEvents: 1e6, MaxPoints: 100, Share: func(_ context.Context, work func()) { work() }}
	sit(t, options, func(u *user) {
		u.press("ac")
		u.wait(time.Second)
		u.press("w")
		u.sees("A 100%", "no name gives this apparatus")
		u.press("q w")
		if strings.Contains(u.screen(), "Save as") {
			u.Error("a guest can save")
		}
	})
}

func TestBothPanesShowOneParticle(t *testing.T) {
	drawn := regexp.MustCompile(`(?m)^[^│]*│ outcome (.1)`)
	outcome := regexp.MustCompile(`station 1: outcome (.1)`)
	sit(t, open("eprb", nil), func(u *user) {
		u.resize(140, 40)
		compared := 0
		for range 60 {
			u.wait(runner.Frame)
			screen := u.screen()
			inMemory := outcome.FindStringSubmatch(screen)
			if inDrawing := drawn.FindStringSubmatch(screen); inDrawing != nil {
				compared++
				if inMemory[1] != inDrawing[1] {
					u.Fatal(screen)
				}
			}
		}
		if compared < 10 {
			u.Errorf("only %d frames show an outcome in both\n%s", compared, u.screen())
		}
	})
}

// hundredPieces is a row of interferometers, each of two splitters, two mirrors and a delay.
func hundredPieces() string {
	var text strings.Builder
	text.WriteString(sim.EmptyTable().Source())
	piece := func(kind string, column, row int, more string) {
		fmt.Fprintf(&text, "[[unit]]\nid = 'p%d-%d'\nat = [%[1]d, %[2]d]\nkind = '%s'\n%s\n", column, row, kind, more)
	}
	for k := range 19 {
		column, row := 2+3*k, 1+k
		for _, at := range [][2]int{{0, 0}, {2, 1}} {
			piece("splitter", column+at[0], row+at[1], "slant = 'falling'")
		}
		for _, at := range [][2]int{{2, 0}, {0, 1}} {
			piece("mirror", column+at[0], row+at[1], "slant = 'falling'")
		}
		piece("delay", column+1, row, "turns = 0.1")
	}
	for k := range 4 {
		piece("counter", 58-3*k, 21, "")
	}
	return text.String()
}

// BenchmarkEdit times a key on a table of 100 pieces, up to the screen that shows its edit.
func BenchmarkEdit(b *testing.B) {
	b.Chdir(b.TempDir())
	os.WriteFile("big.toml", []byte(hundredPieces()), 0o600)
	subject, err := Load("big.toml")
	if err != nil {
		b.Fatal(err)
	}
	r := newRoot(b.Context(), Options{Theme: colour, Open: &subject})
	r.Init()
	r.Update(tea.WindowSizeMsg{Width: 160, Height: 45})
	for b.Loop() {
		r.Update(keyOf("t"))
		r.View()
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(time.Second/30), "frames/op")
}

// bellTest builds one on the empty table, and leaves the cursor on the twin's modulator.
const bellTest = "ai ll al ll ao ll ac hh jj ac kk hhhhhh al hh ao hh ac ll kk ac jj ll"

// bell returns the correlation and the kept percentage that the status line has.
func (u *user) bell(name string) (value, kept float64) {
	u.Helper()
	found := regexp.MustCompile(`\n ` + name + ` (\S+) ± \S+ \((\S+)% kept\)`).FindStringSubmatch(u.screen())
	if found == nil {
		u.Fatalf("no %s on\n%s", name, u.screen())
	}
	value, _ = strconv.ParseFloat(strings.Replace(found[1], "−", "-", 1), 64)
	kept, _ = strconv.ParseFloat(found[2], 64)
	return value, kept
}

func TestBuildABellTestAndWidenItsWindow(t *testing.T) {
	t.Chdir(t.TempDir())
	sit(t, Options{}, func(u *user) {
		u.press("/build enter " + bellTest)
		u.wait(time.Second)
		if e, _ := u.bell("E"); e > -.9 {
			u.Errorf("E is %g at equal angles", e)
		}
		u.press("d + llll d + d d d d d 22.5 enter")
		u.wait(3 * time.Second)
		u.golden("table-bell")
		s, kept := u.bell("S")
		if s < 2.6 || kept > 3 { // its error is 0.025 by now
			u.Errorf("S is %g, with %g%% kept", s, kept)
		}
		u.press("l 5000 enter")
		u.wait(time.Second)
		if s, kept := u.bell("S"); s > 1.5 || kept != 100 {
			u.Errorf("in a wide window S is %g, with %g%% kept", s, kept)
		}
		u.sees("needs a narrower window")
		if text := u.saved("bell.toml"); !strings.Contains(text, "format = 4") || !strings.Contains(text, "window = 5000") {
			u.Errorf("the file is\n%s", text)
		}
		u.press("tab")
		u.wait(time.Second)
		u.sees("[Window]", "keeps 400 of the first 400 pairs")
	})
}
