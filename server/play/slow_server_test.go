package play

import (
	"fmt"
	"testing"
	"time"
)

// An overloaded server has one long tick after another, while its clients tick on as ever.
func TestASlowServerSetsNoHonestPlayerBack(t *testing.T) {
	eachProfile(t, func(t *testing.T, library bool) {
		for seed, longest := range []time.Duration{250 * time.Millisecond, 1400 * time.Millisecond} {
			t.Run(fmt.Sprint(longest), func(t *testing.T) {
				o := newOrdeal(t, library, seed*6)
				o.events = func() {
					o.player.SetHealth(20)
					o.serverWakes = o.rig.now.Add(time.Duration(o.dice.Int64N(int64(longest))))
				}
				for range 400 {
					o.run(1)
					if failed := o.failures(); len(failed) > 0 || o.teleports > o.asked {
						t.Fatalf("violations %v and %d setbacks, after\n%s", failed, o.teleports-o.asked, o.story())
					}
				}
			})
		}
	})
}
