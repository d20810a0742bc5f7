package server

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/semaphore"
)

// queueTime is the longest that a large run waits for memory.
const queueTime = 2 * time.Minute

// store bounds the server's memory. Large runs queue for a pool. All else is small, and is refused
// only if it should come near the limit all the same.
type store struct {
	limit, poolSize int64
	pool            *semaphore.Weighted
	returning       atomic.Bool
}

func newStore(limit int64) *store {
	size := limit * 45 / 100 // the rest is for screens, small runs and garbage
	return &store{limit: limit, poolSize: size, pool: semaphore.NewWeighted(size)}
}

var errNoMemory = errors.New("the server is short of memory; try again later")

// short reports whether what is in use has come near the limit.
func (s *store) short() bool {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	return int64(live[0].Value.Uint64()) > s.limit*3/4
}

// reserve waits for so many bytes of the pool. No one request may have over half.
func (s *store) reserve(ctx context.Context, bytes int64) (release func(bytes int64), err error) {
	if most := s.poolSize / 2; bytes > most {
		return nil, fmt.Errorf("that takes about %d MB, and this server allows %d MB; allowed: fewer points or "+
			"pieces, or for maxwell closer slits", bytes>>20, most>>20)
	}
	waiting, cancel := context.WithTimeout(ctx, queueTime)
	defer cancel()
	if err := s.pool.Acquire(waiting, bytes); ctx.Err() != nil && err != nil {
		return nil, ctx.Err()
	} else if err != nil {
		return nil, errNoMemory
	}
	var mutex sync.Mutex
	return func(some int64) {
		mutex.Lock()
		defer mutex.Unlock()
		some = min(some, bytes)
		bytes -= some
		s.pool.Release(some)
		s.giveBack(some)
	}, nil
}

// giveBack returns much freed memory to the system soon, where Go would take minutes.
func (s *store) giveBack(bytes int64) {
	const much = 32 << 20
	if bytes >= much && s.returning.CompareAndSwap(false, true) {
		time.AfterFunc(2*time.Second, func() {
			s.returning.Store(false)
			debug.FreeOSMemory()
		})
	}
}
