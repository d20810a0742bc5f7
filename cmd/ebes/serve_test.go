//go:build linux

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"ebes/cmd/ebes/internal/termtest"
)

// BenchmarkClass runs a server process with 50 guests, each in a run that takes all the
// processor time it can get. It reports the server's memory for each guest, and the time from
// one guest's key to the change on their screen.
func BenchmarkClass(b *testing.B) {
	const guests = 50
	server := exec.Command("ebes", "serve", "--listen", "127.0.0.1:0", "--max-events", "1e15", "--host-key", filepath.Join(b.TempDir(), "key"))
	messages, _ := server.StderrPipe()
	log := termtest.Watch(b, messages)
	if err := server.Start(); err != nil {
		b.Fatal(err)
	}
	defer server.Wait()
	defer server.Process.Kill()
	log.Await("Listening on ")
	address := strings.TrimSuffix(log.Await(","), ",")
	megabytes := func() (size float64) {
		status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", server.Process.Pid))
		_, peak, _ := strings.Cut(string(status), "VmHWM:")
		fmt.Sscan(peak, &size)
		return size / 1024
	}
	empty := megabytes()
	var g *termtest.Guest
	for range guests {
		g = termtest.Join(b, address, "LANG=C.UTF-8")
		g.Await("young")
		g.Type("jj\rj1e12\re")
		g.Await("1e12")
	}
	var waits []time.Duration
	for b.Loop() {
		b.StopTimer()
		time.Sleep(time.Duration(len(waits)%34) * time.Millisecond) // spreads the keys over a frame
		b.StartTimer()
		start := time.Now()
		g.Type("j")
		g.Await("Share T that")
		waits = append(waits, time.Since(start))
		g.Type("k")
		g.Await("Particles sent")
	}
	slices.Sort(waits)
	b.ReportMetric((megabytes()-empty)/guests, "MB/guest")
	b.ReportMetric(waits[len(waits)/2].Seconds()*1e3, "median-ms/key")
	b.ReportMetric(waits[len(waits)*95/100].Seconds()*1e3, "p95-ms/key")
}
