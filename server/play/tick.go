package play

import (
	"slices"

	"bastion/server/protocol"
	"bastion/world/geom"
)

// each runs some steps for every player. A panic in one costs only that player's connection.
// One player takes all the steps before the next begins, as fetching a player from memory costs more than most steps.
func (g *Game) each(steps ...func(*session)) {
	for _, s := range g.sessions {
		for _, step := range steps {
			s.guarded(step)
			if g.sim.Books.Unsettled() {
				s.settleBooks()
			}
		}
	}
}

// ApplyInput applies what the players have sent since the last tick, and lets go of those who left.
func (g *Game) ApplyInput() {
	g.ticks++
	g.sim.Books.Settle("the server", geom.Location{Dimension: g.env.World.Spawn().Dimension}) // Tasks between ticks.
	g.sim.Books.SetEnabled(g.env.Config().Antidupe.Enabled)
	g.followTruce()
	g.followSpawning()
	g.each((*session).applyInput, (*session).moveSilent, (*session).keepDigging, (*session).followDigging)
	for _, s := range slices.Clone(g.sessions) {
		if s.leaving {
			g.remove(s)
		}
	}
}

// Simulate moves the world on by a tick.
func (g *Game) Simulate() {
	g.each((*session).beforeTick)
	g.each((*session).tickFight, (*session).followSeat)
	g.sim.Tick()
}

// SendOutput tells the players what has changed since the last tick.
func (g *Game) SendOutput() {
	g.runActions()
	g.followSettings()
	g.each((*session).noteWalking, (*session).followStanding, (*session).followHomecoming, (*session).followSky)
	g.sim.Portals.RepairPlatform()
	g.checkJail()
	g.followBorders()
	if g.ticks%ticksPerSecond == 0 {
		g.each((*session).checkIdle, (*session).followMods, (*session).remindOfVanish)
		g.sendAll(g.time())
		g.refreshTabList()
		g.showAttack()
		g.referee.departed.Sweep(g.env.Now())
	}
	g.showAlerts()
	g.hide()
	g.atlas.sendChanges(g.hiders)
	g.each((*session).acknowledgeBlocks, (*session).followInspection, (*session).followMenu)
	g.releaseSubjects()
	g.each((*session).sendInventory, (*session).sendVitals, (*session).streamChunks, (*session).settle, (*session).showToOthers, (*session).noteTold)
	g.tracker.sendChanges()
	for _, s := range g.sessions {
		s.sendMoves()
		s.sendPing()
		g.flusher.Add(s.client.Conn)
	}
	g.flusher.Start()
}

// followSettings passes on a reload, or a change of permissions.
func (g *Game) followSettings() {
	if cfg := g.env.Config(); cfg != g.config {
		was, is := &g.config.Anticheat, &cfg.Anticheat
		otherCommands := was.OpByConsoleOnly != is.OpByConsoleOnly || was.ProtectPlugins != is.ProtectPlugins
		g.config = cfg
		g.configureCleaner()
		g.env.World.FollowDifficultySetting(cfg.Server.Difficulty)
		g.followMobSettings()
		g.each(func(s *session) {
			if s.unverified || otherCommands { // What they may do is a setting.
				s.sendPermissions()
			}
			s.client.SendDistances(cfg.Server)
		})
	}
	if generation := g.env.Permissions.Generation(); generation != g.permissions {
		g.permissions = generation
		g.each((*session).requireTwoFactor)
		g.each((*session).sendPermissions)
		g.each((*session).followSight)
	}
}

func (g *Game) time() protocol.Time {
	p := protocol.Time{Age: g.env.World.Age()}
	for _, name := range []string{"minecraft:overworld", "minecraft:the_end"} {
		clock := g.env.World.Clock(name)
		if clock.Paused || !g.env.World.Rules().AdvanceTime {
			clock.Rate = 0
		}
		p.Clocks = append(p.Clocks, protocol.Clock{Name: name, Ticks: clock.Ticks, Rate: clock.Rate})
	}
	return p
}
