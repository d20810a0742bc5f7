package schematic

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"ebes/sim"
	"ebes/theme"
)

// follow walks a drawn wire from a cell to the name of the part where it ends.
func follow(grid [][]rune, x, y int) string {
	for ; !strings.ContainsRune("[┘┤┐", grid[y][x]); x++ {
		if !strings.ContainsRune("─│└", grid[y][x]) {
			return "lost"
		}
	}
	if grid[y][x] == '┐' {
		for y++; grid[y][x] == '│'; y++ {
		}
		return followBack(grid, x, y)
	}
	return climb(grid, x, y)
}

// followBack walks left from the corner where a wire turns back.
func followBack(grid [][]rune, x, y int) string {
	for grid[y][x] != '└' {
		x--
	}
	return climb(grid, x, y-1)
}

func climb(grid [][]rune, x, y int) string {
	for strings.ContainsRune("┘│┤▴", grid[y][x]) {
		y--
	}
	for grid[y][x] != '[' {
		x--
	}
	return string(grid[y][x+1 : x+4])
}

func outputAt(outputs []int, exit int) *int {
	if exit >= len(outputs) {
		return nil
	}
	return &outputs[exit]
}

// The drawing is read back as a person would read it, and must give the wiring it came from.
func TestAnyNetworkIsDrawnAsItIsWired(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		parts := []sim.Part{{Name: "u00", To: []int{-1}}}
		loose, spare := []*int{&parts[0].To[0]}, []int{} // outputs, and parts with an input, that are free
		for len(loose) > 0 && len(parts) < 20 {
			part := sim.Part{Name: fmt.Sprintf("u%02d", len(parts)), To: slices.Repeat([]int{-1}, min(2, rng.IntN(6)))}
			fed := min([]int{4, 1, 2}[len(part.To)], len(loose), 1+rng.IntN(4-len(part.To)))
			if len(part.To) == 2 && fed == 1 {
				spare = append(spare, len(parts))
			}
			for range fed {
				i := rng.IntN(len(loose))
				*loose[i] = len(parts)
				loose = slices.Delete(loose, i, i+1)
			}
			for i := range part.To {
				loose = append(loose, &part.To[i])
			}
			parts = append(parts, part)
			for n := len(loose) - 1; len(spare) > 0 && n > 0 && rng.IntN(4) == 0 &&
				slices.Contains([]*int{outputAt(part.To, 0), outputAt(part.To, 1)}, loose[n]); n-- {
				*loose[n], loose, spare = spare[0], loose[:n], spare[1:]
			}
		}
		lines := Draw(theme.Environment{}.Theme(false, theme.Auto, false),
			&State{Apparatus: sim.Apparatus{Parts: parts}}, 400, 90)
		grid := make([][]rune, len(lines))
		for y, line := range lines {
			grid[y] = []rune(line + strings.Repeat(" ", 400))
		}
		for _, part := range parts {
			y := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, part.Name) })
			x := len([]rune(lines[y][:strings.Index(lines[y], part.Name)])) + len(part.Name)
			var got, want []string
			for k, to := range part.To {
				want = append(want, "lost")
				if to >= 0 {
					want[k] = parts[to].Name
				}
			}
			if grid[y][x+1] == '─' {
				got = append(got, follow(grid, x+1, y))
			}
			for y++; grid[y][x-1] == '│'; y++ {
			}
			if grid[y][x-1] == '└' {
				got = append(got, follow(grid, x-1, y))
			} else if grid[y][x-1] == '┘' {
				got = append(got, followBack(grid, x-1, y))
			}
			if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
				t.Fatalf("%s is drawn leading to %v, want %v\n%s", part.Name, got,
					want, strings.Trim(strings.Join(lines, "\n"), "\n"))
			}
		}
	}
}
