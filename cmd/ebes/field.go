package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"ebes/sim"
	"ebes/tui"
)

// fieldFigure is the picture of the wave that --field asks for. A guest names a format in place of a file.
type fieldFigure struct {
	app          *app
	path, format string
	wanted       func() bool
}

// addField leaves the name to an experiment that has a parameter called field.
func (a *app) addField(cmd *cobra.Command) *fieldFigure {
	f := &fieldFigure{app: a, wanted: func() bool { return false }}
	if cmd.Flags().Lookup("field") != nil {
		return f
	}
	usage := "for young with maxwell on: draw the wave in a `FILE`: .svg, .png or .pdf"
	if a.guest != nil {
		usage = "for young with maxwell on: draw the wave in place of the result, in a `FORMAT`: svg, png or pdf"
	}
	cmd.Flags().StringVar(&f.path, "field", "", usage)
	f.wanted = func() bool { return cmd.Flags().Changed("field") }
	return f
}

// hideField keeps the flag out of the help of an experiment that has no wave to draw.
func hideField(cmd *cobra.Command, e *sim.Experiment) {
	flag := cmd.Flags().Lookup("field")
	if flag == nil || e == nil {
		return
	}
	_, isParameter := e.Defaults()["field"]
	flag.Hidden = !isParameter && e.CheckField(sim.Values{"maxwell": {Word: "on"}}) != nil
}

func (f *fieldFigure) replacesResult() bool { return f.wanted() && f.app.guest != nil }

// prepare settles the format and tries the path, before any long work starts.
func (f *fieldFigure) prepare(subject tui.Subject, out *output, streams *streams) error {
	if !f.wanted() {
		return nil
	}
	if err := subject.Experiment.CheckField(subject.Values); err != nil {
		return fmt.Errorf("field: %w", err)
	}
	if f.app.guest != nil {
		return f.prepareForGuest(out)
	}
	f.format = strings.ToLower(strings.TrimPrefix(filepath.Ext(f.path), "."))
	if !slices.Contains(figureFormats, f.format) {
		return fmt.Errorf("field: the name %q is not that of a figure; allowed: .svg, .png or .pdf", f.path)
	}
	others := slices.Concat(subject.Sources(), streams.paths(), []string{cmp.Or(out.path, standardOutput)})
	if err := keepApart([]string{f.path}, others); err != nil {
		return err
	}
	if err := tryPath(f.path); err != nil {
		return fmt.Errorf("field: %w", err)
	}
	return nil
}

func (f *fieldFigure) prepareForGuest(out *output) error {
	f.format = f.path
	switch {
	case !slices.Contains(figureFormats, f.format):
		return errors.New("field: this server writes no files; allowed: --field svg|png|pdf, " +
			"and > FILE on your own machine")
	case out.format != "text":
		return errors.New("field: here the picture comes in place of the result; allowed: --field or --format")
	case f.app.guest.Terminal:
		return fmt.Errorf("field: a terminal would mangle a figure; use ssh without -t, and add > NAME.%s", f.format)
	}
	return nil
}

// write delivers the figure, if it is wanted.
func (f *fieldFigure) write(ctx context.Context, e sim.Experiment, values sim.Values) error {
	if !f.wanted() {
		return nil
	}
	var drawn bytes.Buffer
	if err := f.app.abandonable(ctx, "drawing the wave", func(context.Context) error {
		return e.WriteField(&drawn, f.format, values)
	}); err != nil {
		return err
	}
	deliver := func(w io.Writer) error {
		_, err := drawn.WriteTo(w)
		return err
	}
	if f.app.guest != nil {
		return failed(deliver(f.app.stdout))
	}
	return failed(sim.SaveFile(ctx, f.path, deliver))
}
