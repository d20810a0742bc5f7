// Package records streams single detections to files, in constant memory.
package records

import (
	"io"
	"strconv"
	"strings"

	"ebes/sim/internal/event/trace"
	"ebes/sim/internal/result"
)

// Clicks returns a function that writes each detection as a row of CSV, after a header. In a
// Bell test the rows also hold the setting, outcome and delay.
func Clicks(w io.Writer, axis result.Axis, bell bool) func(trace.Click) error {
	// A log axis is a list of windows, which are applied later and are no part of a click.
	placed := axis.Name != "" && !axis.Log
	row := []byte("event,")
	if placed {
		row = append(row, quoted(strings.Trim(axis.Name+"_"+axis.Unit, "_"))+","...)
	}
	row = append(row, "detector"...)
	if bell {
		row = append(row, ",setting_deg,outcome,delay_ns"...)
	}
	w.Write(append(row, '\n')) // a writer that fails here fails again on the next row, or on commit
	return func(c trace.Click) error {
		row = append(strconv.AppendInt(row[:0], c.Event, 10), ',')
		if placed {
			row = append(strconv.AppendFloat(row, axis.Values[c.Point], 'g', 12, 64), ',')
		}
		row = append(row, quoted(c.Detector)...)
		if bell {
			row = strconv.AppendFloat(append(row, ','), c.Setting, 'g', 12, 64)
			row = strconv.AppendInt(append(row, ','), int64(c.Outcome), 10)
			row = strconv.AppendFloat(append(row, ','), c.Delay, 'g', -1, 64)
		}
		row = append(row, '\n')
		_, err := w.Write(row)
		return err
	}
}

func quoted(cell string) string {
	cell = result.SafeCell(cell)
	if strings.ContainsAny(cell, `",`) {
		return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
	}
	return cell
}
