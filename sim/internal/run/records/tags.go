package records

import (
	"cmp"
	"io"
	"math"
	"strconv"

	"ebes/sim/internal/event/random"
	"ebes/sim/internal/event/trace"
)

// Tags returns a function that writes a Bell test's detections as the two stations' time
// tags, in seconds to the femtosecond. Pairs leave at least reach nanoseconds apart.
//
// They leave at random, as from a real source. At a steady rate, unrelated pairs would line
// up at every multiple of the period and hide the true clock offset.
func Tags(alice, bob io.Writer, reach float64, seed int64) func(trace.Click) error {
	const header = "time,setting,outcome\n"
	io.WriteString(alice, header) // a writer that fails here fails again on the next row, or on commit
	io.WriteString(bob, header)
	stream := random.New(seed, 1, 0) // a run with tags has only lane 0
	var seconds, nanoseconds int64   // when the current pair left
	var pair int64
	var row []byte
	return func(c trace.Click) error {
		if c.Outcome == 0 { // a tap
			return nil
		}
		w := bob
		if cmp.Or(c.Station, c.Detector) == trace.Sides[0] {
			w = alice
		}
		if c.Event != pair {
			pair = c.Event
			nanoseconds += 1 + int64(reach-max(2*reach, 1e4)*math.Log1p(-stream.Uniform()))
			seconds, nanoseconds = seconds+nanoseconds/1e9, nanoseconds%1e9
		}
		const femto = 1e15
		fraction := nanoseconds*1e6 + int64(math.Round(c.Delay*1e6))
		row = strconv.AppendInt(row[:0], seconds+fraction/femto, 10)
		point := len(row)
		row = strconv.AppendInt(row, femto+fraction%femto, 10) // the leading 1 keeps the zeros
		row[point] = '.'
		row = strconv.AppendFloat(append(row, ','), c.Setting, 'g', -1, 64)
		row = append(strconv.AppendInt(append(row, ','), int64(c.Outcome), 10), '\n')
		_, err := w.Write(row)
		return err
	}
}
