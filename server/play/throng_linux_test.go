package play

import (
	"bufio"
	"encoding/binary"
	"flag"
	"fmt"
	"math"
	"net"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/Tnze/go-mc/offline"
	"golang.org/x/sys/unix"

	"bastion/anticheat"
	"bastion/anticheat/motion"
	"bastion/entity/effect"
	"bastion/entity/mob"
	"bastion/security/auth"
	"bastion/server/client"
	"bastion/server/heap"
	"bastion/server/play/pace"
	"bastion/server/protocol"
	"bastion/server/protocol/gamedata"
	"bastion/world/geom"
)

var throngWorld = flag.String("throng-world", "", "a folder that keeps the terrain of BenchmarkThrong from run to run")

// throng is many players who walk in circles under every default check. What they are sent is thrown away.
type throng struct {
	*rig
	members []*member
}

type member struct {
	*session
	world    motion.World
	physical motion.Body
	stats    motion.Stats
	look     geom.Rotation
}

type loopbackPipe struct{ net.Conn }

func (loopbackPipe) RemoteAddr() net.Addr { return &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)} }

// drain reads frames until the connection ends, and answers the keep-alives among them.
func drain(socket net.Conn) {
	asks := byte(slices.Index(gamedata.World().Packets("play", "clientbound"), "keep_alive"))
	answers := byte(slices.Index(gamedata.World().Packets("play", "serverbound"), "keep_alive"))
	for in := bufio.NewReaderSize(socket, 16<<10); ; {
		size, err := binary.ReadUvarint(in)
		if err != nil {
			return
		}
		if frame, _ := in.Peek(min(int(size), 10)); size == 10 && len(frame) == 10 && frame[0] == 0 && frame[1] == asks {
			_, _ = socket.Write(append([]byte{10, 0, answers}, frame[2:]...))
		}
		_, _ = in.Discard(int(size))
	}
}

func (t *throng) enter(x, z int) {
	near, far := net.Pipe()
	go drain(far)
	t.lastID++
	name := fmt.Sprint("Walker", len(t.members))
	c := &client.Client{
		Conn: protocol.NewConn(t.t.Context(), loopbackPipe{near}, t.version), EntityID: t.lastID,
		Identity: auth.Identity{Name: name, UUID: offline.NameToUUID(name), Proven: true}, Settings: protocol.Settings{ViewDistance: 8},
	}
	c.Enter(protocol.Login, time.Hour)
	c.Compress(256)
	c.StartPlay()
	m := &member{session: newSession(t.Game, c), stats: motion.DefaultStats(), look: geom.Rotation{Yaw: float32(len(t.members) * 37 % 360)}}
	t.claim(m.session)
	t.Game.enter(m.session, nil)
	t.t.Cleanup(func() { _ = far.Close() })
	pos := geom.Pos{X: x, Z: z}.Chunk()
	for t.ground.Hold(pos); !t.ground.Open(pos); t.env.World.Collect() {
		<-t.env.World.Ready()
	}
	m.player.Teleport(geom.Location{Dimension: t.ground.Kind().Name, Pos: t.ground.Top(x, z).Vec3().Add(geom.Vec3{0.5, 0, 0.5})})
	m.player.Invulnerable, m.world.Blocks = true, t.ground
	m.player.AddEffect(effect.Effect{Kind: effect.Named("saturation"), Level: 1, Ticks: math.MaxInt32})
	m.receive(protocol.PlayerLoaded{})
	t.members = append(t.members, m)
}

// act has each client answer the last tick, and take one of its own.
func (t *throng) act() {
	const keys = motion.Forward | motion.Jump
	t.now = t.now.Add(time.Second / ticksPerSecond)
	for _, m := range t.members {
		if m.leaving {
			t.t.Fatal(m.player.Name, "has left:", m.client.Err())
		}
		if m.client.Teleporting() {
			m.physical = motion.Body{Pos: m.player.Pos()}
			m.receive(protocol.AcceptTeleport{ID: m.client.TeleportID()})
			m.receive(protocol.Move{Pos: m.physical.Pos, HasPos: true, Rotation: m.look, HasRotation: true})
			m.receive(protocol.Input(keys))
		}
		if m.view.pace.Waiting() {
			m.receive(protocol.ChunkBatchReceived{ChunksPerTick: pace.MaxPerTick})
		}
		if m.link.pinged == t.ticks {
			m.receive(protocol.Pong{ID: m.link.probe.ID})
		}
		if !m.lacksGround(m.physical.Pos) {
			m.look.Yaw = float32(int(m.look.Yaw+2) % 360)
			motion.Step(&m.world, &m.physical, &m.stats, keys, m.look)
			m.receive(protocol.Move{Pos: m.physical.Pos, HasPos: true, Rotation: m.look, HasRotation: true, OnGround: m.physical.OnGround})
		}
		m.receive(protocol.TickEnd{})
	}
}

func (t *throng) tick() {
	t.env.World.Collect()
	t.ApplyInput()
	t.Simulate()
	t.env.World.Tick()
	t.SendOutput()
}

// settle runs until all have their chunks, and then for a while.
func (t *throng) settle(ticks int) {
	for loading := true; loading; {
		t.act()
		t.tick()
		waiting := 0
		for _, m := range t.members {
			waiting += len(m.view.waiting)
		}
		loading = waiting > 2*len(t.members)
		for pause := time.After(time.Duration(len(t.members)) * time.Millisecond / 2); loading && pause != nil; t.env.World.Collect() {
			select {
			case <-t.env.World.Ready():
			case <-pause:
				pause = nil
			}
		}
	}
	for range ticks {
		t.act()
		t.tick()
	}
}

// measure reports the CPU time of single ticks, which other programs disturb less than the time on the clock.
func (t *throng) measure(b *testing.B) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	now := func() float64 {
		var spec unix.Timespec
		must(b, unix.ClockGettime(unix.CLOCK_THREAD_CPUTIME_ID, &spec))
		return float64(spec.Nano()) / 1e6
	}
	var times []float64
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	sum, setBack := 0.0, 0
	for b.Loop() {
		t.act()
		start := now()
		t.tick()
		times = append(times, now()-start)
		sum += times[len(times)-1]
		for _, m := range t.members {
			if m.client.Teleporting() {
				setBack++
			}
		}
	}
	runtime.ReadMemStats(&after)
	slices.Sort(times)
	ticks := float64(len(times))
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(sum/ticks, "mean-ms")
	b.ReportMetric(times[len(times)*99/100], "p99-ms")
	b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/1024/ticks, "kB/tick")
	b.ReportMetric(float64(setBack)/ticks, "setbacks/tick")
	monsters, animals := 0.0, 0.0
	for m := range mob.All(t.sim.Levels()[0].Realm) {
		if m.Hostile() {
			monsters++
		} else {
			animals++
		}
	}
	b.ReportMetric(monsters, "monsters")
	b.ReportMetric(animals, "animals")
}

// BenchmarkThrong is the whole tick, without sockets or cipher. Groups stand on a square grid.
func BenchmarkThrong(b *testing.B) {
	for _, c := range []struct {
		name, generator        string
		players, groups, apart int
	}{
		{"crowd100", "flat", 100, 1, 0}, {"groups100", "flat", 100, 20, 1000}, {"crowd300", "flat", 300, 1, 0},
		{"spread100", "default", 100, 100, 63}, {"spread1000", "default", 1000, 1000, 63},
	} {
		b.Run(c.name, func(b *testing.B) {
			dir, wild := b.TempDir(), c.generator == "default"
			if wild && *throngWorld != "" {
				dir = *throngWorld
			}
			t := &throng{rig: newRigIn(b, dir, c.generator)}
			t.cfg.Anticheat, t.cfg.World.NaturalSpawning = anticheat.Defaults(), wild
			t.cfg.Server.ViewDistance, t.cfg.Server.MaxPlayers = 8, c.players
			go heap.KeepPagesHuge(b.Context())
			side := int(math.Ceil(math.Sqrt(float64(c.groups))))
			for i := range c.players {
				group, place := i%c.groups, i/c.groups
				t.enter((group%side-side/2)*c.apart+place%17*2, (group/side-side/2)*c.apart+place/17*2)
			}
			t.settle(200)
			t.measure(b)
		})
	}
}
