package play

import (
	"log/slog"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/Tnze/go-mc/offline"

	"bastion/entity/player"
	"bastion/internal/rawclient"
	"bastion/security/antibot"
	"bastion/security/auth"
	"bastion/security/moderation"
	"bastion/security/permission"
	"bastion/security/store"
	"bastion/server/alert"
	"bastion/server/client"
	"bastion/server/config"
	"bastion/server/modwatch"
	"bastion/server/protocol"
	"bastion/server/protocol/gamedata"
	"bastion/server/protocol/wire"
	"bastion/world"
	"bastion/world/geom"
	"bastion/world/item"
	"bastion/world/registry"
)

// rig is a game on a flat world, whose ticks and clock the test steps.
type rig struct {
	*Game
	t         testing.TB
	cfg       *config.Config
	now       time.Time
	tasks     chan func()
	version   *protocol.Version
	ground    *world.Dimension
	guests    []*guest
	effects   []moderation.Effect
	forgotten []string
	lastID    int32
	// run stands for the commands.
	run func(p *player.Player, line string)
}

func (r *rig) Run(p *player.Player, line string)   { r.run(p, line) }
func (*rig) Tree(*player.Player) protocol.Commands { return protocol.Commands{} }
func (r *rig) Forget(p *player.Player)             { r.forgotten = append(r.forgotten, p.Name) }
func (*rig) Suggest(*player.Player, int32, string) protocol.CommandSuggestions {
	return protocol.CommandSuggestions{}
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newRig(t testing.TB) *rig { return newRigIn(t, t.TempDir(), "flat") }

func newRigIn(t testing.TB, dir, generator string) *rig {
	r := &rig{t: t, cfg: config.Default(), now: time.Unix(1e9, 0), tasks: make(chan func()), version: protocol.NewVersion(gamedata.World())}
	r.cfg.Server.ViewDistance, r.cfg.World.NaturalSpawning = 2, false
	trustHands(&r.cfg.Anticheat)
	r.cfg.Anticheat.Moving.RunFly.Active = false // Most tests move by leaps.
	r.run = func(*player.Player, string) {}
	log, clock := slog.New(slog.DiscardHandler), func() time.Time { return r.now }
	w, err := world.Open(world.Config{Dir: dir, Name: "world", Generator: generator, Seed: "1", Difficulty: "normal", Log: log})
	must(t, err)
	db, err := store.OpenBolt(filepath.Join(t.TempDir(), "store"))
	must(t, err)
	permissions, err := permission.New(db, clock)
	must(t, err)
	t.Cleanup(func() {
		must(t, w.Close())
		must(t, db.Close())
	})
	r.ground = w.Dimension("minecraft:overworld")
	rules, err := moderation.New(moderation.Deps{
		Store: db, Permissions: permissions, Log: log, Now: clock, Enforce: func(e moderation.Effect) { r.effects = append(r.effects, e) },
	}, moderation.Options{})
	must(t, err)
	settings, alerts := func() *config.Config { return r.cfg }, alert.NewBoard(log)
	r.Game = New(Env{
		World: w, Config: settings, Permissions: permissions, Log: log, Now: clock,
		Moderation: rules, Alerts: alerts, Guard: antibot.New(r.cfg.AntibotOptions(), clock, log),
		Mods: &modwatch.Watcher{Config: settings, Permissions: permissions, Alerts: alerts, Log: log},
		Post: func(task func()) { r.tasks <- task }, Rand: rand.New(rand.NewPCG(1, 2)),
		NewEntityID: func() int32 { r.lastID++; return r.lastID },
	}, func(*Game) Commands { return r })
	return r
}

// guest is a player with both ends of their connection.
type guest struct {
	*session
	rig      *rig
	socket   *rawclient.Client
	departed chan Departure
	teleport int32
	// heard holds the packets since the test last emptied it.
	heard []rawclient.Packet
	// deaf leaves pings unanswered, and among the packets heard.
	deaf bool
}

// arrive connects a player, and runs the tick's part of their entry.
func (r *rig) arrive(name string, whileLoading ...func()) *guest {
	socket, server := rawclient.Pair(r.t)
	socket.State = "play"
	socket.Speak(r.version.Version)
	r.lastID++
	c := &client.Client{
		Conn: protocol.NewConn(r.t.Context(), server, r.version), EntityID: r.lastID,
		Identity: auth.Identity{Name: name, UUID: offline.NameToUUID(name)}, Settings: protocol.Settings{ViewDistance: 2},
	}
	c.StartPlay()
	c.Trust()
	g := &guest{rig: r, socket: socket, departed: make(chan Departure, 1), session: &session{client: c}}
	go func() { g.departed <- r.Serve(c) }()
	(<-r.tasks)()
	for _, event := range whileLoading {
		event()
	}
	(<-r.tasks)()
	if s := r.claims[c.Identity.UUID]; s != nil && s.client == c {
		g.session = s
		r.guests = append(r.guests, g)
	}
	r.t.Cleanup(func() {
		_ = socket.Close()
		if g.game != nil {
			r.remove(g.session)
		}
		c.Close()
	})
	return g
}

// join is arrive, until the player has all their chunks.
func (r *rig) join(name string) *guest {
	g := r.arrive(name)
	g.loadChunks()
	return g
}

func (g *guest) loadChunks() {
	g.handle(protocol.AcceptTeleport{ID: g.lastTeleport()})
	began := time.Now()
	for g.rig.tick(); g.awaitsChunks(began); g.rig.tick() {
		g.handle(protocol.ChunkBatchReceived{ChunksPerTick: 64})
	}
	g.rig.tick()
	g.handle(protocol.AcceptTeleport{ID: g.lastTeleport()})
	g.handle(protocol.PlayerLoaded{})
	g.rig.forget()
}

// awaitsChunks reports whether chunks are still to come, and ends the test if they never will.
func (g *guest) awaitsChunks(since time.Time) bool {
	left := len(g.view.waiting)
	if err := g.client.Err(); left > 0 && (err != nil || time.Since(since) > 2*time.Minute) {
		g.rig.t.Fatalf("%d chunks never came; the connection's error is %v", left, err)
	}
	return left > 0
}

func (g *guest) lastTeleport() int32 {
	g.listen()
	for _, p := range g.all("player_position") {
		if p.Len() > 60 { // Not read yet.
			g.teleport = p.VarInt()
		}
	}
	return g.teleport
}

func (r *rig) forget() {
	for _, g := range r.guests {
		g.heard = nil
	}
}

func (r *rig) tick() {
	r.now = r.now.Add(time.Second / ticksPerSecond)
	r.ApplyInput()
	r.Simulate()
	r.env.World.Tick()
	r.SendOutput()
	for _, g := range r.guests {
		g.listen()
	}
}

func (r *rig) wait(ticks int) {
	for range ticks {
		r.tick()
	}
}

// listen reads all that was sent so far. A ping comes back behind it, and also proves that earlier input has been queued.
func (g *guest) listen() {
	if g.client.Err() != nil {
		return
	}
	g.socket.Send("ping_request", func(w *wire.Writer) { w.Int64(0) })
	for p := g.socket.Next(); p.Name != "pong_response"; p = g.socket.Next() {
		if p.Name == "keep_alive" {
			g.socket.Send("keep_alive", func(w *wire.Writer) { w.Raw(p.Rest()) })
		}
		if p.Name == "ping" && !g.deaf {
			g.receive(protocol.Pong{ID: p.Int32()})
			continue
		}
		g.heard = append(g.heard, p)
	}
}

func (g *guest) all(name string) []rawclient.Packet {
	return slices.DeleteFunc(slices.Clone(g.heard), func(p rawclient.Packet) bool { return p.Name != name })
}

func (g *guest) expect(name string, count int) {
	g.rig.t.Helper()
	if got := len(g.all(name)); got != count {
		g.rig.t.Errorf("%s heard %d of %s, want %d", g.player.Name, got, name, count)
	}
}

func (g *guest) goTo(pos geom.Vec3) {
	g.player.Teleport(geom.Location{Dimension: g.player.Location().Dimension, Pos: pos})
}

func stack(t testing.TB, spelled string, count int) item.Stack {
	t.Helper()
	s, _, err := item.Parse(spelled)
	must(t, err)
	return s.WithCount(count)
}

func state(name string) registry.State {
	b, _ := registry.BlockByName(name)
	return b.Default()
}

func (r *rig) expectBlock(pos geom.Pos, name string) {
	r.t.Helper()
	if got := r.ground.Block(pos).Block().Name(); got != "minecraft:"+name {
		r.t.Errorf("%v is %s, want %s", pos, got, name)
	}
}
