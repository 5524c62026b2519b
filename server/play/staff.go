package play

import (
	"bastion/server/alert"
	"bastion/server/protocol"
	"bastion/world/text"
)

func (g *Game) showAlerts() {
	for _, a := range g.env.Alerts.Take() {
		g.sendStaff(protocol.SystemChat{Text: a.Said().Colored(text.Yellow)}, a.Vanished)
	}
}

// showAttack keeps one line of figures above the hotbar of staff, for as long as an attack lasts.
func (g *Game) showAttack() {
	g.postAttack(g.env.Guard.Status()) // The step may end an attack that began since the last.
	status := g.env.Guard.Step()
	g.postAttack(status)
	if status.Attack {
		g.sendStaff(protocol.SystemChat{Text: status.Line().Colored(text.Gold), ActionBar: true}, false)
	}
}

func (g *Game) sendStaff(p protocol.Packet, aboutVanished bool) {
	shared := protocol.Share(p)
	for _, s := range g.sessions {
		if s.may(alert.Permission) && (!aboutVanished || s.seesVanished) {
			s.client.SendShared(shared)
		}
	}
}
