package entity

import (
	"iter"
	"slices"

	"bastion/world/geom"
)

// districtBits makes the districts in which players are filed 4 by 4 chunks.
const districtBits = 2

func districtOf(pos geom.ChunkPos) geom.ChunkPos {
	return geom.ChunkPos{X: pos.X >> districtBits, Z: pos.Z >> districtBits}
}

func (r *Realm) filePlayer(b *Base) {
	district := districtOf(b.cell.pos)
	r.districts[district] = append(r.districts[district], b)
}

func (r *Realm) unfilePlayer(b *Base) {
	district := districtOf(b.cell.pos)
	if r.districts[district] = slices.DeleteFunc(r.districts[district], func(p *Base) bool { return p == b }); len(r.districts[district]) == 0 {
		delete(r.districts, district)
	}
}

// HasPlayers reports whether any player is in the realm, if only a ghost.
func (r *Realm) HasPlayers() bool { return len(r.districts) > 0 }

// PlayersNear yields the players within a distance of a point, but for ghosts. None may move meanwhile.
// Players who are far off add nothing to its cost.
func (r *Realm) PlayersNear(at geom.Vec3, distance float64) iter.Seq[*Base] {
	return func(yield func(*Base) bool) {
		search := func(players []*Base) bool {
			for _, p := range players {
				if p.pos.Sub(at).LenSqr() <= distance*distance && !p.Ghost && !yield(p) {
					return false
				}
			}
			return true
		}
		if distance > maxSearch*16 {
			for _, e := range r.all {
				if e != nil && e.Core().Type == r.player && !search([]*Base{e.Core()}) {
					return
				}
			}
			return
		}
		reach := geom.Vec3{distance, 0, distance}
		low, high := districtOf(at.Sub(reach).Block().Chunk()), districtOf(at.Add(reach).Block().Chunk())
		for x := low.X; x <= high.X; x++ {
			for z := low.Z; z <= high.Z; z++ {
				if !search(r.districts[geom.ChunkPos{X: x, Z: z}]) {
					return
				}
			}
		}
	}
}

// PlayerNear reports whether PlayersNear would yield any.
func (r *Realm) PlayerNear(at geom.Vec3, distance float64) bool {
	for range r.PlayersNear(at, distance) {
		return true
	}
	return false
}
