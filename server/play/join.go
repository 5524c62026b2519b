package play

import (
	"fmt"
	"slices"
	"strings"

	"bastion/entity/player"
	"bastion/server/client"
	"bastion/server/protocol"
	"bastion/world/nbt"
	"bastion/world/text"
)

// Departure says how a stay in the world ended.
type Departure struct {
	// Entered is false if the player never got in.
	Entered bool
	// LoginAgain, if set, is why the player must go back to the gate. If not, the connection has ended.
	LoginAgain *text.Component
}

// Serve hands a proven client to the tick, and waits until it has left the
// world. It runs on the connection's goroutine.
func (g *Game) Serve(c *client.Client) Departure {
	s := newSession(g, c)
	// The claim comes before the read, so that an earlier connection's last state is what is read.
	claimed := make(chan struct{})
	var findGround func()
	g.env.Post(func() {
		defer close(claimed)
		s.guarded(g.claim)
		findGround = g.env.World.SearchArrival()
	})
	<-claimed

	saved, err := g.env.World.LoadPlayer(c.Identity.UUID)
	if err != nil {
		c.End(fmt.Errorf("reading the player's file: %w", err))
	}
	if c.Err() == nil && findGround != nil { // Any player may be sent home, not only a new one.
		s.guarded(func(*session) { findGround() })
	}
	if c.Err() == nil {
		if leave, err := s.checkIn(); err != nil {
			c.End(err)
		} else {
			defer leave()
		}
	}
	settled := make(chan struct{})
	g.env.Post(func() {
		defer close(settled)
		if c.Err() == nil && !s.leaving {
			s.requireTwoFactor()
		}
		if c.Err() == nil && !s.leaving {
			s.guarded((*session).judgeArrival)
		}
		if c.Err() == nil && !s.leaving {
			s.guarded(func(s *session) { g.enter(s, saved) })
		}
		if c.Err() != nil || s.leaving {
			g.remove(s)
		}
	})
	<-settled
	<-s.gone
	return Departure{Entered: s.player != nil, LoginAgain: s.loginAgain}
}

// claim makes s the one connection that holds its account.
func (g *Game) claim(s *session) {
	if s.client.Err() != nil {
		return
	}
	id := s.identity
	if g.beingErased(id.Name, id.UUID) {
		s.Kick(erasedNotice())
		return
	}
	displaced := false
	for _, earlier := range g.claims {
		// A paid account can change its name, and its name can change hands. Rights go by name.
		if earlier.identity.UUID == id.UUID || strings.EqualFold(earlier.identity.Name, id.Name) {
			earlier.Kick(text.Translate("multiplayer.disconnect.duplicate_login", "You logged in from another location"))
			earlier.loginAgain, displaced = nil, true
			g.remove(earlier)
		}
	}
	if !displaced && len(g.claims)-g.census.Vanished() >= g.env.Config().Server.MaxPlayers && !s.may(client.BypassMaxPlayers) {
		s.client.End(client.ServerFull())
		return
	}
	g.claims[id.UUID] = s
}

func (g *Game) enter(s *session, saved nbt.Compound) {
	cfg, w := g.env.Config(), g.env.World
	mode, _ := player.ParseGameMode(cfg.Server.GameMode)
	p := player.New(s.client.Profile(), s, w.Spawn(), mode)
	if saved != nil {
		p.Load(saved, func(dimension string) bool { return w.Dimension(dimension) != nil })
	}
	g.subjects.handOver(p)
	s.player, p.ID, p.Inventory.Books = p, s.client.EntityID, g.sim.Books
	s.fight, p.Barred = s.newFight(), func() bool { return !s.may("bastion.player.build") }
	// All of this is settled before the first packet to or about the player.
	standing := s.standing()
	s.unverified, s.vanished, s.seesVanished = standing.Unverified, standing.Vanished, s.may(seeVanished)
	s.client.Vanished = s.vanished
	if saved == nil || s.misplaced() {
		p.Place(s.sendHome())
	}
	g.sessions, g.arriving = append(g.sessions, s), append(g.arriving, s)
	g.census.put(s)
	s.noteActivity()

	s.enterLevel()
	g.addToTabList(s)
	s.streamChunks()
	g.env.Log.Info("joined", "name", p.Name, "address", s.Address())
	if cfg.Messages.Join != "" {
		s.sendAbout(protocol.SystemChat{Text: s.facts().Format(cfg.Messages.Join)})
	}
	if cfg.Messages.Welcome != "" {
		s.Message(s.facts().Format(cfg.Messages.Welcome))
	}
	s.warnOfMoon()
	s.announceStanding()
	s.greet()
	s.client.Flush()
}

// remove takes a session out of the game, however far it came in, and gives its client back.
func (g *Game) remove(s *session) {
	select {
	case <-s.gone:
		return
	default:
		defer close(s.gone)
	}
	s.leaving = true
	if g.claims[s.identity.UUID] == s {
		delete(g.claims, s.identity.UUID)
	}
	if s.player == nil {
		return
	}
	g.sessions = slices.DeleteFunc(g.sessions, func(other *session) bool { return other == s })
	g.arriving = slices.DeleteFunc(g.arriving, func(other *session) bool { return other == s })
	g.census.remove(s)
	s.guarded((*session).leaveSand)
	s.guarded((*session).leaveLevel) // It can drop items, so it comes before the save.
	s.settleBooks()
	s.guarded((*session).stage)
	s.keepDossier()
	g.commands.Forget(s.player)
	g.removeFromTabList(s)
	if leave := g.env.Config().Messages.Leave; leave != "" {
		s.sendAbout(protocol.SystemChat{Text: s.facts().Format(leave)})
	}
}
