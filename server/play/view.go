package play

import (
	"cmp"
	"slices"

	"bastion/anticheat/radar"
	"bastion/server/play/pace"
	"bastion/server/protocol"
	"bastion/world"
	"bastion/world/geom"
	"bastion/world/veil"
)

const (
	minViewDistance = 2
	// lookAhead is how many unsent chunks one player may have loading, which bounds the work that a move wastes.
	lookAhead = 64
	// roomyBacklog is how many unwritten bytes a client may have and still be
	// sent more chunks. A slow line gets the world slowly, rather than dropped.
	roomyBacklog = 512 << 10
)

// view is the part of the world that a client has, or is about to get.
type view struct {
	dimension *world.Dimension
	lane      *world.Lane
	centre    geom.ChunkPos
	radius    int
	held      map[geom.ChunkPos]heldChunk
	// waiting lists the chunks in range that were not sent yet, nearest first.
	waiting   []geom.ChunkPos
	pace      pace.Pace
	simulated simulated

	hider    *hider
	onScreen *radar.Player[*session]
	// veil is nil for a client that is sent every ore. stale lists the chunks that it got under another.
	veil  *veil.Veil
	stale []geom.ChunkPos
	// breaching lists the blocks that the player is about to break, and foreseen the buried ores that they were told of.
	breaching []geom.Pos
	foreseen  map[geom.Pos]struct{}
}

type heldChunk struct {
	*tile
	sent bool
}

func newView(d *world.Dimension) view {
	return view{dimension: d, lane: new(world.Lane), held: map[geom.ChunkPos]heldChunk{}, pace: pace.New()}
}

// inRange is the game's own cylinder, with the rim that a client needs to draw the edge.
func (v *view) inRange(pos geom.ChunkPos) bool {
	gap := func(a, b int32) int { return max(0, int(max(a-b, b-a))-2) }
	dx, dz := gap(pos.X, v.centre.X), gap(pos.Z, v.centre.Z)
	return dx*dx+dz*dz < v.radius*v.radius
}

// streamChunks follows the player, and sends the nearest chunks that the client is ready for.
func (s *session) streamChunks() {
	v := &s.view
	centre := s.player.Location().Pos.Block().Chunk()
	radius := min(max(s.client.Settings.ViewDistance, minViewDistance), s.game.env.Config().Server.ViewDistance)
	if centre != v.centre || radius != v.radius {
		s.recentre(centre, radius)
	}
	v.simulate(simulated{centre, int32(s.game.env.Config().Server.SimulationDistance)})
	ahead := v.waiting[:min(len(v.waiting), lookAhead)]
	for _, pos := range ahead {
		if _, held := v.held[pos]; !held {
			v.dimension.HoldFor(v.lane, pos)
			v.held[pos] = heldChunk{tile: s.game.atlas.use(tileKey{v.dimension, pos})}
		}
	}
	if len(ahead) > 0 && s.client.Backlog() < roomyBacklog {
		s.sendBatch(ahead[:min(len(ahead), v.pace.Allowance())])
	} else if len(v.stale) > 0 && s.client.Backlog() < roomyBacklog {
		s.refreshChunks()
	}
}

// sendBatch sends the chunks up to the first that has not loaded.
func (s *session) sendBatch(due []geom.ChunkPos) {
	v := &s.view
	var batch []*protocol.Shared
	for _, pos := range due {
		packet := v.held[pos].chunkPacket(s.client.Conn, v.veil)
		if packet == nil {
			break
		}
		batch = append(batch, packet)
	}
	if len(batch) == 0 {
		return
	}
	s.client.SendChunks(batch)
	v.pace.Spend(len(batch))
	for _, pos := range due[:len(batch)] {
		t := v.held[pos].tile
		v.held[pos] = heldChunk{t, true}
		s.seenBlocks.Sent(pos)
		t.viewers.add(s)
		t.reconsiderThings(s)
		for _, occupant := range t.occupants {
			occupant.reconsider(s)
		}
	}
	v.waiting = v.waiting[len(batch):]
}

func (s *session) recentre(centre geom.ChunkPos, radius int) {
	v := &s.view
	old := view{centre: v.centre, radius: v.radius}
	v.centre, v.radius = centre, radius
	v.waiting = slices.DeleteFunc(v.waiting, func(pos geom.ChunkPos) bool { return !v.inRange(pos) })
	s.send(protocol.ViewCentre(centre))
	for pos, held := range v.held {
		if !v.inRange(pos) {
			s.releaseChunk(pos)
			if held.sent {
				s.send(protocol.ForgetChunk(pos))
			}
		} else {
			held.reconsiderThings(s)
		}
	}
	reach := int32(radius + 1)
	for x := -reach; x <= reach; x++ {
		for z := -reach; z <= reach; z++ {
			if pos := centre.Add(geom.ChunkPos{X: x, Z: z}); v.inRange(pos) && !old.inRange(pos) {
				v.waiting = append(v.waiting, pos)
			}
		}
	}
	slices.SortFunc(v.waiting, v.nearerFirst)
}

func (v *view) nearerFirst(a, b geom.ChunkPos) int {
	distance := func(pos geom.ChunkPos) int32 {
		dx, dz := pos.X-v.centre.X, pos.Z-v.centre.Z
		return dx*dx + dz*dz
	}
	return cmp.Compare(distance(a), distance(b))
}

func (s *session) releaseChunk(pos geom.ChunkPos) {
	held := s.view.held[pos]
	delete(s.view.held, pos)
	if held.sent {
		held.viewers.remove(s)
		s.view.forgetForeseen(pos)
		held.reconsiderThings(s)
		for _, occupant := range held.occupants {
			occupant.reconsider(s)
		}
	}
	s.game.atlas.release(held.tile)
	s.view.dimension.Release(pos)
}
