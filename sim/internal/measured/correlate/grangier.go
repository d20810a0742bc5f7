package correlate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/result"
	"ebes/sim/internal/run/referee"
	"ebes/sim/internal/run/stats"
	"ebes/sim/internal/shared/text"
)

const mostRows = 100_000

// rarely is how often chance alone may set a verdict or a warning off.
const rarely = .001

// gated is one row of Grangier's test, or the sum of several.
type gated [4]float64

// byChance returns the triples of light whose two halves are detected independently.
func (n gated) byChance() float64 { return n[transmitted] * n[reflected] / n[gates] }

// g2 is GTR·G/(GT·GR). Each count is Poisson and holds the next, which gives ln g² the variance
// 1/GTR − 1/GT − 1/GR − 1/G + 2·GTR/(GT·GR). With no triple, the error is that of one.
func (n gated) g2() stats.Estimate {
	if !(n.byChance() > 0) {
		return stats.Unknown
	}
	seen := n[triples]
	rest := 2*seen/(n[transmitted]*n[reflected]) - 1/n[transmitted] - 1/n[reflected] - 1/n[gates]
	variance := max(seen+seen*seen*rest, 1)
	return stats.Estimate{Value: seen / n.byChance(), Error: math.Sqrt(variance) / n.byChance()}
}

// grangier is a table of such rows.
type grangier struct {
	rows    []gated
	lines   result.Numbers
	sum     gated
	counted bool // they are whole counts, and no rates
	notes   []string
}

// readGrangier returns nil for a table of another kind.
func readGrangier(ctx context.Context, r *sheet.Reader, o Options) (*grangier, error) {
	columns, time, err := gatedColumns(r, o.Columns)
	if columns == nil || err != nil {
		return nil, err
	}
	if o.Channels+o.Range+o.Bin+o.Offset+o.TimeUnit != "" {
		return nil, errors.New("--channels, --range, --bin, --offset and --time-unit are for time tags, " +
			"and this is a table of counts; leave them out")
	}
	g := &grangier{counted: true}
	var summaries []int
	r.Await(columns)
	err = r.EachRow(ctx, append(slices.Clone(columns), time), func() error {
		if r.IsSummary() {
			summaries = append(summaries, r.Line)
			return nil
		}
		row, err := g.readRow(r, columns, time)
		switch {
		case err != nil:
			return err
		case len(g.rows) == mostRows:
			return fmt.Errorf("more than %d rows, the limit for a table of counts", mostRows)
		case len(g.rows) > 1 && row[gates] > 0 && floats.EqualApprox(row[:], g.sum[:], 1e-9):
			summaries = append(summaries, r.Line)
		default:
			g.rows, g.lines = append(g.rows, row), append(g.lines, float64(r.Line))
			floats.Add(g.sum[:], row[:])
		}
		return nil
	})
	if err == nil && !(g.sum.byChance() > 0) {
		err = fmt.Errorf("g² needs coincidences of the gate with both detectors, in %s", r.List(columns[1:3]))
	}
	g.note("Read as Grangier's test, with G, GT, GR and GTR in %s; %s.", r.List(columns), r.Extent())
	if summaries != nil {
		g.note("A total or a mean of other rows is left out: %s, first on line %d.",
			text.Count(int64(len(summaries)), "row"), summaries[0])
	}
	if unused := r.Unused(append(columns, time)...); len(unused) > 0 {
		g.note("Not used, and not subtracted: %s.", r.List(unused))
	}
	return g, err
}

func (g *grangier) note(format string, a ...any) {
	g.notes = append(g.notes, fmt.Sprintf(format, a...))
}

// readRow turns rates into counts, if there is a counting time.
func (g *grangier) readRow(r *sheet.Reader, columns []int, time int) (row gated, err error) {
	for k, column := range columns {
		n, problem := r.Count(column)
		err = cmp.Or(err, problem)
		switch {
		case r.IsRate(column) && time >= 0:
			seconds, problem := r.Duration(time)
			if problem == nil && !(seconds > 1e-12 && seconds < 1e12) {
				problem = r.Problem(time, "is not a counting time; --columns time=none leaves the column out")
			}
			n, err = n*seconds*r.Seconds(time), cmp.Or(err, problem)
		case r.IsRate(column) || n != math.Trunc(n):
			g.counted = false
		}
		row[k] = n
	}
	for _, pair := range []int{transmitted, reflected} {
		for _, within := range [][2]int{{pair, gates}, {triples, pair}} {
			if err == nil && row[within[0]] > row[within[1]] {
				err = r.Problem(columns[within[0]], "is more than the count of column "+r.Name(columns[within[1]])+
					", which holds it; --columns G=NAME,GT=NAME,GR=NAME,GTR=NAME says which is which")
			}
		}
	}
	return row, err
}

func (g *grangier) report(name string) result.Result {
	out := result.New("correlate", "Grangier's test: "+name)
	out.X = result.Axis{Name: "line of the file", Values: g.lines}
	series, all := result.NewSeries("g2", result.Derived, len(g.rows)), g.sum.g2()
	series.Label = "g² of one row"
	for i, row := range g.rows {
		series.Value[i], series.Error[i] = row.g2().Value, row.g2().Error
		if !g.counted {
			series.Error[i] = math.NaN()
		}
	}
	if g.counted {
		all.Error *= g.checkScatter()
		g.judge(all)
	} else {
		all.Error = g.scatterError(series.Value)
	}
	out.Series, out.Views = []result.Series{series}, []result.View{{
		Label: "g²", Series: []string{"g2"}, Summary: []string{"g2", "bound", "G", "GT", "GR", "GTR"},
		Guides: []result.Guide{{Label: "1, the least for a classical wave", Value: 1}},
	}}
	out.Summary["g2"] = all.Figure("g²(0)", "")
	out.Summary["bound"] = stats.Exact(1).Figure("classical waves give at least", "")
	for k, key := range []string{"G", "GT", "GR", "GTR"} {
		out.Summary[key] = stats.Exact(g.sum[k]).Figure(key, "")
	}
	g.note("g² is GTR·G/(GT·GR), from the sums of the rows. Accidental coincidences are not subtracted; they raise it.")
	out.Sent, out.Complete = max(0, result.WholeCount(math.Round(g.sum[gates]))), true
	out.Notes = result.WarningsFirst(g.notes)
	return out
}

// judge holds the triples against the fewest that a classical wave gives on average.
func (g *grangier) judge(all stats.Estimate) {
	seen, least := g.sum[triples], g.sum.byChance()
	verdict := "That does not show it to be below the bound."
	// The chance of so few, and then the error, which may have been widened.
	if mathext.GammaIncRegComp(seen+1, least) < rarely && referee.Clearly(1-all.Value, all.Error) {
		verdict = "So g² is below the bound: this light does not divide at the splitter as a classical wave would."
	}
	g.notes = slices.Insert(g.notes, 0, fmt.Sprintf(
		"Triple coincidences: %.0f, where a classical wave would give at least %.1f on average. %s", seen, least, verdict))
	if seen == 0 {
		g.note("With no triple, the error is that of one. g² is under %.2g with 95%% confidence.", -math.Log(.05)/least)
	}
}

// checkScatter returns what the error must be multiplied by, if the rows are not of one source.
func (g *grangier) checkScatter() float64 {
	var byChance float64
	for _, row := range g.rows {
		if row.byChance() > 0 {
			byChance += row.byChance()
		}
	}
	all := g.sum.g2()
	if own := g.sum[triples] / byChance; math.Abs(own-all.Value) > all.Error {
		g.note(result.Warning+"The shares of GT and GR change from row to row, and that biases their sums. "+
			"With each row held against its own chance triples, g² is %.3g.", own)
	}
	// Neighbours are pooled until they expect enough triples for a χ².
	var chi2, groups, seen, expected float64
	for _, row := range g.rows {
		if row.byChance() > 0 {
			seen, expected = seen+row[triples], expected+row.byChance()*g.sum[triples]/byChance
		}
		if expected >= 5 {
			chi2, groups = chi2+(seen-expected)*(seen-expected)/expected, groups+1
			seen, expected = 0, 0
		}
	}
	if groups < 2 || (distuv.ChiSquared{K: groups - 1}).Survival(chi2) >= rarely {
		return 1
	}
	times := math.Sqrt(chi2 / (groups - 1))
	g.note(result.Warning+"The rows scatter %.1f times more than counting noise allows, so they are not of one "+
		"steady source. g² is then an average, and its error is widened by that much.", times)
	return times
}

// scatterError is for rows whose counts are unknown.
func (g *grangier) scatterError(values []float64) float64 {
	values = slices.DeleteFunc(slices.Clone(values), math.IsNaN)
	if len(values) < 5 || slices.Max(values) == slices.Min(values) {
		g.note(result.Warning + "These are rates or averages, not counts, so g² has no error. Give the counts, or " +
			"name the columns as rates and add one of counting times.")
		return math.NaN()
	}
	g.note("These are rates or averages with no counting time, so the error comes from the scatter of the rows, " +
		"which are taken to be of equal length.")
	return stat.StdErr(stat.StdDev(values, nil), float64(len(values)))
}
