package classroom

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"ebes/sim"
)

// format is that of class.json and guest.json. The other files have their own.
const format = 1

// The files and folders of a class, and then those of each guest.
const (
	classFile    = "class.json"
	lockFile     = ".lock"
	guestsFolder = "guests"

	guestFile     = "guest.json"
	progressFile  = "progress.json"
	wonFolder     = "won"
	savedFolder   = "saved"
	unsavedFolder = "unsaved"

	temporaryPrefix = ".writing-"
)

// syllabus is what class.json holds: the questions, so that the report needs no other folder.
type syllabus struct {
	Format  int       `json:"format"`
	Lessons []outline `json:"lessons"`
	Puzzles []puzzle  `json:"puzzles"` // and games, that are set
}

type puzzle struct {
	ID    string `json:"id"`
	Title string `json:"title"`
}

type outline struct {
	Name  string     `json:"name"`
	Title string     `json:"title"`
	Set   bool       `json:"set"` // now, rather than earlier or as part of the course
	Steps []question `json:"steps"`
}

type question struct {
	ID      string   `json:"id"`
	Say     string   `json:"say"`
	Task    bool     `json:"task,omitempty"`
	Choices []choice `json:"choices,omitempty"`
}

type choice struct {
	Text  string `json:"text"`
	Right bool   `json:"right,omitempty"`
}

func outlineOf(lesson sim.Lesson, set bool) outline {
	o := outline{Name: lesson.Name, Title: lesson.Title, Set: set}
	for _, step := range lesson.Steps {
		q := question{ID: step.ID, Say: step.Say, Task: step.Task}
		for _, c := range step.Choices {
			q.Choices = append(q.Choices, choice{c.Text, c.Right})
		}
		o.Steps = append(o.Steps, q)
	}
	return o
}

// lesson returns one that can be reported on, but not taken.
func (o outline) lesson() sim.Lesson {
	lesson := sim.Lesson{Name: o.Name, Title: printable(o.Title)}
	for _, q := range o.Steps {
		step := sim.Step{ID: printable(q.ID), Say: printable(q.Say), Task: q.Task}
		for _, c := range q.Choices {
			step.Choices = append(step.Choices, sim.Choice{Text: printable(c.Text), Right: c.Right})
		}
		lesson.Steps = append(lesson.Steps, step)
	}
	return lesson
}

// with returns the syllabus once some work is set. Lessons that were set before stay, behind the new ones.
func (s syllabus) with(set Set) syllabus {
	next := syllabus{Format: format, Puzzles: []puzzle{}}
	add := func(o outline) {
		if !slices.ContainsFunc(next.Lessons, func(other outline) bool { return other.Name == o.Name }) {
			next.Lessons = append(next.Lessons, o)
		}
	}
	for _, lesson := range set.Lessons {
		add(outlineOf(lesson, true))
	}
	for _, lesson := range sim.Course() {
		add(outlineOf(lesson, false))
	}
	for _, earlier := range s.Lessons {
		earlier.Set = false
		add(earlier)
	}
	for _, e := range set.Benches {
		if canBeWon(e) {
			next.Puzzles = append(next.Puzzles, puzzle{e.BlankNote().ID, e.Title()})
		}
	}
	return next
}

func canBeWon(e sim.Experiment) bool {
	if table, is := e.Table(); is {
		if _, isPuzzle := table.Puzzle(); isPuzzle {
			return true
		}
	}
	return e.Rules() != nil
}

// Identity says who a guest is. It has either a key or a code.
type Identity struct {
	Name    string `json:"name"`
	Checked bool   `json:"checked"`        // the name is from the keys file
	Key     string `json:"key,omitempty"`  // its fingerprint
	Code    string `json:"code,omitempty"` // with which a guest who has no key comes back
}

func (i Identity) proof() string { return i.Key + " " + i.Code }

// card is what guest.json holds.
type card struct {
	Format int `json:"format"`
	Identity
}

func encode[File syllabus | card](file File) []byte {
	data, _ := json.MarshalIndent(file, "", " ") // none of their types can fail
	return append(data, '\n')
}

// readFile reads a file whole, or not at all.
func readFile[File syllabus | card](path string) (file File, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return file, err
	}
	var head struct{ Format int }
	if json.Unmarshal(data, &head) == nil && head.Format > format {
		return file, fmt.Errorf("%s: %w", path, sim.ErrNewerNotebook)
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if head.Format != format || decoder.Decode(&file) != nil {
		return file, fmt.Errorf("%s: %w", path, errDamaged)
	}
	return file, nil
}

var errDamaged = errors.New("it is damaged")

// printable drops what a terminal would act on.
func printable(words string) string {
	return strings.Map(func(char rune) rune {
		switch {
		case unicode.IsSpace(char):
			return ' '
		case !unicode.IsGraphic(char):
			return -1
		}
		return char
	}, words)
}

// plainName makes what someone calls themselves fit to be shown.
func plainName(name string) string {
	const longest = 60
	letters := []rune(strings.Join(strings.Fields(printable(name)), " "))
	if len(letters) == 0 {
		return "no name"
	}
	return string(letters[:min(len(letters), longest)])
}

var notInSlug = regexp.MustCompile(`[^a-z0-9]+`)

// Slug makes some words fit for the name of a file, or for a shell.
func Slug(words string) string {
	const longest = 30
	slug := notInSlug.ReplaceAllString(strings.ToLower(words), "-")
	if slug = strings.Trim(slug[:min(len(slug), longest)], "-"); slug == "" {
		return "x"
	}
	return slug
}

// wonName is that of the file of a note's work. Its end tells it from any other, even if the step is moved.
func wonName(note sim.Note) string {
	if note.Lesson == "" {
		return Slug(note.Title) + wonEnding(note)
	}
	return fmt.Sprint(Slug(note.Lesson), "-step-", note.Step, wonEnding(note))
}

func wonEnding(note sim.Note) string {
	hash := sha256.Sum256([]byte(note.Lesson + "\n" + note.ID))
	return fmt.Sprintf("-%x.toml", hash[:4])
}
