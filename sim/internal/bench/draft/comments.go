package draft

import (
	"slices"

	"github.com/pelletier/go-toml/v2/unstable"
)

// Comments returns those of a TOML text.
func Comments(source string) (comments []string) {
	parser := unstable.Parser{KeepComments: true}
	parser.Reset([]byte(source))
	var gather func(*unstable.Node)
	gather = func(node *unstable.Node) {
		for ; node != nil; node = node.Next() {
			if node.Kind == unstable.Comment {
				comments = append(comments, string(node.Data))
			}
			gather(node.Child())
		}
	}
	for parser.NextExpression() {
		gather(parser.Expression())
	}
	return comments
}

// LostComments returns those of an earlier text that a later one lacks.
func LostComments(earlier, later string) (lost []string) {
	kept := Comments(later)
	for _, comment := range Comments(earlier) {
		if i := slices.Index(kept, comment); i >= 0 {
			kept = slices.Delete(kept, i, i+1)
		} else {
			lost = append(lost, comment)
		}
	}
	return lost
}
