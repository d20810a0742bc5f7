package sim

import "ebes/sim/internal/measured/bell"

// DataFlag is one option of an analysis of measured data, as the command line and the screen both offer it.
type DataFlag struct {
	Name, Label string   // of the flag, and of the field on screen
	Help        string   // whole sentences, with the word for its value in capitals between backquotes
	Words       []string // that it usually takes
	// One of these is where its value goes.
	Text *string
	List *[]string
}

func sheetFlag(text *string) DataFlag {
	return DataFlag{
		Name: "sheet", Label: "sheet", Text: text,
		Help: "A workbook's sheet, by `NAME` or number. Left out: the first with a table.",
	}
}

func timeUnitFlag(text *string) DataFlag {
	return DataFlag{
		Name: "time-unit", Label: "time unit", Text: text, Words: []string{"s", "ms", "us", "ns", "ps"},
		Help: "The `UNIT` of a table's tags: s, ms, us, ns, ps, or a step such as 81ps. Left out: as the file says, or s.",
	}
}

func columnsFlag(text *string, example string) DataFlag {
	return DataFlag{
		Name: "columns", Label: "columns", Text: text,
		Help: "Which column is which, as `ROLE=COLUMN,...`. " + example + " Left out: found from the names.",
	}
}

// FitFlags returns the flags that fill in some options of Fit.
func FitFlags(o *FitOptions) []DataFlag {
	const found = " Left out: found from the names."
	return []DataFlag{
		{Name: "x", Label: "x column", Text: &o.X,
			Help: "The `COLUMN` of the setting, by name or by number from 1." + found},
		{Name: "counts", Label: "count columns", List: &o.Counts,
			Help: "The `COLUMNS` of the counts: one beam, or two with a comma between." + found},
		{Name: "time", Label: "time column", Text: &o.Time,
			Help: "The `COLUMN` of counting times, or none." + found},
		{Name: "errors", Label: "error column", Text: &o.Errors,
			Help: "The `COLUMN` of errors (two for two beams), or none." + found},
		{Name: "period", Label: "period", Text: &o.Period,
			Help: "The period, in the unit of `X`. Left out: 180 for a polarizer's angle, and else fitted."},
		{Name: "from", Label: "from", Text: &o.From, Help: "Leave out the rows below this `X`."},
		{Name: "to", Label: "to", Text: &o.To, Help: "Leave out the rows above this `X`."},
		sheetFlag(&o.Sheet),
		{Name: "slits", Label: "slits", Text: &o.Slits, Words: []string{"1", "2"},
			Help: "The `NUMBER` of slits: 1 or 2. Left out: as many as the pattern shows."},
	}
}

// TableFlags returns the flags that fill in some options of BellTableWith.
func TableFlags(o *TableOptions) []DataFlag {
	return []DataFlag{
		columnsFlag(&o.Columns, "Such as a=1,b=2,count=Nc, for the roles a, b, x, y, count, time, pp, pm, mp and mm; "+
			"in time tags, for time, setting and outcome."),
		{Name: "matrix", Label: "matrix", Text: &o.Matrix, Words: []string{"blocks", "angles"},
			Help: "The `ORDER` of 4 rows of 4 counts: blocks (each setting, then its opposite) or angles (rising)."},
		sheetFlag(&o.Sheet),
	}
}

// TagFlags returns the flags that fill in some options of BellTags.
func TagFlags(o *TagOptions) []DataFlag {
	return []DataFlag{
		{Name: "window", Label: "window", Text: &o.Window,
			Help: "Pair tags that are at most this `TIME` apart, with a unit. Left out: 2ns."},
		{Name: "offset", Label: "offset", Text: &o.Offset,
			Help: "Bob's clock minus Alice's, a `TIME` with a unit. Left out: found from the data."},
		{Name: "drift", Label: "drift", Text: &o.Drift,
			Help: "That of Bob's clock, in `PPM` (parts per million), or auto. Left out: auto, or 0 if an offset is given."},
		timeUnitFlag(&o.TimeUnit),
		columnsFlag(&o.Columns, "Such as time=1,setting=2,outcome=3."),
		sheetFlag(&o.Sheet),
	}
}

// CorrelateFlags returns the flags that fill in some options of Correlate.
func CorrelateFlags(o *CorrelateOptions) []DataFlag {
	return []DataFlag{
		{Name: "channels", Label: "channels", Text: &o.Channels,
			Help: "The two to correlate, as `A,B`. Left out: those in the file are listed."},
		{Name: "range", Label: "range", Text: &o.Range,
			Help: "The longest delay either way, a `TIME` with a unit. Left out: 50ns."},
		{Name: "bin", Label: "bin", Text: &o.Bin,
			Help: "The width of a bin, a `TIME` with a unit. Left out: 1ns, or what suits the range."},
		{Name: "offset", Label: "offset", Text: &o.Offset,
			Help: "A `TIME` to take off the second channel's tags, such as a cable's delay."},
		timeUnitFlag(&o.TimeUnit),
		columnsFlag(&o.Columns, "Such as time=1,channel=2 for tags; or G=1,GT=2,GR=3,GTR=4 for the counts of the gate, "+
			"of the gate with each detector, and of all three."),
		sheetFlag(&o.Sheet),
	}
}

// NotBellError is the ErrNotBell of one table. It has the names of its Columns, if they have any.
type NotBellError = bell.NotBellError
