package tags

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"math/bits"
	"strings"

	"ebes/sim/internal/shared/text"
)

// headerLimit is the most bytes that a PTU file's header may have.
const headerLimit = 16 << 20

// ptuHeader holds the numeric tags of a header by name, and the offset of the first record.
type ptuHeader struct {
	values map[string]float64
	end    int64
}

func readPTUHeader(file *bufio.Reader) (h ptuHeader, err error) {
	const start, entry, float, date = 16, 48, 0x20000008, 0x21000008
	h = ptuHeader{map[string]float64{}, start}
	if n, err := file.Discard(start); err != nil {
		return h, cutShort(int64(n), "within its header")
	}
	for tag := make([]byte, entry); ; {
		if n, err := io.ReadFull(file, tag); err != nil {
			return h, cutShort(h.end+int64(n), "within its header")
		}
		name, _, _ := strings.Cut(string(tag[:32]), "\x00")
		kind, value := binary.LittleEndian.Uint32(tag[36:]), binary.LittleEndian.Uint64(tag[40:])
		switch {
		case name == "" || text.Clean(name) != name || kind&0xffff != 8 && kind&0xffff != 0xffff:
			return h, damaged(h.end, "this is no tag of a header")
		case kind&0xffff == 0xffff && value > headerLimit || h.end > headerLimit:
			return h, damaged(h.end, fmt.Sprintf("the header passes %d MB, the limit", headerLimit>>20))
		case kind&0xffff == 0xffff:
			n, _ := file.Discard(int(value)) // a short file shows at the next tag
			h.end += int64(n)
		case kind == float || kind == date:
			h.values[name] = math.Float64frombits(value)
		default:
			h.values[name] = float64(int64(value))
		}
		h.end += entry
		if name == "Header_End" {
			return h, nil
		}
	}
}

// recordType is how one kind of PTU record is laid out.
type recordType struct {
	t3, picoHarp bool
	wrap         int64 // ticks in one overflow
	counted      bool  // an overflow record may stand for several
}

func recordTypeOf(code uint32) (t recordType, known bool) {
	t.t3 = code>>8&0xff == 3
	switch code {
	case 0x01010204, 0x00010205, 0x00010206, 0x00010207:
		t.wrap, t.counted = 1<<25, true
	case 0x01010304, 0x00010305, 0x00010306, 0x00010307:
		t.wrap, t.counted = 1024, true
	case 0x00010204:
		t.wrap = 33552000
	case 0x00010304:
		t.wrap = 1024
	case 0x00010203:
		t.wrap, t.picoHarp = 210698240, true
	case 0x00010303:
		t.wrap, t.picoHarp = 65536, true
	}
	return t, t.wrap != 0
}

// What a record is, if it is no channel's.
const overflow, marker, invalid = -1, -2, -3

// split returns a record's channel, its ticks since the last overflow and, in T3, its delay
// after that sync.
func (t recordType) split(record uint32) (channel int, ticks, delay uint32) {
	if t.picoHarp {
		channel, ticks = int(record>>28), record&(1<<28-1)
		if t.t3 {
			ticks, delay = record&0xffff, record>>16&0xfff
		}
		switch {
		case channel == 15 && (t.t3 && delay == 0 || !t.t3 && ticks&15 == 0):
			channel = overflow
		case channel == 15:
			channel = marker
		case channel > 4:
			channel = invalid
		}
		return channel, ticks, delay
	}
	channel, ticks = int(record>>25&63)+1, record&(1<<25-1)
	if t.t3 {
		ticks, delay = record&1023, record>>10&(1<<15-1)
	}
	switch {
	case record>>31 == 0:
	case channel == 64:
		channel = overflow
	case channel == 1 && !t.t3:
		channel = 0 // the sync
	case channel <= 16:
		channel = marker
	default:
		channel = invalid
	}
	return channel, ticks, delay
}

// fractionBits is the precision, within a picosecond, of a resolution. A sync period is no whole
// number of them, and a float64 would lose them in a long run.
const fractionBits = 20

func picoseconds(count, resolution uint64) (int64, bool) {
	high, low := bits.Mul64(count, resolution)
	low, carry := bits.Add64(low, 1<<(fractionBits-1), 0)
	high += carry
	return int64(high<<(64-fractionBits) | low>>fractionBits), high>>(fractionBits-2) == 0
}

func (s *Stream) readPTU(file *bufio.Reader, size int64) error {
	header, err := readPTUHeader(file)
	if err != nil {
		return err
	}
	code := uint32(header.values["TTResultFormat_TTTRRecType"])
	kind, known := recordTypeOf(code)
	coarse, fine := header.values["MeasDesc_GlobalResolution"]*1e12, header.values["MeasDesc_Resolution"]*1e12
	promised := int64(min(max(header.values["TTResult_NumberOfRecords"], 0), 1e15))
	sane := func(ps float64) bool { return ps >= .01 && ps <= 1e12 }
	switch {
	case !known:
		return fmt.Errorf("byte %d: the records that start here are of type 0x%08x; allowed: "+
			"T2 and T3 records of the PicoHarp, HydraHarp, TimeHarp 260 and MultiHarp", header.end, code)
	case !sane(coarse) || kind.t3 && !sane(fine):
		return damaged(header.end, "the header gives these records no resolution")
	case size > 0 && size < header.end+4*promised:
		return cutShort(size, fmt.Sprintf("after %d of its %d records", (size-header.end)/4, promised))
	}
	s.Form = fmt.Sprintf("PicoQuant PTU, T%d records of type 0x%08x", code>>8&0xff, code)
	s.Stated = header.values["TTResult_StopAfter"] / 1e3
	s.Lattice = Lattice{Step: coarse}
	if kind.t3 {
		s.Lattice = Lattice{Step: fine, Sync: coarse}
	}
	if !kind.picoHarp {
		s.Numbering = "A PTU file's inputs count from 1 here, and 0 is the sync."
	}
	tick, step := uint64(math.Round(coarse*(1<<fractionBits))), uint64(math.Round(max(fine, 0)*(1<<fractionBits)))
	var wrapped uint64
	n, err := s.records(file, header.end, size, 4, func(data []byte) (int, string) {
		for i := 0; i+4 <= len(data); i += 4 {
			channel, ticks, delay := kind.split(binary.LittleEndian.Uint32(data[i:]))
			switch {
			case channel >= 0:
				time, fits := picoseconds(wrapped+uint64(ticks), tick)
				late, _ := picoseconds(uint64(delay), step)
				if !fits || !s.addLate(time, late, uint8(channel)) {
					return i / 4, s.leap(time)
				}
			case channel == overflow && kind.counted:
				wrapped += uint64(kind.wrap) * uint64(max(ticks, 1))
			case channel == overflow:
				wrapped += uint64(kind.wrap)
			case channel == invalid:
				return i / 4, "this record has a channel that the instrument lacks"
			}
		}
		return 0, ""
	})
	if err == nil && n < promised {
		err = cutShort(header.end+4*n, fmt.Sprintf("after %d of its %d records", n, promised))
	}
	return err
}

// addLate adds a tag that came some time after a sync. It is the syncs that are in order.
func (s *Stream) addLate(sync, late int64, channel uint8) bool {
	ok := s.add(sync, channel)
	if ok {
		s.block[len(s.block)-1].Time += late
	}
	return ok
}
