package play

import (
	"bastion/entity/leveled"
	"bastion/entity/stacker"
	"bastion/server/sim"
	"bastion/world/text"
)

// followMobSettings passes the settings of levels, stacks and the Blood Moon on to the world.
func (g *Game) followMobSettings() {
	g.sim.SetMobOptions(sim.MobOptions{
		Levels: leveled.Options(g.config.LeveledMobs),
		Stacks: stacker.Options(g.config.Stacker),
		Moon:   leveled.MoonOptions(g.config.BloodMoon),
	})
}

func (g *Game) announceMoon(risen bool) {
	if risen {
		g.Broadcast(text.Say("The Blood Moon rises. Monsters spawn stronger until dawn.").Colored(text.Red))
	} else {
		g.Broadcast(text.Say("The Blood Moon has set.").Colored(text.Gold))
	}
}

// warnOfMoon tells a player who joins under a Blood Moon.
func (s *session) warnOfMoon() {
	if s.game.sim.Moon.Risen() {
		s.Message(text.Say("The Blood Moon is up. Monsters spawn stronger until dawn.").Colored(text.Red))
	}
}
