package play

import (
	"flag"
	"fmt"
	"testing"
	"time"

	"bastion/entity"
	"bastion/entity/effect"
	"bastion/internal/simclient"
	"bastion/world/geom"
	"bastion/world/registry"
)

var (
	honestTicks = flag.Int("honest-ticks", 3000, "how many client ticks TestHonestPlayIsLeftAlone runs in each profile")
	honestSeed  = flag.Int("honest-seed", 0, "the seed of its first visit")
)

const stallTime = 2 * time.Second

// ordeal does to an honest player, at random, all that a server can.
type ordeal struct {
	*remote
	// asked counts the teleports that are no setbacks.
	asked int
	// changed is the block that is not the course's own for now.
	changed  geom.Pos
	original registry.State
	// stalled is when the last stall ended.
	stalled time.Time
}

func (o *ordeal) oneIn(n int) bool { return o.dice.IntN(n) == 0 }

func (o *ordeal) within(size float64) float64 { return (2*o.dice.Float64() - 1) * size }

func (o *ordeal) tick() {
	p := o.player
	p.SetHealth(20)
	if p.Food() < 5 { // Low enough to have ended a sprint.
		p.Feed(20, 0)
	}
	const middle = simclient.CourseSize / 2
	off := p.Pos().Sub(geom.Vec3{middle, simclient.Floor, middle})
	if o.oneIn(120) || max(off[0], -off[0], off[1], off[2], -off[2]) > middle {
		top := o.rig.ground.Top(1+o.dice.IntN(simclient.CourseSize-2), 1+o.dice.IntN(simclient.CourseSize-2))
		o.goTo(top.Centre().Add(geom.Vec3{0, float64(o.dice.IntN(4)), 0}))
		o.asked++
	}
	if o.oneIn(100) {
		p.Knockback(0.4+0.5*float64(o.dice.IntN(2)), o.within(1), o.within(1))
	}
	if o.oneIn(250) {
		at := p.Pos().Add(geom.Vec3{o.within(3), 0.5, o.within(3)})
		o.level().Explode(entity.Explosion{At: at, Power: 3, Harm: 0.01, Harmless: true})
	}
	if o.oneIn(300) {
		name := []string{"speed", "slowness", "jump_boost", "slow_falling", "levitation"}[o.dice.IntN(5)]
		p.AddEffect(effect.Effect{Kind: effect.Named(name), Level: 1 + o.dice.IntN(2), Ticks: 10 + o.dice.IntN(60)})
	}
	if o.oneIn(40) {
		o.changeUnderfoot()
	}
	if o.oneIn(500) && o.rig.now.After(o.stalled) {
		o.stalled = o.rig.now.Add(stallTime)
		*[]*time.Time{&o.clientWakes, &o.serverWakes, &o.linkWakes}[o.dice.IntN(3)] = o.stalled
	}
}

// changeUnderfoot swaps the block under the player, or puts back the last that it swapped.
func (o *ordeal) changeUnderfoot() {
	ground := o.rig.ground
	if o.original != registry.Air {
		ground.SetBlock(o.changed, o.original)
		o.original = registry.Air
		return
	}
	o.changed = o.player.Pos().Sub(geom.Vec3{0, 0.3, 0}).Block()
	if under := ground.Block(o.changed); under.Solid() && o.changed.Y >= simclient.Floor-1 {
		o.original = under
		ground.SetBlock(o.changed, simclient.Block([]string{"air", "air", "packed_ice", "slime_block", "soul_sand", "stone_slab"}[o.dice.IntN(6)]))
	}
}

// endure plays until the first fault, and returns how often a stall ended in a correction.
func (o *ordeal) endure(t *testing.T, ticks int) (corrections int) {
	for end := o.clientTicks + ticks; o.clientTicks < end; {
		o.run(1)
		if failed := o.failures(); len(failed) > 0 {
			t.Fatalf("violations %v with the server at %.4f, after\n%s", failed, o.player.Pos(), o.story())
		}
		// The server moves a silent player by itself, and forgets a past of over a second.
		if setbacks := o.teleports - o.asked; setbacks > 0 && o.rig.now.After(o.stalled.Add(time.Second+o.delay)) {
			t.Fatalf("a setback to %.4f, after\n%s", o.player.Pos(), o.story())
		} else if setbacks > 0 {
			corrections += setbacks
		}
		o.asked = o.teleports
	}
	if o.notices() > 0 {
		t.Errorf("staff were told of its %d corrections", corrections)
	}
	return corrections
}

// newOrdeal puts a player on the course. The seed decides all that happens to them.
func newOrdeal(t *testing.T, library bool, seed int) *ordeal {
	m := newRig(t).speaking(seed+seed/12).connect("Honest", library, uint64(seed))
	simclient.BuildCourse(m.rig.ground.SetBlock)
	m.grant(36, stack(t, "shield", 1))
	m.goTo(geom.Vec3{25.5, simclient.Floor, 25.5})
	m.run(5)
	m.delay = time.Duration([]int{0, 500, 150, 50, 300, 400}[seed%6]) * time.Millisecond
	m.jitter = min(m.delay, 100*time.Millisecond)
	o, pilot := &ordeal{remote: m, asked: m.teleports}, simclient.Pilot{Rand: m.dice}
	m.act, m.events = func() { pilot.Tick(m.far) }, o.tick
	return o
}

func TestASeedDecidesAnOrdeal(t *testing.T) {
	ending := func() string {
		o := newOrdeal(t, false, *honestSeed+1)
		o.run(*honestTicks / 6)
		return fmt.Sprint(o.rig.ticks, o.dice.Uint64(), o.rig.env.Rand.Uint64(), o.player.Pos(), o.far.String())
	}
	if first, second := ending(), ending(); first != second {
		t.Errorf("two runs end differently:\n%s\n%s", first, second)
	}
}

// In this visit a stall ends in a setback into the edge of a cobweb, which the client has left by the time that it hears of it.
func TestASetbackIntoAWebDrawsNoOther(t *testing.T) {
	newOrdeal(t, true, 9169).endure(t, 350)
}

// Bamboo and dripstone stand elsewhere in each column, and the client works out where by itself.
func TestAThicketIsLeftAlone(t *testing.T) {
	for _, block := range []string{"bamboo", "pointed_dripstone"} {
		t.Run(block, func(t *testing.T) {
			m := newRig(t).connect("Honest", false, 1)
			for x := -12; x <= 12; x += 2 {
				for z := -12; z <= 12; z += 2 {
					simclient.Fill(m.rig.ground.SetBlock, geom.Pos{X: x, Z: z}, geom.Pos{X: x, Z: z}, block)
				}
			}
			m.goTo(geom.Vec3{1.5, simclient.Floor, 1.5})
			m.run(5)
			asked, bumps := m.teleports, 0
			m.act = func() {
				m.far.Rotation.Yaw += 3
				if m.far.Tick(simclient.Forward); m.far.Walled() {
					bumps++
				}
			}
			m.run(300)
			if failed := m.failures(); len(failed) > 0 || m.teleports > asked || bumps == 0 {
				t.Errorf("violations %v and %d setbacks in %d bumps, after\n%s", failed, m.teleports-asked, bumps, m.story())
			}
		})
	}
}

func TestHonestPlayIsLeftAlone(t *testing.T) {
	const longestVisit = 5000
	visits := max(4, *honestTicks/longestVisit)
	ticks := *honestTicks / visits
	if testing.Short() {
		visits, ticks = 1, min(ticks, 300)
	}
	eachProfile(t, func(t *testing.T, library bool) {
		corrections := 0
		for seed := *honestSeed; seed < *honestSeed+visits; seed++ {
			t.Run(fmt.Sprint(seed), func(t *testing.T) {
				corrections += newOrdeal(t, library, seed).endure(t, ticks)
			})
		}
		t.Logf("%d ticks, with %d corrections during stalls", visits*ticks, corrections)
	})
}
