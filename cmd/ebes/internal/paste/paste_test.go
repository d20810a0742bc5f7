package paste

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"testing/synctest"
)

func TestOnlyHugePastesAreCut(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		marked := func(n int) string { return string(start) + strings.Repeat("1", n) + string(end) }
		for input, want := range map[string]string{
			"j" + marked(20) + "\r":          "j" + marked(20) + "\r",
			marked(1<<20) + "q":              marked(kept) + "q",
			marked(kept) + marked(3):         marked(kept) + marked(3),
			strings.Repeat("1", 1<<20) + "q": strings.Repeat("1", kept),
		} {
			for _, source := range []io.Reader{
				strings.NewReader(input), iotest.OneByteReader(strings.NewReader(input)),
			} {
				if got, _ := io.ReadAll(Limit(source)); string(got) != want {
					t.Errorf("%d bytes give %d, want %d", len(input), len(got), len(want))
				}
			}
		}
	})
}

func TestNoReadEndsWithinAKeyOrFillsTheBuffer(t *testing.T) {
	for _, key := range []string{"γ", "日", "😀", "\x1b[1;5D", "\x1bOP", string(start) + string(end)} {
		for lead := range 8 {
			input := strings.Repeat("a", lead) + strings.Repeat(key, 300)
			limiter, got := Limit(strings.NewReader(input)), ""
			for buffer := make([]byte, 256); got != input; {
				n, err := limiter.Read(buffer)
				got += string(buffer[:n])
				if err != nil || n == len(buffer) || (len(got)-lead)%min(len(key), len(start)) != 0 {
					t.Fatalf("%q: a read of %d bytes ends at %d: %v", key, n, len(got), err)
				}
			}
		}
	}
}
