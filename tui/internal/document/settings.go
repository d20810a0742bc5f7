package document

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"ebes/sim"
	"ebes/tui/internal/ui"
)

func (d *Document) with(name string, value sim.Value) sim.Values {
	values := maps.Clone(d.Values)
	values[name] = value
	return values
}

// Adopt takes some values, or says why a puzzle or a server refuses them.
func (d *Document) Adopt(values sim.Values) error { return d.adopt(values, true) }

func (d *Document) adopt(values sim.Values, paced bool) error {
	next, err := d.at(values)
	if err = cmp.Or(err, d.admit(next)); err != nil {
		return err
	}
	mark := next.differences(d.Setup)
	d.advance(next)
	d.changed(mark, paced)
	return nil
}

// Set gives one parameter a value.
func (d *Document) Set(name string, value sim.Value) error {
	values := d.with(name, value)
	if err := d.Check(values); err != nil {
		return err
	}
	return d.Adopt(values)
}

// Nudge moves a parameter by a step. A whole number goes on past one or two that the experiment refuses.
func (d *Document) Nudge(p sim.Param, direction int) error {
	values := d.with(p.Name, p.Nudge(d.Values[p.Name], direction))
	if maps.Equal(values, d.Values) {
		return nil
	}
	refusal := d.Check(values)
	err := refusal
	for holes := 0; err != nil && p.Whole && p.Step == 1 && holes < 2; holes++ {
		values = d.with(p.Name, p.Nudge(values[p.Name], direction))
		err = d.Check(values)
	}
	if err != nil {
		return refusal
	}
	return d.adopt(values, false)
}

func (d *Document) nextSeed() {
	seed := (int64(d.Values["seed"].Number) + 1) % 1e15
	d.session.Refuse(d.Adopt(d.with("seed", sim.Value{Number: float64(seed)})))
}

func (d *Document) reset() {
	defer d.displacing()()
	home := d.home
	if home.Text() != "" {
		home.deed = "back to the start"
	}
	d.advance(home)
	d.changed("defaults", true)
	d.session.Notify("Back to the defaults.")
	if d.open {
		d.session.Notify("Back to the defaults. u undoes that.")
	}
}

// Preset returns the one that the values match, whatever the seed, unless they are the defaults.
func (d *Document) Preset() (preset sim.Preset, is bool) {
	for _, preset := range d.Experiment.Presets() {
		values, _ := d.Experiment.Preset(preset.Name)
		values["seed"] = d.Values["seed"]
		if len(preset.Values) > 0 && maps.Equal(values, d.Values) {
			return preset, true
		}
	}
	return preset, false
}

func (d *Document) choosePreset() {
	var choices ui.Actions
	for _, preset := range d.Experiment.Presets() {
		choices = append(choices, ui.Named(preset.Name+": "+preset.Help, func() {
			values, _ := d.Experiment.Preset(preset.Name)
			d.session.Refuse(d.Adopt(values))
		}))
	}
	d.session.Choose("Which settings?", choices)
}

// mostPieces keeps a guest's edits quick, and their history small.
const mostPieces = 100

// admit refuses a table that is too much for a server.
func (d *Document) admit(next Setup) error {
	if d.session.Guest == nil || next.Table == nil {
		return nil
	}
	if len(next.Table.Apparatus(0).Layout.Pieces) > mostPieces {
		return fmt.Errorf("this server allows %d pieces on a table", mostPieces)
	}
	return next.Table.CheckShared()
}

// Check refuses values that the experiment, or the server's limits, do not allow.
func (d *Document) Check(values sim.Values) error {
	if err := d.session.Guest.Admit(int(values["points"].Number), 0); err != nil {
		return err
	}
	total, err := d.session.OnScreen(d.Experiment).Size(values)
	if err != nil {
		return err
	}
	return d.session.Guest.Admit(0, total)
}

// EditTable takes a table in place of the last, as a step of its own or as part of the one before.
func (d *Document) EditTable(table sim.Table, deed string, amends bool) error {
	next := d.withTable(table, deed)
	if err := d.admit(next); err != nil {
		d.open = false
		return err
	}
	if dropped := table.Dropped(); dropped != nil && next.Text() != d.Text() {
		d.session.Notify(fmt.Sprintf("Gone with that, from the file: %s. u brings it back.",
			strings.Join(slices.Compact(slices.Sorted(slices.Values(dropped))), ", ")))
	}
	d.edit(next, amends)
	d.changed(deed, true)
	return nil
}

// edit takes a setup that is the user's own work.
func (d *Document) edit(next Setup, amends bool) {
	if amends {
		d.amend(next)
	} else {
		d.advance(next)
	}
	d.touched, d.aside = true, nil
}
