package termtest

import (
	"bytes"
	"crypto/ed25519"
	"io"
	"strings"
	"testing"

	"golang.org/x/crypto/ssh"
)

// Guest is an SSH client with a terminal.
type Guest struct {
	*Screen
	Client  *ssh.Client
	Session *ssh.Session
	keys    io.Writer
}

// Dial logs in to a test's own server, with a key if one is given. The address may start with USER@.
func Dial(address string, keys ...ssh.Signer) (*ssh.Client, error) {
	user, host, named := strings.Cut(address, "@")
	if !named {
		user, host = "guest", address
	}
	noAnswers := func(_, _ string, _ []string, _ []bool) ([]string, error) { return nil, nil }
	return ssh.Dial("tcp", host, &ssh.ClientConfig{
		User: user, Auth: []ssh.AuthMethod{ssh.PublicKeys(keys...), ssh.KeyboardInteractive(noAnswers)},
		HostKeyCallback: ssh.InsecureIgnoreHostKey(),
	})
}

// Join starts the interface at 80×24, with variables given as "NAME=value".
func Join(t testing.TB, address string, variables ...string) *Guest {
	t.Helper()
	return join(t, address, nil, variables)
}

// JoinWith is Join for a guest who has a key.
func JoinWith(t testing.TB, address string, key ssh.Signer, variables ...string) *Guest {
	t.Helper()
	return join(t, address, []ssh.Signer{key}, variables)
}

func join(t testing.TB, address string, keys []ssh.Signer, variables []string) *Guest {
	t.Helper()
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	client, err := Dial(address, keys...)
	check(err)
	t.Cleanup(func() { client.Close() })
	session, err := client.NewSession()
	check(err)
	g := &Guest{Screen: Watch(t, strings.NewReader("")), Client: client, Session: session}
	session.Stdout, session.Stderr = g.Screen, g.Screen
	g.keys, err = session.StdinPipe()
	check(err)
	for _, variable := range variables {
		name, value, _ := strings.Cut(variable, "=")
		check(session.Setenv(name, value))
	}
	check(session.RequestPty("xterm-256color", 24, 80, nil))
	check(session.Shell())
	return g
}

// Type sends keys.
func (g *Guest) Type(keys string) { io.WriteString(g.keys, keys) }

// Key returns the same key for the same number.
func Key(number int) ssh.Signer {
	signer, _ := ssh.NewSignerFromKey(ed25519.NewKeyFromSeed(bytes.Repeat([]byte{byte(number)}, ed25519.SeedSize)))
	return signer
}
