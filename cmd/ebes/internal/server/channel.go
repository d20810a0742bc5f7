package server

import (
	"context"

	"github.com/charmbracelet/ssh"
	gossh "golang.org/x/crypto/ssh"
)

// The limits of what a session may ask for before it starts. The library would keep all of it.
const mostVariables, longestRequest = 64, 1024

// oneSession keeps a connection from opening sessions without end. It gives each a context that ends
// with its channel, since a connection that OpenSSH shares outlives its clients.
func oneSession(server *ssh.Server, conn *gossh.ServerConn, channel gossh.NewChannel, ctx ssh.Context) {
	c := ctx.Value(connectionKey{}).(*connection)
	defer c.sessions.Add(-1)
	if c.sessions.Add(1) > 1 {
		channel.Reject(gossh.ResourceShortage, "ebes allows one session on a connection")
		return
	}
	own, end := context.WithCancel(ctx)
	defer end()
	ssh.DefaultSessionHandler(server, conn, sieve{channel, end}, sessionContext{ctx, own})
}

// sessionContext has a connection's values, and the lifetime of one of its channels.
type sessionContext struct {
	ssh.Context
	own context.Context
}

func (c sessionContext) Done() <-chan struct{} { return c.own.Done() }

func (c sessionContext) Err() error { return c.own.Err() }

func (c sessionContext) Value(key any) any { return c.own.Value(key) }

// sieve is a channel whose requests are held to the limits.
type sieve struct {
	gossh.NewChannel
	closed func()
}

func (s sieve) Accept() (gossh.Channel, <-chan *gossh.Request, error) {
	channel, requests, err := s.NewChannel.Accept()
	if err != nil {
		return nil, nil, err
	}
	passed := make(chan *gossh.Request)
	go func() {
		defer close(passed)
		defer s.closed()
		variables := 0
		for request := range requests {
			if request.Type == "env" {
				variables++
			}
			tooLong := len(request.Payload) > longestRequest && request.Type != "exec" // which gets a message
			if tooLong || request.Type == "env" && variables > mostVariables {
				request.Reply(false, nil)
			} else {
				passed <- request
			}
		}
	}()
	return channel, passed, nil
}
