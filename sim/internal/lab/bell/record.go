package bell

import (
	"bufio"
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ebes/sim/internal/lab/table"
	"ebes/sim/internal/text"
)

// mostTags bounds one station's memory to 800 MB.
const mostTags = 50_000_000

// tag is one detection in 16 bytes. Whole seconds are kept apart from their fraction, since a
// single float64 cannot hold a nanosecond on a clock that counts from 1970.
type tag struct {
	packed   int64 // seconds<<2 | outcome<<1 | setting
	fraction float64
}

func newTag(seconds int64, fraction float64, setting, plus int) tag {
	carry := math.Floor(fraction)
	return tag{(seconds+int64(carry))<<2 | int64(plus<<1|setting), fraction - carry}
}

func (t tag) setting() int { return int(t.packed & 1) }
func (t tag) plus() int    { return int(t.packed >> 1 & 1) }

// since returns the seconds from u to t.
func (t tag) since(u tag) float64 {
	return float64(t.packed>>2-u.packed>>2) + (t.fraction - u.fraction)
}

// record is one station's file.
type record struct {
	station
	tags []tag // in order of time
	note string
}

var (
	timeNames    = []string{"time", "t", "timestamp", "timetag", "tag", "times", "timems", "timeus", "timeµs", "timens", "timeps"}
	settingNames = []string{"setting", "angle", "basis", "a", "b"}
	outcomeNames = []string{"outcome", "result", "detector", "x", "y"}
	namedUnit    = regexp.MustCompile(`(?i)[ _(\[](s|ms|us|µs|ns|ps)[)\]]?$`)
	weihsName    = regexp.MustCompile(`(?i)_[VC]\.dat$`)
)

// timeUnits gives the decimal places between each unit and a second.
var timeUnits = map[string]int{"s": 0, "ms": 3, "us": 6, "µs": 6, "ns": 9, "ps": 12}

func readTags(ctx context.Context, path, unit string) (*record, error) {
	rec := &record{}
	var err error
	if isWeihs(path) {
		err = rec.readWeihs(path)
	} else {
		err = table.Read(table.Source{Path: path, Form: "a station's time tags", Megabytes: tagLimit}, func(r *table.Reader) error { return rec.readText(ctx, r, r.Size, unit) })
	}
	if err = cmp.Or(err, table.InFile(path, rec.complete("this station"))); err != nil {
		return nil, err
	}
	// Real tags step backwards at times. The sort is linear on a file that is in order.
	slices.SortFunc(rec.tags, func(t, u tag) int {
		return cmp.Or(cmp.Compare(t.packed>>2, u.packed>>2), cmp.Compare(t.fraction, u.fraction), cmp.Compare(t.packed, u.packed))
	})
	rec.note = fmt.Sprintf("%s: %d tags; %s.", table.BaseName(path), len(rec.tags), rec.note)
	return rec, nil
}

// tagColumns finds the columns of time tags by name; −1 for one that is missing.
func tagColumns(r *table.Reader) (time, setting, outcome int) {
	return r.Find(timeNames...), r.Find(settingNames...), r.Find(outcomeNames...)
}

func (rec *record) readText(ctx context.Context, r *table.Reader, size int64, unit string) error {
	time, setting, outcome := 0, 1, 2
	if r.Names != nil {
		time, setting, outcome = tagColumns(r)
	}
	if min(time, setting, outcome) < 0 || r.Names == nil && r.Width() != 3 {
		return fmt.Errorf("not time tags: the file has %s; allowed: time, setting, outcome", r.Describe())
	}
	if err := cmp.Or(r.Unique(time), r.Unique(setting), r.Unique(outcome)); err != nil {
		return err
	}
	if unit == "" && r.Names != nil {
		if m := namedUnit.FindStringSubmatch(r.Names[time]); m != nil {
			unit = strings.ToLower(m[1])
		}
	}
	unit = cmp.Or(unit, "s")
	places := timeUnits[unit]
	err := r.EachRow(ctx, r.Columns(), func() error {
		x, digits, err := r.Digits(time)
		s, errSetting := rec.setting(r, setting)
		plus, errOutcome := rec.outcome(r, outcome)
		if err := cmp.Or(err, errSetting, errOutcome); err != nil {
			return err
		}
		if math.Abs(x) > 1e17*math.Pow10(places) {
			return r.Problem(time, "is too large for a time; allowed: up to 1e17 seconds")
		}
		if len(rec.tags) == mostTags {
			return fmt.Errorf("more than %d tags, the limit for a station", mostTags)
		}
		if len(rec.tags) == 1000 { // one good guess at the size beats many copies
			rowBytes := int64(len(r.Text(time)) + len(r.Text(setting)) + 4)
			rec.tags = append(make([]tag, 0, min(size/rowBytes, mostTags)), rec.tags...)
		}
		seconds, fraction := splitSeconds(x, digits, places)
		rec.tags = append(rec.tags, newTag(seconds, fraction, s, plus))
		return nil
	})
	rec.note = "times in " + unit + "; " + r.Extent()
	return err
}

// splitSeconds cuts a time at the second, digit by digit. Its unit is 10^−places seconds.
func splitSeconds(x float64, digits string, places int) (seconds int64, fraction float64) {
	scale := math.Pow10(places)
	if math.Abs(x) < scale {
		return 0, x / scale
	}
	mantissa, exponent := strings.TrimLeft(digits, "+-"), 0
	if i := strings.IndexAny(mantissa, "eE"); i >= 0 {
		exponent, _ = strconv.Atoi(mantissa[i+1:])
		mantissa = mantissa[:i]
	}
	whole, decimals, _ := strings.Cut(mantissa, ".")
	wholeDigits, weight := len(whole)+exponent-places, 1.0
	for _, part := range [2]string{whole, decimals} {
		for _, digit := range []byte(part) {
			if wholeDigits > 0 {
				seconds, wholeDigits = 10*seconds+int64(digit-'0'), wholeDigits-1
			} else if weight < 1e18 {
				fraction, weight = 10*fraction+float64(digit-'0'), 10*weight
			}
		}
	}
	for ; wholeDigits > 0; wholeDigits-- {
		seconds *= 10
	}
	if x < 0 {
		return -seconds, -fraction / weight
	}
	return seconds, fraction / weight
}

// weihsFiles returns NAME_V.dat and NAME_C.dat, given either of them or NAME.
func weihsFiles(path string) (times, codes string) {
	if !weihsName.MatchString(path) {
		path += "_V.dat"
	}
	letter := len(path) - len("V.dat")
	v, c := "V", "C"
	if path[letter] >= 'a' {
		v, c = "v", "c"
	}
	return path[:letter] + v + path[letter+1:], path[:letter] + c + path[letter+1:]
}

func isWeihs(path string) bool {
	if _, err := os.Stat(path); err == nil {
		return weihsName.MatchString(path)
	}
	times, _ := weihsFiles(path)
	_, err := os.Stat(times)
	return err == nil
}

// readWeihs reads the binary form of Weihs et al.: big-endian float64 seconds, and beside them
// a uint16 for each tag with the setting in bit 0 and the detector in bit 1.
func (rec *record) readWeihs(path string) error {
	timesPath, codesPath := weihsFiles(path)
	times, err := text.Open(timesPath, "a station's binary times", 8*mostTags>>20)
	if err != nil {
		return table.InFile(timesPath, err)
	}
	defer times.Close()
	codes, err := text.Open(codesPath, "a station's binary codes", 2*mostTags>>20)
	if err != nil {
		return table.InFile(codesPath, err)
	}
	defer codes.Close()
	if times.Size != 4*codes.Size || codes.Size%2 != 0 {
		return table.InFile(timesPath, fmt.Errorf("%d bytes of times do not go with %d bytes in %s; each tag has 8 and 2", times.Size, codes.Size, table.BaseName(codesPath)))
	}
	return table.InFile(timesPath, rec.decodeWeihs(bufio.NewReader(times), bufio.NewReader(codes), int(codes.Size/2)))
}

func (rec *record) decodeWeihs(times, codes io.Reader, n int) error {
	rec.tags, rec.note = make([]tag, n), "in the binary form of Weihs et al"
	var buffer [10]byte
	var seen [2]bool
	for i := range rec.tags {
		_, errTime := io.ReadFull(times, buffer[:8])
		_, errCode := io.ReadFull(codes, buffer[8:])
		if err := errors.Join(errTime, errCode); err != nil {
			return err
		}
		seconds, code := math.Float64frombits(binary.BigEndian.Uint64(buffer[:8])), binary.BigEndian.Uint16(buffer[8:])
		if !(math.Abs(seconds) < 1e17) || code > 3 {
			return fmt.Errorf("tag %d has time %g and code %d; allowed: big-endian seconds, and codes 0 to 3", i+1, seconds, code)
		}
		rec.tags[i], seen[code&1] = newTag(0, seconds, int(code&1), int(code>>1)), true
	}
	if seen[0] && seen[1] {
		rec.labels = []string{"0", "1"}
	}
	return nil
}
