package load

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/klauspost/compress/zlib"

	"bastion/server/protocol/wire"
	"bastion/world/geom"
	"bastion/world/registry"
)

func state(name string) registry.State {
	block, _ := registry.BlockByName(name)
	return block.Default()
}

// stage plays the server to one walker, whose ticks the test steps.
type stage struct {
	*walker
	t testing.TB
}

// newStage has stone below y = 0 in the 5 by 5 chunks around the player.
func newStage(t testing.TB, cast Cast) stage {
	target := undialled(t)
	swarm := &Swarm{target: target, cast: cast, watching: newHandlers(target.tables, true)}
	s := stage{swarm.newWalker(0), t}
	s.conn = newConn(&pipe{}, target)
	s.compressed, s.route.random = true, rand.New(rand.NewPCG(1, 2))
	s.enter("play")
	s.spawn()
	for i := range int32(25) {
		s.tellChunk(geom.ChunkPos{X: i%5 - 2, Z: i/5 - 2}, nil)
	}
	s.teleportTo(geom.Vec3{0.5, 0, 0.5})
	return s
}

// frame compresses what is long, as a server does.
func (s stage) frame(name string, body func(*wire.Writer)) []byte {
	var packet, size wire.Writer
	packet.Count(slices.Index(s.incoming, name))
	if body(&packet); packet.Len() < 64 {
		return append([]byte{0}, packet.Bytes()...)
	}
	size.Count(packet.Len())
	frame := bytes.NewBuffer(size.Bytes())
	deflater, err := zlib.NewWriterLevel(frame, zlib.BestSpeed)
	must(s.t, err)
	_, err = deflater.Write(packet.Bytes())
	must(s.t, errors.Join(err, deflater.Close()))
	return frame.Bytes()
}

func (s stage) tell(name string, body func(*wire.Writer)) {
	s.t.Helper()
	must(s.t, s.handle(s.frame(name, body)))
}

// tellChunk lets blocks, if not nil, write the section from y = 0.
func (s stage) tellChunk(pos geom.ChunkPos, blocks func(*wire.Writer)) {
	var sections wire.Writer
	for i := range sectionCount {
		sections.Int32(0)
		switch y := minY + 16*i; {
		case y < 0:
			sections.Raw([]byte{0, byte(state("stone"))})
		case y == 0 && blocks != nil:
			blocks(&sections)
		default:
			sections.Raw([]byte{0, 0})
		}
		sections.Raw([]byte{0, 0}) // One biome.
	}
	s.tell(chunkPacket, func(w *wire.Writer) {
		w.Int32(pos.X)
		w.Int32(pos.Z)
		w.Count(0)
		w.ByteArray(sections.Bytes())
	})
}

func (s stage) tellBlock(pos geom.Pos, name string) {
	s.tell("block_update", func(w *wire.Writer) {
		w.Pos(pos)
		w.VarInt(int32(state(name)))
	})
}

func (s stage) teleportTo(pos geom.Vec3) {
	s.tell("player_position", func(w *wire.Writer) {
		w.VarInt(1)
		w.Vec3(pos)
		w.Raw(make([]byte, 24+8+4))
	})
}

// step runs a tick, and returns the fields of what the player sent, by name.
func (s stage) step() map[string]*wire.Reader {
	s.act()
	sent := map[string]*wire.Reader{}
	for _, packet := range s.body.Sent() {
		r := wire.NewReader(packet)
		sent[s.outgoing[r.VarInt()]] = r
	}
	return sent
}

func walking() Cast { return Cast{WalkOnly: true, Pace: time.Second} }

func TestTheGroundFollowsChunksAndChanges(t *testing.T) {
	s := newStage(t, walking())
	pos, inside := geom.ChunkPos{X: -1, Z: 1}, geom.Pos{X: -16 + 5, Y: 2, Z: 16 + 7}
	const cell = 2<<8 | 7<<4 | 5
	expect := func(name string) {
		t.Helper()
		if got := s.ground.at(inside); got != state(name) {
			t.Errorf("%s in place of %s", got, name)
		}
	}
	packed := func(w *wire.Writer, bits int, value int64) {
		longs := make([]int64, (4096+64/bits-1)/(64/bits))
		longs[cell/(64/bits)] = value << (cell % (64 / bits) * bits)
		for _, long := range longs {
			w.Int64(long)
		}
	}
	s.tellChunk(pos, func(w *wire.Writer) {
		w.Raw([]byte{5, 2, 0})
		w.VarInt(int32(state("sand")))
		packed(w, 5, 1)
	})
	expect("sand")
	s.tellBlock(inside, "glass")
	expect("glass")
	s.tellChunk(pos, func(w *wire.Writer) {
		w.Byte(15)
		packed(w, 15, int64(state("tuff")))
	})
	expect("tuff")
	s.tell("forget_level_chunk", func(w *wire.Writer) {
		w.Int32(pos.Z)
		w.Int32(pos.X)
	})
	expect("air")
	must(t, s.ground.err)

	s.tellChunk(pos, func(w *wire.Writer) { w.Byte(8) })
	if expect("air"); s.ground.err == nil {
		t.Error("a chunk that is cut short passes")
	}
}

func TestAPlayerKeepsMovingNearHomeAndOutOfLava(t *testing.T) {
	s := newStage(t, walking())
	for i := range 3 * 40 {
		s.tellBlock(geom.Pos{X: 4 + i%3, Y: -1, Z: i/3 - 20}, "lava")
	}
	const ticks = 3000
	for range ticks {
		if s.step()["client_tick_end"] == nil {
			t.Fatal("a tick has no end")
		}
		if at := s.body.Pos; at[1] != 0 || at.Len() > leash+2 {
			t.Fatal(s.body)
		}
	}
	if s.counts.movingTicks < ticks*2/3 {
		t.Errorf("it moved in %d of %d ticks", s.counts.movingTicks, ticks)
	}
}

func TestAnExplorerStopsWhereItsChunksEnd(t *testing.T) {
	cast := walking()
	cast.Stay = time.Hour
	s, furthest := newStage(t, cast), 0.0
	for range 1000 {
		if s.step(); s.body.Pos[1] != 0 {
			t.Fatal(s.body)
		}
		furthest = max(furthest, s.body.Pos.Len())
	}
	if furthest < 30 {
		t.Errorf("it got %.0f blocks away", furthest)
	}
}

func TestOnlyConfirmedBlocksCount(t *testing.T) {
	for _, confirms := range []bool{true, false} {
		s, clicks, started := newStage(t, Cast{Pace: time.Second}), 0, 0
		for tick := range 600 {
			sent := s.step()
			s.tell("block_changed_ack", func(w *wire.Writer) { w.VarInt(s.work.sequence) })
			if click := sent["use_item_on"]; click != nil {
				clicks++
				if click.VarInt(); confirms {
					s.tellBlock(click.Pos().Side(geom.Up), "dirt")
				}
			}
			if action := sent["player_action"]; action == nil {
				continue
			} else if action.VarInt() == startDigging {
				started = tick
			} else if s.tellBlock(action.Pos(), "air"); tick-started < 15 || sent["swing"] == nil {
				t.Fatalf("dirt was dug in %d ticks, or with no swing", tick-started)
			}
		}
		c := s.counts
		if clicks < 3 || c.chats == 0 || confirms && c.dug < clicks-1 || !confirms && c.placed+c.dug > 0 {
			t.Errorf("confirms %t: %d clicks, %+v", confirms, clicks, c)
		}
	}
}

func TestTroubleIsCounted(t *testing.T) {
	s := newStage(t, walking())
	s.step()
	s.teleportTo(geom.Vec3{1, 0, 1})
	s.tell("player_combat_kill", func(*wire.Writer) {})
	s.tell("respawn", func(w *wire.Writer) { w.Raw([]byte{0, 0}) })
	s.teleportTo(geom.Vec3{2, 0, 2})
	if s.step()["player_loaded"] == nil || s.counts.setbacks != 1 || s.counts.deaths != 1 {
		t.Errorf("%+v", s.counts)
	}
	err := s.handle(s.frame("disconnect", func(w *wire.Writer) { w.String(strings.Repeat("Flying is off. ", 9)) }))
	if !errors.Is(err, errKicked) || !strings.Contains(err.Error(), "Flying is off.") {
		t.Error(err)
	}
}

func TestNeighboursAreJudgedByTheTimeThatTheyMoved(t *testing.T) {
	s := newStage(t, walking())
	for id, every := range map[int32]int{1: 1, 2: 4} {
		other, about := new(walker), func(w *wire.Writer) { w.VarInt(id) }
		other.movingTicks.Store(77) // Before it came into sight.
		s.swarm.roster.Store(id, other)
		s.tell("add_entity", about)
		for tick := range 200 {
			if other.movingTicks.Add(1); tick%every == 0 {
				s.tell("move_entity_pos", about)
			}
			s.tell("move_entity_rot", about)
		}
	}
	s.tell("remove_entities", func(w *wire.Writer) { w.Raw([]byte{1, 2}) })
	if got := s.total().sightings; got.perSecond() != 12.5 || got.slowest != 5 {
		t.Errorf("%+v", got)
	}
}

func BenchmarkTick(b *testing.B) {
	s := newStage(b, walking())
	b.ReportAllocs()
	for b.Loop() {
		s.act()
		s.collect()
		s.out = s.out[:0]
	}
}
