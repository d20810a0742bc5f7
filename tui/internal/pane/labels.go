package pane

import "ebes/theme"

// labels say in a plain word what a parameter is, where its name is a Greek letter or a word of the trade.
var labels = map[string]string{
	"gamma": "memory", "kappa": "retention", "sigma": "spread", "dice": "chance", "exponent": "of delay",
	"eom-angle": "plate", "hold": "of phase",
}

// Labelled returns a parameter's name, which is that of its flag, and any plain label.
func Labelled(name string) string {
	if label, has := labels[name]; has {
		return name + " (" + label + ")"
	}
	return name
}

// PaintLabelled is Labelled, with the label faint.
func PaintLabelled(t *theme.Theme, role theme.Role, name string) string {
	return t.Paint(role, t.Text(name)) + t.Paint(theme.Muted, Labelled(name)[len(name):])
}
