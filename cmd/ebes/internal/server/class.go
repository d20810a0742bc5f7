package server

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"github.com/charmbracelet/ssh"
	gossh "golang.org/x/crypto/ssh"

	"ebes/cmd/ebes/internal/classroom"
	"ebes/sim"
	"ebes/tui"
)

// openClass reads the work that is set, and gives everyone in the keys file a folder.
func (s *Server) openClass() (err error) {
	var set classroom.Set
	if s.config.Lessons != "" {
		if s.handouts, err = classroom.OpenHandouts(s.config.Lessons, s.admitRun); err != nil {
			return fmt.Errorf("lessons: %w", err)
		}
		set, _, _ = s.handouts.Look()
	}
	if s.config.Data == "" {
		return nil
	}
	if s.records, err = classroom.OpenRecords(s.config.Data, s.config.MostData, s.note); err != nil {
		return fmt.Errorf("data: %w", err)
	}
	err = s.records.Announce(set)
	for _, listed := range s.listed {
		if err == nil {
			_, err = s.records.Enrol(listed.identity())
		}
	}
	if err != nil {
		s.records.Close()
		return fmt.Errorf("data: %w", err)
	}
	return nil
}

// admitRun refuses set work that no guest could run. A table that does not run yet is theirs to finish.
func (s *Server) admitRun(e sim.Experiment, changes sim.Values) error {
	events, _ := e.Size(changes)
	points := cmp.Or(changes["points"].Number, e.Defaults()["points"].Number)
	limits := tui.Guest{MaxEvents: s.config.Events, MaxPoints: s.config.Points}
	if table, is := e.Table(); is {
		if err := table.CheckShared(); err != nil {
			return err
		}
	}
	return limits.Admit(int(points), events)
}

// describeClass says what is set and kept, when the server starts.
func (s *Server) describeClass() (lines string) {
	if s.handouts != nil {
		lines += "\nSet for every guest: " + titlesOf(s.setWork())
	}
	if s.records != nil {
		lines += "\nSee their answers with: ebes class " + s.config.Data
	}
	return lines
}

func titlesOf(set classroom.Set) string {
	var titles []string
	for _, lesson := range set.Lessons {
		titles = append(titles, lesson.Title)
	}
	for _, bench := range set.Benches {
		titles = append(titles, bench.Title())
	}
	return cmp.Or(strings.Join(titles, "; "), "nothing")
}

// setWork returns what a guest who joins now is given, and tells the host of any edit.
func (s *Server) setWork() classroom.Set {
	if s.handouts == nil {
		return classroom.Set{}
	}
	s.setting.Lock() // so that the report is not left with an older version
	defer s.setting.Unlock()
	set, changed, problems := s.handouts.Look()
	for _, problem := range problems {
		s.note("a bad edit is left out, and any last good version stays: " + problem.Error())
	}
	if changed {
		s.note("set from now on: " + titlesOf(set))
	}
	if s.records != nil {
		if err := s.records.Announce(set); err != nil {
			s.note("the report will lack the latest edit: " + err.Error())
		}
	}
	return set
}

// returning is the user name of a guest who comes back without a key: NAME+CODE.
var returning = regexp.MustCompile(`^.*\+([[:alnum:]]{3,7}-[[:alnum:]]{3,7}|[[:alnum:]]{10})$`)

const errUnknownCode = dismissal("no guest has the code after the + in your user name; check it, or ask the host for it")

// recordOf returns a guest's folder. One who is new gets a folder only if they are to be enrolled.
func (s *Server) recordOf(session ssh.Session, enrol bool) (onDisk, error) {
	d := onDisk{records: s.records}
	who := classroom.Identity{Name: session.User()}
	code := returning.FindStringSubmatch(session.User())
	switch key := session.PublicKey(); {
	case s.listed != nil:
		who = s.listed.find(key).identity()
	case code != nil:
		if d.guest = s.records.Find(classroom.Identity{Code: usualCode(code[1])}); d.guest == nil {
			return d, errUnknownCode
		}
		return d, nil
	case key != nil:
		who.Key = gossh.FingerprintSHA256(key)
	default:
		who.Code = newCode()
	}
	if enrol {
		d.guest, d.refusal = s.records.Enrol(who)
	} else {
		d.guest = s.records.Find(who)
	}
	return d, nil
}

// keeperOf returns where a session's work is kept.
func (s *Server) keeperOf(session ssh.Session) (keeper, error) {
	if s.records == nil {
		return inMemory{&s.locker, ownerOf(session)}, nil
	}
	return s.recordOf(session, session.RawCommand() == "")
}

// keepProgress has the interface keep its notes in a guest's folder, and say so.
func (d onDisk) keepProgress(options *tui.Options, session ssh.Session) {
	if d.guest == nil {
		options.Banner = "Nothing that you do is kept: " + d.refusal.Error()
		return
	}
	options.Notebook, options.Warning = d.guest.Notebook()
	options.KeepNote = d.guest.Keep
	options.Banner = "The host will see your answers and work, under the name " + d.guest.Identity().Name + "."
	if way := d.wayBack(session); way != "" {
		options.Banner = "The host will see your answers and work. You have no key, so come back with:\n" + way
	}
}

// wayBack returns the command with which a guest who has no key is known again.
func (d onDisk) wayBack(session ssh.Session) string {
	if d.guest == nil || d.guest.Identity().Code == "" {
		return ""
	}
	who := d.guest.Identity()
	return sshCommand(session, classroom.Slug(who.Name)+"+"+who.Code+"@")
}
