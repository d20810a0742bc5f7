package tags

import (
	"bufio"
	"encoding/binary"
	"fmt"

	"ebes/sim/internal/measured/sheet"
)

// readQuTAG reads a header of 40 bytes, and records of a uint64 in picoseconds and a uint16 channel.
func (s *Stream) readQuTAG(file *bufio.Reader, size int64) error {
	const header, record = sheet.QuTAGHeader, 10
	s.Form = "qutools quTAG binary tags"
	s.Numbering = "A quTAG's binary file counts its channels from 0, so its input 1 is channel 0 here, and " +
		"markers are from 100 up."
	if n, err := file.Discard(header); err != nil {
		return cutShort(int64(n), "within its header")
	}
	// The file states no resolution, so the gaps between its first tags must show it.
	var step divisor
	gapsLeft := 1 << 16
	_, err := s.records(file, header, size, record, func(data []byte) (int, string) {
		for i := 0; i+record <= len(data); i += record {
			time, channel := int64(binary.LittleEndian.Uint64(data[i:])), binary.LittleEndian.Uint16(data[i+8:])
			if channel >= MostChannels || time < 0 {
				return i / record, fmt.Sprintf("channel %d at time %d is no tag", channel, uint64(time))
			}
			if gap := time - s.latest; gapsLeft > 0 && s.begun && max(gap, -gap) < 1e15 {
				gapsLeft--
				step.add(1000 * gap)
				s.Lattice.Step = float64(step) / 1000
			}
			if !s.add(time, uint8(channel)) {
				return i / record, s.leap(time)
			}
		}
		return 0, ""
	})
	return err
}
