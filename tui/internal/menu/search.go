package menu

import (
	"slices"
	"strings"
)

// fit says how well an entry fits what was typed: 0 for not at all, and more for its name than for its words.
func (e Entry) fit(typed string) int {
	typed = strings.ToLower(typed)
	in := func(texts ...string) bool {
		text := strings.ToLower(strings.Join(texts, " "))
		return !slices.ContainsFunc(strings.Fields(typed), func(word string) bool { return !strings.Contains(text, word) })
	}
	switch {
	case typed == "":
		return 1
	case e.name == typed:
		return 5
	case strings.HasPrefix(e.name, typed), strings.HasPrefix(strings.ToLower(e.Title), typed):
		return 4
	case in(e.Title, e.words):
		return 3
	case in(e.name, e.Title, e.words, e.topic, e.Blurb):
		return 2
	case in(e.name, e.Title, e.words, e.topic, e.Blurb, e.About):
		return 1
	}
	return 0
}

// found returns the entries of all lists that fit what was typed, each once, and the best first.
func found(entries []Entry, typed string) (fitting []Entry) {
	all := slices.Clone(entries)
	for _, e := range entries {
		all = append(all, e.list...)
	}
	for _, e := range all {
		repeated := e.name != "" && slices.ContainsFunc(fitting, func(other Entry) bool { return other.name == e.name })
		if e.fit(typed) > 0 && !repeated {
			fitting = append(fitting, e)
		}
	}
	slices.SortStableFunc(fitting, func(a, b Entry) int { return b.fit(typed) - a.fit(typed) })
	return fitting
}
