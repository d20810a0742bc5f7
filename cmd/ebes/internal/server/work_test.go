package server

import (
	"context"
	"fmt"
	"regexp"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	gossh "golang.org/x/crypto/ssh"

	"ebes/cmd/ebes/internal/termtest"
	"ebes/tui"
)

const emptyTableWithCounter = "/b\rac"

func TestWorkComesBackToItsKeyAlone(t *testing.T) {
	config := usual(t)
	config.AskKeys = true
	s, address, _ := serve(t, config)
	ann := owner{gossh.FingerprintSHA256(termtest.Key(1).PublicKey()), true}
	first := termtest.JoinWith(t, address, termtest.Key(1), "LANG=C.UTF-8")
	first.Type(emptyTableWithCounter + "w")
	code := regexp.MustCompile(`get (\w{5}-\w{5})`).FindStringSubmatch(first.Await("my-table.toml"))[1]
	if item, found := s.locker.get(strings.ToUpper(code)); !found || !strings.Contains(item.Text, `kind = "counter"`) {
		t.Fatalf("%s holds %+v", code, item)
	}
	first.Type(" ?name\rmine\r")
	termtest.Until(t, "the work is backed up while the line is still open", func() bool {
		return len(s.locker.of(ann)) == 2
	})
	first.Client.Close()

	if strings.Contains(termtest.JoinWith(t, address, termtest.Key(2)).Await("quit"), "My table") {
		t.Error("another key sees the work")
	}
	again := termtest.JoinWith(t, address, termtest.Key(1), "LANG=C.UTF-8")
	again.Await("My table")
	again.Type("\r")
	again.Await("mine 100%")
	again.Type("qy")
	termtest.Until(t, "only what was saved is left", func() bool {
		items := s.locker.of(ann)
		return len(items) == 1 && items[0].Code == code
	})
}

func TestAGuestWhoIsSentAwayIsToldWhereTheirWorkIs(t *testing.T) {
	config := usual(t)
	config.Idle = time.Second
	_, address, _ := serve(t, config)
	g := termtest.Join(t, address)
	g.Type(emptyTableWithCounter)
	g.Await("your unsaved work: ssh -p")
}

func TestTheLockerKeepsItsLimits(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var l locker
		put := func(by owner, text string) string {
			code, err := l.put(by, tui.Work{Text: text}, false)
			if err != nil {
				t.Fatal(err)
			}
			return code
		}
		ann := owner{"ann", true}
		mine := put(ann, "mine")
		if put(ann, "mine") != mine {
			t.Error("the same work got another code")
		}
		for i := range mostEach + 5 {
			put(owner{"bob", true}, fmt.Sprint(i))
		}
		for i := range mostBytes/LargestWork + 5 {
			put(owner{name: "192.0.2.1"}, fmt.Sprintf("%*d", LargestWork, i))
		}
		size := 0
		for _, item := range l.items {
			size += len(item.Text)
		}
		if _, kept := l.get(mine); !kept || size > mostBytes || len(l.of(owner{"bob", true})) != mostEach {
			t.Errorf("after a flood, %d items hold %d bytes, and the first is there: %v", len(l.items), size, kept)
		}
		if l.of(owner{name: "192.0.2.1"}) != nil {
			t.Error("an address is taken as proof")
		}
		if _, err := l.put(ann, tui.Work{Text: strings.Repeat(" ", LargestWork+1)}, false); err == nil {
			t.Error("too large a file was kept")
		}
		time.Sleep(lockerAge + time.Second)
		if _, kept := l.get(mine); kept {
			t.Error("it is kept for ever")
		}
	})
}

func TestLargeRunsQueueForMemory(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := newStore(100 << 20)
		half := s.poolSize / 2
		if _, err := s.reserve(t.Context(), half+1); err == nil || !strings.Contains(err.Error(), "allows 22 MB") {
			t.Errorf("over half of the pool: %v", err)
		}
		release, _ := s.reserve(t.Context(), half)
		s.reserve(t.Context(), half)
		if _, err := s.reserve(t.Context(), half); err != errNoMemory {
			t.Errorf("with the pool taken for good: %v", err)
		}
		time.AfterFunc(time.Second, func() {
			release(half / 2)
			release(2 * half) // no more than it has
		})
		if _, err := s.reserve(t.Context(), half); err != nil || s.pool.TryAcquire(2) {
			t.Errorf("after a release: %v", err)
		}
	})
}

func TestLongWorkYieldsItsTurn(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p := &processors{count: 1}
		long := &task{account: &account{processors: p}}
		ctx, cancel := context.WithCancel(t.Context())
		go long.share(ctx, func() {
			for ctx.Err() == nil {
				time.Sleep(time.Millisecond)
				long.yield()
			}
		})
		time.Sleep(time.Second)
		asked := time.Now()
		(&task{account: &account{processors: p}}).share(t.Context(), func() {
			if waited := time.Since(asked); waited > Turn {
				t.Errorf("another guest waited %v", waited)
			}
		})
		cancel()
		time.Sleep(time.Second)
		synctest.Wait()
		if len(p.working)+len(p.waiting) > 0 {
			t.Error("a turn is left over")
		}
	})
}

func TestACommandEndsWithItsChannel(t *testing.T) {
	config, ended := usual(t), make(chan []string, 1)
	config.Command = func(ctx context.Context, c Command) int {
		<-ctx.Done()
		ended <- c.Environment
		return 0
	}
	_, address, _ := serve(t, config)
	client, err := termtest.Dial(address)
	if err != nil {
		t.Fatal(err)
	}
	defer client.Close()
	session, _ := client.NewSession()
	if session.Setenv("LONG", strings.Repeat("x", longestRequest)) == nil {
		t.Error("a long variable was taken")
	}
	for i := range 2 * mostVariables {
		session.Setenv(fmt.Sprint("V", i), "1")
	}
	session.Start("list")
	session.Close() // the connection stays, as under ControlMaster
	if variables := <-ended; len(variables) != mostVariables-1 {
		t.Errorf("it kept %d variables", len(variables))
	}
}

// logged returns a server's log as something to wait on.
func logged(t *testing.T, config *Config) *termtest.Screen {
	log := termtest.Watch(t, strings.NewReader(""))
	config.Log = func(line string) { fmt.Fprintln(log, line) }
	return log
}

func TestSlowAServerThatStopsHandsOverUnsavedWork(t *testing.T) {
	config := usual(t)
	log := logged(t, &config)
	_, address, stop := serve(t, config)
	g := termtest.Join(t, address)
	g.Type(emptyTableWithCounter)
	g.Await("100%")
	stop()
	g.Await("To keep your unsaved work")
	g.Await(`kind = "counter"`)
	log.Await(`was shown their unsaved work "My table"`)
	log.Await("1 unsaved")
}

// freezing is the interface, but for F1, from which it does not return until the test ends.
type freezing struct {
	tea.Model
	t      *testing.T
	frozen chan struct{}
}

func (f freezing) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	if key, _ := msg.(tea.KeyMsg); key.Type == tea.KeyF1 {
		close(f.frozen)
		<-f.t.Context().Done()
	}
	_, command := f.Model.Update(msg)
	return f, command
}

func TestSlowAFrozenGuestIsSentAwayAndTheOthersGoOn(t *testing.T) {
	config, frozen := usual(t), make(chan struct{})
	log := logged(t, &config)
	s, address, _ := serve(t, config)
	s.newModel = func(ctx context.Context, options tui.Options) tea.Model {
		return freezing{tui.New(ctx, options), t, frozen}
	}
	stuck, other := termtest.Join(t, address), termtest.Join(t, address)
	stuck.Type(emptyTableWithCounter + "\x1bOP")
	<-frozen
	other.Type(openYoung + "j1000\re")
	other.Await("done")
	log.Await("froze the interface")
	stuck.Await("\x1b[?1049l")
	stuck.Await("your unsaved work: ssh")
	stuck.Await("stopped answering")
	termtest.Until(t, "the place is free", func() bool { return len(s.places) == 1 })
}
