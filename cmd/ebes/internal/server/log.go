package server

import (
	"strconv"
	"time"

	"github.com/charmbracelet/ssh"
	gossh "golang.org/x/crypto/ssh"
)

// safe quotes what a guest has sent, so that it can neither forge a line nor drive the terminal.
func safe(text string) string {
	const longest = 200
	if len(text) > longest {
		return strconv.QuoteToASCII(text[:longest]) + "..."
	}
	return strconv.QuoteToASCII(text)
}

// note logs an event, with the time.
func (s *Server) note(event string) { s.config.Log(time.Now().Format(time.RFC3339) + " " + event) }

// log notes an event, with the time and the guest.
func (s *Server) log(ctx ssh.Context, event string) {
	key, _ := ctx.Value(ssh.ContextKeyPublicKey).(ssh.PublicKey)
	s.logKey(ctx, key, event)
}

func (s *Server) logKey(ctx ssh.Context, key ssh.PublicKey, event string) {
	fingerprint := "none"
	if key != nil {
		fingerprint = gossh.FingerprintSHA256(key)
	}
	s.note(ctx.RemoteAddr().String() + " user " + safe(ctx.User()) + " key " + fingerprint + " " + event)
}
