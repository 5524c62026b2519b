package play

import "bastion/world/geom"

// simulated is the square of chunks in which a player makes time pass.
type simulated struct {
	centre geom.ChunkPos
	radius int32 // 0 for none
}

func (a simulated) holds(pos geom.ChunkPos) bool {
	return a.radius > 0 && max(pos.X-a.centre.X, a.centre.X-pos.X, pos.Z-a.centre.Z, a.centre.Z-pos.Z) <= a.radius
}

// eachOutside visits the chunks that are not in another square.
func (a simulated) eachOutside(other simulated, do func(geom.ChunkPos)) {
	for x := -a.radius; x <= a.radius && a.radius > 0; x++ {
		for z := -a.radius; z <= a.radius; z++ {
			if pos := a.centre.Add(geom.ChunkPos{X: x, Z: z}); !other.holds(pos) {
				do(pos)
			}
		}
	}
}

func (v *view) simulate(area simulated) {
	if area != v.simulated {
		area.eachOutside(v.simulated, v.dimension.Simulate)
		v.simulated.eachOutside(area, v.dimension.Rest)
		v.simulated = area
	}
}
