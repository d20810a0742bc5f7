package study

import (
	"maps"
	"math"
	"slices"

	"ebes/sim/internal/result"
	"ebes/sim/internal/run"
)

const gapSuffix = ".gap"

// reading is one quantity of one run.
type reading struct{ value, err, theory float64 }

// finding is what is kept of a finished run.
type finding struct {
	sent     int64
	readings map[string]reading
}

func findingOf(r result.Result, predicted map[string]result.Figure) *finding {
	f := &finding{r.Sent, map[string]reading{}}
	for _, s := range r.Series {
		if hasGap(s) {
			f.readings[s.Name+gapSuffix] = reading{gapOf(s), math.NaN(), math.NaN()}
		}
	}
	for name, figure := range r.Summary {
		f.readings[name] = reading{float64(figure.Value), float64(figure.Error), float64(predicted[name].Value)}
	}
	return f
}

func hasGap(s result.Series) bool {
	return slices.ContainsFunc(s.Theory, func(y float64) bool { return !math.IsNaN(y) })
}

// gapOf returns the root mean square of a series less its theory.
func gapOf(s result.Series) float64 {
	var n, squares float64
	for i, value := range s.Value {
		if gap := value - s.Theory[i]; !math.IsNaN(gap) {
			n, squares = n+1, squares+gap*gap
		}
	}
	return math.Sqrt(squares / n)
}

// findings are the finished runs of a study.
type findings struct {
	*layout
	model    result.Result // a blank run at the first settings, for its figures and views
	finished map[int]*finding
	sent     int64
	parts    []int // those that the runs are from; nil for all
}

func newFindings(l *layout) (*findings, error) {
	model, err := run.NewRun(l.definition, l.settings[0])
	if err != nil {
		return nil, err
	}
	return &findings{layout: l, model: model.Snapshot(), finished: map[int]*finding{}}, nil
}

func (f *findings) keep(index int, found *finding) {
	f.finished[index], f.sent = found, f.sent+found.sent
}

// quantities returns the names of all that any run has given, in alphabetical order.
func (f *findings) quantities() []string {
	names := findingOf(f.model, nil).readings
	for _, found := range f.finished {
		maps.Copy(names, found.readings)
	}
	return slices.Sorted(maps.Keys(names))
}

func (f *finding) read(name string) reading {
	if r, has := f.readings[name]; has {
		return r
	}
	return reading{math.NaN(), math.NaN(), math.NaN()}
}

// records returns the runs as a file holds them.
func (f *findings) records(quantities []string) []result.Record {
	records := []result.Record{}
	for _, index := range slices.Sorted(maps.Keys(f.finished)) {
		found := f.finished[index]
		record := result.Record{Run: index, Sent: found.sent, Value: result.Numbers{}, Theory: result.Numbers{}}
		for _, name := range quantities {
			r := found.read(name)
			record.Value, record.Theory = append(record.Value, r.value), append(record.Theory, r.theory)
			if f.Seeds == 1 {
				record.Error = append(record.Error, r.err)
			}
		}
		records = append(records, record)
	}
	return records
}

func findingIn(record result.Record, quantities []string) *finding {
	f := &finding{record.Sent, map[string]reading{}}
	for k, name := range quantities {
		r := reading{record.Value[k], math.NaN(), record.Theory[k]}
		if record.Error != nil {
			r.err = record.Error[k]
		}
		f.readings[name] = r
	}
	return f
}
