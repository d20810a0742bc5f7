package server

import (
	"crypto/ed25519"
	"encoding/pem"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"

	gossh "golang.org/x/crypto/ssh"
)

// hostKey reads the server's key, which it makes the first time.
func hostKey(path string) (gossh.Signer, error) {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		err = makeHostKey(path)
	} else if err == nil && info.Mode().Perm()&0o077 != 0 && runtime.GOOS != "windows" {
		err = fmt.Errorf("others can read %s; run chmod 600 on it", path)
	}
	if err != nil {
		return nil, err
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	signer, err := gossh.ParsePrivateKey(data)
	if err != nil {
		return nil, fmt.Errorf("%s is not a private key without a passphrase: %w", path, err)
	}
	return signer, nil
}

func makeHostKey(path string) error {
	_, key, err := ed25519.GenerateKey(nil)
	if err != nil {
		return err
	}
	block, err := gossh.MarshalPrivateKey(key, "ebes")
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	return os.WriteFile(path, pem.EncodeToMemory(block), 0o600)
}

var keyStart = regexp.MustCompile(`(ssh-|ecdsa-)[\w@.-]+\s+AAAA`)

// readAuthorizedKeys returns the set of keys in a file of OpenSSH's form.
func readAuthorizedKeys(path string) (map[string]bool, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	keys := map[string]bool{}
	for i, line := range strings.Split(strings.TrimPrefix(string(data), "\ufeff"), "\n") {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			continue
		}
		if n := len(keyStart.FindAllString(line, -1)); n > 1 { // the second would pass for a comment
			return nil, fmt.Errorf("%s: line %d holds %d keys, as comes of joining files that lack a final "+
				"newline; put each on a line of its own", path, i+1, n)
		}
		key, _, options, _, err := gossh.ParseAuthorizedKey([]byte(line))
		if err != nil {
			return nil, fmt.Errorf("%s: line %d is not a public key, such as those in a .pub file", path, i+1)
		}
		if len(options) > 0 { // admitting the key without its limits would be a surprise
			return nil, fmt.Errorf("%s: line %d has options, which ebes does not apply; list the bare key", path, i+1)
		}
		keys[string(key.Marshal())] = true
	}
	if len(keys) == 0 {
		return nil, fmt.Errorf("%s holds no keys, so nobody could join", path)
	}
	return keys, nil
}
