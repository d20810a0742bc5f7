package sheet

import (
	"io"
	"math"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const clean = "phase,counts\n-0.5,1200\n0,35\n1.25,7\n2,4100\n"

var cleanRows = [][2]float64{{-.5, 1200}, {0, 35}, {1.25, 7}, {2, 4100}}

func readAll(file string) (rows [][2]float64, r *Reader, err error) {
	r, err = NewReader(strings.NewReader(file))
	if err != nil {
		return nil, nil, err
	}
	x, y := 0, 1
	if r.Names != nil {
		x, y = max(0, r.Find("phase")), max(0, r.Find("counts"))
	}
	for err = r.Next(); err == nil; err = r.Next() {
		var row [2]float64
		row[0], err = r.Number(x)
		if err != nil {
			break
		}
		row[1], err = r.Count(y)
		if err != nil {
			break
		}
		rows = append(rows, row)
	}
	if err == io.EOF {
		err = nil
	}
	return rows, r, err
}

func variants() map[string]string {
	swap := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(swap(",", "\t", "\n", "\r\n"))
	windows, _ := charmap.Windows1252.NewEncoder().String("Größe\n" + swap("phase", "Phase (°)"))
	return map[string]string{
		"clean": clean, "mark": "\ufeff" + clean, "UTF-16": utf16, "Windows-1252": windows,
		"semicolons":           swap(",", ";"),
		"decimal commas":       swap(",", ";", ".", ","),
		"spaces and commas":    swap(",", "   ", ".", ","),
		"quoted commas":        swap("-0.5", `"-0,5"`, "1.25", `"1,25"`),
		"thousands":            swap("1200", `"1,200"`, "4100", "4 100"),
		"mixed line ends":      swap("counts\n", "counts\r", "35\n", "35\r\n"),
		"no final line end":    strings.TrimSpace(clean),
		"title and footer":     "Scan 12 of 2024\nExposure,5\n\n" + clean + "Total,5342\nEnd of file\n",
		"comments":             "# remark\n" + swap("35\n", "35 # dark\n// pause\n"),
		"commented names":      "# counts phase\n1200 -0.5\n35 0\n7 1.25\n4100 2\n",
		"empty rows, padding":  swap("\n", ",,\n,,,\n\n"),
		"case and order":       "COUNTS,Note,Phase\n1200,a,-0.5\n35,,0\n7,b c,1.25\n4100,d,2\n",
		"units row":            swap("counts\n", "counts\n(deg),(1/s)\n"),
		"units in names":       swap("phase,counts", "phase (deg) counts (1/s)", ",", " "),
		"no names":             swap("phase,counts\n", ""),
		"labels like a footer": "note,phase,counts\nstart,-0.5,1200\nmean,0,35\nmid,1.25,7\nend,2,4100\n",
		"notes beside":         "phase,counts,\n-0.5,1200,1041\n0,35,\n1.25,7,lamp off\n2,4100,\n,,see page 3\n",
		"a note in one row":    swap("35\n", "35,dark\n"),
		"a second table":       "phase,counts,,a\n-0.5,1200,,1\n0,35,,2\n1.25,7,,3\n2,4100,,4\n,,,5\n",
		"away from the corner": ",,Scan 4,\n,,,\n,,phase,counts\n,,-0.5,1200\n,,0,35\n,,1.25,7\n,,2,4100\n",
		"R's row names":        "\"phase\" \"counts\"\n\"1\" -0.5 1200\n\"2\" 0 35\n\"5\" 1.25 7\n\"7\" 2 4100\n",
		"pandas' index":        ",phase,counts\n0,-0.5,1200\n1,0,35\n2,1.25,7\n3,2,4100\n",
		"unnamed errors":       "phase counts\n-0.5 1200 34.6\n0 35 5.9\n1.25 7 2.6\n2 4100 64\n",
		"degree signs":         "phase,counts\n-0.5°,1200\n0°,35\n1.25 °,7\n2°,4100\n",
		"an empty last name":   "phase,counts,\n-0.5,1200,9\n0,35,9\n1.25,7,9\n2,4100,9\n",
		"typeset minus":        swap("-", "−"),
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	for name, file := range variants() {
		if rows, _, err := readAll(file); err != nil || !reflect.DeepEqual(rows, cleanRows) {
			t.Errorf("%s: %v, %v", name, rows, err)
		}
	}
}

func TestBadRowsAreNeverDropped(t *testing.T) {
	for _, c := range []struct{ old, replacement, want string }{
		{"0,35", "0,abc", `line 3, column 2 "counts": "abc" is not a number`},
		{"0,35", "0,NaN", `line 3, column 2 "counts": "NaN" is not a number`},
		{"0,35", "0,", `line 3, column 2 "counts": "" is not a number`},
		{"0,35", "0", "line 3: 1 values where the other rows have 2"},
		{"0,35", "0,3,5", "line 3: 3 values"},
		{"0,35", "beam lost", `line 3: "beam lost" stands amid the data`},
		{"0,35", "#DIV/0!,35", `line 3, column 1 "phase": "#DIV/0!" is not a number`},
		{"0,35", "0,-35", "is not a count"},
		{clean, strings.Repeat(strings.Repeat("1,", 5000)+"\n", 100), "more than 1000 columns"},
		{"-0.5,1200", "-0.5,oops", "line 2, column 2"},
		{"-0.5,1200", "-0.5", "line 2: 1 values"},
		{"-0.5,1200", "n/a,n/a", "line 2: expected a row"},
		{"2,4100", "2", "line 5: 1 values"},
		{"2,4100", "x,4100", "line 5, column 1"},
		{clean, "1;1,200\n2;35\n", `line 1, column 2: "1,200" is ambiguous`},
		{clean, "1;1.200\n2;35\n", `line 1, column 2: "1.200" is ambiguous`},
		{clean, "0,5;1.200\n2;35\n", `"1.200" is ambiguous`},
		{clean, "", "no table found"},
		{clean, "PK\x03\x04\x00\x00", "binary"},
		{clean, strings.Repeat("1", 2<<20), "longer than 1 MB"},
	} {
		_, _, err := readAll(strings.Replace(clean, c.old, c.replacement, 1))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.30q: got %v, want %s", c.replacement, err, c.want)
		}
	}
}

func TestWhatIsPassedOverIsReported(t *testing.T) {
	_, r, _ := readAll("A title\n" + strings.Replace(clean, "0,35\n", "* 0,35\n", 1) + "Goodbye\n")
	const want = `data on lines 3 to 6; 1 line marked as a comment left out; 1 line above line 3 taken as a heading; ` +
		`1 line from line 7 on ("Goodbye") taken as a footer`
	if got := r.Extent(); got != want {
		t.Errorf("got %s", got)
	}
}

func TestRowsOfAnotherTableAreCounted(t *testing.T) {
	_, r, _ := readAll(variants()["a second table"])
	if got := r.Extent(); !strings.Contains(got, "1 row with nothing in the table's own columns left out") {
		t.Error(got)
	}
}

func TestAnOscilloscopesSettingsMayStandBesideItsTrace(t *testing.T) {
	file := "Points,4.0e+01,,  -0.0200,   1.79669,\nInput,CH1,,  -0.0199,   1.78994,\n" +
		strings.Repeat(",,,-00.0194,   1.67632,\n", 38)
	r, err := NewReader(strings.NewReader(file))
	if err != nil || !reflect.DeepEqual(r.Columns(), []int{3, 4}) || len(r.Sample(3)) != 40 {
		t.Error(err, r.Columns())
	}
}

func TestOnlyRowsAtTheEndMayLackTheirReading(t *testing.T) {
	read := func(file string) (rows int, extent string, err error) {
		r, _ := NewReader(strings.NewReader(file))
		r.Await([]int{1})
		err = r.EachRow(t.Context(), []int{0, 1}, func() error { rows++; return nil })
		return rows, r.Extent(), err
	}
	for _, end := range []string{"3,\n4,\n", "3\n4", "3,,\n\n4, \nTotal,5342\n"} {
		if rows, extent, err := read(clean + end); err != nil || rows != 4 || !strings.Contains(extent, "2 rows with no") {
			t.Errorf("%q: %d rows, %s, %v", end, rows, extent, err)
		}
	}
	if _, _, err := read(clean + "3,\n4,7\n"); err == nil || !strings.Contains(err.Error(), "line 6: nothing in") {
		t.Error(err)
	}
}

func TestEveryColumnIsListed(t *testing.T) {
	r, _ := NewReader(strings.NewReader(strings.Repeat("other,", 40) + "wanted\n" + strings.Repeat("1,", 40) + "2\n"))
	if !strings.Contains(r.Describe(), `41 "wanted"`) {
		t.Error(r.Describe())
	}
}

func TestUnitsAreFoundWhereverTheyAreWritten(t *testing.T) {
	for head, want := range map[string]string{
		"time (μs),x": "µs", "Time [µs],x": "µs", "time/ns,x": "ns", "time / ps,x": "ps",
		"time_ns,x": "ns", "time in ms,x": "ms", "time（ns）,x": "ns",
		"time,x\nns,-": "ns", "time,x\n[μs],": "µs", "# time,x\n# ps,-": "ps", "time,x": "",
	} {
		r, err := NewReader(strings.NewReader(head + "\n1,2\n3,4\n"))
		if err != nil || r.Find("time") != 0 || r.Unit(0) != want {
			t.Errorf("%q: %v, want the unit %q", head, err, want)
		}
	}
}

func FuzzReader(f *testing.F) {
	for _, file := range variants() {
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, file string) {
		rows, _, err := readAll(file)
		if err == nil && len(rows) == 0 {
			t.Fatal("no rows and no error")
		}
		for _, row := range rows {
			if sum := row[0] + row[1]; math.IsNaN(sum) || math.IsInf(sum, 0) {
				t.Fatalf("row %v", row)
			}
		}
	})
}
