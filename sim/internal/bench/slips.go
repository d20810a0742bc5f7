package bench

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"ebes/sim/internal/text"
)

var (
	// inQuotes finds what TOML would take as a string or a comment.
	inQuotes     = regexp.MustCompile(`"[^"]*"|'[^']*'|#.*`)
	decimalComma = regexp.MustCompile(`=\s*([+-]?\d+),(\d+)\s*($|[,}])`)
	bareValue    = regexp.MustCompile(`(?:=|=\s*\[(?:[^\]]*,)?)\s*([\pL_][^,\]}]*)`)
	sum          = regexp.MustCompile(`=\s*([\d(+-][^,\]}]*[*/^(][^,\]}]*)`)
	withUnit     = regexp.MustCompile(`=\s*([+-]?[\d.]+)\s*(°|%|[\pL]+)\s*$`)
)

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
	if parts := decimalComma.FindStringSubmatch(bare); parts != nil {
		return fmt.Sprintf("%s,%s has a decimal comma; write %[1]s.%[2]s", parts[1], parts[2])
	}
	if parts := withUnit.FindStringSubmatch(bare); parts != nil {
		return fmt.Sprintf("a number takes no unit; write %s without %s", parts[1], parts[2])
	}
	for _, pattern := range []*regexp.Regexp{bareValue, sum} {
		for _, parts := range pattern.FindAllStringSubmatch(bare, -1) {
			if word := strings.TrimSpace(parts[1]); word != "true" && word != "false" && !strings.Contains(word, `"`) {
				return "words and formulas go in quotes; write " + text.Quote(word)
			}
		}
	}
	return ""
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
}

// suggestion proposes one of some known words for another, by its meaning or else by its spelling.
func suggestion(name string, known []string) string {
	meant := otherNames[strings.NewReplacer("-", "", "_", "", " ", "").Replace(strings.ToLower(name))]
	if slices.Contains(known, meant) && slices.Contains(known, "counter") {
		return fmt.Sprintf(" (did you mean %q?)", meant)
	}
	return text.Suggest(name, known)
}
