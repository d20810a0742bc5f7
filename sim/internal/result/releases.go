package result

import (
	"cmp"
	"slices"
	"strings"
)

const (
	releasesStart = Warning + "these counts are from ebes "
	releasesEnd   = ". Releases may differ in their rules and random numbers, and the theory here is that of "
)

// ReleasesOf returns those that a result's counts are from.
func ReleasesOf(r Result) []string {
	for _, note := range r.Notes {
		if rest, found := strings.CutPrefix(note, releasesStart); found {
			list, _, _ := strings.Cut(rest, releasesEnd)
			return strings.Split(list, " and ")
		}
	}
	return []string{cmp.Or(r.Version, "of unknown release")}
}

// NoteReleases warns in a merged result, unless all its counts are from this release.
func NoteReleases(r *Result, releases []string) {
	releases = slices.Compact(slices.Sorted(slices.Values(releases)))
	if !slices.Equal(releases, []string{Version}) {
		r.Notes = slices.Insert(r.Notes, 0, releasesStart+strings.Join(releases, " and ")+releasesEnd+Version+".")
	}
}
