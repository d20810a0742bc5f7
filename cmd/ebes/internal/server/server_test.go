package server

import (
	"bytes"
	"context"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	gossh "golang.org/x/crypto/ssh"

	"ebes/cmd/ebes/internal/termtest"
)

func usual(t *testing.T) Config {
	return Config{
		Address: "127.0.0.1:0", HostKey: filepath.Join(t.TempDir(), "keys", "host"),
		Connections: 64, Idle: time.Hour, Events: 1e13, Points: 1001, CPUs: 1, Memory: 900 << 20,
		Log: func(string) {},
	}
}

func serve(t *testing.T, config Config) (s *Server, address string, stop func()) {
	s, err := New(config)
	if err != nil {
		t.Fatal(err)
	}
	listener, err := s.Listen()
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan struct{})
	go func() {
		defer close(done)
		s.Serve(ctx, listener)
	}()
	t.Cleanup(func() { cancel(); <-done })
	return s, listener.Addr().String(), cancel
}

// hugeRun opens young with 1e12 events and asks for the end at once.
const hugeRun = openYoung + "j1e12\re"

const openYoung = "/young\r"

func TestSlowAClassOfFifty(t *testing.T) {
	s, address, _ := serve(t, usual(t))
	before := runtime.NumGoroutine()
	var class []*termtest.Guest
	for range 50 {
		class = append(class, termtest.Join(t, address, "LANG=C.UTF-8"))
	}
	for i, g := range class {
		g.Await("Follow the book")
		if i < 10 {
			g.Type(hugeRun)
			g.Await("1e12")
		}
	}
	class[0].Await("server busy")
	for i, g := range class[10:] { // none is starved by the ten, and none sees another's edits
		g.Type(openYoung + fmt.Sprintf("j%d\re", 1000+i))
	}
	for i, g := range class[10:] {
		g.Await(fmt.Sprintf("%d events · seed 1 · done", 1000+i))
	}
	for _, g := range class {
		g.Client.Close() // dropped, not quit
	}
	termtest.Until(t, "every goroutine has ended", func() bool { return runtime.NumGoroutine() <= before })
	s.processors.change(func() {
		if len(s.places)+len(s.processors.working) != 0 || s.connections.Load() != 0 {
			t.Errorf("%d places and %d processors are still taken", len(s.places), len(s.processors.working))
		}
	})
}

func TestEachGuestHasTheirOwnTerminal(t *testing.T) {
	_, address, stop := serve(t, usual(t))
	rich := termtest.Join(t, address, "LANG=en_GB.UTF-8", "EBES_THEME=dark")
	plain := termtest.Join(t, address, "LANG=C", "NO_COLOR=1")
	if output := rich.Await("quit"); !strings.Contains(output, "›") || !strings.Contains(output, "38;5;75") ||
		strings.Contains(output, "Open a file") {
		t.Errorf("%q", output)
	}
	if output := plain.Await("quit"); strings.Contains(output, "›") || strings.Contains(output, "38;5;") {
		t.Errorf("%q", output)
	}
	plain.Session.WindowChange(10, 50)
	plain.Await("Too small")
	rich.Type(openYoung)
	rich.Await("plate")
	if output := termtest.Join(t, address, "LANG=C.UTF-8", "EBES_PLOT=lines").Await("zoomed"); !strings.Contains(output,
		"█") || strings.Contains(output, "⣿") {
		t.Errorf("%q", output)
	}
	stop()
	rich.Await("\x1b[?1049l")
	rich.Await("shutting down")
}

func TestLimitsExplainThemselves(t *testing.T) {
	config := usual(t)
	config.Connections, config.Events = 1, 5e6
	_, address, _ := serve(t, config)
	first := termtest.Join(t, address)
	first.Await("Follow the book")
	termtest.Join(t, address).Await("the server is full")
	first.Type(hugeRun)
	first.Await("this server allows")

	config.Idle = 50 * time.Millisecond
	_, address, _ = serve(t, config)
	termtest.Join(t, address).Await("without a key press")
}

func TestGuestsGetNoShellOrForwarding(t *testing.T) {
	_, address, _ := serve(t, usual(t))
	session := func() (*gossh.Client, *gossh.Session) {
		client, err := termtest.Dial(address)
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { client.Close() })
		s, err := client.NewSession()
		if err != nil {
			t.Fatal(err)
		}
		return client, s
	}
	for command, want := range map[string]string{
		strings.Repeat("list ", 1000): "up to 4096 bytes",
		"":                            "needs a terminal",
	} {
		_, s := session()
		if output, err := s.CombinedOutput(command); err == nil || !strings.Contains(string(output), want) {
			t.Errorf("%q gives %q, %v", command, output, err)
		}
	}
	client, s := session()
	_, local := client.Dial("tcp", address)
	_, remote := client.Listen("tcp", "127.0.0.1:0")
	_, second := client.NewSession()
	for what, err := range map[string]error{
		"sftp":              s.RequestSubsystem("sftp"),
		"local forwarding":  local,
		"remote forwarding": remote,
		"a second session":  second,
	} {
		if err == nil {
			t.Errorf("%s is allowed", what)
		}
	}
}

func TestOnlyListedKeysGetIn(t *testing.T) {
	config := usual(t)
	config.AuthorizedKeys = filepath.Join(t.TempDir(), "class.pub")
	os.WriteFile(config.AuthorizedKeys,
		append([]byte("# the class\r\n"), gossh.MarshalAuthorizedKey(termtest.Key(1).PublicKey())...), 0o600)
	log := termtest.Watch(t, strings.NewReader(""))
	config.Log = func(line string) { fmt.Fprintln(log, line) }
	_, address, _ := serve(t, config)
	for name, keys := range map[string][]gossh.Signer{"listed": {termtest.Key(1)}, "unknown": {termtest.Key(2)}, "no": nil} {
		client, err := termtest.Dial(address, keys...)
		if (err == nil) != (name == "listed") {
			t.Errorf("%s key: %v", name, err)
		}
		if err == nil {
			client.Close()
		}
	}
	log.Await(`user "guest" key ` + gossh.FingerprintSHA256(termtest.Key(2).PublicKey()) + " refused")

	client, err := gossh.Dial("tcp", address, &gossh.ClientConfig{
		User:            "a\n\x1b[2J",
		Auth:            []gossh.AuthMethod{gossh.PublicKeys(termtest.Key(1))},
		HostKeyCallback: gossh.InsecureIgnoreHostKey(),
	})
	if err != nil {
		t.Fatal(err)
	}
	defer client.Close()
	session, _ := client.NewSession()
	session.Run("")
	log.Await(`user "a\n\x1b[2J" key ` + gossh.FingerprintSHA256(termtest.Key(1).PublicKey()) +
		" left: the interface needs a terminal")

	first := bytes.TrimSpace(gossh.MarshalAuthorizedKey(termtest.Key(1).PublicKey()))
	second := gossh.MarshalAuthorizedKey(termtest.Key(2).PublicKey())
	for _, between := range []string{"", " ann@home", " ", "\r"} {
		os.WriteFile(config.AuthorizedKeys, fmt.Appendf(nil, "# the class\n%s%s%s", first, between, second), 0o600)
		if _, err := New(config); err == nil || !strings.Contains(err.Error(), "line 2 holds 2 keys") {
			t.Errorf("with %q between two keys: %v", between, err)
		}
	}
}

func TestTheLogSaysWhenAndWhyEachSessionEnded(t *testing.T) {
	config := usual(t)
	log := logged(t, &config)
	_, address, stop := serve(t, config)
	log.Await("Guests join with")
	log.Await("\n")
	for reason, end := range map[string]func(*termtest.Guest){
		"quit": func(g *termtest.Guest) { g.Type("q") }, "interrupted": func(g *termtest.Guest) { g.Type("\x03") },
		"the connection was closed": func(g *termtest.Guest) { g.Client.Close() },
	} {
		g := termtest.Join(t, address)
		g.Await("Follow the book")
		end(g)
		if _, err := time.Parse(time.RFC3339, strings.Fields(log.Await("left: " + reason + "\n"))[0]); err != nil {
			t.Error(err)
		}
	}
	termtest.Join(t, address).Await("Follow the book")
	stop()
	log.Await("left: the server is shutting down")
}

func TestSlowAHugePasteIsRefused(t *testing.T) {
	_, address, _ := serve(t, usual(t))
	g := termtest.Join(t, address)
	g.Await("Follow the book")
	g.Type(openYoung + "\x1b[200~" + strings.Repeat("1", 1<<20) + "\x1b[201~")
	g.Await("up to 1000 characters")
}

func TestAScreenGoesBeforeThoseWhoHaveHadTheirTurns(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p, ctx := &processors{count: 1}, t.Context()
		var working atomic.Int32
		for k := range 20 {
			go func(a *task) {
				for ctx.Err() == nil {
					a.share(ctx, func() {
						if working.Add(1) > 1 {
							t.Error("two turns at once")
						}
						time.Sleep(4 * time.Millisecond)
						working.Add(-1)
					})
				}
			}(&task{account: &account{processors: p, screen: k < 5}}) // some hold a key down
		}
		light := &task{account: &account{processors: p, screen: true}}
		for range 10 {
			time.Sleep(time.Second)
			asked := time.Now()
			light.share(ctx, func() {})
			if time.Since(asked) > 4*time.Millisecond { // of the fake clock
				t.Errorf("a key waits %v", time.Since(asked))
			}
		}
		t.Cleanup(func() { time.Sleep(time.Second) })
	})
}

// New opens no socket, so these addresses are only looked at.
func TestOpenAddressesNeedAChoice(t *testing.T) {
	config := usual(t)
	config.Address = ":23234"
	if _, err := New(config); err == nil || !strings.Contains(err.Error(), "--public") {
		t.Errorf("got %v", err)
	}
	config.Public = true
	first, err := New(config)
	if err != nil {
		t.Fatal(err)
	}
	second, _ := New(config)
	if info, _ := os.Stat(config.HostKey); first.fingerprint != second.fingerprint || info.Mode().Perm() != 0o600 {
		t.Errorf("the host key changed, or has mode %v", info.Mode())
	}
}

func TestOpenSSHCanJoin(t *testing.T) {
	if _, err := exec.LookPath("ssh"); err != nil {
		t.Skip("no ssh on PATH")
	}
	_, address, _ := serve(t, usual(t))
	host, port, _ := net.SplitHostPort(address)
	ssh := exec.CommandContext(t.Context(), "ssh", "-tt", "-F", os.DevNull, "-o", "StrictHostKeyChecking=no", "-o",
		"UserKnownHostsFile="+os.DevNull, "-o", "IdentityAgent=none", "-p", port, host)
	keys, _ := ssh.StdinPipe()
	output, _ := ssh.StdoutPipe()
	screen := termtest.Watch(t, output)
	if err := ssh.Start(); err != nil {
		t.Fatal(err)
	}
	screen.Await("Follow the book")
	fmt.Fprint(keys, openYoung+"e")
	screen.Await("done")
	fmt.Fprint(keys, "q")
	if err := ssh.Wait(); err != nil {
		t.Error(err)
	}
}
