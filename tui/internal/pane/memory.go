package pane

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"ebes/sim"
	"ebes/theme"
	"ebes/tui/internal/canvas"
	"ebes/tui/internal/schematic"
	"ebes/tui/internal/ui"
)

var deviceKey = ui.BindPair("M", "m", "m", "next device's memory").Hinted("device")

// Memory shows what one device remembers, and what it did with the last particle.
type Memory struct {
	*ui.Session
	learners []int // the parts that have a memory
	chosen   int   // of the parts; −1 for none
	name     string
	parts    []sim.Part
}

// DeviceChanged tells the parent that another device is chosen.
type DeviceChanged struct{}

// NewMemory returns the pane.
func NewMemory(s *ui.Session) *Memory { return &Memory{Session: s, chosen: -1} }

// SetDevices keeps the chosen device if it is still there. Otherwise it chooses the first that
// two wires lead to, since that is where paths meet.
func (m *Memory) SetDevices(devices sim.Apparatus) {
	inputs := make([]int, len(devices.Parts))
	m.learners = nil
	for i, part := range devices.Parts {
		for _, to := range part.To {
			if to >= 0 {
				inputs[to]++
			}
		}
		if part.Learns {
			m.learners = append(m.learners, i)
		}
	}
	same := slices.IndexFunc(m.learners, func(i int) bool { return devices.Parts[i].Name == m.name })
	switch {
	case same >= 0:
		m.chosen = m.learners[same]
	case m.learners == nil:
		m.chosen = -1
		return
	default:
		m.chosen = m.learners[max(0, slices.IndexFunc(m.learners, func(i int) bool { return inputs[i] > 1 }))]
	}
	m.parts, m.name = devices.Parts, devices.Parts[m.chosen].Name
}

// Chosen returns the part that is on show, or −1.
func (m *Memory) Chosen() int { return m.chosen }

// Hints returns the keys for the footer.
func (m *Memory) Hints() []string { return ui.Hints(deviceKey) }

// Update takes a key.
func (m *Memory) Update(key tea.KeyMsg, _ State) (tea.Msg, bool) {
	if n := len(m.learners); deviceKey.Matches(key) && n > 1 {
		m.chosen = m.learners[(slices.Index(m.learners, m.chosen)+n+deviceKey.Direction(key))%n]
		m.name = m.parts[m.chosen].Name
		return DeviceChanged{}, true
	}
	return nil, false
}

// View draws the last device that did something to the particle in the drawing.
func (m *Memory) View(state State, width, height int) []string {
	if len(state.Followed) > 0 {
		return schematic.InspectLatest(m.Theme, state.Followed, width, height)
	}
	words := "No device here has a memory."
	if m.chosen >= 0 {
		words = "No particle has been seen at " + m.name + " yet."
	}
	return canvas.Fill(canvas.Wrap(m.Theme, theme.Muted, words+" In the Apparatus view, "+
		"→ follows one from unit to unit, enter shows a whole journey, and a plays slowly.", width), height)
}
