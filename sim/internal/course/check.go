package course

import (
	"context"
	"fmt"
	"maps"
	"math"
	"runtime"
	"slices"
	"strings"

	"ebes/sim/internal/apparatus/grid"
	"ebes/sim/internal/bench"
	"ebes/sim/internal/result"
	"ebes/sim/internal/shared/param"
)

// Check runs every step, and returns what is untrue in them. With a seed of 0, each step has its own.
// The error is that of a lesson which cannot be checked, or of the context.
func (l Lesson) Check(ctx context.Context, seed int64) (untrue []string, err error) {
	if err := l.checkNames(); err != nil {
		return nil, err
	}
	for i, s := range l.Steps {
		for _, words := range s.check(ctx, seed) {
			untrue = append(untrue, fmt.Sprintf("step %d: %s", i+1, words))
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return untrue, nil
}

func (s subject) finish(ctx context.Context, seed int64) (result.Result, error) {
	if seed != 0 {
		s = s.with(param.Values{"seed": param.Number(float64(seed))})
	}
	started, err := s.start()
	if err != nil {
		return result.Result{}, err
	}
	err = started.Advance(ctx, math.MaxInt64, runtime.GOMAXPROCS(0))
	return started.Snapshot(), err
}

func (s Step) check(ctx context.Context, seed int64) (untrue []string) {
	if s.Task {
		if start, err := s.subject.finish(ctx, seed); err == nil && s.Won(start) {
			untrue = append(untrue, "the task is won at its start. "+s.Standing(start))
		}
	}
	if s.solution == nil && (s.Task || s.Pieces != nil) && s.script.Expect == nil {
		return untrue
	}
	r, err := s.outcome().finish(ctx, seed)
	if err != nil {
		return append(untrue, "its run stops: "+err.Error())
	}
	if s.solution != nil && !s.Won(r) {
		untrue = append(untrue, "the solution does not win. "+s.Standing(r))
	} else if beyond := s.beyondReach(); beyond != "" {
		untrue = append(untrue, "a student cannot reach the solution: "+beyond)
	}
	for _, within := range s.script.Expect {
		found, _ := readRange(&r, within)
		claim := fmt.Sprintf("%s%s is %s, and the lesson expects %s", within.Figure, within.Series,
			result.WithError(found.value, found.error), reading{}.wanted(within))
		if !found.isIn(within) {
			untrue = append(untrue, claim)
		} else if !found.isSurelyIn(within) {
			untrue = append(untrue, claim+", which may fail for another seed; widen the range, or send more events")
		}
	}
	return untrue
}

// beyondReach says what the solution changes that the step's dials and pieces cannot, or nothing.
func (s Step) beyondReach() string {
	if s.solution == nil {
		return ""
	}
	if s.script.SolutionFile == "" {
		for _, name := range slices.Sorted(maps.Keys(s.solution.changes)) {
			piece, _, _ := strings.Cut(name, ".")
			free := slices.Contains(s.Dials, name) || slices.Contains(s.Dials, piece) || s.subject.judgesItself()
			if value, set := s.Values[name]; !free && (!set || value != s.solution.changes[name]) {
				return name + " is not among the dials"
			}
		}
		return ""
	}
	if devicesOf(s.subject) != devicesOf(*s.solution) {
		return "it is no rule for this step's game"
	}
	start, isTable := s.subject.file.(*bench.Table)
	solution, isSolvedOnTable := s.solution.file.(bench.Optical)
	if !isTable || !isSolvedOnTable {
		return ""
	}
	fixed, stock := piecesOf(start), slices.Clone(s.Pieces)
	for _, piece := range piecesOf(solution) {
		same := func(other grid.Piece) bool { return other.At == piece.At && other.Kind == piece.Kind }
		if i := slices.IndexFunc(fixed, same); i >= 0 {
			fixed = slices.Delete(fixed, i, i+1)
		} else if i := slices.Index(stock, piece.Kind); i >= 0 {
			stock = slices.Delete(stock, i, i+1)
		} else {
			return "the pieces have no " + piece.Kind + " for " + piece.Name
		}
	}
	if len(fixed) > 0 && !slices.Contains(s.Pieces, "pair-source") {
		return "it lacks " + fixed[0].Name + ", or has it elsewhere"
	}
	return ""
}

// devicesOf names those that follow a player's rules.
func devicesOf(s subject) (names string) {
	for _, r := range s.Rules {
		names += r.Role.Device + " "
	}
	return names
}
