package sheet

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"slices"
)

// The first bytes of the binary files of time tags.
const (
	PTUMark   = "PQTTTR\x00\x00"
	QuTAGMark = "\x87\xb3\x91\xfa"
)

// QuTAGHeader is the bytes before a quTAG's records.
const QuTAGHeader = 40

// Starts reports whether a file begins with some bytes.
func Starts(file *bufio.Reader, mark string) bool {
	head, _ := file.Peek(len(mark)) // a read error comes back on the first real read
	return string(head) == mark
}

// Unreadable names a kind of file that ebes knows and does not read, and says what to do.
func Unreadable(file *bufio.Reader) error {
	head, _ := file.Peek(QuTAGHeader + 5*64)
	// Before PTU, PicoQuant's files began with the instrument's name, in a field of 16 bytes.
	instrument, _, ended := bytes.Cut(head[:min(16, len(head))], []byte{0})
	isOlder := slices.ContainsFunc([]string{"HydraHarp", "PicoHarp", "TimeHarp"}, func(name string) bool {
		return ended && bytes.HasPrefix(instrument, []byte(name))
	})
	switch {
	case Starts(file, "\xd0\xcf\x11\xe0"):
		return errors.New("this is an old .xls workbook, or one with a password; save it as a plain .xlsx or as CSV")
	case Starts(file, "\x1f\x8b"):
		return errors.New("this file is compressed; unpack it, or pipe it in: gzip -dc FILE | ebes ... -")
	case Starts(file, "PQHISTO"):
		return errors.New("this is a PicoQuant .phu file, a finished histogram; allowed: time tags, as .ptu")
	case isOlder:
		return errors.New("this is one of PicoQuant's older formats (.ht3, .ht2, .pt3, .pt2 or .t3r), " +
			"which ebes does not read; convert it to .ptu, or to a table of times and channels")
	case !Starts(file, PTUMark) && isCompressedQuTAG(head):
		return errors.New("this looks like a quTAG file in the compressed format, of 5 bytes a tag, " +
			"which ebes does not read; save the tags in its binary or ASCII format")
	}
	return nil
}

// isCompressedQuTAG goes by the records, which have 37 bits of time and 3 of channel, at either end.
// Other bytes, read so, rise about half of the time.
func isCompressedQuTAG(head []byte) bool {
	records := (len(head) - QuTAGHeader) / 5
	if records < 16 || !bytes.Contains(head, []byte{0}) {
		return false
	}
	return slices.ContainsFunc([]int{0, 3}, func(shift int) bool {
		var rises int
		var last uint64
		for record := range slices.Chunk(head[QuTAGHeader:][:5*records], 5) {
			bits := uint64(binary.LittleEndian.Uint32(record)) | uint64(record[4])<<32
			time := bits >> shift & (1<<37 - 1)
			if time > last {
				rises++
			}
			last = time
		}
		return 10*rises >= 9*records
	})
}
