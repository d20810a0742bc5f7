package sim

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"ebes/sim/internal/result"
	"ebes/sim/internal/result/figure"
	"ebes/sim/internal/run"
	"ebes/sim/internal/shared/giveway"
	"ebes/sim/internal/shared/text"
)

// Field is a picture of the intensity of a wave behind a foil, over that of the incoming wave. It is
// theory, and no [Result] holds it. Lengths are in wavelengths.
//
//   - Values holds rows of equal cells. They run from the position Left to Right, and from the distance
//     Top behind the foil to Bottom. Least and Most are the ends of a logarithmic scale that suits them.
//   - Slits holds the two edges of each, and Thickness is that of the foil.
//   - Note is the book's warning about such pictures.
type Field = result.Field

var (
	errNoField    = errors.New("only young has a picture of the wave; allowed: young, with maxwell on")
	errMaxwellOff = errors.New("the picture of the wave comes from Maxwell's equations, and maxwell is off; " +
		"allowed: maxwell on, or the preset tdme")
)

// CheckField says at once why there is no [Field] with these changes to the defaults, or returns nil.
func (e Experiment) CheckField(changes Values) error {
	switch {
	case e.definition.Field == nil:
		return errNoField
	case cmp.Or(changes["maxwell"].Word, e.Defaults()["maxwell"].Word) != "on":
		return errMaxwellOff
	}
	return nil
}

// Field solves Maxwell's equations, unless a run has lately done so, and pictures the solution. That
// may take seconds, and the memory that [Experiment.Footprint] gives for solving.
func (e Experiment) Field(changes Values) (Field, error) { return e.field(changes, false) }

func (e Experiment) field(changes Values, instant bool) (field Field, err error) {
	if err := e.CheckField(changes); err != nil {
		return Field{}, err
	}
	settings, err := run.Resolve(e.definition, changes)
	if err != nil {
		return Field{}, err
	}
	err = giveway.Try(func() { field = e.definition.Field(settings, e.definition.Patience, instant) })
	return field, err
}

// WriteField writes a figure of the [Field], and of the wave at one instant, as "svg", "png" or "pdf".
func (e Experiment) WriteField(w io.Writer, format string, changes Values) error {
	if !slices.Contains([]string{"svg", "png", "pdf"}, format) {
		return fmt.Errorf("unknown format %s; allowed: svg, png or pdf", text.Quote(format))
	}
	intensity, err := e.field(changes, false)
	if err != nil {
		return err
	}
	instant, err := e.field(changes, true)
	if err != nil {
		return err
	}
	values, err := e.Resolve(changes)
	if err != nil {
		return err
	}
	origin := fmt.Sprintf("ebes %s, %s: doors %s, separation %s wavelengths, slits %.4g wavelengths wide",
		Version, e.Name(), values["doors"], values["separation"], instant.Slits[0][1]-instant.Slits[0][0])
	return figure.WriteField(w, format, instant, intensity, origin)
}
