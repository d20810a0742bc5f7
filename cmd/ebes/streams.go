package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"ebes/sim"
)

// streams are the files that get every detection of a run.
type streams struct {
	clicks, tags string
	files        []*sim.File
}

func addStreams(cmd *cobra.Command) *streams {
	s := &streams{}
	cmd.Flags().StringVar(&s.clicks, "clicks", "", "write one CSV row for each detection to a `FILE`")
	cmd.Flags().StringVar(&s.tags, "tags", "", "for a Bell test: write alice.csv and bob.csv to a `DIR`")
	return s
}

// paths returns the files asked for: the clicks first, then Alice's and Bob's tags.
func (s *streams) paths() (paths []string) {
	if s.clicks != "" {
		paths = append(paths, s.clicks)
	}
	if s.tags != "" {
		paths = append(paths, filepath.Join(s.tags, "alice.csv"), filepath.Join(s.tags, "bob.csv"))
	}
	return paths
}

// open starts the files and returns what to do with each detection, or nil for nothing.
func (s *streams) open(ctx context.Context, run *sim.Run) (func(sim.Click) error, error) {
	if s.tags != "" {
		if err := os.MkdirAll(s.tags, 0o777); err != nil {
			return nil, fmt.Errorf("tags: %w", err)
		}
	}
	for _, path := range s.paths() {
		signal.Ignore(syscall.SIGPIPE) // a reader that goes away must not take the other files with it
		file, err := sim.CreateFileContext(ctx, path)
		if err != nil {
			return nil, err
		}
		s.files = append(s.files, file)
	}
	var clicks func(sim.Click) error
	if s.clicks != "" {
		clicks = run.ClickWriter(s.files[0])
	}
	if s.tags == "" {
		return clicks, nil
	}
	tags, err := run.TagWriter(s.files[len(s.files)-2], s.files[len(s.files)-1])
	if clicks == nil {
		return tags, err
	}
	return func(c sim.Click) error { return cmp.Or(clicks(c), tags(c)) }, err
}

// close keeps the files, unless the run has failed. Its error names each that is not there whole.
func (s *streams) close(runErr error) error {
	cause, lost := runErr, []string{}
	for i, file := range s.files {
		if runErr != nil {
			file.Discard() // at once, which may leave a full disk room for the result
			lost = append(lost, s.paths()[i])
		} else if err := file.Commit(); err != nil {
			cause, lost = cmp.Or(cause, err), append(lost, s.paths()[i])
		}
	}
	if len(lost) == 0 {
		return cause
	}
	return fmt.Errorf("%w; not written whole: %s", cause, strings.Join(lost, ", "))
}

func (s *streams) discard() {
	for _, file := range s.files {
		file.Discard()
	}
}
