package play

import "bastion/world/text"

// Announce shows a line from another server to everybody, or to staff. Any goroutine but the tick may call it.
func (g *Game) Announce(line string, staffOnly bool) {
	g.env.Post(func() {
		message := text.Join(text.Say("[sync] ").Colored(text.Gray), text.Plain(line))
		if !staffOnly {
			g.Broadcast(message)
			return
		}
		g.env.Log.Info("notice", "text", message.String())
		for _, s := range g.sessions {
			if s.may(moderatorNotify) {
				s.Message(message)
			}
		}
	})
}
