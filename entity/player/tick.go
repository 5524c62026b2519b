package player

import (
	"bastion/entity"
	"bastion/entity/effect"
	"bastion/world/text"
)

// Tick implements entity.Entity.
func (p *Player) Tick() {
	p.FollowGear()
	p.Fit()
	if !p.Loading && !p.Dead() {
		p.catchInHole()
	}
	if !p.Loading || p.Dead() {
		p.Live()
	}
	if !p.Loading && !p.Dead() {
		p.digest()
		p.keepUsing()
		p.wearTurtleShell()
		p.showScore()
	}
	p.rest()
	p.learningPause = max(p.learningPause-1, 0)
	if !p.Ghost && p.Realm() != nil {
		p.collectNearby()
	}
	p.showPosture()
}

// Failed ends the connection of a player whose tick has panicked.
func (p *Player) Failed() { p.Kick(text.Say("The server met a fault. Please join again.")) }

// wearTurtleShell keeps ten seconds of breath in store, topped up once a second.
func (p *Player) wearTurtleShell() {
	if p.Ticks%20 == 0 && p.Gear()[entity.Head].Item.Name() == "minecraft:turtle_helmet" && !p.EyesInWater() {
		p.AddEffect(effect.Effect{Kind: effect.Named("water_breathing"), Level: 1, Ticks: 219, HideParticles: true})
	}
}
