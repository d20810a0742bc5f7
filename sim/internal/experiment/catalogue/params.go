package catalogue

import "ebes/sim/internal/shared/param"

func length(name string, value, lowest, step float64, help string) param.Param {
	return param.Param{
		Name:    name,
		Unit:    "wavelengths",
		Help:    help,
		Default: param.Number(value),
		Min:     lowest,
		Max:     1e8,
		Step:    step,
	}
}

func delaySweep(points float64) []param.Param {
	return param.Sweep(param.Turns("delay", 0, ""), 0, 2, points)
}

func worded(name, word string, values param.Values) param.Values {
	values[name] = param.Word(word)
	return values
}

func numbers(settings map[string]float64) param.Values {
	values := param.Values{}
	for name, x := range settings {
		values[name] = param.Number(x)
	}
	return values
}
