package schematic

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strconv"
	"strings"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
)

// InspectLatest inspects the last of some hops, or at a journey's end the last that decided something.
func InspectLatest(t *theme.Theme, seen []sim.Hop, width, height int) []string {
	decides := func(hop sim.Hop) bool { return hop.Odds != nil || hop.Now.Holds != sim.HoldsNothing }
	latest := seen[len(seen)-1]
	for _, hop := range slices.Backward(seen) {
		if decides(hop) && (decides(latest) || latest.Exit < 0) {
			return Inspect(t, latest, hop, width, height)
		}
	}
	return Inspect(t, latest, latest, width, height)
}

// Inspect draws what a device did with a particle: its memory as dials, and the odds as a bar
// with the number drawn. Under the headline, which may be a later hop's, the two stand side by
// side if there is room.
func Inspect(t *theme.Theme, headline, hop sim.Hop, width, height int) []string {
	name := canvas.Clip(t, headline.Name, width/2) + ":"
	lines := canvas.Wrap(t, theme.Plain, name+" "+headline.Outcome, width)
	lines[0] = strings.Replace(lines[0], name, t.Paint(theme.Accent, name), 1)
	if hop.Rule != "" {
		return canvas.Fill(append(lines, describeRule(t, headline, hop, width)...), height)
	}
	const sideBySide = 56
	if width >= sideBySide {
		rows := min(height-len(lines)-2, 7)
		dials := drawMemory(t, hop, 2*max(dialWidth(rows), 14)+2, rows)
		left := 2*max(dialWidth(rows), 14) + 4
		facts := append([]string{""}, describe(t, headline, hop, min(width-left, 60))...)
		dials = canvas.Fill(dials, max(len(dials), len(facts)))
		for i, fact := range facts {
			dials[i] = canvas.Pad(dials[i], left) + fact
		}
		return canvas.Fill(append(lines, dials...), height)
	}
	lines = canvas.Fill(lines, 2)
	rows := min(max(height-len(lines)-2-4, 3), 7, (width/2-2)/2)
	return canvas.Fill(slices.Concat(lines, drawMemory(t, hop, width, rows), describe(t, headline, hop, width)), height)
}

// drawMemory draws one or two dials, each with two lines beneath.
func drawMemory(t *theme.Theme, hop sim.Hop, width, rows int) []string {
	c, half := canvas.New(t, width, rows+2), width/2
	centred := func(slot, y int, words string, role theme.Role) {
		words = canvas.Clip(t, words, half-1)
		c.Text(slot*half+(half-c.Measure(words))/2, y, words, role)
	}
	dial := func(slot int, caption string, hands ...hand) {
		drawDial(c, t, slot*half+(half-dialWidth(rows))/2, 0, rows, hands...)
		centred(slot, rows, caption, theme.Muted)
	}
	was, now, blue, orange := hop.Was, hop.Now, theme.Series(0), theme.Series(1)
	switch now.Holds {
	case sim.HoldsInputs:
		return DrawPorts(t, now, [2]string{"port 0", "port 1"}, width, rows-1)
	case sim.HoldsArrow:
		before, after := cmplx.Abs(was.Arrow), cmplx.Abs(now.Arrow)
		hands := []hand{
			{cmplx.Phase(was.Arrow) / (2 * math.Pi), before, theme.Muted, faint},
			{cmplx.Phase(now.Arrow) / (2 * math.Pi), after, blue, arrow},
		}
		change := "memory grows"
		if after < before-5e-4 {
			change = "memory shrinks"
		} else if after < before+5e-4 {
			change = "memory steady"
		}
		if now.Of != "" { // a grating learns from the clock as it would be in that direction
			dial(0, "for "+now.Of, hands...)
		} else {
			dial(0, change, append(hands, hand{hop.Clock, 1, orange, rimMark})...)
		}
		centred(0, rows+1, fmt.Sprintf("length %.3f", after), theme.Plain)
		fallthrough
	case sim.HoldsNothing:
		if !math.IsNaN(hop.Clock) {
			slot := min(int(now.Holds), 1)
			dial(slot, "its clock", hand{hop.Clock, .85, orange, arrow})
			centred(slot, rows+1, ClockReading(hop.Clock, 3), theme.Plain)
		}
		slot := 1
		if math.IsNaN(hop.Clock) {
			slot = 0
		}
		switch {
		case now.Holds != sim.HoldsNothing:
		case hop.Spin != nil:
			dial(slot, "its spin", hand{spinTurns(hop.Spin), .85, blue, arrow})
			centred(slot, rows+1, spinWords(hop.Spin), theme.Plain)
		case slot == 0 && !math.IsNaN(hop.Polarization):
			dial(slot, "polarization", hand{.25 - hop.Polarization/360, .85, blue, diameter})
			centred(slot, rows+1, fmt.Sprintf("%.1f°", hop.Polarization), theme.Plain)
		}
	case sim.HoldsPolarization:
		for slot, angle := range []float64{was.Angle, now.Angle} {
			dial(slot, []string{"last particle", "this one"}[slot], hand{
				.25 - angle/360, .85, theme.Series(slot), diameter,
			})
			centred(slot, rows+1, fmt.Sprintf("%.1f°", angle), theme.Plain)
		}
	default:
		c.Text(0, 0, hop.After, theme.Plain)
	}
	return c.Lines()
}

// DrawPorts draws a splitter's memory: for each port, the last clock over its share of the arrivals.
// That takes three lines more than the dials' rows.
func DrawPorts(t *theme.Theme, memory sim.Memory, names [2]string, width, rows int) []string {
	c, half := canvas.New(t, width, rows+3), width/2
	for port, rate := range memory.Rates {
		left, role := port*half, theme.Series(0) // two colours would seem to stand for two counters
		drawDial(c, t, left+(half-dialWidth(rows))/2, 0, rows, hand{memory.Clocks[port], .85, role, arrow})
		for line, caption := range []string{names[port], ClockReading(memory.Clocks[port], 2)} {
			c.Text(left+(half-c.Measure(caption))/2, rows+line, caption, theme.Muted)
		}
		x, length := left+1, half-8
		filled := int(math.Round(rate * float64(length)))
		c.Row(x, x+length-1, rows+2, '─', theme.Muted)
		c.Row(x, x+filled-1, rows+2, '━', role)
		c.Text(x+length+1, rows+2, fmt.Sprintf("%3.0f%%", 100*rate), theme.Plain)
	}
	return c.Lines()
}

// ClockReading rounds where a hand points to so many places, from 0 up to 1, and gives the unit.
func ClockReading(turns float64, places int) string {
	scale := math.Pow10(places)
	return strconv.FormatFloat(math.Mod(math.Round(scale*turns), scale)/scale, 'f', places, 64) + " turns"
}

// describe gives a hop's odds, and the particle as it is after the latest hop.
func describe(t *theme.Theme, latest, hop sim.Hop, width int) []string {
	var lines []string
	if hop.Odds != nil {
		lines = drawOdds(t, hop, width)
	}
	if hop.Name != latest.Name {
		lines = append(lines, canvas.Wrap(t, theme.Muted, "at "+hop.Name+": "+hop.Outcome, width)...)
	}
	return append(lines, canvas.Wrap(t, theme.Muted, carried(latest), width)...)
}

// describeRule lists what a player's rule found and set.
func describeRule(t *theme.Theme, latest, hop sim.Hop, width int) (lines []string) {
	if hop.Name != latest.Name {
		lines = canvas.Wrap(t, theme.Muted, "at "+hop.Name+": "+hop.Outcome, width)
	}
	if hop.Before != "" {
		lines = append(lines, canvas.Wrap(t, theme.Muted, "it remembered "+hop.Before, width)...)
	}
	var values []string
	for _, value := range hop.Values {
		values = append(values, t.Text(value.Name)+" "+t.Paint(theme.Series(1), t.Text(value.String())))
	}
	return append(lines, canvas.Flow(values, "  ", width)...)
}

// drawOdds lays the outcomes out from 0 to 1, each as wide as its odds, and marks the number drawn.
func drawOdds(t *theme.Theme, hop sim.Hop, width int) []string {
	c := canvas.New(t, width, 3)
	outcomeAt := func(u float64) (outcome int) {
		for ; outcome < len(hop.Odds)-1 && u >= hop.Odds[outcome].Odds; outcome++ {
			u -= hop.Odds[outcome].Odds
		}
		return outcome
	}
	mark, taken := min(int(hop.Drawn*float64(width)), width-1), outcomeAt(hop.Drawn)
	for x := range width {
		if outcomeAt((float64(x)+.5)/float64(width)) == taken || x == mark {
			c.Set(x, 1, '█', theme.Series(0))
		} else {
			c.Set(x, 1, '░', theme.Muted)
		}
	}
	for k, chance := range hop.Odds {
		odds := " " + sim.Percent(chance.Odds)
		if chance.Odds < 1e-4 {
			odds = " 0%"
		}
		name, room := chance.Of, width/len(hop.Odds)-len(odds)-1
		if _, target, leads := strings.Cut(name, " ("); leads { // the headline has the exit's number
			name = strings.TrimSuffix(target, ")")
		}
		label, role := canvas.Clip(t, name, room)+odds, theme.Muted
		if k == taken {
			role = theme.Plain
		}
		c.Text((width-c.Measure(label))*k/(len(hop.Odds)-1), 0, label, role)
	}
	c.Set(mark, 2, '▴', theme.Strong)
	label := fmt.Sprintf("random number %.3f", hop.Drawn)
	if len(label) > max(mark-1, width-mark-2) {
		label = fmt.Sprintf("random %.3f", hop.Drawn)
	}
	if mark < width/2 {
		c.Text(mark+2, 2, label, theme.Plain)
	} else {
		c.Text(mark-1-len(label), 2, label, theme.Plain)
	}
	return c.Lines()
}

func carried(hop sim.Hop) string {
	var facts []string
	if !math.IsNaN(hop.Clock + hop.Polarization) {
		facts = append(facts, "clock "+ClockReading(hop.Clock, 3))
	}
	if words := Polarization(hop); words != "" {
		facts = append(facts, words)
	}
	return strings.Join(facts, " · ")
}

// Polarization describes that of a particle as it leaves, or its spin. It may have neither.
func Polarization(hop sim.Hop) string {
	circularity := math.Abs(hop.Circularity)
	switch {
	case hop.Spin != nil:
		return "spin " + spinWords(hop.Spin)
	case math.IsNaN(hop.Polarization):
		return ""
	case circularity > .999:
		return "polarized circularly"
	case circularity > .02:
		return fmt.Sprintf("polarized %.1f°, elliptical", hop.Polarization)
	}
	return fmt.Sprintf("polarized %.1f°", hop.Polarization)
}
