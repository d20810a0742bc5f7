package pane

import (
	"fmt"
	"slices"
	"strings"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/chart"
	"ebes/tui/internal/playback"
	"ebes/tui/internal/runner"
	"ebes/tui/internal/schematic"
	"ebes/tui/internal/ui"
)

// Devices draws those of a run at the plot's point, and what one of them remembers.
type Devices struct {
	*ui.Session
	run       *playback.Run
	plot      *Plot
	shownCase int
	chosen    string // the name of the device whose memory is on show; empty for the usual one
}

// NewDevices returns the pane.
func NewDevices(s *ui.Session, run *playback.Run, plot *Plot) *Devices {
	return &Devices{Session: s, run: run, plot: plot}
}

// Lane returns the set of devices that is on show.
func (d *Devices) Lane() int {
	if d.run.Result == nil {
		return 0
	}
	return d.shownCase%max(1, d.run.Cases())*len(d.run.Result.X.Values) + d.plot.SweepPoint()
}

// Watch returns where the user is looking. It is on if the devices are in sight.
func (d *Devices) Watch(inSight bool) runner.Watch {
	watch := runner.Watch{Point: d.plot.SweepPoint(), Lane: d.Lane()}
	if inSight && d.run.DevicesAt != nil {
		watch.On, watch.Part = true, d.choice(d.run.DevicesAt(watch.Lane))
	}
	return watch
}

// Learners returns the parts that have a memory.
func Learners(devices sim.Apparatus) (learners []int) {
	for i, part := range devices.Parts {
		if part.Learns {
			learners = append(learners, i)
		}
	}
	return learners
}

// Meeting returns the part whose memory is the point, if there is one: the first that two paths lead to.
func Meeting(devices sim.Apparatus) (part int, is bool) {
	inputs := make([]int, len(devices.Parts))
	for _, part := range devices.Parts {
		for _, to := range part.To {
			if to >= 0 {
				inputs[to]++
			}
		}
	}
	for _, i := range Learners(devices) {
		if inputs[i] > 1 {
			return i, true
		}
	}
	return -1, false
}

// choice returns the part whose memory is on show, or −1.
func (d *Devices) choice(devices sim.Apparatus) int {
	learners := Learners(devices)
	if i := slices.IndexFunc(learners, func(i int) bool { return devices.Parts[i].Name == d.chosen }); i >= 0 {
		return learners[i]
	}
	if meeting, is := Meeting(devices); is || learners == nil {
		return meeting
	}
	return learners[0]
}

// Actions returns those on devices that are in sight.
func (d *Devices) Actions() ui.Actions {
	var devices sim.Apparatus
	if d.run.DevicesAt != nil {
		devices = d.run.DevicesAt(d.Lane())
	}
	learners := Learners(devices)
	return append(d.run.Stepper.Actions(),
		d.run.RunningOn(),
		ui.Leap.Moves("Show another device's memory", func(by int) {
			next := learners[(slices.Index(learners, d.choice(devices))+by+len(learners))%len(learners)]
			d.chosen = devices.Parts[next].Name
			d.run.Stepper.Drop()
		}).Hinted("device").If(len(learners) > 1),
		NextCase(d.run.Cases(), func() { d.shownCase++ }),
	)
}

// NextCase returns the action that turns through so many cases.
func NextCase(cases int, turn func()) ui.Action {
	return ui.Named("Show the next case of the apparatus", turn).If(cases > 1)
}

// View draws the devices, with their counts.
func (d *Devices) View(width, height int) []string {
	if d.run.DevicesAt == nil || d.run.Result == nil {
		return canvas.Fill(nil, height)
	}
	r, watch := *d.run.Result, d.Watch(true)
	devices := d.run.DevicesAt(watch.Lane)
	drawing := &d.run.Stepper.Drawing
	drawing.Apparatus, drawing.Result, drawing.Point, drawing.Chosen = devices, r, watch.Point, watch.Part
	caption := "one " + d.run.Stepper.Noun() + " at a time"
	pooled := devices.Pairs && r.Verdict != nil // every pair of a game has settings of its own
	if devices.Shape != sim.ShapeScreen && r.X.Name != "" && !r.Views[0].Bars && !pooled {
		_, unit := r.X.Scale()
		caption = fmt.Sprintf("at %s %s %s (point %d of %d)", r.X.Name,
			r.X.Label(watch.Point), unit, watch.Point+1, len(r.X.Values))
	}
	if n := len(devices.Cases); n > 1 {
		where, _, _ := strings.Cut(caption, " (point")
		caption = fmt.Sprintf("case %s (%d of %d), %s", devices.Cases[devices.Case], devices.Case+1, n, where)
	}
	caption = d.Theme.Paint(theme.Strong, "apparatus") + "  " +
		d.Theme.Paint(theme.Muted, canvas.Clip(d.Theme, caption, width-11))
	keys := chart.Keys(d.Theme, r.Panel, watch.Point, width)
	return slices.Concat([]string{caption}, schematic.Draw(d.Theme, drawing, width, height-1-len(keys)), keys)
}

// ViewMemory draws the last device that did something to the particle in the drawing.
func (d *Devices) ViewMemory(width, height int) []string {
	if hops := d.run.Followed(); len(hops) > 0 {
		return schematic.InspectLatest(d.Theme, hops, width, height)
	}
	words := "No device here has a memory."
	if watch := d.Watch(true); watch.On && watch.Part >= 0 {
		words = "No particle has been seen at " + d.run.DevicesAt(watch.Lane).Parts[watch.Part].Name + " yet."
	}
	return canvas.Wrap(d.Theme, theme.Muted, words+" Press . to follow one from device to device.", width)
}
