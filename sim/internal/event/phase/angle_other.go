//go:build !(goexperiment.simd && !go1.28 && amd64)

package phase

// Without vector code, these leave the work to their callers.

func directionsByFours(_, _, _ []float64) (done bool) { return false }

func anglesByFours(_, _, _ []float64) (done bool) { return false }
