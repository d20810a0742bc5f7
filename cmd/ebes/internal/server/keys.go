package server

import (
	"bytes"
	"cmp"
	"crypto/ed25519"
	"encoding/pem"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"

	gossh "golang.org/x/crypto/ssh"

	"ebes/cmd/ebes/internal/classroom"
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

// listedKey is one line of the keys file.
type listedKey struct{ fingerprint, comment string }

func (k *listedKey) identity() classroom.Identity {
	return classroom.Identity{Name: cmp.Or(k.comment, k.fingerprint), Checked: true, Key: k.fingerprint}
}

type keyList []*listedKey

// find returns the first line with a key, or nil.
func (list keyList) find(key gossh.PublicKey) *listedKey {
	fingerprint := gossh.FingerprintSHA256(key)
	if i := slices.IndexFunc(list, func(k *listedKey) bool { return k.fingerprint == fingerprint }); i >= 0 {
		return list[i]
	}
	return nil
}

// readAuthorizedKeys returns the keys in a file of OpenSSH's form. With named set, no key may have two names.
func readAuthorizedKeys(path string, named bool) (keyList, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if bytes.ContainsRune(data, 0) {
		return nil, fmt.Errorf("%s is not plain text, perhaps UTF-16 from PowerShell; save it as UTF-8", path)
	}
	var keys keyList
	for i, line := range strings.Split(strings.TrimPrefix(string(data), "\ufeff"), "\n") {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			continue
		}
		if n := len(keyStart.FindAllString(line, -1)); n > 1 { // the second would pass for a comment
			return nil, fmt.Errorf("%s: line %d holds %d keys, as comes of joining files that lack a final "+
				"newline; put each on a line of its own", path, i+1, n)
		}
		key, comment, options, _, err := gossh.ParseAuthorizedKey([]byte(line))
		if err != nil {
			return nil, fmt.Errorf("%s: line %d is not a public key, such as those in a .pub file", path, i+1)
		}
		if len(options) > 0 { // admitting the key without its limits would be a surprise
			return nil, fmt.Errorf("%s: line %d has options, which ebes does not apply; list the bare key", path, i+1)
		}
		if earlier := keys.find(key); earlier == nil {
			keys = append(keys, &listedKey{gossh.FingerprintSHA256(key), comment})
		} else if named && earlier.comment != comment {
			return nil, fmt.Errorf("%s: line %d has the same key as %s, so their answers would be mixed; list each key once",
				path, i+1, safe(earlier.comment))
		}
	}
	if len(keys) == 0 {
		return nil, fmt.Errorf("%s holds no keys, so nobody could join", path)
	}
	return keys, nil
}
