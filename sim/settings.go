package sim

import (
	"ebes/sim/internal/run"
	"ebes/sim/internal/shared/param"
)

// Param declares one setting.
//
//   - Name, Unit, Help and Default say what it is.
//   - Numbers from Min to Max are allowed, unless the two are equal. BelowMax leaves Max itself out,
//     and Whole allows only whole numbers.
//   - Words are the words allowed.
//   - Step is that of a nudge, or 0 for steps that follow the scale.
//
// Parse reads a typed value, Check tests one, Nudge steps one, and Range describes those allowed.
type Param = param.Param

// Value is a Number, or a word if Word is set.
type Value = param.Value

// Values holds a [Value] for each name.
type Values = param.Values

// ParamError has the Name of a setting that is wrong, and the Problem, which says what is allowed.
type ParamError = param.Error

// Preset has a Name, a line of Help, and Values that change the defaults.
type Preset = run.Preset

// About explains an experiment: what Happens, what to LookFor, and things to Try, which the Setups
// carry out.
type About = run.About

// Setup is a way to run an experiment and look at it: Values that change the defaults, the Series to
// plot if not the usual ones, and what to Show: "gap", "apparatus", "pinned" or "".
type Setup = run.Setup
