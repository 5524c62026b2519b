package play

import (
	"flag"
	"hash/crc32"
	"slices"
	"sync"
	"testing"

	"bastion/entity/effect"
	"bastion/internal/simclient"
	"bastion/server/protocol"
	"bastion/server/protocol/gamedata"
	"bastion/world/geom"
	"bastion/world/inventory"
)

var game = flag.String("game", "", "the version of the clients in the tests of honest play, cheats and fights, which otherwise take turns")

var versions = sync.OnceValue(func() (all []*protocol.Version) {
	for _, release := range gamedata.Releases() {
		all = append(all, protocol.NewVersion(release.Load()))
	}
	return all
})

// speaking gives the rig's next guests the version whose turn it is, unless the flag names one.
func (r *rig) speaking(turn int) *rig {
	all := versions()
	if *game != "" {
		if turn = slices.IndexFunc(all, func(v *protocol.Version) bool { return v.Name == *game }); turn < 0 {
			r.t.Fatalf("there is no version %s", *game)
		}
	}
	r.version = all[turn%len(all)]
	r.t.Logf("clients of %s", r.version.Name)
	return r
}

// sampledRig is a rig whose guests have a version that follows from the test's name.
func sampledRig(t *testing.T) *rig {
	return newRig(t).speaking(int(crc32.ChecksumIEEE([]byte(t.Name())) >> 16))
}

func eachVersion(t *testing.T, run func(t *testing.T, r *rig)) {
	for _, v := range versions() {
		t.Run(v.Name, func(t *testing.T) {
			r := newRig(t)
			r.version = v
			run(t, r)
		})
	}
}

// dropOn lets the player fall on a block, and returns how high the server had them in the first bounce.
func (m *remote) dropOn(block string, height float64, cheat simclient.Cheat) (top float64, setbacks int) {
	simclient.Fill(m.rig.ground.SetBlock, geom.Pos{X: 16, Z: 16}, geom.Pos{X: 16, Z: 16}, block)
	m.player.SetHealth(20)
	m.goTo(geom.Vec3{16.5, simclient.Floor + 1 + height, 16.5})
	m.run(2)
	m.far.Cheat = cheat
	teleports, last := m.teleports, m.player.Pos().Y()
	for range 55 {
		m.run(1)
		if y := m.player.Pos().Y(); y > last {
			top = max(top, y-simclient.Floor)
		}
		last = m.player.Pos().Y()
	}
	return top, m.teleports - teleports
}

func TestEachVersionBouncesAsHighAsItsOwnGame(t *testing.T) {
	eachVersion(t, func(t *testing.T, r *rig) {
		m := r.connect("Ann", false, 1)
		for _, block := range []string{"slime_block", "red_bed"} {
			top, setbacks := m.dropOn(block, 5, simclient.Cheat{})
			if t.Logf("%s: %.3f high", block, top); top < 2 || setbacks > 0 || len(m.failures()) > 0 {
				t.Fatalf("an honest bounce on %s drew %d setbacks:\n%s", block, setbacks, m.story())
			}
		}
		cheat := simclient.Cheat{NewerBounce: true}
		if r.version.Traits().Rebounds {
			cheat = simclient.Cheat{Bounce: 0.1}
		}
		if _, setbacks := m.dropOn("red_bed", 5, cheat); setbacks == 0 || len(m.failures()) == 0 {
			t.Errorf("%+v got away with it:\n%s", cheat, m.story())
		}
	})
}

func TestMiningFatigueSlowsEachVersionByItsOwnRule(t *testing.T) {
	eachVersion(t, func(t *testing.T, r *rig) {
		ann := r.join("Ann")
		soil := ann.player.Pos().Block().Side(geom.Down)
		rested := ann.digRate(soil).Best
		ann.player.AddEffect(effect.Effect{Kind: effect.Named("mining_fatigue"), Level: 3, Ticks: 200})
		r.wait(ticksPerSecond + 5)
		want := float32(0.0027)
		if r.version.Protocol >= gamedata.V26_3 {
			want = 0.027
		}
		if got := ann.digRate(soil).Best / rested; !(got > want*0.999 && got < want*1.001) {
			t.Errorf("level 3 leaves %v of the speed, want %v", got, want)
		}
	})
}

func TestOthersSeeOneSwingForAnActOfAnyVersion(t *testing.T) {
	eachVersion(t, func(t *testing.T, r *rig) {
		ann, reports := r.join("Ann"), r.version.Protocol < gamedata.V26_3
		r.version = protocol.NewVersion(gamedata.World())
		bob := r.join("Bob")
		soil := ann.player.Pos().Block().Add(geom.Pos{X: 2, Y: -1})
		click := protocol.UseItemOn{Pos: soil, Face: geom.Up, Cursor: geom.Vec3{0.5, 1, 0.5}}
		for _, c := range []struct {
			held   string
			act    protocol.Message
			swings int
		}{
			{"stick", click, 0},
			{"stone", click, 1},
			{"stone", protocol.PlayerAction{Kind: protocol.DropOne}, 1},
			{"snowball", protocol.UseItem{Rotation: geom.Rotation{Pitch: -60}}, 1},
			{"shield", protocol.UseItem{}, 0},
		} {
			ann.holdForFight(c.held, 1)
			r.wait(5)
			r.forget()
			if ann.handle(c.act); reports && c.swings > 0 {
				ann.handle(protocol.Swing{Hand: inventory.MainHand})
			}
			if r.tick(); len(bob.all("animate")) != c.swings {
				t.Errorf("%T with %s showed %d swings, want %d", c.act, c.held, len(bob.all("animate")), c.swings)
			}
		}
	})
}
