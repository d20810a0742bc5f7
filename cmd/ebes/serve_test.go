//go:build linux

package main

import (
	"bytes"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"ebes/cmd/ebes/internal/termtest"
)

func startServer(t testing.TB, flags ...string) (server *exec.Cmd, address string) {
	server = exec.Command("ebes", append([]string{
		"serve", "--listen", "127.0.0.1:0", "--host-key", filepath.Join(t.TempDir(), "key"),
	}, flags...)...)
	server.Dir = t.TempDir()
	messages, _ := server.StderrPipe()
	log := termtest.Watch(t, messages)
	if err := server.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { server.Process.Kill(); server.Wait() })
	log.Await("Listening on ")
	return server, strings.TrimSuffix(log.Await(","), ",")
}

func TestSlowGuestsTakeResultsHome(t *testing.T) {
	if _, err := exec.LookPath("ssh"); err != nil {
		t.Skip("no ssh on PATH")
	}
	server, address := startServer(t, "--max-events", "1e7")
	host, port, _ := net.SplitHostPort(address)
	remote := func(command string) (stdout, stderr string, status int) {
		var out, messages strings.Builder
		ssh := exec.Command("ssh", "-F", os.DevNull, "-o", "StrictHostKeyChecking=no", "-o",
			"UserKnownHostsFile="+os.DevNull, "-o", "IdentityAgent=none", "-p", port, host, command)
		ssh.Stdout, ssh.Stderr = &out, &messages
		if example, sends := strings.CutPrefix(command, "run - "); sends {
			ssh.Args[len(ssh.Args)-1] = "run - --events 500 --format csv"
			file, _ := exec.Command("ebes", "example", example).Output()
			ssh.Stdin = bytes.NewReader(file)
		}
		ssh.Run()
		return out.String(), messages.String(), ssh.ProcessState.ExitCode()
	}
	for _, command := range []string{
		"run mzi --gamma 0.9 --format csv", "study walk --vary gamma=0,0.9 --seeds 2 --format json",
		"example mzi", "run bomb --format json",
	} {
		local := exec.Command("ebes", strings.Fields(command)...)
		local.Env = []string{"LANG=C.UTF-8"}
		want, _ := local.Output()
		if got, messages, status := remote(command); got != string(want) || status != 0 || len(want) == 0 {
			t.Errorf("%s: status %d, %d bytes for %d: %s", command, status, len(got), len(want), messages)
		}
	}
	for _, example := range []string{"bomb", "eprb-pearle"} {
		want, _ := exec.Command("ebes", "run", example, "--events", "500", "--format", "csv").Output()
		if got, messages, _ := remote("run - " + example); got != string(want) {
			t.Errorf("a guest's own %s: %s", example, messages)
		}
	}
	g := termtest.Join(t, address)
	g.Type("/b\racw")
	g.Await(" get ")
	if got, messages, _ := remote("get " + g.Await(" ")); !strings.Contains(got, `kind = "counter"`) {
		t.Errorf("get gave %q, %q", got, messages)
	}
	for command, start := range map[string]string{
		"run mzi --format pdf":    "%PDF",
		"run 'walk' --format png": "\x89PNG",
		"list":                    "Experiments",
		"run young --maxwell on --separation 3 --field png": "\x89PNG",
	} {
		if got, _, status := remote(command); !strings.HasPrefix(got, start) || status != 0 {
			t.Errorf("%s: status %d, %.20q", command, status, got)
		}
	}
	bench, _ := exec.Command("ebes", "example", "mzi").Output()
	os.WriteFile(filepath.Join(server.Dir, "my.toml"), bench, 0o600)
	for command, want := range map[string]string{
		"run my.toml": "reads no files", "run --gamma 0.5 ./my.toml": "reads no files",
		"study - --vary gamma=0,0.5": "standard input is empty", "get 00000-00000": "no work has the code",
		"get": "give the code", "study mzi --events 1 --vary gamma=0:0.9:1000 --seeds 50": "are too many",
		"run mzi -o x.json": "writes no files", "run bomb --clicks x.csv": "writes no files",
		"run chsh --tags x": "writes no files", "run mzi --workers 9": "own cores",
		"run young --preset tdme --field x.png":            "writes no files",
		"run young --preset tdme --field png --format csv": "in place of the result",
		"show my.toml": "has the commands", "list; touch x": "has the commands",
		"run mzi > x": "unexpected argument", "run mzi --gamma 2": "out of range",
		"run mzi --events 1e6": "allows 10M events", "study mzi --vary gamma=0:0.9:10": "allows 10M events",
		"study mzi --events 1 --vary points=5,2000": "allows 1001 points",
	} {
		if got, messages, status := remote(command); got != "" || status != exitUsage ||
			!strings.Contains(messages, want) {
			t.Errorf("%s: status %d, %q, %q", command, status, got, messages)
		}
	}
	if files, _ := os.ReadDir(server.Dir); len(files) != 1 {
		t.Errorf("the server's folder holds %v", files)
	}
}
