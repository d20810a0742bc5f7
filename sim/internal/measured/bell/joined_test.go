package bell

import (
	"strings"
	"testing"

	"ebes/sim/internal/measured/sheet"
)

func TestARowOfSinglesAmidTheCountsIsNamed(t *testing.T) {
	for _, label := range []string{"", "singles", "singles A"} {
		file := "angles,pp,pm,mp,mm\n"
		for _, angles := range []string{"0,22.5", "0,67.5", "45,22.5", "45,67.5"} {
			file += `"` + angles + `",3143,665,692,3237` + "\n" + strings.Repeat(label+",20076,20133,19996,20063\n", 2)
		}
		_, err := Table(t.Context(), sheet.Input{Path: write(t, "counts.csv", file)}, TableOptions{})
		if err == nil || !strings.Contains(err.Error(), `column 1 "angles"`) || !strings.Contains(err.Error(), "line 3,") {
			t.Errorf("%q: %v", label, err)
		}
	}
}
