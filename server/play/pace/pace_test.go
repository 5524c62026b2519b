package pace

import (
	"math"
	"testing"
)

func TestPaceIsBoundedWhateverTheClientSays(t *testing.T) {
	// A client that has confirmed every batch gets at least one chunk, as in the game.
	for asked, want := range map[float64]int{1e9: 6400, 2.5: 200, -5: 100, math.Inf(1): 6400, math.NaN(): 100} {
		p, sent := New(), 0
		p.Spend(p.Allowance())
		for range 100 {
			p.Confirm(float32(asked))
			p.Confirm(1e9) // An answer to no batch.
			if n := p.Allowance(); n > 0 {
				p.Spend(n)
				sent += n
			}
		}
		if sent != want {
			t.Errorf("at %v a tick, %d chunks in 100 ticks, want %d", asked, sent, want)
		}
	}
}
