// Package fit fits measured fringes, and matches the event model to them.
package fit

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"ebes/sim/internal/experiment"
	"ebes/sim/internal/lab/table"
	"ebes/sim/internal/param"
	"ebes/sim/internal/result"
	"ebes/sim/internal/stats"
	"ebes/sim/internal/text"
)

// Fit fits a fringe scan and matches the event model of "neutron" or "mzi" to it.
func Fit(ctx context.Context, kind, path string, options Options) (result.Result, error) {
	device, known := interferometers[kind]
	out := result.New("fit", device.title+": "+table.BaseName(path))
	if !known {
		return out, fmt.Errorf("cannot fit %s%s; allowed: neutron or mzi", text.Quote(kind), text.Suggest(kind, []string{"neutron", "mzi"}))
	}
	var data scan
	var fit fringes
	err := table.Read(table.Source{Path: path, Form: "a fringe scan", Megabytes: fringeLimit}, func(r *table.Reader) (err error) {
		if data, err = readScan(ctx, r, device, options); err == nil {
			fit, err = fitFringes(data.x, data.counts)
		}
		return err
	})
	if err != nil {
		return out, err
	}
	out.Notes = []string{data.note, "γ was fitted to these data, so the model's agreement is no prediction. Quantum theory with a contrast factor, which is the cosine fit, describes them as well. The file does not say how many particles came in, so model and theory both use the number that gives the mean counts."}

	transmission := stats.Exact(device.usual)
	if len(data.beams) == 2 {
		var possible bool
		transmission, possible = device.transmission(fit.beams)
		out.Summary["transmission"] = transmission.Figure("transmission (or 1 minus it)", "")
		if !possible {
			out.Notes = append(out.Notes, fmt.Sprintf("No transmission makes %s the stronger beam, so 0.5 is used. Are the columns swapped, or the detectors unequal?", device.beams[device.crossBeam]))
		}
	} else {
		out.Notes = append(out.Notes, fmt.Sprintf("One beam cannot fix the transmission, so %g is assumed.", device.usual))
	}
	gamma, inside, err := device.matchGamma(ctx, transmission.Value, data.beams, fit)
	if err != nil {
		return out, err
	}
	if !inside {
		out.Notes = append(out.Notes, fmt.Sprintf("The visibility is at or above the most that the model gives, so γ stands at the end of the search, %g.", highestGamma))
	}
	out.Params = param.Values{"model": param.Word(kind), "gamma": param.Number(gamma.Value), "transmission": param.Number(math.Round(transmission.Value*1e4) / 1e4)}
	out.Summary["gamma"], out.Summary["period"] = gamma.Figure("fitted γ", ""), fit.period.Figure("period", "")
	err = compare(ctx, &out, device, data, fit)
	return out, err
}

// compare runs the matched model at the data's phases and lays data, model, ideal theory and
// fit side by side, in counts.
func compare(ctx context.Context, out *result.Result, device interferometer, data scan, fit fringes) error {
	out.X = result.Axis{Name: data.name, Values: data.x, Period: fit.period.Value, Fine: experiment.Spread(data.x[0], data.x[len(data.x)-1], experiment.FinePoints)}
	phases := func(xs []float64) (turns result.Numbers) {
		for _, x := range xs {
			turns = append(turns, math.Mod(fit.turns(0, x), 1)+device.brightest[data.beams[0]])
		}
		return turns
	}
	events := min(max(1e7/int64(len(data.x)), 20_000), 400_000)
	model, err := device.run(ctx, out.Params["gamma"].Number, out.Params["transmission"].Number, events, result.Axis{Values: phases(data.x), Fine: phases(out.X.Fine)})
	if err != nil {
		return err
	}
	// The files do not say how many particles came in. The mean counts fix that one number,
	// and model and theory both use it.
	var counted, share float64
	for b, beam := range data.beams {
		counted += fit.beams[b].mean.Value
		share += device.meanShare(out.Params["transmission"].Number, beam)
	}
	incident := counted / share
	out.Seed, out.Sent, out.Complete = model.Seed, model.Sent, true
	out.Summary["incident"] = stats.Exact(math.Round(incident)).Figure("particles in at each point (fitted)", "")

	view := result.View{Label: "counts"}
	var chi2 [3]float64 // of the model, the fit and ideal theory
	for b, beam := range data.beams {
		name := device.beams[beam]
		measured, simulated := beamSeries(name, data.counts[b], model.Find(name), incident)
		curve := result.Curve{Name: name + " fit", Of: name}
		for i, x := range data.x {
			curve.Value = append(curve.Value, fit.at(b, x))
			y, variance := measured.Value[i], poissonVariance(measured.Value[i])
			chi2[0] += square(y-simulated.Value[i]) / (variance + square(simulated.Error[i]))
			chi2[1] += square(y-curve.Value[i]) / variance
			chi2[2] += square(y-measured.Theory[i]) / variance
		}
		for _, x := range out.X.Fine {
			curve.Fine = append(curve.Fine, fit.at(b, x))
		}
		out.Series, out.Curves = append(out.Series, measured, simulated), append(out.Curves, curve)
		view.Series, view.Summary = append(view.Series, name, simulated.Name), append(view.Summary, name+".visibility")
		phase := fit.beams[b].phase
		out.Summary[name+".mean"] = fit.beams[b].mean.Figure(name+" mean", "")
		out.Summary[name+".visibility"] = fit.beams[b].visibility.Figure(name+" visibility", "")
		out.Summary[name+".phase"] = stats.Estimate{Value: phase.Value * 180 / math.Pi, Error: phase.Error * 180 / math.Pi}.Figure(name+" phase", "deg")
	}
	points := len(data.x) * len(data.beams)
	for i, key := range []string{"model", "fit", "theory"} {
		label := []string{"χ² event model", "χ² theory with contrast", "χ² ideal theory"}[i]
		out.Summary["chi2."+key] = stats.Exact(math.Round(chi2[i]*10)/10).Figure(label, "")
	}
	out.Summary["points"] = stats.Exact(float64(points)).Figure("points", "")
	view.Summary = append(view.Summary, "gamma", "chi2.model", "chi2.fit", "chi2.theory", "points")
	out.Views = []result.View{view}
	out.Notes = append(out.Notes, doubts(fit, chi2[1], points-1-3*len(data.beams))...)
	return nil
}

func square(x float64) float64 { return x * x }

// beamSeries returns the data, with ideal theory beside them, and the model's expected counts.
func beamSeries(name string, counts []float64, model *result.Series, incident float64) (measured, simulated result.Series) {
	scaled := func(rates []float64) result.Numbers {
		values := slices.Clone(rates)
		for i := range values {
			values[i] *= incident
		}
		return values
	}
	measured = result.NewSeries(name, result.Measured, len(counts))
	for i, n := range counts {
		measured.Count[i], measured.Trials[i], measured.Value[i], measured.Error[i] = result.WholeCount(n), 1, n, math.Sqrt(poissonVariance(n))
	}
	measured.Theory, measured.FineTheory = scaled(model.Theory), scaled(model.FineTheory)
	simulated = result.NewSeries(name+".model", result.Derived, len(counts))
	simulated.Value, simulated.Error = scaled(model.Value), scaled(model.Error)
	return measured, simulated
}

// doubts says when the fit's errors should not be taken at face value.
func doubts(fit fringes, chi2 float64, freedom int) (notes []string) {
	if freedom > 0 && (distuv.ChiSquared{K: float64(freedom)}).Survival(chi2) < .001 {
		notes = append(notes, fmt.Sprintf("The data scatter %.1f times more than counting noise. The errors assume counting noise alone, so they are that much too small.", math.Sqrt(chi2/float64(freedom))))
	}
	if !slices.ContainsFunc(fit.beams, func(b fringe) bool { return b.visibility.Value > 5*b.visibility.Error }) {
		notes = append(notes, "The fringe is weaker than 5 times its error. A search over all periods finds one like it in pure noise.")
	}
	return notes
}
