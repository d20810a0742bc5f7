package sim

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"ebes/sim/internal/result"
	"ebes/sim/internal/result/atomicfile"
	"ebes/sim/internal/result/figure"
	"ebes/sim/internal/run"
	"ebes/sim/internal/run/study"
	"ebes/sim/internal/shared/text"
)

// File is a file that appears whole on Commit, or not at all.
type File = atomicfile.File

// CreateFile is CreateFileContext without a context.
//
// Deprecated: Use [SaveFile] or [CreateFileContext], which can give up on a pipe that nothing reads.
func CreateFile(path string) (*File, error) { return atomicfile.Create(context.Background(), path) }

// CreateFileContext starts a File. It fails at once if the path cannot be written.
// A device, a pipe or an open descriptor such as /dev/stdout is written in place.
//
// Once the context has ended, it gives up on a pipe that nothing reads. Any other file is still written whole.
func CreateFileContext(ctx context.Context, path string) (*File, error) {
	return atomicfile.Create(ctx, path)
}

// SaveFile writes a file whole, as CreateFileContext does, or else leaves it as it was.
func SaveFile(ctx context.Context, path string, write func(io.Writer) error) error {
	file, err := atomicfile.Create(ctx, path)
	if err != nil {
		return err
	}
	defer file.Discard()
	if err := write(file); err != nil {
		return err
	}
	return file.Commit()
}

// SameFile reports whether writing to one path would destroy the other, also through a link or
// another spelling, and whether or not they exist yet.
func SameFile(a, b string) bool { return atomicfile.Same(a, b) }

// CanWrite says at once why Write would refuse a result, which may still be without counts.
func CanWrite(r Result, format string, series ...string) error {
	scenes, err := r.Select(series)
	if err == nil && slices.Contains([]string{"svg", "png", "pdf"}, format) {
		return figure.Check(r, scenes)
	}
	return err
}

// Write writes a result as "json", "csv", "svg", "png" or "pdf". A figure shows the named
// series, or the usual ones if there are none; the other formats hold all.
func Write(w io.Writer, r Result, format string, series ...string) error {
	switch format {
	case "json":
		return result.WriteJSON(w, r)
	case "csv":
		return result.WriteCSV(w, r)
	case "svg", "png", "pdf":
		scenes, err := r.Select(series)
		if err != nil {
			return err
		}
		return figure.Write(w, format, r, scenes)
	}
	return fmt.Errorf("unknown format %s; allowed: json, csv, svg, png or pdf", text.Quote(format))
}

// LoadResult reads a result that was saved as JSON.
func LoadResult(path string) (Result, error) {
	data, err := text.ReadFile(path, "a result", result.SizeLimit)
	if err != nil {
		return Result{}, inFile(path, err)
	}
	r, err := result.ParseJSON(data)
	return r, inFile(path, err)
}

// Pool merges results that differ only in their seeds, by adding their counts, or else the parts
// of one study. The zero value is an empty pool.
type Pool struct {
	pool     merger
	releases []string // that the counts are from
}

type merger interface {
	Add(file string, part Result) error
	Result() Result
}

// Add pools a result, or refuses it with an error that starts with its name: for other
// parameters, or for a seed that is already in the pool.
func (p *Pool) Add(name string, part Result) error {
	pool := p.pool
	if pool == nil {
		e, err := ExperimentOf(part)
		if err != nil {
			return inFile(name, err)
		}
		pool, err = newMerger(e, part, text.Clean(name))
		if err != nil {
			return inFile(name, err)
		}
	}
	if err := pool.Add(text.Clean(name), part); err != nil {
		return inFile(name, err)
	}
	p.pool = pool
	p.releases = append(p.releases, result.ReleasesOf(part)...)
	return nil
}

func newMerger(e Experiment, first Result, name string) (merger, error) {
	if first.Study != nil {
		return study.NewPool(e.definition, first, name)
	}
	settings, err := run.Resolve(e.definition, first.Params)
	if err != nil {
		return nil, err
	}
	return run.NewPool(e.definition, settings, name), nil
}

// Result returns the sum, with errors and summary computed anew.
func (p *Pool) Result() (Result, error) {
	if p.pool == nil {
		return Result{}, errors.New("nothing to merge")
	}
	r := p.pool.Result()
	result.NoteReleases(&r, p.releases)
	return r, nil
}
