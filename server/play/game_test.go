package play

import (
	"bytes"
	"strings"
	"testing"
	"time"

	"bastion/entity/player"
	"bastion/server/protocol"
	"bastion/server/protocol/wire"
	"bastion/world/geom"
	"bastion/world/text"
)

func TestSecondConnectionTakesOverTheLatestState(t *testing.T) {
	r := newRig(t)
	first := r.join("Ann")
	first.own(36, "diamond", 3)
	second := r.arrive("Ann")
	if d := <-first.departed; !d.Entered || !strings.Contains(first.client.Err().Error(), "another location") {
		t.Errorf("the first left with %+v, %v", d, first.client.Err())
	}
	if got := second.player.Inventory.Slot(36); got.Count != 3 || len(r.Players()) != 1 || r.Census().Online() != 1 {
		t.Errorf("the second holds %v among %d players", got, len(r.Players()))
	}
}

func TestTwoAccountsNeverShareAName(t *testing.T) {
	r := newRig(t)
	former := r.join("Ann")
	r.arrive("ANN") // The rig gives each spelling a UUID of its own.
	if <-former.departed; len(r.Players()) != 1 {
		t.Errorf("%d players", len(r.Players()))
	}
}

func TestLastPlaceGoesToOnePlayer(t *testing.T) {
	r := newRig(t)
	r.cfg.Server.MaxPlayers = 1
	r.join("Ann")
	if d := <-r.arrive("Bob").departed; d.Entered {
		t.Error("Bob entered a full server")
	}
	must(t, r.env.Permissions.SetOp("Cat", true))
	if r.arrive("Cat"); len(r.Players()) != 2 {
		t.Error("an operator was kept out")
	}
}

func TestPanicInAHandlerDropsOnePlayer(t *testing.T) {
	r := newRig(t)
	ann, bob := r.join("Ann"), r.join("Bob")
	r.run = func(*player.Player, string) { panic("planted") }
	ann.socket.Send("chat_command", func(w *wire.Writer) { w.String("boom") })
	ann.listen()
	r.wait(2)
	if <-ann.departed; !strings.Contains(ann.client.Err().Error(), "planted") || bob.client.Err() != nil {
		t.Errorf("Ann: %v; Bob: %v", ann.client.Err(), bob.client.Err())
	}
	bob.expect("remove_entities", 1)
}

func TestNothingAfterALogoutIsApplied(t *testing.T) {
	r := newRig(t)
	ann := r.join("Ann")
	var ran []string
	r.run = func(p *player.Player, line string) {
		ran = append(ran, line)
		p.RequireLogin(ann.facts().Format("bye"))
	}
	for _, line := range []string{"logout", "op Eve"} {
		ann.socket.Send("chat_command", func(w *wire.Writer) { w.String(line) })
	}
	ann.listen()
	r.tick()
	if d := <-ann.departed; d.LoginAgain == nil || len(ran) != 1 {
		t.Errorf("ran %q, and left with %+v", ran, d)
	}
}

func TestOnlyThePlayerKeepsASessionAlive(t *testing.T) {
	r := newRig(t)
	drifting, looking := r.join("Ann"), r.join("Bob")
	for minute := range 29 {
		r.now = r.now.Add(time.Minute)
		drifting.handle(protocol.Move{HasPos: true, Pos: geom.Vec3{float64(minute) / 10, -60, 0}})
		looking.handle(protocol.Move{HasRotation: true, Rotation: geom.Rotation{Yaw: float32(minute)}})
	}
	r.wait(ticksPerSecond + 1)
	if len(r.Players()) != 2 {
		t.Fatal("somebody was asked to log in after 29 minutes")
	}
	r.now = r.now.Add(time.Minute)
	r.wait(ticksPerSecond + 1)
	if d := <-drifting.departed; d.LoginAgain == nil || len(r.Players()) != 1 {
		t.Errorf("left with %+v, and %d stay", d, len(r.Players()))
	}
}

func TestMoves(t *testing.T) {
	r := newRig(t)
	ann := r.join("Ann")
	start := ann.player.Location().Pos
	moveTo := func(pos, want geom.Vec3) {
		t.Helper()
		if ann.handle(protocol.Move{HasPos: true, Pos: pos}); ann.player.Location().Pos != want {
			t.Errorf("a move to %v ends at %v", pos, ann.player.Location().Pos)
		}
	}
	near := start.Add(geom.Vec3{1, 0, 0})
	moveTo(geom.Vec3{1e6, 0, 0}, start)
	moveTo(near, start) // It was made before the client knew of the correction.
	ann.handle(protocol.AcceptTeleport{ID: ann.lastTeleport()})
	moveTo(near, near)

	ann.goTo(geom.Vec3{0, -127, 0})
	ann.handle(protocol.AcceptTeleport{ID: ann.lastTeleport()})
	moveTo(geom.Vec3{0, -130, 0}, geom.Vec3{0, -130, 0})
	r.vanish("Ann", true) // The void cannot kill her now, so it sends her back.
	r.tick()
	moveTo(geom.Vec3{0, -131, 0}, start)

	if ann.handle(protocol.SetFlying(true)); ann.player.Flying() {
		t.Error("a survival player flies")
	}
}

func TestPlayersAreSeenOnlyNearby(t *testing.T) {
	r := newRig(t)
	ann, bob := r.join("Ann"), r.join("Bob")
	bob.goTo(geom.Vec3{5000, -60, 0})
	r.wait(moveEvery)
	ann.expect("remove_entities", 1)
	ann.expect("entity_position_sync", 0)
	bob.expect("remove_entities", 1)

	bob.loadChunks()
	bob.goTo(geom.Vec3{5, -60, 0})
	r.wait(moveEvery)
	ann.expect("add_entity", 1)
	bob.loadChunks()

	bob.player.SetGameMode(player.Spectator)
	r.tick()
	ann.expect("remove_entities", 1)
	bob.expect("remove_entities", 0)
	ann.player.SetGameMode(player.Spectator)
	r.tick()
	ann.expect("add_entity", 1)
}

func TestChangingDimensionStartsTheClientAfresh(t *testing.T) {
	r := newRig(t)
	ann, bob := r.join("Ann"), r.join("Bob")
	bob.player.Teleport(geom.Location{Dimension: "minecraft:the_nether", Pos: geom.Vec3{0, 70, 0}})
	r.tick()
	for _, name := range []string{"respawn", "player_position", "game_event", "container_set_content", "set_chunk_cache_center"} {
		bob.expect(name, 1)
	}
	ann.expect("remove_entities", 1)
}

func TestOthersDoNotLearnWhatABookSays(t *testing.T) {
	r := newRig(t)
	ann, bob := r.join("Ann"), r.join("Bob")
	ann.own(36, `writable_book[writable_book_content={pages:["my base"]}]`, 1)
	r.tick()
	bob.expect("set_equipment", 1)
	if !bytes.Contains(ann.all("container_set_slot")[0].Rest(), []byte("my base")) {
		t.Error("Ann cannot read her book")
	}
	if bytes.Contains(bob.all("set_equipment")[0].Rest(), []byte("my base")) {
		t.Error("Bob can read Ann's book")
	}
}

func TestChunksWaitForTheClientAndAreGivenBack(t *testing.T) {
	r := newRig(t)
	ann := r.arrive("Ann")
	for len(ann.all("chunk_batch_finished")) == 0 {
		r.tick()
	}
	r.wait(10)
	ann.expect("chunk_batch_finished", 1)
	ann.loadChunks()

	_ = ann.socket.Close()
	<-ann.client.Context().Done()
	r.wait(3)
	if tiles, loaded := len(r.atlas.tiles), r.ground.Loaded(); tiles != 0 || loaded != 0 {
		t.Errorf("%d tiles and %d chunks are left", tiles, loaded)
	}
}

func TestResetCatchesAPlayerWhoIsStillEntering(t *testing.T) {
	r := newRig(t)
	ann := r.arrive("Ann", func() { r.RequireLogin("ann", text.Plain("reset")) })
	if d := <-ann.departed; d.Entered || d.LoginAgain == nil {
		t.Errorf("left with %+v", d)
	}
}

func TestPlayerDoesNotSinkThroughAChunkThatHasNotArrived(t *testing.T) {
	r := newRig(t)
	ann := r.join("Ann")
	far := geom.Vec3{5000, -60, 0}
	ann.goTo(far)
	ann.handle(protocol.AcceptTeleport{ID: ann.lastTeleport()})
	r.forget()
	for len(ann.all("level_chunk_with_light")) == 0 {
		ann.handle(protocol.Move{HasPos: true, Pos: far.Add(geom.Vec3{0, -0.5, 0})})
		r.tick()
	}
	ann.handle(protocol.Move{HasPos: true, Pos: far.Add(geom.Vec3{0, -0.6, 0})}) // Still on its way.
	ann.expect("player_position", 1)
	if got := ann.player.Location().Pos; got != far {
		t.Errorf("Ann is at %v", got)
	}
}

func TestServerEndsAGlide(t *testing.T) {
	r := newRig(t)
	ann := r.join("Ann")
	hears := func(message protocol.Message, gliding bool) {
		t.Helper()
		r.forget()
		ann.handle(message)
		r.tick()
		if own := ann.all("set_entity_data"); len(own) != 1 || (own[0].Bytes(4)[3]&0x80 != 0) != gliding {
			t.Errorf("after %#v, Ann was not told that gliding is %v", message, gliding)
		}
	}
	hears(protocol.StartGliding{}, false)
	ann.own(6, "elytra", 1)
	hears(protocol.StartGliding{}, true)
	hears(protocol.Move{OnGround: true}, false)
}

func TestHugeItemsCostBystandersLittle(t *testing.T) {
	r := newRig(t)
	ann, bob := r.join("Ann"), r.join("Bob")
	ann.own(36, `stone[custom_model_data={strings:["`+strings.Repeat("x", 20000)+`"]}]`, 1)
	r.tick()
	if size := bob.all("set_equipment")[0].Len(); size > 10 {
		t.Errorf("Bob got %d bytes", size)
	}
}
