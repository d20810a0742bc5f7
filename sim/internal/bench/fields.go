package bench

import (
	"slices"

	"ebes/sim/internal/wiring"
)

// FieldsFor returns the parameters that one key of all units of a kind is set to. It returns nil if
// any of them has a number or a longer formula there.
func (b *Bench) FieldsFor(kind *wiring.Kind, key string) (names []string) {
	for _, u := range b.units {
		if u.kind != kind {
			continue
		}
		name := b.fieldOf(u.values[slices.Index(paramNames(kind.Keys), key)])
		if name == nil {
			return nil
		}
		names = append(names, name...)
	}
	return names
}

// ChoiceBlockField is FieldsFor the block of the delayed choice.
func (b *Bench) ChoiceBlockField() []string {
	if b.choice == nil {
		return nil
	}
	return b.fieldOf(b.choice.block)
}

func (b *Bench) fieldOf(value located) []string {
	for _, p := range b.Params {
		place, known := b.scope[p.Name]
		if known && slices.Equal(value.Uses, []int{place}) && (value.Text == "" || value.Text == p.Name) {
			return []string{p.Name}
		}
	}
	return nil
}
