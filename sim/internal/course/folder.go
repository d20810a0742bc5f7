package course

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"ebes/sim/internal/bench"
	"ebes/sim/internal/experiment/catalogue"
	"ebes/sim/internal/shared/param"
	"ebes/sim/internal/shared/text"
)

// Folder holds a lesson's own files.
type Folder fs.FS

// Load reads a lesson file, and checks all that can be checked without running it.
func Load(path string) (Lesson, error) {
	data, err := text.ReadFile(path, "a lesson", bench.SizeLimit)
	if err != nil {
		return Lesson{}, err
	}
	root, err := os.OpenRoot(filepath.Dir(path)) // which no link can lead out of
	if err != nil {
		return Lesson{}, err
	}
	defer root.Close()
	name := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	lesson, err := Read(text.Clean(name), data, root.FS())
	if err != nil {
		return Lesson{}, err
	}
	return lesson, lesson.checkNames()
}

// open returns a built-in experiment, or that of a file.
func open(name string, folder Folder) (s subject, err error) {
	s = subject{name: name, changes: param.Values{}}
	if !isFileName(name) {
		s.Definition, err = catalogue.Find(name)
		if _, missing := fs.Stat(folder, name+".toml"); err != nil && missing == nil {
			return s, fmt.Errorf("a file needs its ending; write %s", text.Quote(name+".toml"))
		}
		if s.Source != "" {
			s.file, _ = bench.ParseUnchecked([]byte(s.Source), s.Title)
		}
		return s, err
	}
	data, err := readBeside(folder, name)
	if err == nil {
		s.Definition, s.file, err = catalogue.Read(data, name)
	}
	if err != nil {
		return s, fmt.Errorf("%s: %w", text.Clean(name), err)
	}
	s.text = s.Source
	return s, nil
}

func readBeside(folder Folder, name string) ([]byte, error) {
	const limit = bench.SizeLimit << 20
	if strings.ContainsAny(name, `/\:`) || strings.HasPrefix(name, ".") {
		return nil, errors.New("a lesson reaches only its own folder; allowed: the name of a file beside it")
	}
	info, err := fs.Stat(folder, name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, errors.New("the lesson's folder has no such file")
	case err != nil || !info.Mode().IsRegular():
		return nil, errors.New("this is no plain file in the lesson's folder")
	case info.Size() > limit:
		return nil, fmt.Errorf("larger than %d MB, the limit for a bench file", bench.SizeLimit)
	}
	file, err := folder.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, limit))
}
