package bell

import (
	"bufio"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"

	"ebes/sim/internal/measured/sheet"
	"ebes/sim/internal/measured/tags"
	"ebes/sim/internal/shared/text"
)

var weihsName = text.Pattern(`(?i)_[VC]\.dat$`)

// weihsFiles returns NAME_V.dat and NAME_C.dat, given either of them or NAME.
func weihsFiles(path string) (times, codes string) {
	if !weihsName().MatchString(path) {
		path += "_V.dat"
	}
	letter := len(path) - len("V.dat")
	v, c := "V", "C"
	if path[letter] >= 'a' {
		v, c = "v", "c"
	}
	return path[:letter] + v + path[letter+1:], path[:letter] + c + path[letter+1:]
}

// Files returns some paths, and both files of each that is in binary form.
func Files(paths []string) []string {
	files := slices.Clone(paths)
	for _, path := range paths {
		if isWeihs(path) {
			times, codes := weihsFiles(path)
			files = append(files, times, codes)
		}
	}
	return files
}

func isWeihs(path string) bool {
	if path == "" { // data in memory
		return false
	}
	if _, err := os.Stat(path); err == nil {
		return weihsName().MatchString(path)
	}
	times, _ := weihsFiles(path)
	_, err := os.Stat(times)
	return err == nil
}

// readWeihs reads the binary form of Weihs et al.: big-endian float64 seconds, and beside them
// a uint16 for each tag with the setting in bit 0 and the detector in bit 1.
func (rec *record) readWeihs(ctx context.Context, path string) error {
	timesPath, codesPath := weihsFiles(path)
	times, err := text.Open(ctx, timesPath, "a station's binary times", 8*mostTags>>20)
	if err != nil {
		return sheet.Input{Path: timesPath}.Blame(err)
	}
	defer times.Close()
	codes, err := text.Open(ctx, codesPath, "a station's binary codes", 2*mostTags>>20)
	if err != nil {
		return sheet.Input{Path: codesPath}.Blame(err)
	}
	defer codes.Close()
	if times.Size != 4*codes.Size || codes.Size%2 != 0 {
		return sheet.Input{Path: timesPath}.Blame(fmt.Errorf("%d bytes of times do not go with %d bytes in %s; "+
			"each tag has 8 and 2", times.Size, codes.Size, sheet.Input{Path: codesPath}.Name()))
	}
	return sheet.Input{Path: timesPath}.Blame(rec.decodeWeihs(bufio.NewReader(times),
		bufio.NewReader(codes), int(codes.Size/2)))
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
			return fmt.Errorf("tag %d has time %g and code %d; allowed: big-endian seconds, and codes 0 to 3",
				i+1, seconds, code)
		}
		rec.tags[i], seen[code&1] = newTag(tags.FromSeconds(seconds), int(code&1), int(code>>1)), true
	}
	if seen[0] && seen[1] {
		rec.labels = []string{"0", "1"}
	}
	return nil
}
