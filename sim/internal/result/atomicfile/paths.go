package atomicfile

import (
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"sync"
)

var descriptorPath = regexp.MustCompile(`^(?:/dev/fd|/proc/(self|thread-self|\d+)(?:/task/\d+)?/fd)/(\d+)$`)

// resolve follows a path's links, also to a file that is not there yet. It stops at the name of an
// open descriptor, since the file behind that must not be replaced.
func resolve(path string) string {
	for range 40 { // the usual bound on a chain of links
		if folder, name := filepath.Split(path); name != "" {
			path = filepath.Join(resolveFolder(folder), name)
		}
		target, err := os.Readlink(path)
		if err != nil || isDescriptor(path) {
			break
		}
		if !filepath.IsAbs(target) {
			target = filepath.Dir(path) + string(filepath.Separator) + target // Join would take ".." before a link
		}
		path = target
	}
	return path
}

func resolveFolder(folder string) string {
	if here, err := os.Getwd(); err == nil && !filepath.IsAbs(folder) && runtime.GOOS != "windows" {
		folder = here + "/" + folder
	}
	if real, err := filepath.EvalSymlinks(folder); err == nil {
		folder = real
	} else if trimmed := strings.TrimRight(folder, `/\`); filepath.Dir(trimmed) != trimmed && trimmed != "" {
		parent, name := filepath.Split(trimmed)
		folder = filepath.Join(resolveFolder(parent), name)
	}
	absolute, _ := filepath.Abs(folder)
	return absolute
}

func isDescriptor(path string) bool {
	return descriptorPath.MatchString(path) || path == "/dev/stdout" || path == "/dev/stderr"
}

// inherited keeps this process's descriptors open, which a dropped *os.File would close.
var inherited sync.Map

// ownDescriptor returns the open file that a resolved path names, or nil.
func ownDescriptor(path string) *os.File {
	number := map[string]string{"/dev/stdout": "1", "/dev/stderr": "2"}[path]
	m := descriptorPath.FindStringSubmatch(path)
	if m != nil && (m[1] == "" || m[1] == strconv.Itoa(os.Getpid()) || strings.HasSuffix(m[1], "self")) {
		number = m[2]
	}
	fd, err := strconv.ParseUint(number, 10, 31)
	if err != nil {
		return nil
	} else if fd <= 2 {
		return []*os.File{os.Stdin, os.Stdout, os.Stderr}[fd]
	} else if file, known := inherited.Load(fd); known {
		return file.(*os.File)
	} else if _, err := os.Stat(path); err != nil {
		return nil
	}
	file := os.NewFile(uintptr(fd), path)
	inherited.Store(fd, file)
	return file
}

// Same reports whether writing to one path would destroy the other, however the two are spelled and
// whether or not they exist yet. Devices and pipes lose nothing, and nor do two names of descriptors.
func Same(a, b string) bool {
	if a == "" || b == "" {
		return false
	}
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	a, b = resolve(a), resolve(b)
	switch {
	case errA == nil && errB == nil:
		return first.Mode().IsRegular() && os.SameFile(first, second) && !(isDescriptor(a) && isDescriptor(b))
	case runtime.GOOS == "windows" || runtime.GOOS == "darwin":
		return strings.EqualFold(a, b)
	}
	return a == b
}
