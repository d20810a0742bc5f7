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

const guests = 50

// BenchmarkClass runs a server process with 50 guests, and two more who keep asking for the costliest work that is
// allowed. It reports the server's peak memory, its cores in use, and the time from a key to the change on the screen.
func BenchmarkClass(b *testing.B) {
	for _, size := range [][2]int{{80, 24}, {160, 45}} {
		width, height := size[0], size[1]
		b.Run(fmt.Sprintf("play/%dx%d", width, height), func(b *testing.B) { benchmarkPlay(b, width, height) })
		b.Run(fmt.Sprintf("lessons/%dx%d", width, height), func(b *testing.B) { benchmarkLessons(b, width, height) })
	}
}

// pupil is a guest, and two keys that each put a text on their screen.
type pupil struct {
	*termtest.Guest
	keys, texts [2]string
}

// benchmarkLessons has each guest go on to a question and answer it, so that every second key waits for the disk.
func benchmarkLessons(b *testing.B, width, height int) {
	const questions = 50
	lessons := quiz(b, questions, "open = 'young'\nview = 'plate'", "open = 'mzi'", "open = 'eprb'",
		"open = 'bomb'\nview = 'apparatus'", "open = 'neutron'", "open = 'weihs'\nview = 'apparatus'")
	data := filepath.Join(b.TempDir(), "class")
	server, address := startServer(b, "--authorized-keys", keysFile(b, guests), "--lessons", lessons, "--data", data)
	var class []pupil
	for i := range guests {
		g := termtest.JoinWith(b, address, termtest.Key(i), "LANG=C.UTF-8")
		g.Session.WindowChange(height, width)
		g.Type("\r" + strings.Repeat(">", i%6) + "1\r")
		g.Await("You say")
		class = append(class, pupil{g, [2]string{">", "1\r"}, [2]string{"or a digit picks", "You say"}})
	}
	timeKeys(b, server, address, class)
}

// benchmarkPlay has the guests on live tables, and in games that take all the processor time they can get.
func benchmarkPlay(b *testing.B, width, height int) {
	server, address := startServer(b)
	var class []pupil
	for i := range guests {
		class = append(class, joinClass(b, address, i, width, height))
	}
	timeKeys(b, server, address, class)
}

func joinClass(b *testing.B, address string, number, width, height int) pupil {
	g := termtest.Join(b, address, "LANG=C.UTF-8")
	g.Session.WindowChange(height, width)
	g.Await("Follow the book")
	if number%2 == 0 {
		g.Type("/b\rasllllllamjjjhhhhhhamlllllllllachhhjjackkas")
		g.Await("added BS2")
		return pupil{g, [2]string{"t", "u"}, [2]string{"╱", "Undone"}}
	}
	g.Type("/" + []string{"young", "neutron", "eprb"}[number/2%3] + "-game\rb\tj4e7\re\x1b[Z\r")
	g.Await("stop editing")
	return pupil{g, [2]string{"+", "\x7f"}, [2]string{"ends where", "seed 1"}}
}

// demand repeats a command, and hangs up on it after some seconds.
func demand(b *testing.B, address string, commands ...string) {
	for k := 0; b.Context().Err() == nil; k++ {
		client, err := termtest.Dial(address, termtest.Key(0))
		if err != nil {
			return
		}
		if session, err := client.NewSession(); err == nil {
			patience := time.AfterFunc(8*time.Second, func() { client.Close() })
			session.Run(commands[k%len(commands)])
			patience.Stop()
		}
		client.Close()
	}
}

func timeKeys(b *testing.B, server *exec.Cmd, address string, class []pupil) {
	seconds := func() (user float64) {
		stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", server.Process.Pid))
		var system float64
		fmt.Sscan(strings.Join(strings.Fields(string(stat))[13:], " "), &user, &system)
		return (user + system) / 100
	}
	go demand(b, address, "run white-light --points 1001 --sigma 0.2 --format png",
		"study young --profile gaussian --slit-width 200 --separation 300 --distance 1 --points 1001 "+
			"--vary gamma=0:0.9:10")
	go demand(b, address, "run young --maxwell on --separation 99", "run spin-bell --points 1001 --format pdf",
		"study young --maxwell on --vary separation=90:99:10")
	began, used := time.Now(), seconds()
	var waits []time.Duration
	for b.Loop() {
		p := class[len(waits)/2%guests]
		for k, key := range p.keys {
			time.Sleep(time.Duration(len(waits)%34+34) * time.Millisecond) // spreads the keys over a frame
			p.Skip()
			start := time.Now()
			p.Type(key)
			p.Await(p.texts[k])
			waits = append(waits, time.Since(start))
		}
	}
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", server.Process.Pid))
	_, peak, _ := strings.Cut(string(status), "VmHWM:")
	var kilobytes float64
	fmt.Sscan(peak, &kilobytes)
	slices.Sort(waits)
	b.ReportMetric((seconds()-used)/time.Since(began).Seconds(), "cores")
	b.ReportMetric(kilobytes/1024, "peak-MB")
	b.ReportMetric(waits[len(waits)/2].Seconds()*1e3, "median-ms/key")
	b.ReportMetric(waits[len(waits)*95/100].Seconds()*1e3, "p95-ms/key")
}
