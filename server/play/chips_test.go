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
