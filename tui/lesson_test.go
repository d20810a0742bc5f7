package tui

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"ebes/sim"
)

func sampleLesson(t *testing.T) Options {
	lesson, err := sim.LoadLesson(filepath.Join(testdata, "lessons", "format-1.toml"))
	if err != nil {
		t.Fatal(err)
	}
	return Options{Learn: []sim.Lesson{lesson}}
}

func (u *user) seesNo(texts ...string) {
	u.Helper()
	for _, text := range texts {
		if strings.Contains(u.screen(), text) {
			u.Fatalf("%q is on\n%s", text, u.screen())
		}
	}
}

func TestTheFirstMinuteOfTheCourse(t *testing.T) {
	sit(t, Options{}, func(u *user) {
		u.press("enter")
		u.wait(3 * time.Second)
		u.golden("lesson-dots")
		u.wait(7 * time.Second)
		u.press("enter enter")
		u.sees("Pick an answer first")
		u.press("1")
		u.golden("lesson-question")
		u.press("enter")
		u.wait(10 * time.Second)
		u.golden("lesson-answer")
		u.press("esc")
		u.sees("Follow the book lesson 1 of")
		u.press("enter")
		u.sees("step 3 of")
	})
}

func TestAStudentGoesThroughEveryKindOfStep(t *testing.T) {
	options := sampleLesson(t)
	sit(t, options, func(u *user) {
		u.press("enter enter")
		u.sees("step 2 of 5", "1 All", "2 Nothing")
		u.seesNo("The curve is flat", "visibility is")
		u.press("1 enter enter")
		u.sees("Not so. The curve is flat.", "The answer: Nothing", "D2 gets ")
		u.press("r 2 enter enter")
		u.sees("Right. The visibility is 0.0")

		u.press("enter e")
		u.sees("the goal is at least 0.7", "gamma")
		u.seesNo("events", "Done")
		u.press("i i")
		u.sees("Hint 2 of 2: Raise gamma.")
		u.press("0.9 enter e")
		u.sees("Done")

		u.press("enter hh x")
		u.sees("laser is fixed in this step")
		u.press("ll a")
		u.sees("1 × polarizer")
		u.seesNo("mirror")
		u.press("enter l a enter")
		u.sees("no polarizer to spare")
		u.wait(4 * time.Second)
		u.sees("A: 100%; the goal is 40% to 60%")
		u.press("> <")
		u.sees("This is as you left it")
		u.press("45 enter")
		u.wait(4 * time.Second)
		u.sees("Done", "A gets ")

		u.press("enter lllll am")
		u.wait(4 * time.Second)
		u.sees("Done", "Solved")
		u.press("enter")
		u.sees("Puzzles… 1 of 14")

		notes, steps := u.root.Notebook, options.Learn[0].Steps
		question, task := notes.Find("format-1", steps[1].ID), notes.Find("format-1", steps[3].ID)
		if question.Answer != "All" || question.Right || notes.Find("format-1", steps[2].ID).Hints != 2 ||
			!strings.Contains(task.Work, "angle = 45") {
			u.Errorf("the notes are %+v", notes)
		}
	})
}

func TestFreePlayLeavesTheLessonAsItWasAndLosesNoWork(t *testing.T) {
	sit(t, sampleLesson(t), func(u *user) {
		u.press("> > > f")
		u.sees("[Apparatus]", "Free play")
		u.press("am")
		u.sees("esc lesson")
		u.press("esc")
		u.sees("step 4 of 5", "What you built is in the menu")
		u.seesNo("M1")
		u.press("q")
		u.sees("Not saved")
	})
}

func TestAGameInALessonCountsHintsAndOnlyTheStudentsOwnRule(t *testing.T) {
	path := filepath.Join(t.TempDir(), "game.toml")
	os.WriteFile(path, []byte("format = 1\nlesson = 'Game'\n[[step]]\nopen = 'young-game'\nsay = 'Win.'\n"+
		"[[step]]\nopen = 'young-book'\nsay = 'Win.'\n"), 0o644)
	lesson, err := sim.LoadLesson(path)
	if err != nil {
		t.Fatal(err)
	}
	sit(t, Options{Learn: []sim.Lesson{lesson}}, func(u *user) {
		u.press("i i g")
		u.wait(time.Minute)
		u.press("f i i i esc enter end +")
		u.wait(time.Second + time.Millisecond)
		if draft := u.root.Notebook[0].Draft; !strings.Contains(draft, "+\n") {
			t.Errorf("the draft is %q", draft)
		}
		u.press("esc >")
		u.wait(time.Minute)
		u.sees("This step asks for your own")
		if notes := u.root.Notebook; len(notes) != 3 || notes[0].Hints != 3 || notes[2].Done {
			t.Errorf("got %+v", notes)
		}
	})
}

func TestAnAnswerAfterALookAheadIsMarked(t *testing.T) {
	for keys, ahead := range map[string]bool{"> 2 enter > < 1 enter": false, "> > < 2 enter": true} {
		sit(t, sampleLesson(t), func(u *user) {
			u.press(keys)
			if note := u.root.Notebook[1]; !note.Right || note.Ahead != ahead {
				t.Errorf("%s gives %+v", keys, note)
			}
		})
	}
}

func TestALessonsTableHasSettledWhenItsWordsAppear(t *testing.T) {
	sit(t, Options{Learn: sim.Course()[3:4]}, func(u *user) {
		u.press("> > > > > 3 enter")
		u.wait(time.Second)
		u.press("enter")
		u.sees("Right.", "B 2")
		u.seesNo("theory 25%")
	})
}

func TestAWinningRuleCanBeBroughtBack(t *testing.T) {
	game, _ := sim.Find("young-game")
	won := strings.Replace(game.Source(), "click = 1", "click = random() < 0.41", 1)
	options := Options{Open: &Subject{Experiment: &game}, Notebook: sim.Notebook{{ID: "young-game", Done: true, Work: won}}}
	sit(t, options, func(u *user) {
		u.sees("You have won this before")
		u.press("? won enter")
		u.sees("random() < 0.41")
		u.press("u")
		u.sees("click = 1")
	})
}

func TestAnAnswerIsKeptBeforeItIsJudged(t *testing.T) {
	options := sampleLesson(t)
	options.KeepNote = func(note sim.Note) error {
		if note.Answer != "" {
			time.Sleep(time.Minute)
			return errors.New("the disk is full")
		}
		return nil
	}
	sit(t, options, func(u *user) {
		u.press("> 2 enter enter e")
		u.wait(59 * time.Second)
		u.seesNo("Right", "simulated")
		u.sees("Saving your progress")
		u.wait(2 * time.Second)
		u.sees("your progress is not kept: the disk is full")
		u.wait(3 * time.Minute)
	})
}

func TestSlowEveryStepOfTheCourseFitsItsScreen(t *testing.T) {
	for _, lesson := range sim.Course() {
		sit(t, Options{Learn: []sim.Lesson{lesson}}, func(u *user) {
			for _, step := range lesson.Steps {
				words := step.Say
				if step.Choices != nil {
					u.sees(step.Choices[len(step.Choices)-1].Text)
					u.press("1 enter")
				}
				u.sees(words[strings.LastIndex(words, " "):])
				if !step.Task {
					u.press("enter")
					u.wait(time.Second)
					u.sees("enter go on")
					u.seesNo("unknown", " {", " ! ")
				}
				u.resize(60, 18)
				u.screen()
				u.resize(80, 24)
				u.press(">")
			}
		})
	}
}

func TestSlowTheTourPlaysItselfAndOffersTheCourse(t *testing.T) {
	sit(t, Options{Demo: true}, func(u *user) {
		u.wait(5 * time.Second)
		u.golden("tour")
		u.press("space")
		u.wait(time.Hour)
		u.sees("step 1 of")
		u.press("space")
		elapsed := 5 * time.Second
		for ; !strings.Contains(u.screen(), "start the course") && elapsed < time.Hour; elapsed += time.Second {
			u.wait(time.Second)
		}
		if elapsed < 70*time.Second || elapsed > 135*time.Second || u.root.Notebook != nil {
			u.Errorf("the tour took %v, and left the notes %v", elapsed, u.root.Notebook)
		}
		u.press("enter")
		u.sees(sim.Course()[0].Title)
	})
}
