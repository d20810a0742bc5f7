package sim_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"ebes/sim"
)

func fieldOf(t *testing.T, command string) sim.Field {
	e, values := parse(t, command)
	field, err := e.Field(values)
	if err != nil {
		t.Fatal(err)
	}
	return field
}

func TestTheFieldIsDarkWhereThePathsDifferByHalfAWavelength(t *testing.T) {
	const separation = 10
	field := fieldOf(t, fmt.Sprint("young maxwell=on separation=", separation))
	last := field.Values[len(field.Values)-1]
	x := field.Bottom - (field.Bottom-field.Top)/float64(2*len(field.Values))
	cell := (field.Right - field.Left) / float64(len(last))
	var differences []float64
	for i := 1; i < len(last)-1; i++ {
		near(t, "the mirror image", last[i], last[len(last)-1-i], 0)
		if y := field.Left + (float64(i)+.5)*cell; last[i] < min(last[i-1], last[i+1]) {
			differences = append(differences, math.Hypot(x, y+separation/2)-math.Hypot(x, y-separation/2))
		}
	}
	if len(differences) < 4 {
		t.Fatalf("dark stripes only at path differences of %v", differences)
	}
	// A slit's wave seems to start within its width, and the two directions differ by under separation/x.
	tolerance := (cell + .5) * separation / x
	for i, difference := range differences {
		near(t, "a dark stripe's path difference", difference, float64(i)-float64(len(differences)-1)/2, tolerance)
	}
}

func TestOneDoorsFieldHasNoStripesAndLiesBehindThatDoor(t *testing.T) {
	field := fieldOf(t, "young maxwell=on doors=upper separation=40")
	if !slices.Equal(field.Slits, [][2]float64{{19.75, 20.25}}) || field.Left+field.Right != 40 {
		t.Errorf("slits %v, between %v and %v", field.Slits, field.Left, field.Right)
	}
	if last := field.Values[len(field.Values)-1]; !slices.IsSorted(last[:len(last)/2]) {
		t.Error("the light does not rise steadily to the middle")
	}
}

func TestASlitThatPassesNoLightLooksDark(t *testing.T) {
	field := fieldOf(t, "young maxwell=on doors=upper slit-width=0.001")
	if brightest := slices.Max(slices.Concat(field.Values...)); brightest > field.Least {
		t.Errorf("%v shows on a scale from %v", brightest, field.Least)
	}
}

func TestAFieldIsRefusedWithItsReason(t *testing.T) {
	for command, want := range map[string]string{
		"mzi": "only young", "young": "maxwell is off", "young maxwell=on separation=500": "too many to solve",
	} {
		e, values := parse(t, command)
		if _, err := e.Field(values); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", command, err)
		}
	}
	e, values := parse(t, "young maxwell=on separation=3")
	if err := e.WriteField(&bytes.Buffer{}, "csv", values); err == nil || !strings.Contains(err.Error(), "allowed: svg") {
		t.Errorf("as csv: %v", err)
	}
}

func TestAFieldGivesWayAndCanBeGivenUp(t *testing.T) {
	const command = "young maxwell=on separation=3"
	fieldOf(t, command) // so that only the picture is left to do
	e, values := parse(t, command)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	turns := 0
	_, err := e.Within(ctx, func() {
		turns++
		if turns == 20 {
			cancel()
		}
	}).Field(values)
	if !errors.Is(err, context.Canceled) || turns != 20 {
		t.Errorf("after %d turns: %v", turns, err)
	}
}
