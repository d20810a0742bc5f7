package runner

import (
	"math"
	"time"
)

// Frame is the time between progress messages. It keeps a running 80×24 screen under
// 60 kB/s.
const Frame = time.Second / 10

// A paced run shows single events for a second, and then ever more in each frame.
const (
	singleFrames = 10
	totalFrames  = 50
)

// paced returns how many events should have been sent after so many frames.
func paced(frames float64, total int64) int64 {
	switch {
	case frames >= totalFrames:
		return total
	case frames <= singleFrames || total <= totalFrames:
		return min(int64(math.Ceil(frames)), total)
	}
	share := (frames - singleFrames) / (totalFrames - singleFrames)
	return int64(singleFrames * math.Pow(float64(total)/singleFrames, share))
}
