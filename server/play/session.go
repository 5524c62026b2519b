package play

import (
	"net/netip"
	"time"

	"golang.org/x/time/rate"

	"bastion/anticheat"
	"bastion/anticheat/seen"
	"bastion/anticheat/timer"
	"bastion/entity/player"
	"bastion/security/antibot"
	"bastion/security/auth"
	"bastion/server/client"
	"bastion/server/placeholder"
	"bastion/server/protocol"
	"bastion/server/sim"
	"bastion/world"
	"bastion/world/text"
)

// session is one stay of a client in the world. It is the player's player.Client.
type session struct {
	game     *Game
	client   *client.Client
	identity auth.Identity
	// player is nil until the session has entered the world.
	player *player.Player
	// record is the player's standing with the anti-cheat checks.
	record *anticheat.Record
	talk   talk
	mods   modState

	input    input
	link     link
	helm     helm
	clock    timer.Clock
	timeline seen.Timeline
	// seenBlocks is the world as the client is known to have it.
	seenBlocks *seen.Blocks

	// moves are those of other entities in this tick.
	moves protocol.Sheaf

	view    view
	body    body
	window  window
	hands   hands
	mover   mover
	witness witness
	fight   fight
	duel    duel
	haste   haste
	vitals  vitals
	tab     tabState
	sky     sky

	// homecoming is nil unless the player waits for their respawn point to load.
	homecoming *homecoming
	// inspection is nil unless the player has asked for /invsee.
	inspection *inspection

	typing, suggesting *rate.Limiter
	spam               antibot.Window
	lastActive         time.Time

	// The standing that clients were last told of.
	unverified, vanished, seesVanished bool

	// adrift says that the client stands in a chunk that it lacks, and is sinking through it.
	adrift bool

	leaving    bool
	loginAgain *text.Component
	// gone is closed once the tick has let go of the client.
	gone chan struct{}
}

func newSession(g *Game, c *client.Client) *session {
	s := &session{
		game: g, client: c, identity: c.Identity, gone: make(chan struct{}),
		typing:     rate.NewLimiter(linesPerSecond, lineBurst),
		suggesting: rate.NewLimiter(suggestionsPerSecond, suggestionBurst),
	}
	s.link.began = g.env.Now()
	s.seenBlocks = seen.NewBlocks(sentWorld{&s.view}, &s.timeline)
	s.record = anticheat.NewRecord(&suspect{session: s})
	return s
}

func (s *session) guarded(step func(*session)) {
	defer s.client.Recover()
	step(s)
}

// send queues a packet. Commands can answer after their sender has left, when the client is no longer ours.
func (s *session) send(p protocol.Packet) {
	select {
	case <-s.gone:
	default:
		s.client.Send(p)
	}
}

// Address implements player.Client.
func (s *session) Address() netip.Addr { return s.client.Address() }

// Message implements player.Client.
func (s *session) Message(message text.Component) { s.send(protocol.SystemChat{Text: message}) }

// Kick implements player.Client.
func (s *session) Kick(reason text.Component) {
	s.client.End(protocol.Kick(reason))
	if s.player != nil { // Commands that still wait must not run for somebody who is out.
		s.game.commands.Forget(s.player)
	}
}

// RequireLogin implements player.Client.
func (s *session) RequireLogin(reason text.Component) {
	if !s.leaving {
		s.leaving, s.loginAgain = true, &reason
	}
}

// warn explains, above the hotbar, why something was not done.
func (s *session) warn(pattern string, args ...any) {
	s.send(protocol.SystemChat{Text: text.Say(pattern, args...).Colored(text.Red), ActionBar: true})
}

func (s *session) dimension() *world.Dimension {
	return s.game.env.World.Dimension(s.player.Location().Dimension)
}

func (s *session) level() *sim.Level { return s.game.sim.Level(s.view.dimension.Kind().Name) }

// beforeTick passes on to the player what only the session knows.
func (s *session) beforeTick() {
	p := s.player
	p.Sheltered = s.vanished || s.unverified
	p.Ghost = p.Sheltered || p.Dead() || p.GameMode() == player.Spectator
	p.Gliding = p.Gliding && s.mayGlide()
}

func (s *session) stage() { s.game.env.World.StagePlayer(s.player.UUID, s.player.Save()) }

func (s *session) facts() placeholder.Facts {
	cfg := s.game.env.Config()
	return placeholder.Facts{
		Online: s.game.census.Online(), MaxPlayers: cfg.Server.MaxPlayers,
		Name: s.player.Name, World: cfg.DimensionName(s.player.Location().Dimension),
		Ping: s.client.Latency(), Authenticated: true,
	}
}

func (s *session) noteActivity() { s.lastActive = s.game.env.Now() }

// checkIdle asks for the password again, as somebody else may be at the keyboard by now.
func (s *session) checkIdle() {
	settings := s.game.env.Config().Auth
	idle := s.game.env.Now().Sub(s.lastActive).Minutes()
	if settings.Enabled && !s.identity.Proven && settings.SessionTimeoutMinutes > 0 && idle >= settings.SessionTimeoutMinutes {
		s.RequireLogin(text.Say("You were idle for a while, so please log in again.").Colored(text.Yellow))
	}
}
