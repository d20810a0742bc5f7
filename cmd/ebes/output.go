package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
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
	if a.guest != nil {
		flags.Lookup("format").Usage = "`FORMAT` of the result: text (default), csv, json, svg, png or pdf"
	}
	flags.StringVarP(&o.path, "output", "o", "", "write to a `FILE`: .txt, .csv, .json, .svg, .png or .pdf")
	flags.StringSliceVar(&o.series, "series", nil, "plot the series with these `NAMES`, in text and figures")
	a.complete(cmd, "format", textFormats...)
	return o
}

const standardOutput = "/dev/stdout"

// prepare settles the format and tries the path, before any long work starts. The output may
// destroy none of the inputs.
func (o *output) prepare(inputs ...string) error {
	if err := o.chooseFormat(); err != nil || o.app.guest != nil {
		return err
	}
	if err := keepApart([]string{cmp.Or(o.path, standardOutput)}, inputs); err != nil || o.path == "" {
		return err
	}
	if err := tryPath(o.path); err != nil {
		return fmt.Errorf("output: %w", err)
	}
	return nil
}

// tryPath says why a file could not be written, and leaves it as it is.
func tryPath(path string) error {
	if info, err := os.Stat(path); err == nil && info.Mode()&os.ModeNamedPipe != 0 {
		return nil // trying a pipe would end it
	}
	file, err := sim.CreateFileContext(context.Background(), path)
	if err != nil {
		return err
	}
	file.Discard()
	return nil
}

// keepApart refuses outputs of which one would destroy another, or an input.
func keepApart(outputs, inputs []string) error {
	for i, output := range outputs {
		for _, other := range slices.Concat(inputs, outputs[:i]) {
			if sim.SameFile(output, other) || other == "-" && isStandardInput(output) {
				return fmt.Errorf("output: %s would destroy %s, which is also an input, or another output; "+
					"choose another name", output, other)
			}
		}
	}
	return nil
}

func isStandardInput(path string) bool {
	input, errInput := os.Stdin.Stat()
	info, err := os.Stat(path)
	return errInput == nil && err == nil && info.Mode().IsRegular() && os.SameFile(input, info)
}

func (o *output) chooseFormat() error {
	formats := slices.Concat(textFormats, figureFormats)
	if o.path == "-" {
		o.path = ""
	}
	named := strings.Replace(strings.ToLower(strings.TrimPrefix(filepath.Ext(o.path), ".")), "txt", "text", 1)
	known := slices.Contains(formats, named)
	switch {
	case o.format != "" && !slices.Contains(formats, o.format):
		return fmt.Errorf("format: %q is not a choice%s; allowed: text, csv or json",
			o.format, sim.Suggest(o.format, formats))
	case o.app.guest != nil && o.app.guest.Terminal && slices.Contains(figureFormats, o.format):
		return fmt.Errorf("format: a terminal would mangle a figure; use ssh without -t, and add > NAME.%s", o.format)
	case o.path == "" && slices.Contains(figureFormats, o.format) && o.app.guest == nil:
		return fmt.Errorf("format: a figure needs a file; use --output NAME.%s", o.format)
	case o.path == "":
		o.format = cmp.Or(o.format, "text")
		return nil
	case known && o.format != "" && o.format != named:
		return fmt.Errorf("format: %s does not go with the name %s; drop --format or rename the file", o.format, o.path)
	case !known && o.format == "" && named == "" &&
		(strings.HasPrefix(o.path, "/dev/") || strings.HasPrefix(o.path, "/proc/")):
		named = "text"
	case !known && o.format == "":
		return fmt.Errorf("output: the name %s gives no format; allowed: .txt, .csv, .json, .svg, "+
			".png or .pdf, or add --format", o.path)
	}
	o.format = cmp.Or(o.format, named)
	return nil
}

// spared says that no file has been touched, if a command was interrupted before the first of something.
func (o *output) spared(err error, first string) error {
	if _, missing := os.Stat(o.path); errors.Is(err, context.Canceled) && o.app.guest == nil {
		outcome := "nothing is written"
		if missing == nil {
			outcome = o.path + " is kept as it was"
		}
		o.app.say("ebes: interrupted before the first " + first + "; " + outcome)
	}
	return err
}

// check refuses what could not be written of a result, which may still be blank.
func (o *output) check(r sim.Result) error { return sim.CanWrite(r, o.format, o.series...) }

// write delivers a result, also after the context has ended. If its file cannot be written, it goes
// to standard output instead.
func (o *output) write(ctx context.Context, r sim.Result) error {
	if err := o.check(r); err != nil {
		return err
	}
	if o.app.guest != nil { // the turn must not last while the network is slow
		var encoded bytes.Buffer
		if err := o.app.inTurn(ctx, func() error { return o.encode(&encoded, nil, r) }); err != nil {
			return err
		}
		_, err := encoded.WriteTo(o.app.stdout)
		return failed(err)
	}
	if o.path == "" {
		return failed(sim.SaveFile(ctx, standardOutput, func(w io.Writer) error { return o.encode(w, os.Stdout, r) }))
	}
	err := sim.SaveFile(ctx, o.path, func(w io.Writer) error { return o.encode(w, nil, r) })
	asJSON := func(w io.Writer) error { return sim.Write(w, r, "json") }
	if err != nil && o.path != standardOutput && sim.SaveFile(ctx, standardOutput, asJSON) == nil {
		err = fmt.Errorf("%w; the result is on standard output instead, as JSON", err)
	}
	return failed(err)
}

func (o *output) encode(w io.Writer, terminal *os.File, r sim.Result) error {
	if o.format != "text" {
		return sim.Write(w, r, o.format, o.series...)
	}
	return tui.Report(w, o.app.theme(terminal), r, widthOf(terminal), o.series...)
}

// widthOf returns that of a report on a terminal, or in a file if there is none.
func widthOf(terminal *os.File) int {
	if isTerminal(terminal) {
		if columns, _, err := term.GetSize(terminal.Fd()); err == nil && columns > 0 {
			return min(max(columns-1, 40), 160)
		}
	}
	return 80
}
