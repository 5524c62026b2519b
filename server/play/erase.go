package play

import (
	"slices"
	"strings"

	"github.com/google/uuid"

	"bastion/world/text"
)

// erasure is a player who is kept out while their data goes, so that nothing saves it again.
type erasure struct {
	name string
	id   uuid.UUID
}

func erasedNotice() text.Component { return text.Say("Your data on this server is being erased.") }

// Evict takes a player out of the game and out of staff's windows, and stages
// all that there is of them. They stay out until readmit is called, on the tick.
func (g *Game) Evict(name string, id uuid.UUID) (readmit func()) {
	e := &erasure{name, id}
	g.erasures = append(g.erasures, e)
	for _, s := range g.claims {
		if g.beingErased(s.identity.Name, s.identity.UUID) {
			s.Kick(erasedNotice())
			s.loginAgain = nil
			g.remove(s)
		}
	}
	if sub := g.subjects[id]; sub != nil {
		for _, s := range g.sessions {
			if s.inspection != nil && s.inspection.subject == sub {
				s.guarded((*session).closeWindow)
				s.settleBooks()
			}
		}
		g.stageSubject(sub)
		delete(g.subjects, id)
	}
	g.referee.departed.Keep(name, dossier{}, g.env.Now())
	return func() { g.erasures = slices.DeleteFunc(g.erasures, func(other *erasure) bool { return other == e }) }
}

func (g *Game) beingErased(name string, id uuid.UUID) bool {
	return slices.ContainsFunc(g.erasures, func(e *erasure) bool { return e.id == id || strings.EqualFold(e.name, name) })
}
