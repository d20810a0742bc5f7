package bench

import (
	"slices"
)

// FieldsFor returns the parameters that a key is set to, in all units that have it. It returns nil if
// any of them has a number or a longer formula there.
func (b *Network) FieldsFor(key string) (names []string) {
	for _, u := range b.units {
		k := slices.Index(u.kind.KeyNames(), key)
		if k < 0 {
			continue
		}
		name := b.fieldOf(u.values[k])
		if name == nil {
			return nil
		}
		names = append(names, name...)
	}
	return names
}

// ChoiceBlockField is FieldsFor the block of the delayed choice.
func (b *Network) ChoiceBlockField() []string {
	if b.choice == nil {
		return nil
	}
	return b.fieldOf(b.choice.block)
}

func (b *Network) fieldOf(value located) []string {
	for _, p := range b.Params {
		place, known := b.scope[p.Name]
		if known && slices.Equal(value.Uses, []int{place}) && (value.Text == "" || value.Text == p.Name) {
			return []string{p.Name}
		}
	}
	return nil
}
