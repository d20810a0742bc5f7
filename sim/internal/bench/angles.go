package bench

import (
	"fmt"
	"slices"

	"ebes/sim/internal/apparatus/formula"
	"ebes/sim/internal/apparatus/rule"
	"ebes/sim/internal/result"
	"ebes/sim/internal/shared/param"
)

const (
	inDegrees = "angles are in degrees, so pi is 3.14° there. For half a turn, write 180 in its place."
	inTurns   = "a delay is in turns, so pi is 3.14 turns there. For half a turn, write 0.5 in its place."
)

// warn adds a warning about a line of the file, unless an earlier line has got the same.
func (p *parsing) warn(line int, words string) {
	if !slices.Contains(p.warned, words) {
		p.warned = append(p.warned, words)
		p.Notes = append(p.Notes, fmt.Sprintf("%sline %d: %s", result.Warning, line, words))
	}
}

// checkAngles warns of a formula for a key that seems to be in radians.
func (p *parsing) checkAngles(tree *formula.Tree, key param.Param, line int) {
	hasPi := p.radians.Factors(tree) > 0
	switch {
	case p.radians.In(tree), hasPi && key.Unit == "deg":
		p.warn(line, inDegrees)
	case hasPi && key.Name == "turns":
		p.warn(line, inTurns)
	}
}

// checkRulesAngles does the same for a rule.
func (p *parsing) checkRulesAngles(r *rule.Rule) {
	radians := formula.Radians{}
	for _, line := range r.Lines {
		radians[line.Place] = radians.Factors(line.Value)
		if radians.In(line.Value) || r.Names[line.Place] == "clock" && radians[line.Place] > 0 {
			p.warn(line.InFile, inDegrees)
		}
	}
}
