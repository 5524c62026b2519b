package play

import (
	"slices"
	"testing"
	"time"

	"golang.org/x/time/rate"

	"bastion/anticheat/seen"
	"bastion/anticheat/timer"
	"bastion/entity/player"
	"bastion/server/protocol"
	"bastion/world/geom"
)

// play puts messages through the pipeline at once, without a server tick.
func (g *guest) play(messages ...protocol.Message) {
	for _, m := range messages {
		g.receive(m)
	}
	g.applyQueue()
}

func TestAClickWaitsForTheEndOfItsTick(t *testing.T) {
	r := newRig(t)
	ann := r.join("Ann")
	ann.play(protocol.TickEnd{})
	r.tick()
	ticks, aim := ann.clock.Ticks(), geom.Rotation{Yaw: 30, Pitch: 40}
	ann.play(protocol.UseItem{Sequence: 7}, protocol.Swing{}, protocol.Input(0x21))
	r.wait(3)
	ann.expect("block_changed_ack", 0)
	ann.receive(protocol.Move{HasRotation: true, Rotation: aim, OnGround: true})
	if got := ann.turn(); got != (turn{rotation: aim, previous: ann.player.Rotation, swings: true, keys: 0x21}) {
		t.Errorf("the turn is %+v", got)
	}
	ann.play(protocol.TickEnd{})
	r.tick()
	ann.expect("block_changed_ack", 1)
	if ann.clock.Ticks() != ticks+1 || ann.player.Rotation != aim || !ann.player.Sneaking {
		t.Error(ann.clock.Ticks()-ticks, "ticks passed, and she looks", ann.player.Rotation)
	}
}

func TestAClickDoesNotWaitForEver(t *testing.T) {
	r := newRig(t)
	ann := r.join("Ann")
	ann.play(protocol.TickEnd{}, protocol.UseItem{Sequence: 7})
	r.wait(turnPatience)
	ann.expect("block_changed_ack", 1)
}

func TestAHeldActionKeepsItsPlace(t *testing.T) {
	r := newRig(t)
	ann := r.join("Ann")
	r.cfg.Anticheat.Enabled, r.cfg.Chat.Spam.MaxMessages = false, 1000 // The commands stand for clicks, and are no spam.
	ann.typing = rate.NewLimiter(rate.Inf, 0)
	var ran []string
	miss := 5.0
	r.run = func(_ *player.Player, line string) {
		if line != "aimed" || miss == 0 || !ann.hold(miss) {
			ran = append(ran, line)
		}
	}
	for name, c := range map[string]struct {
		closing float64
		ticks   int
	}{"closing": {1, 5}, "not closing": {0, 1 + holdGrace}, "closing too slowly": {0.01, 1 + maxHold}} { // The first ping goes out after a tick.
		ran, miss = nil, 5
		ann.play(protocol.Command{Line: "aimed"}, protocol.Command{Line: "next"}, protocol.Input(0x20))
		if !ann.player.Sneaking {
			t.Error("the keys wait too")
		}
		ticks := 0
		for ; len(ran) == 0 && ticks < 2*maxHold; ticks++ {
			miss -= c.closing
			r.tick()
		}
		if ticks != c.ticks || !slices.Equal(ran, []string{"aimed", "next"}) {
			t.Errorf("%s: %v after %d ticks", name, ran, ticks)
		}
	}
}

func TestMineflayersCommandsAreAliases(t *testing.T) {
	r := newRig(t)
	ann := r.join("Ann")
	if ann.play(protocol.ChargeJump(true)); !ann.player.Sprinting {
		t.Error("she does not sprint")
	}
	ann.player.Asleep = true
	if got := ann.unalias(protocol.SetSprinting(false)); got != (protocol.LeaveBed{}) {
		t.Errorf("asleep, it means %T", got)
	}
	ann.player.Asleep = false
	if ann.play(protocol.ChargeJump(false), protocol.TickEnd{}, protocol.SetSprinting(false), protocol.ChargeJump(true)); ann.player.Sprinting {
		t.Error("the alias works for a strict client")
	}
}

func TestIdlePlayersArePingedSeldom(t *testing.T) {
	r := newRig(t)
	ann := r.join("Ann")
	pings := func(each func()) (count int) {
		for range 2 * idlePings {
			r.ticks++
			each()
			if ann.sendPing(); ann.link.pinged == r.ticks {
				count++
			}
		}
		return count
	}
	r.ticks += ticksPerSecond
	ann.sendPing()
	if idle, told := pings(func() {}), pings(func() { ann.warn("Hello") }); idle != 2 || told != 2*idlePings {
		t.Errorf("%d pings while idle, and %d with output", idle, told)
	}
}

func TestAPlayerSeesAChangeAtItsPong(t *testing.T) {
	r := newRig(t)
	ann := r.join("Ann")
	under := ann.player.Pos().Block().Side(geom.Down)
	ground := r.ground.Block(under)
	ann.deaf = true
	r.ground.SetBlock(under, state("ice"))
	r.wait(3)
	if ann.seenBlocks.Block(under) != ground {
		t.Error("she has the ice before her pong")
	}
	if ann.play(protocol.Pong{ID: ann.all("ping")[0].Int32()}); ann.seenBlocks.Block(under) != state("ice") {
		t.Error("she lacks the ice after her pong")
	}
	for range maxSilence {
		ann.timeline.Advance()
	}
	if ann.sendPing(); ann.client.Err() == nil {
		t.Error("she stays, though she answers no pings")
	}
}

// lookAround sends one tick that turns the head.
func (g *guest) lookAround(strict bool, yaw float32) {
	g.receive(protocol.Move{HasRotation: true, Rotation: geom.Rotation{Yaw: yaw}, OnGround: true})
	if strict {
		g.receive(protocol.TickEnd{})
	}
}

func TestTicksBeyondTheClockAreDropped(t *testing.T) {
	for _, strict := range []bool{false, true} {
		r := newRig(t)
		r.cfg.Anticheat.Moving.MorePackets.Active = true
		ann := r.join("Ann")
		for tick := range 60 { // She stalls for 2 s, and her teleports' answers are no ticks.
			ann.lookAround(strict, float32(tick))
			if tick%2 == 0 && tick > 45 {
				ann.goTo(ann.player.Pos())
				ann.receive(protocol.AcceptTeleport{ID: ann.lastTeleport()})
				ann.receive(protocol.Move{HasPos: true, HasRotation: true, Pos: ann.player.Pos()})
			}
			if tick < 5 || tick >= 45 {
				r.tick()
			} else {
				r.now = r.now.Add(time.Second / ticksPerSecond)
			}
		}
		if ann.clock.Surplus() > 0 {
			t.Errorf("strict %v: honest ticks were surplus", strict)
		}
		r.now = r.now.Add(6 * time.Second)
		for range 2 {
			r.tick()
		}
		for tick := range 170 {
			ann.lookAround(strict, float32(tick))
		}
		if r.tick(); ann.player.Rotation.Yaw > 62 {
			t.Errorf("strict %v: %v ticks counted at once", strict, ann.player.Rotation.Yaw)
		}
	}
}

func TestLibraryClientsCanBeRefused(t *testing.T) {
	r := newRig(t)
	r.cfg.Anticheat.AllowLibraryClients = false
	game, library := r.join("Game"), r.join("Library")
	for range 23 {
		game.lookAround(true, 0)
		library.lookAround(false, 0)
		r.tick()
	}
	if game.client.Err() != nil || library.client.Err() == nil {
		t.Error("the game:", game.client.Err(), "the library:", library.client.Err())
	}
}

func BenchmarkClientTick(b *testing.B) {
	var (
		line  seen.Timeline
		clock timer.Clock
		now   = time.Unix(1e9, 0)
	)
	blocks := seen.NewBlocks(nil, &line)
	clock.Start(now, now)
	b.ReportAllocs()
	for id := int32(0); b.Loop(); id++ {
		line.Ping(id, now)
		now = now.Add(time.Second / ticksPerSecond)
		line.Advance()
		blocks.Settle()
		sent, _ := line.Pong(id, now)
		clock.Pong(sent, now)
		blocks.Settle()
		clock.Tick(now)
	}
}
