package bench

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"ebes/sim/internal/bench/draft"
	"ebes/sim/internal/shared/text"
)

var (
	// inQuotes finds what TOML would take as a string or a comment.
	inQuotes   = regexp.MustCompile(`"[^"]*"|'[^']*'|#.*`)
	bareValue  = regexp.MustCompile(`(?:=|=\s*\[(?:[^\]]*,)?)\s*([\pL_][^,\]}]*)`)
	sum        = regexp.MustCompile(`=\s*\[(?:[^\]]*,)?\s*([\d(+-][^,\]}]*[*/^(][^,\]}]*)`)
	foreignKey = regexp.MustCompile(`^\s*([^\s="]*[^\x00-\x7f][^\s="]*)\s*=`)
)

// explained puts an error of syntax in words that help.
func explained(top *draft.Table, err error) error {
	syntax, is := errors.AsType[*draft.SyntaxError](err)
	if !is {
		return err
	}
	slip := slipIn(syntax.Text)
	badEscape := strings.Contains(syntax.Message, "escape") || halfOfACharacter.MatchString(syntax.Text)
	if badEscape && strings.Contains(syntax.Text, `\`) {
		slip = backslashIn(syntax.Text)
	}
	cause := "not valid TOML: " + cmp.Or(slip, text.Clean(syntax.Message))
	return &draft.Mistake{Line: syntax.Line, Cause: cause, Table: top}
}

// slipIn names the usual causes of a line that is no TOML: those of slides, word processors and other
// keyboards. It returns "" if it finds none.
func slipIn(line string) string {
	bare := inQuotes.ReplaceAllString(line, `""`)
	bare = strings.TrimSuffix(bare, `""`)
	if i := strings.IndexAny(bare, "“”„‟‘’‚«»″′´"); i >= 0 {
		return fmt.Sprintf(`%c is a curly quote; type a straight one, "`, []rune(bare[i:])[0])
	}
	for _, r := range bare {
		switch {
		case r > unicode.MaxASCII && (unicode.IsSpace(r) || unicode.Is(unicode.Cf, r)):
			return fmt.Sprintf("it holds a no-break or invisible space (%U); type a plain one", r)
		case strings.ContainsRune("−–—", r):
			return fmt.Sprintf("%c is a long dash; type a plain minus, -", r)
		case r >= '！' && r <= '～':
			return fmt.Sprintf("%c is a full-width character; type a plain %c", r, r-'！'+'!')
		}
	}
	if strings.HasPrefix(strings.TrimSpace(line), "```") {
		return "``` is a fence from a web page or a chat; delete this line"
	}
	if parts := foreignKey.FindStringSubmatch(bare); parts != nil {
		if name := text.Spelled(parts[1]); name != parts[1] {
			return fmt.Sprintf("%s is spelled out as a key; write %s", text.Clean(parts[1]), text.Clean(name))
		}
		return `a key with letters beyond ASCII goes in quotes; write ` + text.Quote(parts[1])
	}
	if slip := numberSlip(strings.TrimSpace(bare)); slip != "" {
		return slip
	}
	for _, pattern := range []*regexp.Regexp{bareValue, sum} {
		for _, parts := range pattern.FindAllStringSubmatch(bare, -1) {
			if word := strings.TrimSpace(parts[1]); word != "true" && word != "false" && !strings.Contains(word, `"`) {
				return inQuotesAdvice(word)
			}
		}
	}
	return ""
}

func inQuotesAdvice(value string) string {
	if plain, is := valueOf(value); is {
		return text.Quote(value) + " is no plain number; write " + plain
	}
	if quoted := text.Quote(value); !strings.HasSuffix(quoted, `..."`) {
		return "words and formulas go in quotes; write " + quoted
	}
	return "words and formulas go in quotes"
}

const backslashSlip = `between double quotes, a backslash starts an escape, also in a comment of a rule; ` +
	`write \\ for it, or put the text between single quotes, as in rule = '''`

// halfOfACharacter finds a backslash that is most likely the second byte of a Japanese or Chinese character.
var halfOfACharacter = regexp.MustCompile(`[^\x00-\x7f]\\`)

// backslashIn explains the one in a line.
func backslashIn(line string) string {
	if halfOfACharacter.MatchString(line) {
		return backslashSlip + "; if you see none, the file is in an encoding such as Shift-JIS, so save it as UTF-8"
	}
	return backslashSlip
}

// breakInComment finds an escape in a rule's comment that would start a line of code, or swallow the next one.
var breakInComment = regexp.MustCompile(`#([^\\\n]|\\[^nr\s])*\\([nr]|[ \t]*\n)`)

// checkComments refuses a rule of several lines in which TOML takes part of a comment for a line break.
func checkComments(t *draft.Table) error {
	for _, e := range t.Entries {
		for _, inner := range e.Tables {
			if err := checkComments(inner); err != nil {
				return err
			}
		}
		written := e.Written()
		if e.Key != "rule" || !strings.HasPrefix(written, `"""`) || !strings.Contains(written, "\n") {
			continue
		}
		if at := breakInComment.FindStringIndex(written); at != nil {
			line := e.Line + strings.Count(written[:at[0]], "\n")
			return &draft.Mistake{Line: line, Cause: backslashIn(written[at[0]:at[1]]), Table: t, Entry: e}
		}
	}
	return nil
}

// otherNames are what people call some kinds of unit.
var otherNames = map[string]string{
	"detector": "counter", "photodetector": "counter", "photodiode": "counter", "apd": "counter", "screen": "counter",
	"laser": "source", "lamp": "source", "emitter": "source",
	"beamsplitter": "splitter", "bs": "splitter", "halfmirror": "splitter",
	"pbs": "polarizing-splitter", "polarizingbeamsplitter": "polarizing-splitter",
	"block": "absorber", "blocker": "absorber", "bomb": "absorber", "filter": "absorber", "beamstop": "absorber",
	"phase": "delay", "phaseshifter": "delay", "phaseplate": "delay", "glass": "delay",
	"hwp": "half-wave", "halfwaveplate": "half-wave", "waveplate": "half-wave",
	"qwp": "quarter-wave", "quarterwaveplate": "quarter-wave", "chopper": "shutter", "sterngerlach": "analyser",
	"eom": "modulator", "pockelscell": "modulator", "guard": "modulator", "faradayrotator": "faraday",
	"spdc": "pair-source", "crystal": "pair-source", "entangledsource": "pair-source", "pairs": "pair-source",
}

// suggestion proposes one of some known words for another, by its meaning or else by its spelling.
func suggestion(name string, known []string) string {
	meant := otherNames[strings.NewReplacer("-", "", "_", "", " ", "").Replace(strings.ToLower(name))]
	if slices.Contains(known, meant) && slices.Contains(known, "counter") {
		return fmt.Sprintf(" (did you mean %q?)", meant)
	}
	return text.Suggest(name, known)
}
