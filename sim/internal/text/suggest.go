package text

import (
	"strings"

	"github.com/agnivade/levenshtein"
)

// Suggest returns ` (did you mean "x"?)` for the known name nearest to a mistyped one, or
// nothing when none is near.
func Suggest(typed string, known []string) string {
	if len(typed) > 100 || typed == "" {
		return ""
	}
	typed = strings.ToLower(typed)
	best, nearest := max(2, len(typed)/2)+1, ""
	for _, name := range known {
		lower := strings.ToLower(name)
		distance := levenshtein.ComputeDistance(typed, lower)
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
