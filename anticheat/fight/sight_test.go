package fight_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"bastion/anticheat/fight"
	"bastion/world/geom"
)

var human = fight.Size{Width: 0.6, Height: 1.8}

// output is one server tick's packets on their way to a client.
type output struct {
	tick, arrives int64
	moved         bool
	pos           geom.Vec3
}

// playlist is how a client of 26.3 draws an entity: it plays each update for three ticks, and faster while several wait.
type playlist struct {
	from                 geom.Vec3
	goals                []geom.Vec3
	clock, unspent, pace float64
}

func (p *playlist) add(drawn, goal geom.Vec3) {
	if len(p.goals) == 0 {
		*p = playlist{from: drawn, clock: 1, pace: 1}
	}
	p.goals, p.unspent = append(p.goals, goal), p.unspent+3
}

func (p *playlist) tick() geom.Vec3 {
	for len(p.goals) > 0 && p.clock >= 3 {
		p.from, p.goals, p.clock = p.goals[0], p.goals[1:], p.clock-3
	}
	if len(p.goals) == 0 {
		return p.from
	}
	drawn := p.from.Add(p.goals[0].Sub(p.from).Mul(p.clock / 3))
	p.pace = (p.pace + max(p.unspent/2, 1)) / 2
	spent := min(p.pace, p.unspent)
	if p.clock, p.unspent = p.clock+spent, p.unspent-spent; p.unspent == 0 {
		p.pace = 1
	}
	return drawn
}

// A client that eases a dodging target by itself, behind a line that jitters and stalls, must always find it where the server thinks.
func TestSeenHoldsWhatAClientDraws(t *testing.T) {
	t.Run("newest", func(t *testing.T) { dodge(t, fight.Easing{Steps: 3}) })
	t.Run("queued", func(t *testing.T) { dodge(t, fight.Easing{Steps: 3, Interval: 2}) })
}

func dodge(t *testing.T, easing fight.Easing) {
	const most, spike = 15, 6
	for _, delay := range []int64{0, 2, 6, 10} {
		dice := rand.New(rand.NewPCG(1, uint64(delay)))
		var (
			trail                     fight.Trail
			sight                     fight.Sight
			line                      []output
			list                      playlist
			pos, speed, drawn, goal   geom.Vec3
			applied, stalled, arrives int64
			left, judged              int
			width                     float64
		)
		trail.Add(0, pos, human)
		for now := int64(1); now < 20000; now++ {
			for len(line) > 0 && line[0].arrives <= now {
				if applied = line[0].tick; line[0].moved {
					goal, left = line[0].pos, 3
					list.add(drawn, goal)
				}
				line = line[1:]
			}
			behind := int(now - applied)
			view := sight.View(now, behind, true, most, spike)
			switch seen := view.Seen(&trail, easing).Feet; {
			case now > stalled+16: // Until then, its easing shows a past that is beyond the rewind.
				judged, width = judged+1, width+seen.Max.Sub(seen.Min).Len()
				if miss := seen.Distance(drawn); miss > 0.005 {
					t.Fatalf("delay %d, tick %d: the client is %.4f from %v", delay, now, miss, seen)
				}
			case !view.Forgotten(&trail) && view.Doubted(&trail).Feet.Distance(drawn) > 0.1:
				t.Fatalf("delay %d, tick %d: a stall would count against the player", delay, now)
			}
			if easing.Interval > 0 {
				drawn = list.tick()
			} else if left > 0 {
				drawn, left = drawn.Add(goal.Sub(drawn).Mul(1/float64(left))), left-1
			}
			sight.Tick(now, behind)

			if dice.IntN(8) == 0 {
				sin, cos := math.Sincos(dice.Float64() * 2 * math.Pi)
				speed = geom.Vec3{sin, 0, cos}.Mul(0.28)
			}
			if pos = pos.Add(speed); now%2 == 0 {
				trail.Add(now, pos, human)
			}
			if arrives = max(arrives, now+1+delay+dice.Int64N(3)); now%1000 == 0 {
				arrives += 40
				stalled = arrives
			}
			line = append(line, output{now, arrives, now%2 == 0, pos})
		}
		mean := width / float64(judged)
		if t.Logf("delay %d: a doubt of %.3f blocks", delay, mean); judged < 18000 || mean > 1 {
			t.Errorf("delay %d: %d ticks judged, with a doubt of %.2f blocks", delay, judged, mean)
		}
	}
}

func TestRewindIsCapped(t *testing.T) {
	var trail fight.Trail
	for tick := range int64(101) {
		trail.Add(tick, geom.Vec3{float64(tick), 0, 0}, human)
	}
	for _, c := range []struct {
		name          string
		usual, behind int
		eases         bool
		oldest        float64
	}{
		{"a slow line", 12, 12, false, 85},
		{"a slower one", 25, 25, false, 85},
		{"packets held back for one hit", 1, 14, false, 93},
		{"the same, with easing", 1, 14, true, 93},
	} {
		var sight fight.Sight
		for now := int64(60); now < 100; now++ {
			sight.Tick(now, max(c.usual, c.behind-int(100-now)))
		}
		view := sight.View(100, c.behind, c.eases, 15, 6)
		if got := view.Seen(&trail, fight.Easing{Steps: 3}).Feet.Min[0]; got < c.oldest || got > c.oldest+1 {
			t.Errorf("%s: rewound to tick %.1f, want %v", c.name, got, c.oldest)
		}
		if got := view.Doubted(&trail).Feet.Min[0]; got > float64(100-c.behind) {
			t.Errorf("%s: a hit at tick %d would be an offence", c.name, 100-c.behind)
		}
	}
}

func TestATeleportLeavesNoTargetOnItsWay(t *testing.T) {
	var (
		trail fight.Trail
		sight fight.Sight
	)
	trail.Add(0, geom.Vec3{}, human)
	trail.Add(10, geom.Vec3{12, 0, 12}, human)
	for now := int64(8); now < 16; now++ {
		for _, eases := range []bool{false, true} {
			if seen := sight.View(now, 1, eases, 15, 6).Seen(&trail, fight.Easing{Steps: 3}).Box(); seen.Distance(geom.Vec3{3, 0, 3}) == 0 {
				t.Errorf("tick %d: seen in %v", now, seen)
			}
		}
		sight.Tick(now, 1)
	}
}

// BenchmarkTrails is one server tick in which all of 2,000 mobs are sent.
func BenchmarkTrails(b *testing.B) {
	trails := make([]fight.Trail, 2000)
	b.ReportAllocs()
	for tick := int64(0); b.Loop(); tick++ {
		for i := range trails {
			trails[i].Add(tick, geom.Vec3{float64(tick), 64, float64(i)}, human)
		}
	}
}
