package sim_test

import (
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"ebes/sim"
)

func TestMain(m *testing.M) {
	flag.Set("rapid.seed", "1") // the command line may still pick another
	flag.Set("rapid.nofailfile", "true")
	m.Run()
}

// randomBench grows a network from its loose ends, leads some of them back, and puts a counter on
// each that is left. Meetings bounds how often a particle meets a splitter that learns.
func randomBench(t *rapid.T) (file string, meetings float64, lossless bool) {
	type node struct {
		text string
		to   []string
	}
	nodes := []*node{
		{fmt.Sprintf("kind = \"source\"\npolarization = %d", rapid.IntRange(0, 180).Draw(t, "polarization")),
			make([]string, 1)},
	}
	loose := []*string{&nodes[0].to[0]}
	feed := func(input string) {
		i := rapid.IntRange(0, len(loose)-1).Draw(t, "end")
		*loose[i] = fmt.Sprintf("u%d%s", len(nodes), input)
		loose = slices.Delete(loose, i, i+1)
	}
	var spare []string // inputs that nothing feeds
	lossless, rounds := true, 1.0
	for range rapid.IntRange(1, 10).Draw(t, "units") {
		kind := rapid.SampledFrom([]string{
			"splitter", "splitter", "polarizing-splitter", "delay", "half-wave",
			"quarter-wave", "polarizer", "absorber", "rotator",
		}).Draw(t, "kind")
		n := &node{text: fmt.Sprintf("kind = %q\n", kind), to: make([]string, 1)}
		share := float64(rapid.IntRange(1, 9).Draw(t, "value")) / 10
		switch kind {
		case "splitter", "absorber":
			n.text += fmt.Sprint("transmission = ", share)
		case "delay":
			n.text += fmt.Sprint("turns = ", share)
		case "rotator":
			n.text += fmt.Sprintf("angle = %v\naxis = %q", 700*share,
				rapid.SampledFrom([]string{"x", "y", "z"}).Draw(t, "axis"))
		case "half-wave", "quarter-wave", "polarizer":
			n.text += fmt.Sprint("angle = ", 170*share)
		}
		inputs := []string{""}
		if strings.HasSuffix(kind, "splitter") {
			n.to = make([]string, 2)
			inputs = [][]string{{"", ".1"}, {".1", ""}}[rapid.IntRange(0, 1).Draw(t,
				"first")][:min(rapid.IntRange(1, 3).Draw(t, "inputs"), 2, len(loose))]
			meetings += float64(len(inputs) - 1)
			if len(inputs) == 1 && kind == "splitter" {
				spare = append(spare, fmt.Sprintf("u%d.%d", len(nodes), 1-len(inputs[0])/2))
			}
		}
		for _, input := range inputs {
			feed(input)
		}
		for i := range n.to {
			loose = append(loose, &n.to[i])
		}
		nodes, lossless = append(nodes, n), lossless && kind != "polarizer" && kind != "absorber"
	}
	// A loop gets an absorber that passes half, so a particle goes round it twice at most, on average.
	for len(spare) > 0 && len(loose) > 1 && rapid.Bool().Draw(t, "loop") {
		feed("")
		nodes, spare = append(nodes, &node{`kind = "absorber"`, spare[:1]}), spare[1:]
		meetings, rounds, lossless = meetings+1, 2, false
	}
	for len(loose) > 0 {
		feed("")
		nodes = append(nodes, &node{text: `kind = "counter"`})
	}
	file = "format = 2\n"
	for i, n := range slices.Backward(nodes) { // the order in the file must not matter
		file += fmt.Sprintf("[[unit]]\nid = \"u%d\"\n%s\n", i, n.text)
		if n.to != nil {
			file += `to = ["` + strings.Join(n.to, `", "`) + "\"]\n"
		}
	}
	return file, meetings * rounds, lossless
}

func TestRandomNetworksFollowTheirAmplitudes(t *testing.T) {
	const gamma, events = .999, 300_000
	loops := 0
	path := filepath.Join(t.TempDir(), "random.toml")
	rapid.Check(t, func(t *rapid.T) {
		file, k, lossless := randomBench(t)
		os.WriteFile(path, []byte(file), 0o600)
		e, err := sim.LoadBench(path)
		if err != nil {
			t.Fatalf("%v\n%s", err, file)
		}
		var counted int64
		var predicted float64
		for _, s := range finish(t,
			start(t, e, sim.Values{"gamma": {Number: gamma}, "events": {Number: events}})).Series {
			counted, predicted = counted+s.Count[0], predicted+s.Theory[0]
			// Each learning splitter may misroute 1/(1−γ) particles at first and a share 1−γ for
			// good, and adds at most the binomial variance again.
			near(t, s.Name+" in\n"+file, s.Value[0], s.Theory[0],
				k*(1-gamma+1/((1-gamma)*events))+sigmas*math.Sqrt(1+k)*binomial(s.Theory[0], events))
		}
		if counted > events || lossless && (counted != events || math.Abs(predicted-1) > 1e-12) {
			t.Fatalf("%d of %d particles counted, %v predicted, in\n%s", counted, events, predicted, file)
		}
		for i, part := range start(t, e, nil).Apparatus(0).Parts {
			if slices.ContainsFunc(part.To, func(to int) bool { return 0 <= to && to <= i }) {
				loops++
			}
		}
	})
	if loops < 10 {
		t.Errorf("only %d loops were tried", loops)
	}
}
