package fight_test

import (
	"testing"

	"bastion/anticheat"
	"bastion/anticheat/anticheattest"
	"bastion/anticheat/fight"
	"bastion/world/geom"
	"bastion/world/registry"
)

type blocks map[geom.Pos]registry.State

func (b blocks) Block(pos geom.Pos) registry.State { return b[pos] }
func (blocks) Open(geom.ChunkPos) bool             { return true }

// wall stands across the way south, so many blocks high.
func wall(name string, height int) blocks {
	kind, _ := registry.BlockByName(name)
	b := blocks{}
	for i := range 5 * height {
		b[geom.Pos{X: i%5 - 2, Y: i / 5, Z: 1}] = kind.Default()
	}
	return b
}

// south is a click at a player whose near side is at a distance.
func south(distance float64) *fight.Click {
	box := geom.Box{Min: geom.Vec3{0.2, 0, 0.5 + distance}, Max: geom.Vec3{0.8, 1.8, 1.1 + distance}}
	return &fight.Click{Eyes: []geom.Vec3{{0.5, 1.62, 0.5}}, Exact: true, Far: 3, Target: box, Body: box, Doubted: box, World: blocks{}, Seen: blocks{}}
}

func TestClicks(t *testing.T) {
	turn := func(yaw float32, exact bool) func(*fight.Click, *anticheat.Settings) {
		return func(c *fight.Click, _ *anticheat.Settings) {
			c.Looks, c.Exact = [2]geom.Rotation{{Yaw: yaw}, {Yaw: yaw}}, exact
		}
	}
	among := func(world, seen blocks) func(*fight.Click, *anticheat.Settings) {
		return func(c *fight.Click, _ *anticheat.Settings) { c.World, c.Seen = world, seen }
	}
	for _, c := range []struct {
		name     string
		distance float64
		change   func(*fight.Click, *anticheat.Settings)
		lands    bool
		reason   string
	}{
		{"at the limit", 3, nil, true, ""},
		{"from inside", -0.3, turn(180, true), true, ""},
		{"a hair too far", 3.001, nil, false, ""},
		{"too far", 3.2, nil, false, "too far"},
		{"with a longer reach set", 3.7, func(_ *fight.Click, s *anticheat.Settings) { s.Fight.Reach.Distance = 500 }, true, ""},
		{"where it stood long ago", 5, func(c *fight.Click, _ *anticheat.Settings) { c.Doubted = south(2).Target }, false, ""},
		{"too near for a spear", 0.1, func(c *fight.Click, _ *anticheat.Settings) { c.Near = 2 }, false, ""},
		{"with the last tick's look", 2, func(c *fight.Click, _ *anticheat.Settings) { c.Looks[0].Yaw = 90 }, true, ""},
		{"20 degrees off", 2, turn(20, true), false, "not aimed at"},
		{"20 degrees off, by a library", 2, turn(20, false), true, ""},
		{"backwards, by a library", 2, turn(180, false), false, "not aimed at"},
		{"through glass", 2, among(wall("glass", 3), wall("glass", 3)), false, "through a wall"},
		{"through a wall just built", 2, among(wall("stone", 3), blocks{}), false, ""},
		{"at a margin that pokes through a wall", 1.5, func(c *fight.Click, _ *anticheat.Settings) {
			c.Target, c.World, c.Seen = c.Body.Grow(1.1), wall("glass", 3), wall("glass", 3)
		}, false, ""},
		{"over a fence", 2, among(wall("oak_fence", 1), wall("oak_fence", 1)), true, ""},
		{"through grass", 2, among(wall("tall_grass", 3), wall("tall_grass", 3)), true, ""},
	} {
		p, click := anticheattest.New(), south(c.distance)
		if c.change != nil {
			c.change(click, &p.Options)
		}
		var j fight.Judge
		lands, reason := j.Touch(p.Record, click, 0), ""
		for _, flag := range p.Flags {
			reason += flag.Facts.Reason
		}
		if lands != c.lands || reason != c.reason {
			t.Errorf("%s: lands %v, flagged as %q", c.name, lands, reason)
		}
		if penalty := c.reason != ""; j.Touch(p.Record, south(1), 9) == penalty || !j.Touch(p.Record, south(1), 10) {
			t.Errorf("%s: want a penalty of 10 ticks: %v", c.name, penalty)
		}
	}
}

func TestClickRate(t *testing.T) {
	for _, c := range []struct {
		name    string
		clicks  func(tick int64) int64
		flagged bool
	}{
		{"25 a second", func(tick int64) int64 { return (tick+1)*25/20 - tick*25/20 }, false},
		{"20 a second, with freezes of 2 s", func(tick int64) int64 { return 1 + 40*((tick%200+1)/200) }, false},
		{"40 a second", func(int64) int64 { return 2 }, true},
	} {
		p := anticheattest.New()
		var j fight.Judge
		for tick := range int64(1000) {
			for range c.clicks(tick) {
				j.Attack(p.Record, south(2), fight.Hit{Tick: tick, Target: 1, Swings: true})
			}
		}
		if n := p.Failures(anticheat.FightSpeed); n > 0 != c.flagged || n != len(p.Flags) {
			t.Errorf("%s: %d flags", c.name, len(p.Flags))
		}
	}
}

func TestAngle(t *testing.T) {
	for _, c := range []struct {
		name    string
		yaw     func(hit int64) int64
		target  func(hit int64) int64
		tick    func(hit int64) int64
		flagged bool
	}{
		{"an aura", func(n int64) int64 { return n * 170 }, func(n int64) int64 { return n % 3 }, func(n int64) int64 { return n }, true},
		{"a sweep through a crowd", func(n int64) int64 { return n * 40 }, func(n int64) int64 { return n }, func(n int64) int64 { return n }, false},
		{"flicks in a crowd", func(n int64) int64 { return n / 5 * 180 }, func(n int64) int64 { return n }, func(n int64) int64 { return n }, false},
		{"across the seam", func(n int64) int64 { return n%2*358 - 179 }, func(n int64) int64 { return n }, func(n int64) int64 { return n }, false},
		{"timed hits front and back", func(n int64) int64 { return n * 180 }, func(n int64) int64 { return n % 2 }, func(n int64) int64 { return n * 4 }, false},
	} {
		p := anticheattest.New()
		var j fight.Judge
		for n := range int64(100) {
			click := south(-0.3)
			click.Looks[0].Yaw = float32(c.yaw(n))
			// A stall keeps the clock still, but the pongs between the hits tell their times.
			j.Attack(p.Record, click, fight.Hit{Tick: c.tick(n) / 40 * 40, Applied: c.tick(n), Target: int32(1 + c.target(n)), Swings: true})
		}
		if n := p.Failures(anticheat.Angle); n > 0 != c.flagged || n != len(p.Flags) {
			t.Errorf("%s: %d flags", c.name, len(p.Flags))
		}
	}
}

func TestCriticalHitsNeedARealFall(t *testing.T) {
	for _, c := range []struct {
		name      string
		up, down  float64
		disturbed bool
		want      fight.Verdict
	}{
		{"past the top of a jump", 0.00302, -0.07544, false, fight.Verdict{}},
		{"off a ledge", 0, -0.0784, false, fight.Verdict{}},
		{"under a ceiling", 0.2, -0.0784, false, fight.Verdict{}},
		{"at the slow top of a knockback", 0.075, -0.0049, false, fight.Verdict{}},
		{"pushed down gently", 0.2, -0.005, true, fight.Verdict{NoFall: true}},
		{"a fake hop", 0.02, -0.001, false, fight.Verdict{Refused: true}},
		{"a fake hop over the limits", 0.025, -0.02, false, fight.Verdict{NoFall: true}},
	} {
		p := anticheattest.New()
		var j fight.Judge
		j.Step(fight.Step{Rise: c.up, Gravity: 0.08})
		j.Step(fight.Step{Rise: c.down, Gravity: 0.08, Disturbed: c.disturbed})
		got := j.Attack(p.Record, south(2), fight.Hit{Swings: true, Falling: true, FallDistance: -c.down})
		if got != c.want || p.Failures(anticheat.Critical) > 0 != c.want.Refused {
			t.Errorf("%s: %+v with %d flags", c.name, got, len(p.Flags))
		}
	}
}

func TestSprintHitsNeedARealSprint(t *testing.T) {
	for _, c := range []struct {
		name  string
		steps []fight.Step
		ticks int64
		want  fight.Verdict
	}{
		{"a tap of W", []fight.Step{{Runs: true}}, 1, fight.Verdict{}},
		{"a library's, in one burst", []fight.Step{{Runs: true}}, 0, fight.Verdict{}},
		{"standing still", []fight.Step{{}}, 5, fight.Verdict{NoSprint: true}},
		{"toggled for the hit", nil, 0, fight.Verdict{Refused: true}},
	} {
		p := anticheattest.New()
		var j fight.Judge
		j.Step(fight.Step{Runs: true})
		j.StartSprint(7)
		for _, step := range c.steps {
			j.Step(step)
		}
		got := j.Attack(p.Record, south(2), fight.Hit{Tick: 7 + c.ticks, Swings: true, Sprinting: true})
		if got != c.want || p.Failures(anticheat.Knockback) > 0 != c.want.Refused {
			t.Errorf("%s: %+v with %d flags", c.name, got, len(p.Flags))
		}
	}
}

// BenchmarkHit is a tick with a hit on a running target, from the rewind to the verdict.
func BenchmarkHit(b *testing.B) {
	p, click := anticheattest.New(), south(2)
	var (
		j     fight.Judge
		trail fight.Trail
	)
	b.ReportAllocs()
	for tick := int64(0); b.Loop(); tick++ {
		trail.Add(tick, geom.Vec3{0.5, 0, 2 + float64(tick%4)/4}, human)
		j.Sight.Tick(tick, 5)
		j.Step(fight.Step{})
		view := j.Sight.View(tick, 5, true, 15, 6)
		click.Target, click.Doubted = view.Seen(&trail, fight.Easing{Steps: 3}).Box(), view.Doubted(&trail).Box()
		click.Body = click.Target
		if j.Attack(p.Record, click, fight.Hit{Tick: tick, Target: 1, Swings: true}).Refused {
			b.Fatal("refused")
		}
	}
}
