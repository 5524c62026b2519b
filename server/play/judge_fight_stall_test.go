package play

import (
	"testing"

	"bastion/anticheat"
	"bastion/server/protocol"
	"bastion/world/geom"
)

// stall is server ticks in which nothing comes from the client: it has frozen, or the server is catching up.
func (d duellist) stall(ticks int) {
	d.deaf = true
	d.idle(ticks)
	d.deaf = false
}

func TestAStallWithinALibraryHitIsNoOffence(t *testing.T) {
	look := func(yaw float32) protocol.Move {
		return protocol.Move{HasRotation: true, Rotation: geom.Rotation{Yaw: yaw}, OnGround: true}
	}
	for _, c := range []struct {
		name        string
		beforeSwing bool
		stall, hits int
		lastYaw     float32
		flags       map[anticheat.Check]int
	}{
		{name: "200 ms before the look", stall: 4, hits: 1},
		{name: "2 s before the look", stall: 40, hits: 1},
		{name: "2 s before the swing", beforeSwing: true, stall: 40, hits: 1},
		{name: "too long before the look", stall: 100},
		{name: "too long before the swing", beforeSwing: true, stall: 100},
		{name: "and no look after it", stall: 40, lastYaw: 120, flags: map[anticheat.Check]int{anticheat.FightDirection: 1}},
	} {
		r := newRig(t)
		ann := duellist{r.join("Ann"), false}
		target := ann.dummyAt("cow", 2.5)
		ann.do(look(120))
		ann.do(look(120))
		ann.receive(protocol.Attack{ID: target.ID})
		if !c.beforeSwing {
			ann.receive(protocol.Swing{})
		}
		if ann.stall(c.stall); c.beforeSwing {
			ann.receive(protocol.Swing{})
		}
		ann.do(look(c.lastYaw))
		if ann.idle(2 * holdGrace); target.hits != c.hits {
			t.Errorf("%s: %d hits", c.name, target.hits)
		}
		ann.expectFailures(c.name, c.flags)
	}
}

func TestWaitingForItsAimMakesNoOffenceOfAHit(t *testing.T) {
	r := newRig(t)
	ann := duellist{r.join("Ann"), false}
	target := ann.dummyAt("zombie", 1.5)
	ann.idle(20)
	target.SetPos(target.Pos().Add(geom.Vec3{2, 0, 0}))
	ann.idle(9) // A script may still act on where it stood, but not for much longer.
	ann.do(protocol.Attack{ID: target.ID}, protocol.Swing{})
	if ann.idle(2 * holdGrace); target.hits != 0 {
		t.Errorf("%d hits", target.hits)
	}
	ann.expectFailures("where it has just been", nil)
}
