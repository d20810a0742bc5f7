package main

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"

	"ebes/sim"
	"ebes/tui"
)

// output is where and how a command writes its result.
type output struct {
	app          *app
	format, path string
	series       []string
}

var (
	textFormats   = []string{"text", "csv", "json"}
	figureFormats = []string{"svg", "png", "pdf"}
)

func (a *app) addOutput(cmd *cobra.Command) *output {
	o := &output{app: a}
	flags := cmd.Flags()
	flags.StringVar(&o.format, "format", "", "`FORMAT` of the result: text (default), csv or json")
	flags.StringVarP(&o.path, "output", "o", "", "write to a `FILE`: .txt, .csv, .json, .svg, .png or .pdf")
	flags.StringSliceVar(&o.series, "series", nil, "plot the series with these `NAMES`, in text and figures")
	complete(cmd, "format", textFormats...)
	return o
}

// prepare settles the format and tries the path, before any long work starts. No input file
// may be the output.
func (o *output) prepare(inputs ...string) error {
	formats := slices.Concat(textFormats, figureFormats)
	if o.path == "-" {
		o.path = ""
	}
	named := strings.Replace(strings.ToLower(strings.TrimPrefix(filepath.Ext(o.path), ".")), "txt", "text", 1)
	known := slices.Contains(formats, named)
	switch {
	case o.format != "" && !slices.Contains(formats, o.format):
		return fmt.Errorf("format: %q is not a choice%s; allowed: text, csv or json", o.format, sim.Suggest(o.format, formats))
	case o.path == "" && slices.Contains(figureFormats, o.format):
		return fmt.Errorf("format: a figure needs a file; use --output NAME.%s", o.format)
	case o.path == "":
		o.format = cmp.Or(o.format, "text")
		return nil
	case known && o.format != "" && o.format != named:
		return fmt.Errorf("format: %s does not go with the name %s; drop --format or rename the file", o.format, o.path)
	case !known && o.format == "":
		return fmt.Errorf("output: the name %s gives no format; allowed: .txt, .csv, .json, .svg, .png or .pdf, or add --format", o.path)
	case slices.ContainsFunc(inputs, func(input string) bool { return sameFile(input, o.path) }):
		return fmt.Errorf("output: %s is also an input, or another output; choose another name", o.path)
	}
	o.format = cmp.Or(o.format, named)
	if info, err := os.Stat(o.path); err == nil && info.Mode()&os.ModeNamedPipe != 0 {
		return nil // trying a pipe would end it
	}
	file, err := sim.CreateFile(o.path)
	if err != nil {
		return fmt.Errorf("output: %w", err)
	}
	file.Discard()
	return nil
}

func sameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	if errA != nil || errB != nil {
		return a != "" && filepath.Clean(a) == filepath.Clean(b)
	}
	return first.Mode().IsRegular() && os.SameFile(first, second)
}

// write delivers a result. If its file cannot be written, it goes to standard output instead.
func (o *output) write(r sim.Result) error {
	if _, err := r.Select(o.series); err != nil {
		return err
	}
	if o.path == "" {
		out := bufio.NewWriter(os.Stdout)
		return failed(cmp.Or(o.encode(out, os.Stdout, r), out.Flush()))
	}
	file, err := sim.CreateFile(o.path)
	if err == nil {
		defer file.Discard()
		if err = o.encode(file, nil, r); err == nil {
			err = file.Commit()
		}
	}
	if err != nil && sim.Write(os.Stdout, r, "json") == nil {
		err = fmt.Errorf("%w; the result is on standard output instead, as JSON", err)
	}
	return failed(err)
}

func (o *output) encode(w io.Writer, terminal *os.File, r sim.Result) error {
	if o.format != "text" {
		return sim.Write(w, r, o.format, o.series...)
	}
	width := 80
	if isTerminal(terminal) {
		if columns, _, err := term.GetSize(terminal.Fd()); err == nil && columns > 0 {
			width = min(max(columns-1, 40), 160)
		}
	}
	return tui.Report(w, o.app.theme(terminal), r, width, o.series...)
}
