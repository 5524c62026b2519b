package lightning

import (
	"strings"

	"bastion/entity"
	"bastion/world"
	"bastion/world/geom"
	"bastion/world/registry"
)

const (
	// rarity is how many ticks of a storm pass, on average, between two bolts in one chunk.
	rarity = 100_000
	// rodRange is how far a lightning rod draws bolts.
	rodRange = 128
)

// Storm is one tick of a realm's thunderstorm, if it has one.
func Storm(r *entity.Realm) {
	if !r.Thundering() {
		return
	}
	chunks := r.SimulatedPlaces()
	if i := r.Rand.IntN(rarity); i < len(chunks) && r.Open(chunks[i]) {
		StrikeNear(r, int(chunks[i].X)*16+r.Rand.IntN(16), int(chunks[i].Z)*16+r.Rand.IntN(16))
	}
}

// StrikeNear sends a bolt down on a column, or on what draws it from there, if it rains on that.
func StrikeNear(r *entity.Realm, x, z int) {
	if pos := aim(r, r.Top(x, z)); r.RainsOn(pos) && r.Simulated(pos.Chunk()) {
		r.Add(NewBolt(pos.Vec3().Add(geom.Vec3{0.5, 0, 0.5})))
	}
}

func isRod(s registry.State) bool { return strings.HasSuffix(s.Block().Name(), "lightning_rod") }

// aim prefers a rod under the open sky, and then somebody who stands close by.
func aim(r *entity.Realm, ground geom.Pos) geom.Pos {
	exposed := func(pos geom.Pos) bool { return r.Top(pos.X, pos.Z).Y <= pos.Y+1 }
	if rod := r.NearestLoaded(world.Search{From: ground, Radius: rodRange, Wants: isRod}, exposed); rod.OK {
		return rod.Pos.Side(geom.Up)
	}
	column := geom.Box{Max: geom.Vec3{1, float64(r.Kind().Height), 1}}.Translate(ground.Vec3()).Grow(reach)
	for _, e := range entity.Within[entity.Alive](r, column) {
		if pos := e.Core().Pos().Block(); r.RainsOn(pos) {
			return pos
		}
	}
	return ground
}
