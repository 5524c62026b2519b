package play

import (
	"fmt"
	"log/slog"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"
	"time"

	"bastion/anticheat"
	"bastion/internal/rawclient"
	"bastion/internal/simclient"
	"bastion/server/config"
	"bastion/server/protocol"
	"bastion/server/protocol/wire"
	"bastion/world/geom"
)

const (
	gameTick = time.Second / ticksPerSecond
	// frame is how often the simulated client looks at its connection.
	frame = 10 * time.Millisecond
)

// remote is a simclient at the far end of a simulated network.
type remote struct {
	*guest
	far  *simclient.Client
	dice *rand.Rand
	// act plays one of the client's ticks.
	act func()
	// events runs within each of the server's ticks, after the input.
	events func()

	// delay and jitter are of the round trip.
	delay, jitter time.Duration
	// The client, the server and the network each stand still until these times.
	clientWakes, serverWakes, linkWakes time.Time

	up                   simclient.Link[[]byte]
	down                 simclient.Link[rawclient.Packet]
	clientDue, serverDue time.Time
	clientTicks          int
	// teleports counts those that were sent.
	teleports int
	// trace has the last things that the client did and heard.
	trace [80]struct {
		tick  int
		heard string
		body  simclient.Body
	}
	traced int
	// log has the reasons that the checks gave.
	log strings.Builder
}

func eachProfile(t *testing.T, run func(t *testing.T, library bool)) {
	t.Run("strict", func(t *testing.T) { run(t, false) })
	t.Run("library", func(t *testing.T) { run(t, true) })
}

// connect brings a simclient into the world, with the chunks of the course around it.
func (r *rig) connect(name string, library bool, seed uint64) *remote {
	r.cfg.Anticheat = config.Default().Anticheat
	r.cfg.Anticheat.Logging.Violations, r.cfg.Anticheat.Logging.DebugMessages = true, true
	r.env.World.Rules().Set("random_tick_speed", 0)
	g := r.arrive(name)
	must(r.t, g.client.Err())
	r.guests = nil // It answers for itself.
	m := &remote{guest: g, far: simclient.New(g.player.ID, library, r.version.Version), dice: rand.New(rand.NewPCG(seed, 0)), events: func() {}}
	r.env.Log = slog.New(slog.NewTextHandler(&m.log, &slog.HandlerOptions{Level: slog.LevelDebug}))
	r.referee.log = r.env.Log
	m.clientDue, m.serverDue, m.act = r.now.Add(2*frame), r.now.Add(gameTick), func() {}
	g.goTo(geom.Vec3{16.5, simclient.Floor, 16.5})
	began := time.Now()
	for m.run(2); g.awaitsChunks(began); m.run(1) {
		must(r.t, g.client.Err())
	}
	m.far.Send("player_loaded", nil)
	m.act = func() { m.far.Tick(0) }
	m.run(10)
	*r.env.Rand = *rand.New(rand.NewPCG(seed, 1))
	return m
}

// run lets the time of so many ticks go by.
func (m *remote) run(ticks int) {
	r := m.rig
	for range ticks * int(gameTick/frame) {
		r.now = r.now.Add(frame)
		if !r.now.Before(m.clientWakes) {
			m.clientFrame()
		}
		if r.now.Before(m.serverWakes) {
			m.serverDue = r.now // It makes up no tick that it missed.
		} else if !r.now.Before(m.serverDue) {
			m.serverDue = r.now.Add(gameTick)
			m.serverTick()
		}
	}
}

func (m *remote) arrival() time.Time {
	return m.rig.now.Add(max(m.linkWakes.Sub(m.rig.now), 0) + (m.delay+time.Duration(m.dice.Int64N(int64(m.jitter)+1)))/2)
}

func (m *remote) clientFrame() {
	const catchUp = 10 // The most ticks that the game runs at once.
	now := m.rig.now
	for p, ok := m.down.Take(now); ok; p, ok = m.down.Take(now) {
		before := m.far.Body
		m.far.Receive(p.Name, p.Reader)
		if m.far.Pos != before.Pos || m.far.Velocity != before.Velocity || strings.Contains(p.Name, "update") && p.Name != "light_update" || p.Name == "set_entity_data" {
			m.note(p.Name)
		}
	}
	for ran := 0; !now.Before(m.clientDue); ran++ {
		if m.clientDue = m.clientDue.Add(gameTick); ran < catchUp {
			m.clientTicks++
			m.act()
			m.note("")
		}
	}
	for _, packet := range m.far.Sent() {
		m.up.Put(packet, m.arrival())
	}
}

func (m *remote) serverTick() {
	r := m.rig
	for range min(cap(m.client.Inbox()), maxQueued-len(m.input.queue)) {
		packet, arrived := m.up.Take(r.now)
		if !arrived {
			break
		}
		message, err := r.version.Decode(protocol.Play, packet)
		must(r.t, err)
		if several, ok := message.(protocol.Messages); ok {
			m.receive(several[0])
			message = several[1]
		}
		m.receive(message)
	}
	r.ApplyInput()
	m.events()
	m.awaitBackground()
	r.Simulate()
	r.env.World.Tick()
	r.SendOutput()
	m.client.Send(protocol.NoStatistics{}) // It marks the end of this tick's output.
	m.client.Flush()
	must(r.t, m.client.Err())
	due := m.arrival()
	for p := m.socket.Next(); p.Name != "award_stats"; p = m.socket.Next() {
		switch p.Name {
		case "keep_alive": // It runs on the real clock.
			m.socket.Send("keep_alive", func(w *wire.Writer) { w.Raw(p.Rest()) })
		case "player_position":
			m.teleports++
		}
		m.down.Put(p, due)
	}
}

// awaitBackground waits for the chunk workers and the writer. They run on the real clock, which must not decide in which tick a chunk is sent.
func (m *remote) awaitBackground() {
	for pos := range m.view.held {
		for m.view.dimension.Chunk(pos) == nil {
			<-m.rig.env.World.Ready()
			m.rig.env.World.Collect()
		}
	}
	for m.client.Backlog() >= roomyBacklog/2 {
		runtime.Gosched()
	}
}

func (m *remote) note(heard string) {
	entry := &m.trace[m.traced%len(m.trace)]
	entry.tick, entry.heard, entry.body = m.clientTicks, heard, m.far.Body
	m.traced++
}

// story tells what the client did last.
func (m *remote) story() string {
	var lines strings.Builder
	for i := max(m.traced-len(m.trace), 0); i < m.traced; i++ {
		entry := &m.trace[i%len(m.trace)]
		fmt.Fprintf(&lines, "%d %s %s\n", entry.tick, entry.body.String(), entry.heard)
	}
	said := m.log.String()
	return lines.String() + said[max(len(said)-2500, 0):]
}

// notices returns how often staff were told that the player keeps being corrected.
func (m *remote) notices() int { return strings.Count(m.log.String(), "keeps being set back") }

// failures returns the checks that the player has failed.
func (m *remote) failures() (failed []anticheat.Check) {
	for check := range anticheat.Checks() {
		if m.record.Tally(check).Failures > 0 {
			failed = append(failed, check)
		}
	}
	return failed
}
