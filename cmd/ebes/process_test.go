//go:build linux

package main

import (
	"bytes"
	"encoding/json"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"ebes/cmd/ebes/internal/termtest"
	"ebes/sim"

	"github.com/creack/pty"
	"golang.org/x/sys/unix"
)

const (
	enterScreen = "\x1b[?1049h"
	leaveScreen = "\x1b[?1049l"
	showCursor  = "\x1b[?25h"
)

// terminal is the program on a pty that answers no query.
type terminal struct {
	*termtest.Screen
	*exec.Cmd
	pty    *os.File
	before unix.Termios
}

func onTerminal(t *testing.T, locale string, args ...string) *terminal {
	return onTerminalWith(t, []string{"LANG=" + locale, "HOME=" + t.TempDir()}, args...)
}

func onTerminalWith(t *testing.T, variables []string, args ...string) *terminal {
	master, slave, err := pty.Open()
	if err != nil {
		t.Fatal(err)
	}
	defer slave.Close()
	pty.Setsize(master, &pty.Winsize{Cols: 80, Rows: 24})
	term := &terminal{Screen: termtest.Watch(t, master), Cmd: exec.Command("ebes", args...), pty: master}
	term.before, term.Dir = term.modes(), t.TempDir()
	term.Env = append(variables, "TERM=xterm-256color") // and no others: CI=true would hide the start-up query
	term.Stdin, term.Stdout, term.Stderr = slave, slave, slave
	term.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	if err := term.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { term.Process.Kill(); master.Close() })
	return term
}

func (term *terminal) modes() unix.Termios {
	modes, _ := unix.IoctlGetTermios(int(term.pty.Fd()), unix.TCGETS)
	return *modes
}

func TestStartUpAsksTheTerminalNothing(t *testing.T) {
	for want, args := range map[string][]string{sim.Version: {"--version"}, "Mach-Zehnder": nil} {
		output := onTerminal(t, "C.UTF-8", args...).Await(want)
		if strings.Contains(output, "\x1b]1") || strings.Contains(output, "\x1b[6n") {
			t.Errorf("ebes %v sends a query: %q", args, output)
		}
	}
}

func TestTheTerminalIsAlwaysRestored(t *testing.T) {
	for name, c := range map[string]struct {
		end  func(*terminal)
		code int
	}{
		"q":       {func(term *terminal) { term.pty.WriteString("q") }, 0},
		"Ctrl-C":  {func(term *terminal) { term.pty.WriteString("\x03") }, exitInterrupted},
		"SIGTERM": {func(term *terminal) { term.Process.Signal(syscall.SIGTERM) }, exitInterrupted},
	} {
		term := onTerminal(t, "C.UTF-8", "open", "eprb", "--events", "1e12")
		term.Await("left")
		c.end(term)
		output := term.Await(leaveScreen)
		term.Wait()
		if term.modes() != term.before || !strings.Contains(output, showCursor) ||
			term.ProcessState.ExitCode() != c.code {
			t.Errorf("after %s: modes %+v, exit status %d", name, term.modes(), term.ProcessState.ExitCode())
		}
	}
}

func TestSuspendAndResume(t *testing.T) {
	term := onTerminal(t, "C.UTF-8")
	term.Await("Follow the book")
	term.pty.WriteString("\x1a")
	term.Await(leaveScreen)
	termtest.Until(t, "the terminal's modes are restored", func() bool { return term.modes() == term.before })
	termtest.Until(t, "it draws again", func() bool {
		term.Process.Signal(syscall.SIGCONT)
		return term.Has(enterScreen)
	})
	term.pty.WriteString("\r")
	term.Await("plate")
}

func TestPastingAndEastAsianLocale(t *testing.T) {
	term := onTerminal(t, "ja_JP.UTF-8", "open", "mzi")
	term.Await("theory")
	term.pty.WriteString("\x1b[200~1.5e-3\n\x1b[201~\t\t")
	term.Await("trials")
	term.pty.WriteString("?command\r")
	if output := term.Await("--gamma 0.0015"); strings.ContainsFunc(output, func(r rune) bool { return r > 127 }) {
		t.Errorf("glyphs of uncertain width: %q", output)
	}
}

func TestCtrlCWritesWhatWasCounted(t *testing.T) {
	path := filepath.Join(t.TempDir(), "r.json")
	term := onTerminal(t, "C", "run", "mzi", "--events", "1e12", "--output", path)
	term.Await("left") // the progress line
	term.pty.WriteString("\x03")
	term.Wait()
	r, err := sim.LoadResult(path)
	if err != nil || r.Complete || r.Sent == 0 || term.ProcessState.ExitCode() != exitInterrupted {
		t.Errorf("complete %v after %d events, exit status %d, %v", r.Complete,
			r.Sent, term.ProcessState.ExitCode(), err)
	}
}

func TestSlowSavingFinishesUnderAnyNumberOfSignals(t *testing.T) {
	for _, args := range [][]string{
		{"run", "mzi", "--points", "5000", "--events", "1e12"},
		{"study", "walk", "--vary", "events=1000,1e12", "--seeds", "1", "--workers", "1"},
	} {
		folder := t.TempDir()
		term := onTerminal(t, "C", append(args, "--output", filepath.Join(folder, "r.json"))...)
		term.Await("left")
		go func() {
			for k := 0; term.Process.Signal([]syscall.Signal{
				syscall.SIGHUP, syscall.SIGINT, syscall.SIGTERM,
			}[k%3]) == nil; k++ {
				time.Sleep(100 * time.Microsecond)
			}
		}()
		term.Wait()
		files, _ := os.ReadDir(folder)
		r, err := sim.LoadResult(filepath.Join(folder, "r.json"))
		if err != nil || r.Complete || r.Sent == 0 || len(files) != 1 ||
			term.ProcessState.ExitCode() != exitInterrupted {
			t.Errorf("%s: %v, files %v, %v", args[0], err, files, term.ProcessState)
		}
	}
}

func TestEveryLongCommandShowsProgressAndStopsOnASignal(t *testing.T) {
	silent := filepath.Join(t.TempDir(), "silent.json") // a pipe that nobody writes to
	syscall.Mkfifo(silent, 0o600)
	var terminals []*terminal
	for _, args := range [][]string{{"fit", "mzi"}, {"bell"}, {"correlate"}, {"show"}, {"merge"}, {"run"}} {
		terminals = append(terminals, onTerminal(t, "C", append(args, silent)...))
	}
	for _, term := range terminals {
		term.Await("ing, ")
		term.Process.Signal(syscall.SIGTERM)
		term.Wait()
		if term.ProcessState.ExitCode() != exitInterrupted {
			t.Errorf("%v: %v", term.Args, term.ProcessState)
		}
	}
}

func TestAPipeThatNobodyReadsGivesWayToASignal(t *testing.T) {
	pipe := filepath.Join(t.TempDir(), "pipe.json")
	syscall.Mkfifo(pipe, 0o600)
	term := onTerminal(t, "C", "run", "walk", "--events", "1e12", "--output", pipe)
	term.Await("left")
	term.Process.Signal(syscall.SIGTERM)
	term.Await(`"complete": false`)
	term.Await("nothing is reading it")
}

func summaryOf(t *testing.T, args ...string) (r sim.Result) {
	t.Helper()
	out, err := exec.Command("ebes", append(args, "--format", "json")...).Output()
	if err == nil {
		err = json.NewDecoder(bytes.NewReader(out)).Decode(&r)
	}
	if err != nil {
		t.Fatalf("ebes %v: %v", args, err)
	}
	return r
}

func TestSlowBellOnSimulatedTagsGivesThatRunsS(t *testing.T) {
	folder := t.TempDir()
	run := summaryOf(t, "run", "chsh", "--events", "1e5", "--from", "1", "--points", "2", "--tags", folder).Find("S")
	for i, window := range []string{"1ns", "5us"} {
		r := summaryOf(t, "bell", filepath.Join(folder, "alice.csv"),
			filepath.Join(folder, "bob.csv"), "--window", window)
		s := r.Summary["S"]
		if math.Abs(float64(s.Value)-run.Value[i])+math.Abs(float64(s.Error)-run.Error[i]) > 1e-12 ||
			r.Sent != run.Trials[i] {
			t.Errorf("at %s: S = %v from %d pairs, want %v from %d", window,
				s.Value, r.Sent, run.Value[i], run.Trials[i])
		}
	}
}

func TestAnInterruptionBeforeAnyCountKeepsTheOldFile(t *testing.T) {
	for _, c := range []struct{ command, doing string }{
		{"run young --profile gaussian --slit-width 200 --separation 300 --distance 1 --points 10001", "planning"},
		{"study young --events 1e12 --vary gamma=0,0.5", "%"},
	} {
		path := filepath.Join(t.TempDir(), "good.json")
		os.WriteFile(path, []byte("good"), 0o600)
		term := onTerminal(t, "C.UTF-8", append(strings.Fields(c.command), "--output", path)...)
		term.Await(c.doing)
		term.Process.Signal(os.Interrupt)
		term.Await("good.json is kept as it was")
		term.Wait()
		if kept, _ := os.ReadFile(path); string(kept) != "good" || term.ProcessState.ExitCode() != exitInterrupted {
			t.Errorf("%s: status %d, and the file holds %.20q", c.command, term.ProcessState.ExitCode(), kept)
		}
	}
}
