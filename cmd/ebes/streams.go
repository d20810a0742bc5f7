package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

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
	cmd.Flags().StringVar(&s.tags, "tags", "", "for chsh: write alice.csv and bob.csv to a `DIR`")
	cmd.Flags().Lookup("tags").Hidden = !slices.Contains([]string{"run", "chsh"}, cmd.Name())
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
func (s *streams) open(run *sim.Run, inputs ...string) (func(sim.Click) error, error) {
	if s.tags != "" {
		if run.Result().Experiment != "chsh" {
			return nil, errors.New("tags: only chsh has time tags; --clicks works for any experiment")
		}
		if err := os.MkdirAll(s.tags, 0o777); err != nil {
			return nil, fmt.Errorf("tags: %w", err)
		}
	}
	for _, path := range s.paths() {
		if slices.ContainsFunc(inputs, func(input string) bool { return sameFile(input, path) }) {
			return nil, fmt.Errorf("%s is also an input, or another output; choose another name", path)
		}
		file, err := sim.CreateFile(path)
		if err != nil {
			return nil, err
		}
		s.files, inputs = append(s.files, file), append(inputs, path)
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

func (s *streams) commit() error {
	for _, file := range s.files {
		if err := file.Commit(); err != nil {
			return err
		}
	}
	return nil
}

func (s *streams) discard() {
	for _, file := range s.files {
		file.Discard()
	}
}
