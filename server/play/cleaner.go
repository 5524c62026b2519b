package play

import (
	"bastion/entity/cleaner"
	"bastion/server/protocol"
	"bastion/world/text"
)

// configureCleaner passes the settings on, at the start and after a reload.
func (g *Game) configureCleaner() {
	c := g.config.Cleaner
	g.sim.Cleaner.Configure(cleaner.Options{
		Scheduled: c.Enabled, IntervalSeconds: c.IntervalSeconds, WarnSeconds: c.WarnSeconds, Dimensions: g.config.CleanedDimensions(),
		ItemAge: c.ItemAgeTicks, Limited: c.EntityTypes, MaxPerChunk: c.MaxPerChunk, Whitelist: c.EntityWhitelist,
	}, cleanerHerald{g})
}

type cleanerHerald struct{ game *Game }

func (h cleanerHerald) CleanComing(seconds int) {
	left := text.Count(seconds, "1 second", "%d seconds")
	h.game.sendAll(protocol.SystemChat{Text: text.Say("Old ground items and excess entities will be removed in %s.", left).Colored(text.Yellow)})
}

func (h cleanerHerald) Cleaned(removed cleaner.Report) {
	if !removed.Empty() {
		h.game.env.Log.Info("world cleaned", "result", removed.String())
	}
}
