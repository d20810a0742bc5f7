package text

import (
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

var greek = strings.NewReplacer("α", "alpha", "β", "beta", "γ", "gamma", "δ", "delta", "θ", "theta", "κ", "kappa",
	"λ", "lambda", "π", "pi", "σ", "sigma", "φ", "phi", "ϕ", "phi", "ψ", "psi")

// Spelled returns a name with the usual Greek letters spelled out.
func Spelled(name string) string { return greek.Replace(name) }

// Suggest returns ` (did you mean "x"?)` for the known name nearest to a mistyped one, or
// nothing when none is near.
func Suggest(typed string, known []string) string {
	if len(typed) > 100 || typed == "" {
		return ""
	}
	typed = Spelled(strings.ToLower(typed))
	best, nearest := max(2, len(typed)/2)+1, ""
	for _, name := range known {
		lower := Spelled(strings.ToLower(name))
		distance := levenshtein.ComputeDistance(typed, lower)
		if distance >= max(utf8.RuneCountInString(typed), utf8.RuneCountInString(lower), 2) { // nothing is alike
			continue
		}
		if len(typed) > 2 && len(lower) > 2 && (strings.Contains(lower, typed) || strings.Contains(typed, lower)) {
			distance = min(distance, 2)
		}
		sameLength := len(lower) == len(typed) // as after two letters change places
		if distance < best || distance == best && sameLength && nearest != "" && len(nearest) != len(typed) {
			best, nearest = distance, name
		}
	}
	if nearest == "" {
		return ""
	}
	return " (did you mean " + Quote(nearest) + "?)"
}
