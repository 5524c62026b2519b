package play

import (
	"slices"

	"bastion/server/play/pace"
	"bastion/world/geom"
)

// SendFirstChunks gives those who have just joined their first batch as soon as it has loaded,
// which spares them the wait for the next tick. It is for after world.Collect.
func (g *Game) SendFirstChunks() {
	for _, s := range g.arriving {
		if s.awaitsFirstBatch() && s.view.hasLoaded(pace.FirstPerTick) {
			s.guarded((*session).streamChunks)
			s.client.Flush()
		}
	}
	g.arriving = slices.DeleteFunc(g.arriving, func(s *session) bool { return !s.awaitsFirstBatch() })
}

func (s *session) awaitsFirstBatch() bool { return !s.leaving && s.view.pace.Unused() }

// hasLoaded reports whether so many of the next chunks are ready to be sent.
func (v *view) hasLoaded(count int) bool {
	return !slices.ContainsFunc(v.waiting[:min(count, len(v.waiting))], func(pos geom.ChunkPos) bool {
		return v.dimension.Chunk(pos) == nil
	})
}
