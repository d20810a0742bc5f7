// Package lab is the screen of one experiment or result.
package lab

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/tui/internal/pane"
	"ebes/tui/internal/rulepad"
	"ebes/tui/internal/runner"
	"ebes/tui/internal/ui"
	"ebes/tui/internal/workbench"
)

var (
	tabKey       = ui.BindPair("shift+tab", "tab", "tab", "next view (shift: back)").Hinted("view")
	neighbourKey = ui.BindPair("<", ">", "< >", "previous, next experiment")
	backKey      = ui.Bind("esc", "esc", "drop the cursor; menu").Hinted("menu")
	commandKey   = ui.Bind("c", "c", "show the command for this")
	saveKey      = ui.Bind("w", "w", "save your work, or a result").Hinted("save")
	againKey     = ui.Bind("A", "A", "read the data another way")
	reloadKey    = ui.Bind("L", "L", "reload the bench file")
)

// Keys returns the help on a lab and its panes.
func Keys(guest bool) []ui.Group {
	general := ui.Group{Title: "Experiment", Keys: []ui.Key{tabKey, neighbourKey, backKey, commandKey, doorsKey}}
	if guest {
		general.Keys = append(general.Keys, ui.Bind("w", "w", "take work or a result home"))
	} else {
		general.Keys = append(general.Keys, saveKey, reloadKey, againKey)
	}
	groups := []ui.Group{
		{Title: pane.FieldKeys.Title, Keys: slices.Concat(pane.FieldKeys.Keys, settingKeys, []ui.Key{studyKey})},
		playbackKeys, pane.ApparatusKeys, workbench.Keys, rulepad.Keys, pane.WindowKeys, pane.PlotKeys,
	}
	for _, page := range pane.Pages() {
		if page.Help.Keys != nil {
			groups = append(groups, page.Help)
		}
	}
	return append(groups, general)
}

// Foremost moves the help on an editor to the top, while that is in front.
func (l *Lab) Foremost(groups []ui.Group) []ui.Group {
	first := workbench.Keys
	if l.onRule() {
		first = rulepad.Keys
	} else if !l.onTable() {
		return groups
	}
	others := slices.DeleteFunc(groups, func(g ui.Group) bool { return g.Title == first.Title })
	return append([]ui.Group{first}, others...)
}

// Lab is the screen of one experiment or result. It passes keys to its parts, and carries out
// what they ask for.
type Lab struct {
	*ui.Session
	name       string          // in the menu
	experiment *sim.Experiment // that of the settings; nil for a result that cannot be run
	followed   string          // the source of the experiment that the panes are showing
	origin     origin
	file       string                 // of its bench, if it has one
	recovered  string                 // the title of the copy that it came from, if it did
	aside      *setup                 // unsaved work that a key has displaced
	edits      int                    // that the user has made
	kept       string                 // the text that a guest last had the server keep
	touched    bool                   // its table or a rule has been edited
	path       string                 // of the result's file, if it came from one
	sources    []string               // the files that it was made from, which saving must not replace
	banner     func(width int) string // if set, it takes the place of the progress line
	questions  ui.Screen              // that say how its data were read, if it has any
	result     *sim.Result            // nil until the first report
	devicesAt  func(lane int) sim.Apparatus
	settings   settings
	proven     *setup // the last of this spell of editing whose rules were seen to run
	playback   playback

	tab       tab
	fields    *pane.Fields
	plot      *pane.Plot
	apparatus *pane.Apparatus
	workbench *workbench.Workbench // nil until the experiment is an optical table
	pad       *rulepad.Pad         // nil unless it has rules
	window    *pane.Window
	memory    *pane.Memory
	history   *pane.History
	enlarged  bool        // the history has the plot's place
	wide      bool        // one screen holds every pane
	pages     []pane.Pane // of the tabs from firstPage on
	dialog    dialog      // nil unless one is open
	notice    pane.Notice
}

// dialog takes the keys and part of the screen until it is closed.
type dialog interface {
	// update may leave a notice as it closes.
	update(tea.Msg) (command tea.Cmd, closed *pane.Notice)
	view(width int) []string
	hints() []string
}

// New returns the screen of a subject. It starts a run when it is entered.
func New(s *ui.Session, subject ui.Subject) *Lab {
	l := &Lab{
		Session: s, name: subject.Path, path: subject.Path,
		sources: subject.Sources(), playback: playback{Session: s, speed: 1},
		fields: pane.NewFields(s), plot: pane.NewPlot(s), apparatus: pane.NewApparatus(s),
		memory: pane.NewMemory(s), history: pane.NewHistory(s), window: pane.NewWindow(s), tab: plotTab,
	}
	for _, page := range pane.Pages() {
		l.pages = append(l.pages, page.New(s))
	}
	if e := subject.Experiment; e != nil {
		l.name = cmp.Or(l.name, e.Path(), e.Name())
		l.setUp(*e, subject)
	}
	if subject.Path != "" || l.file != "" {
		l.name = fileEntry(l.name)
	}
	if subject.Data != nil {
		l.path = ""
	}
	if subject.Result != nil {
		l.open(subject.Result)
	} else if l.pad != nil {
		l.tab = ruleTab
	} else if l.opensOnTable() {
		l.tab = apparatusTab
	}
	return l
}

// fileEntry names a file in the menu. The blank keeps it apart from a built-in of its name.
func fileEntry(path string) string { return filepath.Base(path) + " " }

func (l *Lab) setUp(e sim.Experiment, subject ui.Subject) {
	home, values := setupOfFile(e), e.Defaults()
	maps.Copy(values, subject.Values)
	first, err := home.at(values)
	if err != nil {
		first, l.notice = home, pane.Notice{Text: err.Error(), Problem: true}
	}
	first.deed = home.deed
	if home.typed.Unsound() {
		l.notice.Text = "This text was saved with a mistake. u shows the rule that runs instead."
	}
	l.settings = settings{setup: first, home: home, session: l.Session}
	l.experiment, l.file, l.followed = &l.settings.experiment, e.Path(), e.Source()
	l.fields.SetParams(e.Params())
	l.follow("")
	l.origin = origin{e.Name(), e.Defaults()}
	if e.Path() != "" {
		l.origin.argument = fileArgument(e.Path())
	}
	if subject.Result != nil && e.Bench() != "" { // its wiring is in the result's file only
		l.origin = origin{fileArgument(subject.Path), values}
	}
}

// open shows a result from a file, which has no run to ask for its apparatus.
func (l *Lab) open(r *sim.Result) {
	l.show(r)
	l.playback.state = opened
	if l.experiment == nil {
		return
	}
	if run, err := l.experiment.Start(l.settings.values); err == nil {
		l.setDevices(run.Apparatus)
	}
}

func (l *Lab) setDevices(at func(lane int) sim.Apparatus) {
	l.devicesAt, l.playback.cases = at, len(at(0).Cases)
	l.apparatus.SetCases(l.playback.cases)
	l.memory.SetDevices(at(l.lane()))
}

// lane returns the set of devices that is on show.
func (l *Lab) lane() int {
	if l.result == nil {
		return 0
	}
	return l.apparatus.Case()*len(l.result.X.Values) + l.plot.SweepPoint()
}

func (l *Lab) show(r *sim.Result) {
	l.result = r
	l.plot.SetResult(r)
}

func (l *Lab) Title() string {
	if l.experiment != nil {
		return l.experiment.Title()
	}
	return l.result.Title
}

// SetQuestions names the screen on which the lab's data can be read another way.
func (l *Lab) SetQuestions(screen ui.Screen) { l.questions = screen }

// Name returns the name of the lab's entry in the menu.
func (l *Lab) Name() string { return l.name }

// Rename changes that name.
func (l *Lab) Rename(name string) { l.name = name }

// Result returns the result on show, or nil before the first report.
func (l *Lab) Result() *sim.Result { return l.result }

// Playing reports whether the plot is in front with a run that has not ended, or a live table is.
func (l *Lab) Playing() bool { return l.playback.live() && l.tab == plotTab || l.onTable() }

func (l *Lab) Typing() bool {
	return l.fields.Typing() || l.dialog != nil || l.onTable() && l.workbench.Typing() ||
		l.onRule() && l.pad.Typing()
}

func (l *Lab) Leave() {
	l.apparatus.ExpectNone()
	l.playback.listening = false // a report on its way goes to the next screen
	l.apparatus.Halt()
	l.window.Leave()
	if l.playback.live() {
		l.stop(interrupted)
	} else if l.Guest != nil {
		l.playback.drop()
	}
	if l.workbench != nil {
		l.workbench.Leave()
	}
}

// Close leaves the lab for good.
func (l *Lab) Close() {
	l.Leave()
	l.stop(interrupted)
	if l.workbench != nil {
		l.workbench.Close()
	}
}

func (l *Lab) Update(msg tea.Msg) tea.Cmd {
	before, wasUnsaved, edits := l.settings.setup, l.differs(), l.edits
	command := l.take(msg)
	if _, isKey := msg.(tea.KeyMsg); isKey && l.edits == edits {
		l.setAside(before, wasUnsaved)
	}
	command = tea.Batch(command, l.playback.setWatch(l.watch()), l.fetchPairs())
	if l.workbench != nil {
		command = tea.Batch(command, l.workbench.Attend(l.onTable()))
	}
	return command
}

// watch returns the device to be traced, if its memory is in sight.
func (l *Lab) watch() runner.Watch {
	if l.tab != apparatusTab && !(l.wide && l.tab == plotTab) || l.devicesAt == nil || l.onTable() {
		return runner.Watch{}
	}
	return runner.Watch{On: true, Point: l.plot.SweepPoint(), Part: l.memory.Chosen(), Lane: l.lane()}
}

func (l *Lab) take(msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		l.wide = msg.Width >= wideWidth && msg.Height >= wideHeight && l.experiment != nil
	case ui.Entered:
		return l.resume()
	case runner.Pulse:
		if l.workbench != nil {
			l.workbench.Receive(msg)
		}
		return nil
	case runner.Progress:
		return l.receive(msg)
	case pane.Pairs:
		l.window.Receive(msg)
		return nil
	case pane.Beat:
		return l.obey(msg)
	case tea.KeyMsg:
		if l.dialog == nil {
			l.notice = pane.Notice{}
			return l.obey(l.press(msg))
		}
	}
	if l.dialog == nil {
		return nil
	}
	if saved, is := msg.(savedMsg); is && saved.bench != nil {
		l.belongTo(*saved.bench)
	}
	command, closed := l.dialog.update(msg)
	if closed != nil {
		l.dialog, l.notice = nil, *closed
	}
	return command
}

// press offers a key to each part in turn, and returns what the taker asks for.
func (l *Lab) press(key tea.KeyMsg) tea.Msg {
	state, parts := l.state(), []pane.Pane{l.front(), l.plot, l.memory, l.history}
	if l.onTable() {
		parts = parts[:1]
	}
	for _, part := range parts {
		if msg, handled := part.Update(key, state); handled {
			return msg
		}
	}
	if msg, handled := pane.Restyle(l.Session, key); handled {
		return msg
	}
	if msg, handled := l.apparatus.Choose(key); handled {
		return msg
	}
	switch {
	case tabKey.Matches(key):
		l.turnTab(tabKey.Direction(key))
		return turned{}
	case backKey.Matches(key):
		l.Tell(ui.ToMenu{})
	case neighbourKey.Matches(key):
		l.Tell(ui.ToNeighbour{Direction: neighbourKey.Direction(key)})
	case saveKey.Matches(key) && l.Guest != nil && l.Guest.Keep != nil && l.wantsKeeping():
		return l.keep()
	case commandKey.Matches(key), saveKey.Matches(key) && l.Guest != nil:
		l.showCommand(key)
	case saveKey.Matches(key) && (l.result != nil || l.editable()):
		l.offerSave()
	case againKey.Matches(key) && l.questions != nil:
		l.Tell(l.questions)
	case l.experiment != nil:
		return l.pressRunnable(key)
	}
	return nil
}

// pressRunnable takes the keys that need an experiment.
func (l *Lab) pressRunnable(key tea.KeyMsg) tea.Msg {
	if msg, handled := l.settings.update(key); handled {
		return msg
	}
	switch {
	case reloadKey.Matches(key):
		return l.reload()
	case l.onTable():
	case studyKey.Matches(key):
		return l.study()
	case doorsKey.Matches(key) && l.experiment.HasDoors() && l.result != nil:
		l.openDoors()
	case pauseKey.Matches(key) && l.apparatus.Halt():
	default:
		return l.playback.update(key)
	}
	return nil
}

// state returns what the panes are to look at.
func (l *Lab) state() pane.State {
	state := pane.State{
		Experiment:  l.experiment,
		Values:      l.settings.values,
		Result:      l.result,
		Opened:      l.playback.state == opened,
		PlotInFront: l.tab == plotTab,
		DevicesAt:   l.devicesAt,
		Watch:       l.watch(),
		Followed:    l.apparatus.Followed(),
	}
	if l.experiment != nil {
		state.Edited = l.edited()
		state.Heading = l.settings.heading()
		state.PerPoint = l.playback.lanes(l.result) > 1
	}
	if l.result != nil {
		state.Scene = l.plot.Scene()
		state.Point, state.SweepPoint = l.plot.Point(), l.plot.SweepPoint()
	}
	return state
}
