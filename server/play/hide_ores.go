package play

import (
	"slices"

	"bastion/anticheat"
	"bastion/anticheat/blockbreak"
	"bastion/anticheat/radar"
	"bastion/server/protocol"
	"bastion/world"
	"bastion/world/geom"
	"bastion/world/nbt"
	"bastion/world/registry"
	"bastion/world/veil"
)

// hider keeps from clients what only a cheat could show of one dimension.
type hider struct {
	game      *Game
	dimension *world.Dimension
	// veil is over ores, and nil while there are none.
	veil   *veil.Veil
	ores   []string
	screen *radar.Screen[*session]
}

func (g *Game) newHiders() {
	g.hiders = map[*world.Dimension]*hider{}
	for _, d := range g.env.World.Dimensions() {
		h := &hider{game: g, dimension: d}
		h.screen = radar.NewScreen[*session](h)
		h.followSettings()
		g.hiders[d] = h
		d.Observe(h)
	}
}

// hide runs before the tick's block changes and moves are sent.
func (g *Game) hide() {
	for _, h := range g.hiders {
		h.followSettings()
	}
	g.each((*session).followVeil, (*session).moveOnScreen)
	for _, d := range g.env.World.Dimensions() {
		g.hiders[d].screen.Tick()
	}
}

func (h *hider) settings() *anticheat.Settings {
	return h.game.env.Config().AnticheatIn(h.dimension.Kind().Name)
}

func (h *hider) followSettings() {
	if ores := h.settings().HiddenOres(); !slices.Equal(ores, h.ores) {
		h.ores, h.veil = ores, nil
		if len(ores) > 0 {
			h.veil = veil.New(h.dimension.Kind(), ores)
		}
	}
}

// Block also reads the chunks just beyond those that are shown, where the cover of an ore at the edge lies.
func (h *hider) Block(pos geom.Pos) registry.State {
	if c := h.dimension.Resident(pos.Chunk()); c != nil {
		return c.Block(pos.X, pos.Y, pos.Z)
	}
	return registry.Air
}

// BlockReplaced hears of every way in which an ore or a player can be uncovered.
func (h *hider) BlockReplaced(pos geom.Pos, old, now registry.State, _ nbt.Compound) {
	opened := veil.Opaque(old)
	if opened == veil.Opaque(now) {
		return
	}
	if opened {
		h.screen.Opened(pos)
	}
	if h.veil == nil {
		return
	}
	for _, face := range geom.Faces() {
		// Touching a tile drops its packet, which is all that covering an ore needs.
		if side := pos.Side(face); h.veil.Hides(h.Block(side)) {
			if t := h.game.atlas.touch(tileKey{h.dimension, side.Chunk()}); t != nil && opened {
				t.uncovered = append(t.uncovered, side)
			}
		}
	}
}

func (*hider) ChunkShown(geom.ChunkPos)  {}
func (*hider) ChunkHiding(geom.ChunkPos) {}
func (*hider) Saving()                   {}

// sendVeiled sends a tile's changed blocks, with its uncovered ores, as each viewer may know them.
func (h *hider) sendVeiled(t *tile, changes []protocol.BlockChange) {
	sent := map[geom.Pos]bool{}
	for _, pos := range t.uncovered {
		// Any word of an ore that is covered again, even its disguise, would mark the spot.
		if _, changed := t.blocks[pos]; !changed && !sent[pos] && !veil.Buried(h, pos) {
			sent[pos], changes = true, append(changes, protocol.BlockChange{Pos: pos, State: h.Block(pos)})
		}
	}
	whole := sectionPackets(changes)
	veiled, differs := whole, false
	for i, change := range changes {
		if h.veil.Hides(change.State) && veil.Buried(h, change.Pos) {
			changes[i].State, differs = h.veil.Shown(h, change.Pos), true
		}
	}
	if differs {
		veiled = sectionPackets(changes)
	}
	for _, viewer := range t.viewers {
		packets := veiled
		if viewer.view.veil == nil {
			packets = whole
		}
		for _, p := range packets {
			viewer.client.SendShared(p)
		}
		for pos := range viewer.view.foreseen {
			if _, changed := t.blocks[pos]; changed {
				delete(viewer.view.foreseen, pos)
			}
		}
	}
}

func sectionPackets(changes []protocol.BlockChange) (packets []*protocol.Shared) {
	sections := map[int]protocol.SectionChanges{}
	for _, change := range changes {
		sections[change.Pos.Y>>4] = append(sections[change.Pos.Y>>4], change)
	}
	for _, section := range sections {
		if len(section) == 1 {
			packets = append(packets, protocol.Share(section[0]))
		} else {
			packets = append(packets, protocol.Share(section))
		}
	}
	return packets
}

// followVeil has the chunks with ores sent again after a change of the settings or of the player's rights.
func (s *session) followVeil() {
	v := &s.view
	old, due := v.veil, v.hider.veil
	if s.allowsMod(anticheat.XRay) {
		due = nil
	}
	if due == old {
		return
	}
	v.veil = due
	for pos, held := range v.held {
		if c := v.dimension.Chunk(pos); held.sent && (old.Touches(c) || due.Touches(c)) && !slices.Contains(v.stale, pos) {
			v.stale = append(v.stale, pos)
		}
	}
	slices.SortFunc(v.stale, v.nearerFirst)
}

// refreshChunks sends stale chunks again, at the client's pace.
func (s *session) refreshChunks() {
	v := &s.view
	var batch []*protocol.Shared
	for allowed := v.pace.Allowance(); len(batch) < allowed && len(v.stale) > 0; v.stale = v.stale[1:] {
		if held := v.held[v.stale[0]]; held.sent {
			batch = append(batch, held.chunkPacket(s.client.Conn, v.veil))
			v.forgetForeseen(held.pos)
		}
	}
	if len(batch) > 0 {
		s.client.SendChunks(batch)
		v.pace.Spend(len(batch))
	}
}

// shownBlock returns what this client may know of a block.
func (s *session) shownBlock(pos geom.Pos) registry.State {
	v := &s.view
	if _, told := v.foreseen[pos]; told {
		return v.hider.Block(pos)
	}
	return v.veil.Shown(v.hider, pos)
}

// outOfTouch reports whether a block is buried where the player cannot aim at it. Such a block is refused whatever
// it is, or the time that it takes to dig, its cracks or the glow of redstone would tell ore from stone.
func (s *session) outOfTouch(pos geom.Pos) bool {
	if s.view.veil == nil || !veil.Buried(s.view.hider, pos) || pos == s.player.Eyes().Block() {
		return false
	}
	// The client has already seen through a block that the server is still finishing.
	return !slices.ContainsFunc(s.miner().Waiting(), func(d blockbreak.Dig) bool { return d.Pos.Vec3().Sub(pos.Vec3()).LenSqr() == 1 })
}
