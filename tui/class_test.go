package tui

import (
	"errors"
	"strings"
	"sync"
	"testing"
	"time"

	"ebes/sim"
)

// ownCopy returns a built-in bench as a host's file, under another title.
func ownCopy(t *testing.T, name, title string) sim.Experiment {
	original, _ := sim.Find(name)
	e, err := sim.ReadBench([]byte(strings.Replace(original.Source(), original.Title(), title, 1)), "")
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func TestSetWorkLeadsTheMenuAndAWinIsShownOnceItIsKept(t *testing.T) {
	options := Options{
		Lessons: sampleLesson(t).Learn, Banner: "The host will see your answers.",
		Benches: []sim.Experiment{ownCopy(t, "puzzle-1", "Our puzzle"), ownCopy(t, "bomb", "Our bomb")},
		Guest:   &Guest{MaxEvents: 1e9, MaxPoints: 1001},
	}
	kept := make(chan sim.Note, 10)
	options.KeepNote = func(note sim.Note) error {
		if note.Done {
			time.Sleep(30 * time.Second)
			kept <- note
		}
		return nil
	}
	sit(t, options, func(u *user) {
		u.golden("menu-set-work")
		u.press("down down enter")
		u.sees("Our bomb", "The host will see")
		u.press("esc up enter i lllll am")
		u.wait(20 * time.Second)
		u.seesNo("Solved")
		u.wait(20 * time.Second)
		u.sees("Solved")
		if note := <-kept; note.Title != "Our puzzle" || note.Hints != 1 || !strings.Contains(note.Work, "mirror") {
			t.Errorf("got %+v", note)
		}
		u.press("esc")
		u.sees("› Our puzzle ✓")
		u.press("enter")
		u.sees("M1")
	})
}

func TestTheBoardNamesNobodyAndGivesNoAnswerAway(t *testing.T) {
	lesson := sampleLesson(t).Learn[0]
	var mutex sync.Mutex
	var problem error
	class := Class{Lessons: []sim.Lesson{lesson}}
	answers := func(name, text string, err error) {
		mutex.Lock()
		defer mutex.Unlock()
		note := sim.Note{Lesson: lesson.Name, ID: lesson.Steps[1].ID, Answer: text, Right: text == "Nothing", Time: time.Now()}
		class.Students, problem = append(class.Students, Student{Name: name, Notebook: sim.Notebook{note}}), err
	}
	sit(t, Options{Watch: func() (Class, error) {
		mutex.Lock()
		defer mutex.Unlock()
		return class, problem
	}}, func(u *user) {
		answers("Ann", "All", nil)
		answers("Bob", "All", nil)
		answers("Cy", "Nothing", nil)
		u.wait(2 * time.Second)
		u.golden("board")
		u.sees("2 All", "1 Nothing")
		u.seesNo("Ann", "✓")
		u.press("enter")
		u.sees("1 ✓ Nothing")
		answers("Di", "All", errors.New("Ann's file is damaged"))
		u.wait(2 * time.Second)
		u.sees("3 All", "cannot be read")
		u.seesNo("Ann")
		u.press("end")
		u.sees("› 5. Bring the light")
	})
}
