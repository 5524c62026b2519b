package play

import (
	"testing"
	"time"

	"bastion/anticheat/radar"
	"bastion/entity"
	"bastion/entity/effect"
	"bastion/entity/player"
	"bastion/server/protocol"
	"bastion/world/geom"
	"bastion/world/registry"
)

func (r *rig) fillBox(low, high geom.Pos, name string) {
	for x := low.X; x <= high.X; x++ {
		for y := low.Y; y <= high.Y; y++ {
			for z := low.Z; z <= high.Z; z++ {
				r.ground.SetBlock(geom.Pos{X: x, Y: y, Z: z}, state(name))
			}
		}
	}
}

// toldOf returns the states that the client has heard for a block, in single changes and in those of whole sections.
func (g *guest) toldOf(pos geom.Pos) (states []registry.State) {
	for _, p := range g.heard {
		if p.Name != "block_update" && p.Name != "section_blocks_update" {
			continue
		}
		r := *p.Reader // A copy, so that the packet can be read again.
		at := r.Int64()
		if p.Name == "block_update" {
			if (geom.Pos{X: int(at >> 38), Y: int(at << 52 >> 52), Z: int(at << 26 >> 38)}) == pos {
				states = append(states, registry.State(r.VarInt()))
			}
			continue
		}
		corner := geom.Pos{X: int(at>>42) << 4, Y: int(at<<44>>44) << 4, Z: int(at<<22>>42) << 4}
		for range r.VarInt() {
			if c := int(r.VarInt()); corner.Add(geom.Pos{X: c >> 8 & 15, Y: c & 15, Z: c >> 4 & 15}) == pos {
				states = append(states, registry.State(c>>12))
			}
		}
	}
	return states
}

func (g *guest) expectShown(pos geom.Pos, name, when string) {
	g.rig.t.Helper()
	got := g.toldOf(pos)
	if name == "" && len(got) > 0 || name != "" && (len(got) == 0 || got[len(got)-1] != state(name)) {
		g.rig.t.Errorf("%s: %s was told %v of %v, want %q", when, g.player.Name, got, pos, name)
	}
}

// quarry has a miner who faces a block of stone. Its ore lies at a chunk's edge, one block in.
func quarry(t *testing.T, mineral string) (r *rig, miner *guest, face, ore geom.Pos) {
	r = newRig(t)
	r.cfg.Server.SpawnProtection = 0
	r.cfg.Anticheat.BlockBreak.Direction.Active, r.cfg.Anticheat.BlockBreak.NoSwing.Active = false, false
	miner = r.join("Miner")
	miner.player.SetGameMode(player.Survival)
	miner.player.Teleport(geom.Location{Dimension: "minecraft:overworld", Pos: geom.Vec3{14.5, -60, 8.5}, Rotation: geom.Rotation{Yaw: -90}})
	miner.loadChunks()
	miner.player.OnGround = true
	face, ore = geom.Pos{X: 15, Y: -59, Z: 8}, geom.Pos{X: 16, Y: -59, Z: 8}
	r.fillBox(geom.Pos{X: 15, Y: -60, Z: 7}, geom.Pos{X: 26, Y: -58, Z: 9}, "stone")
	r.ground.SetBlock(ore, state(mineral))
	r.tick()
	miner.expectShown(ore, "stone", "set in stone")
	r.forget()
	return r, miner, face, ore
}

func TestAnOreIsSentInTheTickThatUncoversIt(t *testing.T) {
	r, miner, face, ore := quarry(t, "diamond_ore")
	tile := miner.view.held[ore.Chunk()].tile
	cached := tile.chunkPacket(miner.client.Conn, miner.view.veil)
	if tile.chunkPacket(miner.client.Conn, nil) == cached || tile.chunkPacket(miner.client.Conn, miner.view.veil) != cached {
		t.Error("each form of the chunk must be kept")
	}

	r.ground.SetBlock(face, registry.Air)
	r.ground.SetBlock(face, state("dirt"))
	r.tick()
	miner.expectShown(ore, "", "covered again within the tick")

	cached = tile.chunkPacket(miner.client.Conn, miner.view.veil)
	r.ground.SetBlock(face, state("glass"))
	if tile.chunkPacket(miner.client.Conn, miner.view.veil) == cached {
		t.Error("the packet outlived a change in the next chunk")
	}
	r.tick()
	miner.expectShown(ore, "diamond_ore", "behind glass")
}

func TestProbingTellsNothingOfABuriedOre(t *testing.T) {
	r, miner, face, ore := quarry(t, "redstone_ore")
	watcher := r.join("Watcher")
	miner.wield("wooden_pickaxe")
	miner.grant(37, stack(t, "redstone_ore", 1))
	miner.handle(protocol.UseItemOn{Pos: face, Face: geom.East})
	miner.handle(protocol.UseItemOn{Pos: ore, Face: geom.West})
	miner.handle(protocol.PickBlock{Pos: ore})
	miner.handle(protocol.PlayerAction{Kind: protocol.StartDigging, Pos: ore})
	r.wait(8)
	watcher.expect("block_destruction", 0)
	miner.handle(protocol.PlayerAction{Kind: protocol.StartDigging, Pos: face})
	miner.handle(protocol.PlayerAction{Kind: protocol.AbortDigging, Pos: face})
	r.wait(2)
	miner.expectShown(ore, "stone", "after the probes")
	for _, told := range miner.toldOf(ore) {
		if told != state("stone") {
			t.Errorf("told %v", told)
		}
	}
	if r.ground.Block(ore) != state("redstone_ore") || miner.player.Inventory.Selected() != 0 {
		t.Errorf("the ore is %v, and slot %d is selected", r.ground.Block(ore), miner.player.Inventory.Selected())
	}
}

func TestADiggerAloneHearsOfAnOreAhead(t *testing.T) {
	r, miner, face, ore := quarry(t, "diamond_ore")
	watcher := r.join("Watcher")
	miner.wield("wooden_pickaxe") // 23 ticks for stone
	miner.handle(protocol.PlayerAction{Kind: protocol.StartDigging, Pos: face})
	r.wait(12)
	miner.expectShown(ore, "", "half way")
	r.wait(8)
	miner.expectShown(ore, "diamond_ore", "near the end")
	watcher.expectShown(ore, "", "near the end")
	miner.correct(ore)
	r.tick()
	miner.expectShown(ore, "diamond_ore", "after a correction")
}

func TestALaggingDiggerHearsSooner(t *testing.T) {
	r, miner, face, ore := quarry(t, "diamond_ore")
	miner.wield("wooden_pickaxe")
	miner.deaf = true
	for id := range int32(40) {
		miner.timeline.Ping(id, r.now.Add(-time.Second/2))
		miner.timeline.Pong(id, r.now)
	}
	miner.handle(protocol.PlayerAction{Kind: protocol.StartDigging, Pos: face})
	r.wait(4)
	miner.expectShown(ore, "", "at the start")
	r.wait(8)
	miner.expectShown(ore, "diamond_ore", "half way, with 10 ticks of lag")
}

func TestAnInstantMinerHearsOfOresBeforeTheFirstBlow(t *testing.T) {
	r, miner, _, near := quarry(t, "diamond_ore")
	fourth, far := near.Add(geom.Pos{X: 3}), near.Add(geom.Pos{X: 8})
	r.ground.SetBlock(fourth, state("coal_ore"))
	r.ground.SetBlock(far, state("coal_ore"))
	r.ground.SetBlock(near, state("stone"))
	miner.wield("netherite_pickaxe[enchantments={efficiency:5}]")
	miner.player.AddEffect(effect.Effect{Kind: effect.Named("haste"), Level: 2, Ticks: 100})
	r.wait(2)
	miner.expectShown(fourth, "coal_ore", "within a round trip")
	miner.expectShown(far, "stone", "beyond it")
}

func TestSwitchingOresOffSendsTheirChunksAgain(t *testing.T) {
	r, miner, _, ore := quarry(t, "diamond_ore")
	r.cfg.Anticheat.Hide.Ores = false
	r.tick()
	miner.correct(ore)
	r.tick()
	miner.expect("level_chunk_with_light", 1)
	miner.expectShown(ore, "diamond_ore", "switched off")
}

func TestAPlayerInAClosedRoomIsNotSent(t *testing.T) {
	r := newRig(t)
	viewer, target := r.join("Viewer"), r.join("Target")
	viewer.goTo(geom.Vec3{0.5, -60, 0.5})
	r.fillBox(geom.Pos{X: 19, Y: -60, Z: -1}, geom.Pos{X: 21, Y: -58, Z: 1}, "stone")
	r.fillBox(geom.Pos{X: 20, Y: -60}, geom.Pos{X: 20, Y: -59}, "air")
	r.wait(2)
	r.forget()
	target.goTo(geom.Vec3{20.5, -60, 0.5})
	expect := func(ticks int, shown bool, when string) {
		t.Helper()
		if r.wait(ticks); viewer.watches(target.player) != shown {
			t.Fatalf("%s: shown is %v", when, !shown)
		}
	}
	expect(1, false, "after a teleport")
	target.wield("stone")
	target.swing(protocol.Swing{})
	r.wait(2)
	for _, name := range []string{"entity_position_sync", "set_equipment", "animate", "player_info_remove"} {
		viewer.expect(name, 0)
	}
	viewer.expect("remove_entities", 1)

	window := geom.Pos{X: 19, Y: -59}
	for when, toggle := range map[string]func(on bool){
		"glass":     func(on bool) { r.ground.SetBlock(window, state(map[bool]string{true: "glass", false: "stone"}[on])) },
		"glowing":   func(on bool) { target.player.SetFlag(entity.Glowing, on) },
		"spectator": func(on bool) { viewer.player.SetGameMode(map[bool]player.GameMode{true: player.Spectator}[on]) },
		"setting":   func(on bool) { r.cfg.Anticheat.Hide.Players = !on },
	} {
		toggle(true)
		expect(1, true, when)
		toggle(false)
		expect(2, true, "just after "+when)
		for range radar.LingerTicks + 10 {
			r.hide()
		}
		expect(0, false, "long after "+when)
	}
	viewer.goTo(geom.Vec3{14.5, -60, 0.5})
	expect(1, true, "near")
}
