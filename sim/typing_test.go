package sim_test

import (
	"fmt"
	"math"
	"regexp"
	"strings"
	"testing"

	"ebes/sim"
)

var advised = regexp.MustCompile(`write ("[^"]*"|[\d.e+-]*\d)`)

// dialled is a bench with a line at its top and one in its delay.
func dialled(top, delay string) string {
	return "format = 3\n" + top + "\nunit = [\n{id='s', kind='source', to=['p']},\n" +
		"{id='p', kind='polarizer', to=['d']},\n{id='d', kind='delay', to=['A'], " + delay + "},\n{id='A', kind='counter'}]\n"
}

func TestFollowingAdviceGivesWhatWasMeant(t *testing.T) {
	for field, meanings := range map[string]map[string]float64{
		"events": {
			"20,000": 2e4, "20k": 2e4, "20 K": 2e4, "20.000": 2e4, "20 000": 2e4, "20'000": 2e4, "2M": 2e6, "1,5M": 1.5e6,
			"1,500k": 1.5e6, "1,000,000": 1e6, "1.000.000": 1e6, "1,00,000": 1e5, "10^6": 1e6, "2×10^4": 2e4,
			"2,5e3": 2500, "100*200": 2e4, "2x10^4": 2e4, "020": 20, "20.": 20, "500,": 500, "1.000,0": 1000, "1,000.000": 1000,
		},
		"gamma": {"0,5": .5, ".5": .5, "0,999": .999, "90%": .9, "99,5 %": .995, "1/2": .5, "1-0.02": .98, "1-1/50": .98, "sqrt(0.25)": .5},
		"d.turns": {
			"90°": .25, "180 deg": .5, "1pi": .5, "0.25 turns": .25, "3.14159265359rad": .5, "-,5": -.5, "-.25": -.25,
			"1/4": .25,
		},
	} {
		file := func(value string) string {
			if field == "d.turns" {
				return dialled("", "turns = "+value)
			}
			return dialled(field+" = "+value, "turns = 0")
		}
		for typed, meant := range meanings {
			_, err := sim.ReadBench([]byte(file(typed)), "")
			advice := advised.FindStringSubmatch(fmt.Sprint(err))
			if advice == nil {
				t.Errorf("%s = %s gets no advice: %v", field, typed, err)
				continue
			}
			e, err := sim.ReadBench([]byte(file(advice[1])), "")
			if err != nil || math.Abs(e.Defaults()[field].Number-meant) > 1e-9 {
				t.Errorf("%s = %s is told to %s: %v", field, typed, advice[0], err)
			}
		}
	}
	for _, typed := range []string{"20 thousand", "5m", "3 dozen"} { // no number can be advised
		_, err := sim.ReadBench([]byte(dialled("events = "+typed, "turns = 0")), "")
		if err == nil || advised.MatchString(err.Error()) {
			t.Errorf("events = %s: %v", typed, err)
		}
	}
}

func youngRule(lines string) []byte {
	return []byte("format = 3\ngame = 'young'\nevents = 500\n[detector]\nrule = \"\"\"\n" + lines + "\n\"\"\"\n")
}

func TestSlipsInAFormulaNameTheirFix(t *testing.T) {
	for line, want := range map[string]string{
		"click = min(0,9375, 1)": "0,9375 could be one number or two", "click = max(gamma,0,5)": "for one, write 0.5",
		"click = min(1, gamma*2,5)": "write 2.5", "click = gamma < 0,75": "if 0,75 is one number, write 0.75",
		"click = clock < 1,000,000": "write 1000000", "click = if(random() < 0,25, 1, 0)": "write 0.25",
		"click = gamma < 50%": "write 0.5", "click = 20k > clock": "write 20000", "click = cos(90°)": "leave out the °",
		"click = clock % 360": "mod(x, divisor)", "click =": "needs a formula", "click = 1 # \x95\x5c\x8e\xa6": "Shift-JIS",
		"click = rand() < 1": "did you mean random()", "click = np.random.rand()": "did you mean random()",
		"click = math.cos(0)": "did you mean cos( )", "click = γ": `did you mean "gamma"`,
		"click = π": `did you mean "pi"`, "click = asin(1)": `unknown name "asin"; allowed`,
		`click = 1 # \gamma`:  "line 6: not valid TOML: between double quotes, a backslash",
		`click = 1 # \nu = 0`: "line 6: between double quotes", "click = 1 # or \\\nclick = 0": "line 6: between double",
	} {
		if _, err := sim.ReadBench(youngRule(line), ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngot  %v\nwant %s", line, err, want)
		}
	}
	if _, err := sim.ReadBench([]byte(dialled("γ = 0.5", "turns = 0")), ""); !strings.Contains(err.Error(), "write gamma") {
		t.Error(err)
	}
}

func TestFormulasAsPeopleWriteThem(t *testing.T) {
	for _, truth := range []string{
		"2**3 == 8", "-2**2 == -4", ".5 == 1/2", "min(0,1) == 0", "max(1, 2, 3) == 3", "if(1,1,0)", "min(1.5,2,gamma) < 1",
		"1 # a bell \a, a form feed \f and a doubled \\\\nu",
		"sqrt(0.3 - 0.1 - 0.2 + 0*clock) == 0", "(0*clock - 1e-15)^0.5 == 0", "(0*clock - 1e-15)^1.5 == 0",
		"acos(1 + 1e-15 + 0*clock) == 0", "acos(-1 - 1e-15) == 180", "acos(cos(clock)^2 + sin(clock)^2) < 1",
	} {
		e, err := sim.ReadBench(youngRule("click = "+truth), "")
		if err != nil {
			t.Errorf("%s: %v", truth, err)
			continue
		}
		r, clicks := finish(t, start(t, e, nil)), int64(0)
		for _, count := range r.Series[0].Count {
			clicks += count
		}
		if clicks != r.Sent || len(r.Warnings()) > 0 {
			t.Errorf("%s holds %d times in %d, with %v", truth, clicks, r.Sent, r.Warnings())
		}
	}
}

func TestRadiansGetANote(t *testing.T) {
	for file, want := range map[string]string{
		string(youngRule("click = cos(pi/3) < 1")):                                         "line 6: angles are in degrees",
		string(youngRule("a = 2*3.14159*random()\nclick = sin(a) > 0")):                    "line 7: angles are in degrees",
		string(youngRule("click = cos(clock*pi/180) > 0")):                                 "degrees",
		string(youngRule("a = pi/3\nclick = pi*cos(a*180/pi) > 1")):                        "",
		dialled("", "turns = 'sin(pi/2)'"):                                                 "line 6: angles are in degrees",
		dialled("let = [{name='half', value='pi'}]", "turns = '2*half'"):                   "a delay is in turns",
		strings.Replace(dialled("", "turns = 0"), "to=['d']", "to=['d'], angle='pi/4'", 1): "line 5: angles are in",
	} {
		e, err := sim.ReadBench([]byte(file), "")
		if err != nil {
			t.Fatal(err)
		}
		got := strings.Join(finish(t, start(t, e, nil)).Warnings(), "")
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s\ngot  %s\nwant %s", file, got, want)
		}
	}
}
