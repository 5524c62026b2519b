package play

import (
	"testing"

	"bastion/server/protocol"
	"bastion/server/protocol/gamedata"
	"bastion/world/geom"
)

func TestOnlyAClientThatMakesNoChipsIsSentThem(t *testing.T) {
	const silent, audible = 2019, 2020
	for _, release := range gamedata.Releases() {
		r := newRig(t)
		r.version = protocol.NewVersion(release.Load())
		ann := r.join("Ann")
		ann.player.Rotation = geom.LookingAlong(turf().Centre().Add(geom.Vec3{0, 0.5, 0}).Sub(ann.player.Eyes()))
		ann.handle(protocol.PlayerAction{Kind: protocol.StartDigging, Pos: turf(), Sequence: 1})
		r.wait(8)
		ann.handle(protocol.PlayerAction{Kind: protocol.AbortDigging, Pos: turf()})
		r.wait(4)
		if release.Protocol < gamedata.V26_3 {
			ann.expect("level_event", 0)
			continue
		}
		events := map[int32]int{}
		for _, body := range ann.all("level_event") {
			events[body.Int32()]++
			if pos, face := body.Pos(), geom.Face(body.Int32()); pos != turf() || face != geom.Up {
				t.Errorf("chips fly from side %v of %v", face, pos)
			}
		}
		if events[silent] != 6 || events[audible] != 2 {
			t.Errorf("8 ticks of digging gave the events %v", events)
		}
	}
}

func TestChipsReachThoseNearbyWhoSeeTheDigger(t *testing.T) {
	r := newRig(t)
	ann, old := r.join("Ann"), r.join("Old")
	r.version = versions()[len(versions())-1]
	near, far := r.join("Near"), r.join("Far")
	far.goTo(ann.player.Pos().Add(geom.Vec3{0, 0, 22}))
	ann.player.Rotation = geom.LookingAlong(turf().Centre().Add(geom.Vec3{0, 0.5, 0}).Sub(ann.player.Eyes()))
	if r.wait(5); !ann.body.watchers.has(far.session) {
		t.Fatal("Far does not see Ann")
	}
	r.forget()
	ann.handle(protocol.PlayerAction{Kind: protocol.StartDigging, Pos: turf(), Sequence: 1})
	r.wait(4)
	near.expect("level_event", 4)
	far.expect("level_event", 0)
	old.expect("level_event", 0)
}

func TestASwingNamesTheMotionOfWhatIsHeld(t *testing.T) {
	r := newRig(t)
	ann := r.join("Ann")
	r.version = versions()[len(versions())-1]
	bob := r.join("Bob")
	for held, want := range map[string][2]int32{"iron_sword": {1, 6}, "wooden_spear": {2, 13}, "netherite_spear": {2, 23}} {
		ann.holdForFight(held, 1)
		r.wait(5)
		r.forget()
		ann.handle(protocol.Swing{})
		r.tick()
		swings := bob.all("swing_animation")
		if len(swings) != 1 {
			t.Fatalf("%s showed %d swings", held, len(swings))
		}
		swings[0].VarInt() // The entity,
		swings[0].VarInt() // and the hand.
		if got := [2]int32{swings[0].VarInt(), swings[0].VarInt()}; got != want {
			t.Errorf("%s swings as %v, want %v", held, got, want)
		}
	}
}
