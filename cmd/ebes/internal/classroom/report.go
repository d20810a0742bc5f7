package classroom

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ebes/cmd/ebes/internal/state"
	"ebes/sim"
	"ebes/tui"
)

// Incomplete is the error that comes with a class of which some records cannot be read.
type Incomplete struct{ error }

// Read returns what the guests in a folder have done. It changes nothing, and a server may be writing meanwhile.
func Read(folder string) (class tui.Class, err error) {
	s, err := readFile[syllabus](filepath.Join(folder, classFile))
	if _, isPath := errors.AsType[*fs.PathError](err); isPath && !errors.Is(err, fs.ErrPermission) {
		return class, fmt.Errorf("%s is not the folder of a class; allowed: one that ebes serve had as --data", folder)
	} else if err != nil {
		return class, err
	}
	cards, err := readCards(folder)
	problems := []error{err}
	for _, guest := range slices.Sorted(maps.Keys(cards)) {
		student, err := readStudent(guest, cards)
		if err == nil || student.Notebook != nil {
			class.Students = append(class.Students, student)
		}
		problems = append(problems, err)
	}
	slices.SortStableFunc(class.Students, func(a, b tui.Student) int {
		return cmp.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name))
	})
	for _, o := range s.Lessons {
		if o.Set || hasBegun(class.Students, o.Name) {
			class.Lessons = append(class.Lessons, o.lesson())
		}
	}
	for _, p := range s.Puzzles {
		class.Puzzles = append(class.Puzzles, sim.Note{ID: printable(p.ID), Title: printable(p.Title), Task: true})
	}
	if err := errors.Join(problems...); err != nil {
		return class, Incomplete{err}
	}
	return class, nil
}

// Files returns all those of a class, which a report must not replace.
func Files(folder string) []string {
	paths := []string{filepath.Join(folder, classFile)}
	filepath.WalkDir(filepath.Join(folder, guestsFolder), func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			paths = append(paths, path)
		}
		return nil
	})
	return paths
}

func hasBegun(students []tui.Student, lesson string) bool {
	return slices.ContainsFunc(students, func(s tui.Student) bool {
		return slices.ContainsFunc(s.Notebook, func(note sim.Note) bool { return note.Lesson == lesson })
	})
}

// readStudent tells namesakes apart by their folders.
func readStudent(folder string, cards map[string]Identity) (s tui.Student, err error) {
	who := cards[folder]
	s = tui.Student{Name: who.Name, Unchecked: !who.Checked}
	for other, namesake := range cards {
		if other != folder && strings.EqualFold(namesake.Name, who.Name) {
			s.Name = who.Name + " [" + printable(filepath.Base(folder)) + "]"
		}
	}
	if s.Notebook, err = state.NotebookAt(filepath.Join(folder, progressFile)).Read(); err != nil {
		return s, err
	}
	won, _ := os.ReadDir(filepath.Join(folder, wonFolder))
	s.WonFile = func(note sim.Note) string {
		i := slices.IndexFunc(won, func(file fs.DirEntry) bool { return strings.HasSuffix(file.Name(), wonEnding(note)) })
		if i < 0 || !note.Done {
			return ""
		}
		return filepath.Join(folder, wonFolder, won[i].Name())
	}
	files, _ := os.ReadDir(folder)
	for _, file := range files {
		if strings.HasPrefix(file.Name(), progressFile+".damaged") {
			err = fmt.Errorf("%s was damaged, so this guest began again; move it away once you have looked at it",
				filepath.Join(folder, file.Name()))
		}
	}
	return s, err
}
