package play

import (
	"log/slog"
	"math/rand/v2"
	"strings"
	"time"

	"github.com/google/uuid"

	"bastion/anticheat/evidence"
	"bastion/entity/player"
	"bastion/security/antibot"
	"bastion/security/antidupe"
	"bastion/security/auth"
	"bastion/security/moderation"
	"bastion/security/mods"
	"bastion/security/permission"
	"bastion/server/alert"
	"bastion/server/config"
	"bastion/server/logging"
	"bastion/server/modwatch"
	"bastion/server/protocol"
	"bastion/server/sim"
	"bastion/server/webhook"
	"bastion/world"
	"bastion/world/ledger"
	"bastion/world/recipe"
	"bastion/world/text"
)

const ticksPerSecond = 20

// Commands runs what players type after a slash.
type Commands interface {
	Run(p *player.Player, line string)
	Tree(p *player.Player) protocol.Commands
	Suggest(p *player.Player, id int32, line string) protocol.CommandSuggestions
	Forget(p *player.Player)
}

// Env is what a Game works with.
type Env struct {
	World       *world.World
	Config      func() *config.Config
	Permissions *permission.Service
	Mods        *modwatch.Watcher
	Alerts      *alert.Board
	Moderation  *moderation.Service
	Guard       *antibot.Guard
	// Auth, if set, has a last look at the account of a player who enters.
	Auth *auth.Service
	Log  *slog.Logger
	// Hooks may be nil.
	Hooks *webhook.Sender
	// Journal is the anti-cheat's own log file, or nil.
	Journal *logging.Journal
	Now     func() time.Time
	// Post has the tick run a function between two ticks.
	Post        func(func())
	NewEntityID func() int32
	Rand        *rand.Rand
	// Evidence takes what led to a flag. It may be nil.
	Evidence *evidence.Archive
}

// Game is the players in a world.
type Game struct {
	env      Env
	commands Commands
	// sessions are the players in the world, in the order that they came.
	sessions []*session
	// arriving are those of them who may not have had a chunk yet.
	arriving []*session
	// claims has them too, and those whose file is still being read.
	claims   map[uuid.UUID]*session
	erasures []*erasure
	atlas    *atlas
	sim      *sim.Sim
	tracker  *tracker
	reporter *antidupe.Reporter
	referee  *referee
	// lastAttack is the guard's status at its last step.
	lastAttack antibot.Status
	census     Census
	flusher    protocol.Flusher

	recipes  *recipe.Catalogue
	subjects subjects
	walls    map[*world.Dimension]wall
	hiders   map[*world.Dimension]*hider

	ticks uint64
	// What the clients were last told about.
	config      *config.Config
	permissions uint64
}

// New returns a game without players. Commands need the game, so they are made by a function.
func New(env Env, commands func(*Game) Commands) *Game {
	g := &Game{env: env, claims: map[uuid.UUID]*session{}, atlas: newAtlas(), config: env.Config()}
	g.subjects, g.walls = subjects{}, map[*world.Dimension]wall{}
	g.referee = newReferee(env)
	g.followBorders()
	g.newHiders()
	g.tracker, g.reporter = &tracker{game: g, things: map[int32]*thing{}}, antidupe.New(env.Log, env.Now)
	g.sim = sim.New(sim.Env{
		MayAlter: g.mayAlter, PortalHost: portalHost{g}, MoonChanged: g.announceMoon,
		World: env.World, Viewer: g.tracker, Books: ledger.New(g.reportImbalance), Rand: env.Rand, Log: env.Log, NewID: env.NewEntityID,
	})
	g.followMobSettings()
	g.configureCleaner()
	g.commands = commands(g)
	env.World.SetViewer(worldViewer{g})
	for _, d := range env.World.Dimensions() {
		d.Observe(pastKeeper{g, d})
	}
	env.World.OnCheckpoint(func() {
		for _, s := range g.sessions {
			s.stage()
		}
		g.stageSubjects()
	})
	return g
}

// Sim returns the world in motion.
func (g *Game) Sim() *sim.Sim { return g.sim }

// Census returns the record of who is playing, for any goroutine.
func (g *Game) Census() *Census { return &g.census }

// Players returns the players in the world.
func (g *Game) Players() []*player.Player {
	players := make([]*player.Player, len(g.sessions))
	for i, s := range g.sessions {
		players[i] = s.player
	}
	return players
}

// Identity returns the login behind a player.
func (g *Game) Identity(p *player.Player) auth.Identity { return sessionOf(p).identity }

// Mods returns what a player's client has said of itself.
func (g *Game) Mods(p *player.Player) *mods.Record { return &sessionOf(p).client.Mods }

// GameVersion names the version of a player's client, for people to read.
func (g *Game) GameVersion(p *player.Player) string { return sessionOf(p).client.Version().Label() }

func sessionOf(p *player.Player) *session {
	return p.Client.(*session) //nolint:forcetypeassert // only this package makes players
}

// RequireLogin sends whoever has proven a name back to the gate, even if they have yet to enter the world.
func (g *Game) RequireLogin(name string, reason text.Component) {
	for _, s := range g.claims {
		if strings.EqualFold(s.identity.Name, name) {
			s.RequireLogin(reason)
		}
	}
}

// Broadcast shows a line to every player and to the log.
func (g *Game) Broadcast(message text.Component) {
	g.env.Log.Info("broadcast", "text", message.String())
	g.sendAll(protocol.SystemChat{Text: message})
}

func (g *Game) sendAll(p protocol.Packet) {
	shared := protocol.Share(p)
	for _, s := range g.sessions {
		s.client.SendShared(shared)
	}
}
