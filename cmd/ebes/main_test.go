package main

import (
	"errors"
	"os"
	"os/exec"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// The test binary doubles as the program, under the name ebes on PATH.
func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"ebes": main}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "../../testdata/scripts",
		Setup: func(env *testscript.Env) error {
			env.Setenv("LANG", "C.UTF-8")
			env.Setenv("TERM", "xterm-256color")
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// exits CODE COMMAND...
			"exits": func(script *testscript.TestScript, _ bool, args []string) {
				var exit *exec.ExitError
				err := script.Exec(args[1], args[2:]...)
				if !errors.As(err, &exit) || strconv.Itoa(exit.ExitCode()) != args[0] {
					script.Fatalf("got %v, want exit status %s", err, args[0])
				}
			},
			// grow FILE BYTES
			"grow": func(script *testscript.TestScript, _ bool, args []string) {
				size, _ := strconv.ParseInt(args[1], 10, 64)
				script.Check(os.Truncate(script.MkAbs(args[0]), size))
			},
		},
	})
}
