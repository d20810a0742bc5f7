// Package server serves the interface over SSH.
package server

import (
	"context"
	"errors"
	"fmt"
	"net"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/ssh"
	"github.com/charmbracelet/wish"
	gossh "golang.org/x/crypto/ssh"

	"ebes/cmd/ebes/internal/classroom"
	"ebes/tui"
)

// Config says who may join and how much each may use.
type Config struct {
	Address        string
	HostKey        string // a file, made if it is missing
	AuthorizedKeys string // a file; empty admits anyone
	Public         bool   // allows admitting anyone on an address other than loopback
	AskKeys        bool   // has guests show a key though none is checked, so that they can be known again

	Lessons  string // a folder of work to set, or nothing
	Data     string // a folder for what guests do, or nothing
	MostData int64  // bytes

	Connections int
	Idle        time.Duration
	Events      int64
	Points      int
	CPUs        int
	Memory      int64 // bytes

	Log func(string)
	// Command carries out what a guest types after the host's name, and returns its exit status.
	Command func(context.Context, Command) int
}

const (
	// lobbyTime is how long a connection may take to log in and start the interface.
	lobbyTime = time.Minute
	// lobbySize is how many connections beyond the limit are let in far enough to be told why
	// they cannot stay.
	lobbySize = 64
)

// Server is an SSH server whose only services are the interface and its own commands.
type Server struct {
	config      Config
	ssh         *ssh.Server
	fingerprint string
	address     *net.TCPAddr
	places      chan struct{} // a token for each guest
	processors  processors
	store       *store
	locker      locker
	listed      keyList             // nil if anyone may join
	handouts    *classroom.Handouts // nil if no work is set
	setting     sync.Mutex          // held while they are looked at
	records     *classroom.Records  // nil if nothing is kept on disk
	connections atomic.Int64
	closing     context.Context
	newModel    func(context.Context, tui.Options) tea.Model
}

// New checks a configuration and prepares the keys and the folders. It does not listen yet.
func New(config Config) (*Server, error) {
	address, err := net.ResolveTCPAddr("tcp", config.Address)
	switch {
	case err != nil:
		return nil, fmt.Errorf("listen: %w; allowed: HOST:PORT, such as 127.0.0.1:23234", err)
	case config.Public && config.AuthorizedKeys != "":
		return nil, errors.New("give --authorized-keys or --public, not both")
	case !address.IP.IsLoopback() && !config.Public && config.AuthorizedKeys == "":
		return nil, fmt.Errorf("listen: %s is open to other machines; add --authorized-keys FILE, "+
			"or --public to admit anyone", config.Address)
	case config.Idle <= 0:
		return nil, errors.New("idle-timeout: must be above 0, such as 30m")
	}
	s := &Server{
		config: config, address: address,
		places: make(chan struct{}, config.Connections), processors: processors{count: config.CPUs},
		store: newStore(config.Memory), newModel: tui.New,
	}
	options := []ssh.Option{wish.WithMiddleware(func(ssh.Handler) ssh.Handler { return s.host }), ssh.WrapConn(s.admit)}
	if config.AuthorizedKeys != "" {
		s.listed, err = readAuthorizedKeys(config.AuthorizedKeys, config.Data != "")
		if err != nil {
			return nil, fmt.Errorf("authorized-keys: %w", err)
		}
		options = append(options, wish.WithPublicKeyAuth(func(ctx ssh.Context, key ssh.PublicKey) bool {
			listed := s.listed.find(key) != nil
			if !listed {
				s.logKey(ctx, key, "refused: the key is not listed")
			}
			return listed
		}))
	} else if config.AskKeys || config.Data != "" { // one who has no key gets in by answering no questions
		anyKey := func(ssh.Context, ssh.PublicKey) bool { return true }
		noQuestions := func(ssh.Context, gossh.KeyboardInteractiveChallenge) bool { return true }
		options = append(options, wish.WithPublicKeyAuth(anyKey), wish.WithKeyboardInteractiveAuth(noQuestions))
	}
	signer, err := hostKey(config.HostKey)
	if err != nil {
		return nil, fmt.Errorf("host-key: %w", err)
	}
	s.fingerprint = gossh.FingerprintSHA256(signer.PublicKey())
	s.ssh, err = wish.NewServer(append(options, func(server *ssh.Server) error {
		server.AddHostKey(signer)
		// Sessions only, and no handlers for forwarding or subsystems.
		server.ChannelHandlers = map[string]ssh.ChannelHandler{"session": oneSession}
		server.RequestHandlers = map[string]ssh.RequestHandler{}
		server.SubsystemHandlers = map[string]ssh.SubsystemHandler{}
		return nil
	})...)
	if err != nil {
		return nil, err
	}
	return s, s.openClass()
}

// Listen opens the configured address.
func (s *Server) Listen() (net.Listener, error) { return net.ListenTCP("tcp", s.address) }

// Serve hosts guests until the context ends, and then sees them out.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	s.closing = ctx
	address := listener.Addr().(*net.TCPAddr)
	host := address.IP.String()
	if address.IP.IsUnspecified() {
		host = "THIS-MACHINE"
	}
	s.config.Log("Listening on " + address.String() + ", host key " + s.fingerprint +
		"\nGuests join with: ssh -p " + strconv.Itoa(address.Port) + " " + host + s.describeClass())
	if s.records != nil {
		defer s.records.Close()
	}
	defer context.AfterFunc(ctx, func() { listener.Close() })()
	err := s.ssh.Serve(listener)

	farewell, cancel := context.WithTimeout(context.Background(), 2*time.Second)
	defer cancel()
	s.ssh.Shutdown(farewell) // lets guests' terminals be restored; Close deals with stragglers
	s.ssh.Close()
	if saved, unsaved := s.locker.count(); saved+unsaved > 0 {
		s.note(fmt.Sprintf("stopped, and guests' work goes with it: %d unsaved, %d kept for fetching", unsaved, saved))
	}
	if ctx.Err() != nil {
		return nil
	}
	return err
}

// connection is one guest's TCP connection.
type connection struct {
	net.Conn
	lobby    *time.Timer // closes it unless the interface has started
	sessions atomic.Int32
}

type connectionKey struct{}

func (s *Server) admit(ctx ssh.Context, conn net.Conn) net.Conn {
	if s.connections.Add(1) > int64(s.config.Connections+lobbySize) {
		s.connections.Add(-1)
		return nil
	}
	c := &connection{Conn: conn, lobby: time.AfterFunc(lobbyTime, func() { conn.Close() })}
	ctx.SetValue(connectionKey{}, c)
	context.AfterFunc(ctx, func() {
		c.lobby.Stop()
		s.connections.Add(-1)
	})
	return conn
}
