package tui

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"ebes/sim"
)

func TestThePlateOpensWithSingleClicks(t *testing.T) {
	for _, name := range []string{"young", "grating"} {
		sit(t, open(name, nil), func(u *user) {
			u.press("Z Z")
			for _, stage := range []struct {
				after       time.Duration
				least, most int
			}{{0, 1, 3}, {time.Second, 15, 30}, {2 * time.Second, 80, 200}} {
				u.wait(stage.after)
				var clicks int64
				for _, n := range u.result().Series[0].Count {
					clicks += n
				}
				if clicks < int64(stage.least) || clicks > int64(stage.most) {
					u.Fatalf("%s has %d clicks, want %+v", name, clicks, stage)
				}
				u.sees(fmt.Sprintf("the last %d clicks", clicks))
			}
		})
	}
}

func TestSteppingAFinishedRunMeetsTrainedDevices(t *testing.T) {
	sit(t, open("young", sim.Values{"points": {Number: 1}, "events": {Number: 5000}}), func(u *user) {
		u.press("e tab :whole . :whole")
		u.sees("extra particle, step 3 of 3", "memory steady", "length 1.000", "5000 events · seed 1 · done")
		u.press("esc :whole :whole")
		u.sees("extra particle")
		if !sameCounts(*u.result(), straightRun(u.result())) {
			u.Error("extra particles were counted")
		}
		u.press(":from_the_start :whole")
		u.sees("particle 1, step 3 of 3", "memory grows", "length 0.010", "1 event · seed 1 · paused")
	})
	sit(t, open("spinor", nil), func(u *user) {
		u.wait(4 * time.Second)
		u.press(":cancel")
		stopped := u.result()
		u.press("tab :whole")
		if u.result() != stopped {
			u.Error("stepping threw a cancelled run away")
		}
		u.sees("extra particle", "stopped")
	})
}

func TestSlowOneWideScreenHoldsEverything(t *testing.T) {
	for _, name := range []string{"young", "mzi", "chsh", "walk"} {
		sit(t, open(name, nil), func(u *user) {
			u.resize(120, 36)
			u.wait(3500 * time.Millisecond)
			u.sees("events", "apparatus", "random number", "theory", "over the run")
			u.golden(name + "-wide")
			u.press(":device ] e")
			if !sameCounts(*u.result(), straightRun(u.result())) {
				u.Errorf("watching changed the counts of %s", name)
			}
		})
	}
}

func TestTheHistoryIsTheSameAtAnyPace(t *testing.T) {
	sit(t, open("mzi", nil), func(u *user) {
		u.press(":history")
		u.wait(6 * time.Second)
		u.golden("history")
		u.press("r e")
		u.golden("history")
	})
}

func TestLoopsAndCasesAreDrawn(t *testing.T) {
	subject, err := Load(filepath.Join(testdata, "bench", "format-2.toml"))
	if err != nil {
		t.Fatal(err)
	}
	sit(t, Options{Open: &subject}, func(u *user) {
		u.press("e tab")
		u.sees("case clear (1 of 2)", "5 × 2 cases × 4000")
		u.press(":case :whole")
		u.sees("case lossy (2 of 2)", "loss")
		u.golden("ring")
	})
}

func TestANudgeStepsOverValuesThatAreRefused(t *testing.T) {
	e, _ := sim.Find("circuit")
	sit(t, Options{
		Open: &Subject{Experiment: &e, Values: sim.Values{"base": {Number: 8}, "events": {Number: 100}}},
	}, func(u *user) {
		u.press("down down down down right")
		u.sees("base              11")
	})
}

func TestTheWordsOfARun(t *testing.T) {
	sit(t, open("neutron", nil), func(u *user) {
		u.wait(time.Second / 2)
		u.sees("6 events of 33 points × 50k", "50k/point")
		if screen := u.screen(); strings.Contains(screen, "visibility") || strings.Contains(screen, "gap") {
			u.Errorf("a figure is shown too early:\n%s", screen)
		}
		u.press("e")
		u.sees("1.65M events = 33 points × 50k", "because")
	})
}
