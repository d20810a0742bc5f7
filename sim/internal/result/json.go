package result

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf16"

	"ebes/sim/internal/shared/text"
)

// SizeLimit is the largest result file that is read, in megabytes.
const SizeLimit = 256

// A list that the indenter spread over lines. No string matches: it cannot hold a raw newline.
var spreadList = regexp.MustCompile(`\[\n[-+.,\deEnul\s]*\]`)

// WriteJSON writes a result as pure ASCII, with each list of numbers on one line.
func WriteJSON(w io.Writer, r Result) error {
	data, err := json.MarshalIndent(r, "", " ")
	if err != nil {
		return err
	}
	compact := spreadList.ReplaceAllStringFunc(string(data), func(list string) string {
		return strings.ReplaceAll(strings.Join(strings.Fields(list), ""), ",", ", ")
	})
	out := make([]byte, 0, len(compact)+1)
	for _, char := range compact {
		if char < 0x7f {
			out = append(out, byte(char))
			continue
		}
		for _, code := range utf16.AppendRune(nil, char) {
			out = fmt.Appendf(out, `\u%04x`, code)
		}
	}
	_, err = w.Write(append(out, '\n'))
	return err
}

// ParseJSON reads and checks a result file.
func ParseJSON(data []byte) (Result, error) {
	source, err := text.Decode(data)
	if err != nil { // a compact file may be one very long line
		source = string(data)
	}
	var head struct {
		Format int `json:"format"`
	}
	if err := json.Unmarshal([]byte(source), &head); err != nil {
		return Result{}, explain(err, source)
	}
	if head.Format < 1 {
		return Result{}, errors.New(`not an ebes result: it has no "format" number`)
	}
	if head.Format > Format {
		return Result{}, fmt.Errorf("format %d is newer than this ebes reads (up to %d); upgrade ebes",
			head.Format, Format)
	}
	var r Result
	if err := json.Unmarshal([]byte(source), &r); err != nil {
		return Result{}, explain(err, source)
	}
	err = admit(&r)
	return r, err
}

func explain(err error, source string) error {
	var syntax *json.SyntaxError
	var mistyped *json.UnmarshalTypeError
	switch {
	case errors.As(err, &syntax):
		line := 1 + strings.Count(source[:max(0, min(int(syntax.Offset), len(source))-1)], "\n")
		return fmt.Errorf("line %d: not a result in JSON: %s", line, text.Clean(syntax.Error()))
	case errors.As(err, &mistyped):
		return fmt.Errorf("not an ebes result: field %s cannot be a JSON %s",
			text.Quote(mistyped.Field), text.Clean(mistyped.Value))
	}
	return err
}
