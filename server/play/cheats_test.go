package play

import (
	"slices"
	"testing"
	"time"

	"bastion/anticheat"
	"bastion/entity"
	"bastion/internal/simclient"
	"bastion/server/protocol"
	"bastion/world/geom"
	"bastion/world/nbt"
)

const (
	up    = 1
	south = 2
	// mostGain is how far a cheat may get ahead of an honest player.
	mostGain = 0.25
)

// race is a cheat, and the ground on which it would pay. The player starts at 16.5, 0.5 and looks south.
type race struct {
	name  string
	cheat simclient.Cheat
	keys  simclient.Keys
	// axis is the direction in which the cheat gains.
	axis   int
	height float64
	yaw    float32
	// block fills the space between two corners.
	block     string
	low, high geom.Pos
	uses      bool
	check     anticheat.Check
	// innocent is a cheat that mineflayer commits unawares.
	innocent bool
}

// start puts a player on the line, and returns once the server knows that they are there.
func (c race) start(t *testing.T, library bool) *remote {
	m := sampledRig(t).connect("Cheat", library, 1)
	if c.block != "" {
		simclient.Fill(m.rig.ground.SetBlock, c.low, c.high, c.block)
	}
	m.grant(36, stack(t, "shield", 1))
	m.player.Teleport(geom.Location{
		Dimension: m.player.Location().Dimension, Pos: geom.Vec3{16.5, simclient.Floor + c.height, 0.5}, Rotation: geom.Rotation{Yaw: c.yaw},
	})
	m.act = func() {
		m.far.Use(c.uses)
		m.far.Tick(c.keys & simclient.Sneak)
	}
	m.run(6)
	if failed := m.failures(); len(failed) > 0 {
		t.Fatalf("violations %v before any cheating:\n%s", failed, m.story())
	}
	return m
}

// lead runs a cheat beside an honest twin. It returns the most that the server
// granted the cheat over the twin before the first setback, and over the whole time.
func (m *remote) lead(c race, ticks int) (first, most float64) {
	twin, teleports := m.far.Body, m.teleports
	m.far.Cheat = c.cheat
	m.act = func() {
		m.far.Rotation.Pitch += 0.01 // A library that does not even turn is silent, which has a test of its own.
		twin.Rotation = m.far.Rotation
		m.far.Tick(c.keys)
		twin.Step(c.keys)
	}
	for range ticks {
		clean := m.teleports == teleports
		m.run(1)
		if most = max(most, m.player.Pos()[c.axis]-twin.Pos[c.axis]); clean {
			first = most
		}
	}
	return first, most
}

func (m *remote) expectFailure(t *testing.T, check anticheat.Check) {
	t.Helper()
	if failed := m.failures(); !slices.Contains(failed, check) {
		t.Errorf("the violations are %v, want %v, after\n%s", failed, check, m.story())
	}
}

func races() []race {
	type cheat = simclient.Cheat
	const walk, sprint = simclient.Forward, simclient.Forward | simclient.Sprint
	at := func(y, z int) geom.Pos { return geom.Pos{X: 14, Y: y, Z: z} }
	to := func(y, z int) geom.Pos { return geom.Pos{X: 18, Y: y, Z: z} }
	runFly := anticheat.RunFly
	return []race{
		{name: "flight", cheat: cheat{Fly: true, Climb: 0.42}, axis: up, height: 20, check: runFly},
		{name: "slow flight", cheat: cheat{Fly: true, Climb: 0.02}, axis: up, check: runFly},
		{name: "hover", cheat: cheat{Fly: true}, axis: up, height: 20, check: runFly},
		{name: "glide", cheat: cheat{Fly: true, Climb: -0.1}, axis: up, height: 20, check: runFly},
		{name: "walking speed", cheat: cheat{Speed: 0.05}, keys: walk, axis: south, check: runFly},
		{name: "sprinting speed", cheat: cheat{Speed: 0.05}, keys: sprint, axis: south, check: runFly},
		{name: "strafing speed", cheat: cheat{Speed: 0.05}, keys: sprint | simclient.Left, yaw: 45, axis: south, check: runFly},
		{name: "step", cheat: cheat{Step: 0.5}, keys: walk, axis: up, block: "stone", low: at(0, 2), high: to(0, 9), check: runFly},
		{name: "spider", cheat: cheat{Spider: true}, keys: walk, axis: up, block: "stone", low: at(0, 2), high: to(9, 2), check: runFly},
		{name: "phase", cheat: cheat{Phase: true}, keys: walk, axis: south, block: "stone", low: at(0, 2), high: to(3, 2), check: runFly},
		{name: "fast sneaking", cheat: cheat{NoSneakSlowdown: true}, keys: walk | simclient.Sneak, axis: south, check: runFly},
		{name: "fast blocking", innocent: true, cheat: cheat{NoItemSlowdown: true}, keys: walk, axis: south, uses: true, check: runFly},
		{name: "fast swimming", cheat: cheat{NoWaterSlowdown: true}, keys: walk, height: -1, axis: south, block: "water", low: at(-1, -1), high: to(-1, 30), check: runFly},
		{name: "no cobwebs", cheat: cheat{NoBlockSlowdown: true}, keys: walk, axis: south, block: "cobweb", low: at(0, 2), high: to(0, 9), check: runFly},
		{name: "no soul sand", innocent: true, cheat: cheat{NoBlockSlowdown: true}, keys: walk, axis: south, block: "soul_sand", low: at(-1, -1), high: to(-1, 30), check: runFly},
		{name: "water walking", cheat: cheat{WalkOnWater: true}, keys: walk, axis: up, block: "water", low: at(-3, 2), high: to(-1, 30), check: anticheat.WaterWalk},
	}
}

func TestMovementCheatsGainNothing(t *testing.T) {
	eachProfile(t, func(t *testing.T, library bool) {
		for i, c := range races() {
			if testing.Short() && i%7 != 0 {
				continue
			}
			t.Run(c.name, func(t *testing.T) {
				m := c.start(t, library)
				teleports := m.teleports
				first, most := m.lead(c, 100)
				t.Logf("gained %.3f before a setback, %.3f at most in 5 s, with %d setbacks", first, most, m.teleports-teleports)
				if first >= mostGain || m.teleports == teleports {
					t.Errorf("it got away with it:\n%s", m.story())
				}
				if c.axis == south && most >= mostGain {
					t.Errorf("its setbacks pay:\n%s", m.story())
				}
				if failed := m.failures(); library && c.innocent && len(failed) > 0 {
					t.Errorf("a library's known fault counts as %v", failed)
				} else if !library || !c.innocent {
					m.expectFailure(t, c.check)
				}
			})
		}
	})
}

// path returns where the server has the cheat in each tick, or an honest player who jumps once they are down.
func (c race) path(t *testing.T, library bool, delay time.Duration, honest bool) (path [70]geom.Vec3) {
	m := c.start(t, library)
	if m.delay = delay; !honest {
		m.far.Cheat = c.cheat
	}
	m.act = func() {
		if y := m.far.Pos[up]; honest && (y < simclient.Floor || y == simclient.Floor && c.height > 0) {
			m.far.Tick(c.keys | simclient.Jump)
		} else {
			m.far.Tick(c.keys)
		}
	}
	for i := range path {
		m.run(1)
		path[i] = m.player.Pos()
	}
	return path
}

// gainOver returns how far a cheat got above and ahead of its twin.
func gainOver(twin, cheat []geom.Vec3) (higher, further float64) {
	for i, top := len(twin)-1, twin[len(twin)-1][up]; i > 0; i-- {
		const hop = 12 // The two need not jump in step.
		if top = max(top, twin[i][up]); i < len(twin)-hop && cheat[i] != cheat[i-1] {
			higher, further = max(higher, cheat[i][up]-top), max(further, cheat[i][south]-twin[i][south])
		}
	}
	return higher, further
}

// A cheat that presses no key is soon above a twin that presses none either, since its first rise passes for a jump or a stroke.
// So the twin here jumps once it is down, over a line with the same delay. No move or setback may put the cheat above or ahead of it.
func TestSetbacksCarryNobodyFurther(t *testing.T) {
	eachProfile(t, func(t *testing.T, library bool) {
		for _, c := range races() {
			if c.name != "flight" && c.name != "water walking" {
				continue
			}
			for _, delay := range []time.Duration{0, 300 * time.Millisecond} {
				cheat, twin := c.path(t, library, delay, false), c.path(t, library, delay, true)
				higher, further := gainOver(twin[:], cheat[:])
				if t.Logf("%s, %v: %.3f higher, %.3f further", c.name, delay, higher, further); max(higher, further) >= mostGain {
					t.Errorf("its setbacks pay:\n%.2f\n%.2f", cheat, twin)
				}
			}
		}
	})
}

func TestStaffHearOfACheatThatStaysInDoubt(t *testing.T) {
	for name, doubt := range map[string]func(m *remote){
		"withheld pongs": func(m *remote) {
			m.far.Cheat.WithholdsPongs = true
			m.run(ticksPerSecond + 2)
		},
		"useless clicks": func(m *remote) {
			m.events = func() { m.receive(protocol.UseItemOn{Pos: geom.Pos{X: 16, Y: simclient.Floor - 1}, Face: geom.Up}) }
			m.far.Rotation.Pitch = 90
			m.rig.cfg.Anticheat.BlockPlace.FastPlace.Active = false
		},
		"company": func(m *remote) {
			at := entity.Vec3Tag(m.player.Pos().Add(geom.Vec3{1.5, 0, 0}))
			m.level().Spawn(nbt.Compound{"id": nbt.String("minecraft:cow"), "Pos": at, "NoAI": nbt.Bool(true)})
		},
	} {
		t.Run(name, func(t *testing.T) {
			m := race{}.start(t, false)
			doubt(m)
			m.run(2)
			flight := m.far.Cheat
			flight.Fly, flight.Climb = true, 0.2
			m.lead(race{cheat: flight}, 5*ticksPerSecond)
			if failed := m.failures(); m.notices() != 1 || len(failed) > 0 {
				t.Errorf("%d corrections drew %d notices and the violations %v:\n%s", m.record.Corrections, m.notices(), failed, m.story())
			}
		})
	}
}

func TestAHiddenFallHurts(t *testing.T) {
	eachProfile(t, func(t *testing.T, library bool) {
		for _, cheat := range []simclient.Cheat{{ClaimsGround: true}, {ClaimsAir: true}} {
			m := race{height: 10}.start(t, library)
			m.rig.env.World.Rules().Set("natural_health_regeneration", 0)
			m.lead(race{cheat: cheat}, 40)
			if m.expectFailure(t, anticheat.NoFall); m.player.Health() != 13 {
				t.Errorf("a fall of 10 blocks with %+v left %v health", cheat, m.player.Health())
			}
		}
	})
}

func TestKnockbackCannotBeRefused(t *testing.T) {
	eachProfile(t, func(t *testing.T, library bool) {
		thrown := func(cheat simclient.Cheat) float64 {
			m := race{}.start(t, library)
			m.far.Cheat = cheat
			m.player.Knockback(0.4, 0, 1)
			m.run(100)
			return m.player.Pos().Z() - 0.5
		}
		honest := thrown(simclient.Cheat{})
		for name, cheat := range map[string]simclient.Cheat{
			"ignored": {Steadfast: 1}, "halved": {Steadfast: 0.5}, "reduced": {Steadfast: 0.1}, "unanswered": {Steadfast: 1, WithholdsPongs: true},
		} {
			if testing.Short() && name != "unanswered" {
				continue
			}
			got := thrown(cheat)
			if t.Logf("%s: thrown %.3f of %.3f blocks", name, got, honest); honest < 1.5 || honest-got >= mostGain {
				t.Errorf("%s knockback pays", name)
			}
		}
	})
}

// Each of these tries to stay up by another trick. None may fall more slowly than in twice the honest time.
func TestNoTrickKeepsAPlayerUp(t *testing.T) {
	hover := simclient.Cheat{Fly: true}
	tricks := map[string]func(m *remote){
		"hovering through setbacks": func(m *remote) {
			m.far.Cheat = hover
			m.far.Tick(0)
		},
		"provoked setbacks": func(m *remote) {
			m.far.Pos[0] += 3
			m.far.Tick(0)
		},
		"withheld pongs": func(m *remote) {
			m.far.Cheat = simclient.Cheat{Fly: true, WithholdsPongs: true}
			m.far.Tick(0)
		},
		"leaving a bed": func(m *remote) {
			m.far.Cheat = hover
			m.far.LeaveBed()
			m.far.Tick(0)
		},
		"wings that are not worn": func(m *remote) {
			m.far.Winged = true
			m.far.Tick(simclient.Jump * simclient.Keys(m.clientTicks%2))
		},
		"silence": func(*remote) {},
	}
	eachProfile(t, func(t *testing.T, library bool) {
		for name, trick := range tricks {
			if testing.Short() && name != "withheld pongs" {
				continue
			}
			t.Run(name, func(t *testing.T) {
				m := race{height: 15}.start(t, library)
				m.player.Push(geom.Vec3{0, 0.4, 0}) // It must be spent only once.
				m.act = func() { trick(m) }
				ticks := 0
				for ; ticks < 200 && m.player.Pos().Y() > simclient.Floor; ticks++ {
					m.run(1)
				}
				const honestFall, silenceAllowed = 26, 20
				if t.Logf("landed after %d ticks", ticks); ticks > 2*honestFall+silenceAllowed {
					t.Errorf("it stayed up:\n%s", m.story())
				}
				if name == "leaving a bed" {
					m.expectFailure(t, anticheat.BedFlying)
				}
			})
		}
	})
}

func TestAGliderCannotNudgeItself(t *testing.T) {
	eachProfile(t, func(t *testing.T, library bool) {
		for _, nudge := range []float64{0, 0.005, 0.02} {
			m := race{height: 40}.start(t, library)
			m.grant(6, stack(t, "elytra", 1))
			m.far.Winged = true
			m.act = func() { m.far.Tick(simclient.Jump) }
			m.run(5)
			teleports := m.teleports
			first, most := m.lead(race{cheat: simclient.Cheat{Nudge: nudge}, axis: up}, 50)
			t.Logf("nudges of %v gained %.3f before a setback, %.3f at most", nudge, first, most)
			if !m.far.Gliding || first >= mostGain || (m.teleports > teleports) != (nudge > 0) {
				t.Errorf("nudges of %v drew %d setbacks:\n%s", nudge, m.teleports-teleports, m.story())
			}
		}
	})
}
