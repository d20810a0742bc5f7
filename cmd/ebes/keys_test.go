//go:build linux

package main

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"

	"ebes/cmd/ebes/internal/termtest"
)

// places are the keys that lead from the menu to each kind of editor, on an empty page where that is worst.
var places = []string{"\r\r", "/empty\rac?name\r", "/young-game\r\r" + strings.Repeat("\x15", 8)}

// pressEveryKey ends by checking that the interface still answers.
func pressEveryKey(seed int, screen *termtest.Screen, send func(string), resize func(rows, columns int)) {
	screen.Await("Follow the book")
	send(places[seed])
	for _, key := range append([]string{"\x1bb", "\x1b[D", "\x1bd"}, termtest.EveryKey(uint64(seed))...) {
		send(key)
		time.Sleep(time.Millisecond)
	}
	resize(10, 50)
	screen.Await("Too small")
}

func TestSlowEveryKeyOnATerminalAndOverSSH(t *testing.T) {
	_, address := startServer(t)
	for seed := range places {
		term := onTerminal(t, "C.UTF-8")
		pressEveryKey(seed, term.Screen, func(key string) { term.pty.WriteString(key) }, func(rows, columns int) {
			pty.Setsize(term.pty, &pty.Winsize{Rows: uint16(rows), Cols: uint16(columns)})
		})
		term.Process.Kill()
		g := termtest.Join(t, address)
		pressEveryKey(seed, g.Screen, g.Type, func(rows, columns int) { g.Session.WindowChange(rows, columns) })
		g.Client.Close()
	}
}

func TestSlowARuleIsPastedWholeWithOrWithoutMarks(t *testing.T) {
	var rule strings.Builder
	for i := range 197 {
		fmt.Fprintf(&rule, "\r\tx%d = 1 + 2*clock # %s", i, strings.Repeat("γ is why ", 20))
	}
	rule.WriteString("\rclick = x196 > 0")
	for _, text := range []string{rule.String(), "\x1b[200~" + rule.String() + "\x1b[201~"} {
		term := onTerminal(t, "C.UTF-8", "open", "young-game", "--events", "1000")
		term.Await("edit")
		io.WriteString(term.pty, "\r"+text)
		term.Await("x196 > 0")
		term.pty.WriteString("\x1b")
		term.Await("book")
		term.pty.WriteString("w\r")
		term.Await("Saved")
		saved, _ := os.ReadFile(filepath.Join(term.Dir, "my-young-game.toml"))
		if got := strings.Count(string(saved), "γ is why"); got != 197*20 {
			t.Errorf("%d of its comments were saved", got)
		}
	}
}

func copiesIn(home string) []string {
	copies, _ := filepath.Glob(filepath.Join(home, ".local", "state", "ebes", "unsaved", "*.toml"))
	return copies
}

func TestSlowWorkOutlivesEveryEnding(t *testing.T) {
	for name, end := range map[string]func(*terminal){
		"SIGKILL":      func(term *terminal) { term.Process.Kill() },
		"SIGTERM":      func(term *terminal) { term.Process.Signal(syscall.SIGTERM) },
		"SIGHUP":       func(term *terminal) { term.Process.Signal(syscall.SIGHUP) },
		"Ctrl-C twice": func(term *terminal) { term.pty.WriteString("\x03\x03") },
	} {
		home := t.TempDir()
		variables := []string{"LANG=C.UTF-8", "HOME=" + home}
		first := onTerminalWith(t, variables, "open", "empty")
		first.Await("add")
		first.pty.WriteString("ac?name\rmine\r")
		termtest.Until(t, "there is a copy", func() bool {
			text, _ := os.ReadFile(append(copiesIn(home), "")[0])
			return strings.Contains(string(text), `"mine"`)
		})
		end(first)
		first.Wait()
		second := onTerminalWith(t, variables)
		second.Await("recovered")
		second.pty.WriteString("\r")
		second.Await("mine 100%")
		second.pty.WriteString("qy")
		second.Wait()
		if left := copiesIn(home); left != nil {
			t.Errorf("%s: work that was given up is left in %v", name, left)
		}
	}
}

func TestAHomeThatCannotBeWrittenIsNoFailure(t *testing.T) {
	term := onTerminalWith(t, []string{"LANG=C.UTF-8", "HOME=" + os.DevNull}, "open", "empty")
	term.Await("add")
	term.pty.WriteString("ac")
	term.Await("no spare copy")
	term.pty.WriteString("qy")
	if err := term.Wait(); err != nil {
		t.Error(err)
	}
}

func TestARunSaysThatItsFileHoldsAMistake(t *testing.T) {
	term := onTerminal(t, "C.UTF-8", "open", "young-game", "--events", "1000")
	term.Await("edit")
	term.pty.WriteString("\r +")
	term.Await("ends where")
	term.pty.WriteString("\x03w\ry")
	term.Await("Saved")
	output, _ := exec.Command("ebes", "run", filepath.Join(term.Dir, "my-young-game.toml")).CombinedOutput()
	if !strings.Contains(string(output), "an earlier rule runs") {
		t.Errorf("%s", output)
	}
}
