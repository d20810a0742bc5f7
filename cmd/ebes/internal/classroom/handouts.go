// Package classroom is a lecturer's two folders: the work that is set, and the records of the guests who do it.
package classroom

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"ebes/sim"
)

// The limits of a folder of set work. The size is that of a bench file, in bytes.
const mostHandouts, largestHandout = 100, 1 << 20

// Set is the work that a guest is given, in the order of its files' names.
type Set struct {
	Lessons []sim.Lesson
	Benches []sim.Experiment
}

// Handouts is the folder of work that is set.
type Handouts struct {
	folder string
	admit  func(sim.Experiment, sim.Values) error

	mutex   sync.Mutex
	seen    map[string]contents // by the name of the file, as of the last look
	lessons map[string]sim.Lesson
	benches map[string]sim.Experiment // these two have the last good version of each file
	// solutions stay hidden until the server stops, since an editor may take a lesson away for a moment.
	solutions map[string]bool
	listed    map[string]sim.Experiment // the benches in the set
	set       Set
}

// contents are those of a file, or why it has none.
type contents struct{ text, problem string }

// OpenHandouts reads a folder, and names every bad file in its error. Admit refuses a run that is too large.
func OpenHandouts(folder string, admit func(sim.Experiment, sim.Values) error) (*Handouts, error) {
	h := &Handouts{folder: folder, admit: admit, solutions: map[string]bool{}}
	set, _, problems := h.Look()
	if problems == nil && set.Lessons == nil && set.Benches == nil {
		return nil, fmt.Errorf("%s holds no lesson, puzzle or bench; their files end in .toml", folder)
	}
	return h, errors.Join(problems...)
}

// Look returns the work as it now is. If a file has changed, it says so, and what is wrong with any that is bad.
func (h *Handouts) Look() (set Set, changed bool, problems []error) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	files, err := h.readFiles()
	if err != nil {
		return h.set, false, []error{err}
	}
	if maps.Equal(files, h.seen) {
		return h.set, false, nil
	}
	h.seen = files
	problems = h.load()
	return h.set, true, problems
}

func (h *Handouts) readFiles() (map[string]contents, error) {
	root, err := os.OpenRoot(h.folder) // which no link can lead out of
	if err != nil {
		return nil, fmt.Errorf("%s: %w; allowed: a folder of .toml files", h.folder, errors.Unwrap(err))
	}
	defer root.Close()
	entries, err := fs.ReadDir(root.FS(), ".")
	if err != nil {
		return nil, fmt.Errorf("%s: %w", h.folder, err)
	}
	files := map[string]contents{}
	for _, entry := range entries {
		name := entry.Name()
		if strings.HasPrefix(name, ".") || !strings.EqualFold(filepath.Ext(name), ".toml") {
			continue
		}
		if len(files) == mostHandouts {
			return nil, fmt.Errorf("%s has too many .toml files; allowed: up to %d", h.folder, mostHandouts)
		}
		files[name] = readPlainFile(root, name)
	}
	return files, nil
}

func readPlainFile(root *os.Root, name string) contents {
	if info, err := root.Stat(name); err != nil || !info.Mode().IsRegular() {
		return contents{problem: "this is no plain file in the folder; a link may not lead out of it"}
	}
	file, err := root.Open(name)
	if err != nil {
		return contents{problem: errors.Unwrap(err).Error()}
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, largestHandout+1))
	if err != nil {
		return contents{problem: err.Error()}
	}
	return contents{text: string(bytes.ReplaceAll(data, []byte{0}, nil))} // so that a name is found in UTF-16 too
}

// load reads every file again, since a lesson holds the files that it opens.
func (h *Handouts) load() (problems []error) {
	lessons, benches := map[string]sim.Lesson{}, map[string]sim.Experiment{}
	names := slices.Sorted(maps.Keys(h.seen))
	var unread strings.Builder // a bad file may be a lesson, so whatever it names may be a solution
	for _, name := range names {
		lesson, bench, err := h.loadFile(name)
		switch {
		case err == nil && lesson != nil:
			lessons[name] = *lesson
			for _, solution := range lesson.Solutions {
				h.solutions[strings.ToLower(solution)] = true
			}
			continue
		case err == nil:
			benches[name] = *bench
			continue
		}
		problems = append(problems, err)
		unread.WriteString(strings.ToLower(h.seen[name].text))
		if good, was := h.lessons[name]; was {
			lessons[name] = good
		} else if good, was := h.benches[name]; was {
			benches[name] = good
		}
	}
	h.lessons, h.benches = lessons, benches
	return append(problems, h.list(names, unread.String())...)
}

// list makes the set, without solutions.
func (h *Handouts) list(names []string, unread string) (problems []error) {
	earlier := h.listed
	h.set, h.listed = Set{}, map[string]sim.Experiment{}
	titled := map[string]string{} // the files of puzzles and games, by their titles
	for _, name := range names {
		if lesson, is := h.lessons[name]; is {
			h.set.Lessons = append(h.set.Lessons, lesson)
		}
		lower := strings.ToLower(name)
		bench, is := h.benches[name]
		if !is || h.solutions[lower] || namedAsSolution(lower, unread) {
			continue
		}
		if err := checkChallenge(bench, name, titled); err != nil {
			problems = append(problems, fmt.Errorf("%s: %w", filepath.Join(h.folder, name), err))
			bench, is = earlier[name]
		}
		if is {
			h.set.Benches, h.listed[name] = append(h.set.Benches, bench), bench
		}
	}
	return problems
}

// checkChallenge refuses a puzzle or a game whose marks would mislead.
func checkChallenge(e sim.Experiment, name string, titled map[string]string) error {
	const patience = 2 * time.Second // a guest may be waiting to join
	if !canBeWon(e) {
		return nil
	}
	if other, taken := titled[e.Title()]; taken {
		return fmt.Errorf("it has the same title as %s; the report needs a title for each", other)
	}
	titled[e.Title()] = name
	if e.HasKnownRule() { // which is there to be looked at, and wins nothing
		return nil
	}
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	run, err := e.Start(nil)
	if err != nil || run.Advance(ctx, math.MaxInt64, 1) != nil {
		return nil
	}
	if verdict := run.Result().Verdict; verdict != nil && verdict.Won {
		return errors.New("it is won before a student has done anything; if it is a solution, name it as one in a lesson")
	}
	return nil
}

// namedAsSolution reports whether a text names a file, on any line but one that opens it.
func namedAsSolution(name, text string) bool {
	for line := range strings.Lines(text) {
		if strings.Contains(line, name) && !strings.HasPrefix(strings.TrimSpace(line), "open") {
			return true
		}
	}
	return false
}

// loadFile returns a lesson or else a bench.
func (h *Handouts) loadFile(name string) (*sim.Lesson, *sim.Experiment, error) {
	path := filepath.Join(h.folder, name)
	if problem := h.seen[name].problem; problem != "" {
		return nil, nil, fmt.Errorf("%s: %s", path, problem)
	}
	lesson, err := sim.LoadLesson(path)
	if errors.Is(err, sim.ErrNotALesson) {
		bench, err := h.loadBench(path)
		return nil, &bench, err
	}
	for k, step := range lesson.Steps {
		if refusal := h.admit(sim.ExperimentAt(step), step.Values); err == nil && refusal != nil {
			err = fmt.Errorf("%s: step %d: %w", path, k+1, refusal)
		}
	}
	return &lesson, nil, err
}

func (h *Handouts) loadBench(path string) (sim.Experiment, error) {
	e, err := sim.LoadBench(path)
	if err != nil {
		return e, err
	}
	if err := h.admit(e, nil); err != nil {
		return e, fmt.Errorf("%s: %w", path, err)
	}
	return sim.ReadBench([]byte(e.Source()), e.Title()) // a guest's copy knows of no path
}
