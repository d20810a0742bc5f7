package opener

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"

	"ebes/tui/internal/ui"
)

// listing is what a folder holds.
type listing struct {
	entries []string // files that may open, then folders, which end in a separator
	others  []string // files that are none of ours
}

// mostSniffed keeps a huge folder quick. Files after so many are listed unseen.
const mostSniffed = 2000

// listFolder finds a folder that cannot be listed empty; opening a file in it says why.
func listFolder(path string) (l listing) {
	found, _ := os.ReadDir(path)
	var folders []string
	for i, entry := range found {
		name := filepath.Join(path, entry.Name())
		info, err := os.Stat(name)
		switch {
		case err == nil && info.IsDir():
			folders = append(folders, entry.Name()+string(filepath.Separator))
		case err == nil && info.Mode().IsRegular() && (i >= mostSniffed || mayOpen(name)):
			l.entries = append(l.entries, entry.Name())
		default:
			l.others = append(l.others, entry.Name())
		}
	}
	l.entries = slices.Concat(l.entries, folders, []string{".." + string(filepath.Separator)})
	return l
}

// benchFormat is the one key that every table and game has.
var benchFormat = regexp.MustCompile(`\bformat["']?\s*=\s*\d`)

// mayOpen reports whether the start of a file looks like a bench, a result or laboratory data.
func mayOpen(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	head, _ := io.ReadAll(io.LimitReader(file, 16<<10))
	switch ui.Extension(path) {
	case "toml":
		return benchFormat.Match(bytes.ReplaceAll(head, []byte{0}, nil)) // UTF-16 has zeros between its letters
	case "json":
		return bytes.Contains(head, []byte(`"experiment"`))
	case "csv", "tsv", "dat", "xlsx", "ptu", "bin", "timeres":
		return len(head) > 0
	case "svg", "pdf", "png", "sum":
		return false
	}
	return bytes.HasPrefix(head, []byte("PQTTTR")) || holdsNumbers(head)
}

// holdsNumbers looks for two lines of text in a row with more digits than letters.
func holdsNumbers(head []byte) bool {
	if wide := bytes.Count(head, []byte{0}) > len(head)/3; wide { // UTF-16
		head = bytes.ReplaceAll(head, []byte{0}, nil)
	}
	for _, byteOrderMark := range []string{"\xff\xfe", "\xfe\xff", "\xef\xbb\xbf"} {
		head = bytes.TrimPrefix(head, []byte(byteOrderMark))
	}
	run := 0
	for _, line := range bytes.FieldsFunc(head, func(r rune) bool { return r == '\n' || r == '\r' }) {
		lead := 0
		for _, b := range line {
			switch {
			case b < '\t':
				return false
			case b >= '0' && b <= '9':
				lead++
			case b >= 'A':
				lead--
			}
		}
		run++
		if lead <= 0 {
			run = 0
		} else if run == 2 {
			return true
		}
	}
	return false
}
