// Package tui is the terminal interface of ebes, and the text reports that share its plots.
package tui

import (
	"context"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/ui"
)

// Options set up one user's interface.
type Options struct {
	Theme *theme.Theme
	// Open, if set, is shown first, instead of the menu.
	Open *Subject
	// Demo starts with the captioned tour.
	Demo bool
	// Learn, if set, starts with these lessons, where the user stopped.
	Learn []sim.Lesson
	// Notebook is what the user has done in lessons, puzzles and games. KeepNote, if set, is given each new
	// note, on another goroutine. An answer or a win is shown only when that has returned.
	Notebook sim.Notebook
	KeepNote func(sim.Note) error
	// Lessons and Benches are work that has been set. They stand at the top of the menu.
	Lessons []sim.Lesson
	Benches []sim.Experiment
	// Banner, if set, stands at the foot of every screen.
	Banner string
	// Watch, if set, is called every second on another goroutine, and its answers are shown instead of the menu.
	Watch func() (Class, error)
	// Warning, if set, is shown until the first key.
	Warning string
	// Guest, if set, keeps the user away from this machine's files and within limits.
	Guest *Guest
	// Recovered is work that was left unsaved earlier. The menu opens on it.
	Recovered []Work
	// Backup, if set, is given all the work that is unsaved within a second of each change to it, and last
	// by FinishSaving. The calls come one at a time, on another goroutine. The user is told of the first error.
	Backup func([]Work) error
}

type (
	// Subject is an Experiment to run with changed Values, a Result from a Path to look at, or both.
	Subject = ui.Subject
	// Guest limits a remote user to MaxEvents and MaxPoints in a run, and to a Share of the processors.
	// Turns and Yield let long work give way, Reserve bounds the memory, and Keep stores work under a code.
	Guest = ui.Guest
	// Work is the Text of a bench file, with its Title.
	Work = ui.Work
)

// New returns the interface as a Bubble Tea model. Its runs stop when the context ends.
func New(ctx context.Context, options Options) tea.Model { return newRoot(ctx, options) }

// LongestPaste is the most characters that the interface takes in one paste, outside the editor of rules.
const LongestPaste = 1000

// LongestRule is the most characters that the editor of rules holds.
const LongestRule = ui.LongestPage

// FinishSaving waits for any file or backup that a model from New has begun to write, even if the model
// is frozen. Call it before the process ends.
func FinishSaving(model tea.Model) {
	r, ours := model.(*root)
	if !ours {
		return
	}
	r.Saving.Wait()
	if r.backup != nil {
		r.backup.finish()
	}
}

// UnsavedWork returns the tables and rules that would be lost with a model from New.
func UnsavedWork(model tea.Model) (works []Work) {
	r, ours := model.(*root)
	if !ours {
		return nil
	}
	for _, l := range r.unsaved() {
		works = append(works, l.Doc.Work())
	}
	return r.withOffers(works)
}

// ProgramOptions are the Bubble Tea options that the interface is made for.
func ProgramOptions() []tea.ProgramOption {
	// Bubble Tea wakes at the frame rate even when idle; 30 is as low as keys feel instant.
	return []tea.ProgramOption{tea.WithAltScreen(), tea.WithFPS(30)}
}

// Load opens a file by its form: a saved result if its name ends in .json, else a bench.
func Load(path string) (Subject, error) { return ui.Load(path) }
