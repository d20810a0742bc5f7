//go:build linux

package main

import (
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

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

func TestGuestsTakeResultsHome(t *testing.T) {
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
	for command, start := range map[string]string{
		"run mzi --format pdf":    "%PDF",
		"run 'walk' --format png": "\x89PNG",
		"list":                    "Experiments",
	} {
		if got, _, status := remote(command); !strings.HasPrefix(got, start) || status != 0 {
			t.Errorf("%s: status %d, %.20q", command, status, got)
		}
	}
	bench, _ := exec.Command("ebes", "example", "mzi").Output()
	os.WriteFile(filepath.Join(server.Dir, "my.toml"), bench, 0o600)
	for command, want := range map[string]string{
		"run my.toml": "reads no files", "run --gamma 0.5 ./my.toml": "reads no files",
		"study - --vary gamma=0,0.5": "reads no files",
		"run mzi -o x.json":          "writes no files", "run bomb --clicks x.csv": "writes no files",
		"run chsh --tags x": "writes no files", "run mzi --workers 9": "own cores",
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

// BenchmarkClass runs a server process with 50 guests, each in a run that takes all the processor
// time it can get, and one more who holds down a key that replans a large experiment. It reports the
// server's memory for each guest, its cores in use, and the time from a key to the change on the screen.
func BenchmarkClass(b *testing.B) {
	for _, size := range [][2]int{{80, 24}, {160, 45}} {
		b.Run(fmt.Sprintf("%dx%d", size[0], size[1]), func(b *testing.B) { benchmarkClass(b, size[0], size[1]) })
	}
}

func benchmarkClass(b *testing.B, width, height int) {
	const guests = 50
	server, address := startServer(b, "--max-events", "1e15")
	seconds := func() (user float64) {
		stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", server.Process.Pid))
		var system float64
		fmt.Sscan(strings.Join(strings.Fields(string(stat))[13:], " "), &user, &system)
		return (user + system) / 100
	}
	megabytes := func() (size float64) {
		status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", server.Process.Pid))
		_, peak, _ := strings.Cut(string(status), "VmHWM:")
		fmt.Sscan(peak, &size)
		return size / 1024
	}
	empty := megabytes()
	var class []*termtest.Guest
	for i := range guests + 1 {
		g := termtest.Join(b, address, "LANG=C.UTF-8")
		g.Session.WindowChange(height, width)
		g.Await("young")
		if i == guests {
			g.Type("jjjjj\rjj60\r")
			go func() {
				for k := 0; b.Context().Err() == nil; k++ {
					g.Type([]string{"h", "l"}[k/10%2])
					time.Sleep(10 * time.Millisecond)
				}
			}()
			break
		}
		g.Type("jj\rj1e12\re")
		g.Await("1e12")
		class = append(class, g)
	}
	began, used := time.Now(), seconds()
	var waits []time.Duration
	for b.Loop() {
		b.StopTimer()
		time.Sleep(time.Duration(len(waits)%34) * time.Millisecond) // spreads the keys over a frame
		b.StartTimer()
		g, start := class[len(waits)%guests], time.Now()
		g.Type("j")
		g.Await("Share T that")
		waits = append(waits, time.Since(start))
		g.Type("k")
		g.Await("Particles sent")
	}
	slices.Sort(waits)
	b.ReportMetric((seconds()-used)/time.Since(began).Seconds(), "cores")
	b.ReportMetric((megabytes()-empty)/guests, "MB/guest")
	b.ReportMetric(waits[len(waits)/2].Seconds()*1e3, "median-ms/key")
	b.ReportMetric(waits[len(waits)*95/100].Seconds()*1e3, "p95-ms/key")
}
