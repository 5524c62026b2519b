package play

import (
	"bastion/anticheat"
	"bastion/server/config"
)

// suspect is a session as its anti-cheat record sees it.
type suspect struct {
	*session
	rights anticheat.Rights
	// What rights were read under.
	generation uint64
	restricted bool
	config     *config.Config
}

// Settings implements anticheat.Host.
func (s *suspect) Settings() *anticheat.Settings {
	if s.player == nil {
		return &s.game.env.Config().Anticheat
	}
	return s.game.env.Config().AnticheatIn(s.player.Location().Dimension)
}

// Rights implements anticheat.Host.
func (s *suspect) Rights() anticheat.Rights {
	generation := s.game.env.Permissions.Generation()
	if generation != s.generation || s.restricted != s.unverified || s.config != s.game.config {
		s.rights, s.generation, s.restricted, s.config = anticheat.ReadRights(s.may), generation, s.unverified, s.game.config
	}
	return s.rights
}

// Flagged implements anticheat.Host.
func (s *suspect) Flagged(flag anticheat.Flag) {
	s.game.referee.failures[flag.Check]++
	if s.player != nil { // A player can be refused before they enter.
		s.flagged(flag)
	}
	s.record.Respond(flag, s.subject(), s.game.env.Now(), s)
}

func (s *suspect) subject() anticheat.Subject {
	who := anticheat.Subject{Name: s.identity.Name, Address: s.Address()}
	if s.player != nil {
		at := s.player.Location()
		who.World, who.Position = s.game.env.Config().DimensionName(at.Dimension), at.Pos
	}
	return who
}

// noteCorrection counts a setback that is no violation.
func (s *session) noteCorrection(reason string) {
	out := &suspect{session: s}
	s.record.Corrected(reason, out.subject(), s.game.env.Now(), out)
}

// flagged hears of every failure of a check, before the act is cancelled or let through.
func (s *session) flagged(flag anticheat.Flag) {
	s.saveEvidence(flag)
}

// Debug implements anticheat.Host.
func (s *suspect) Debug(c anticheat.Check, message string, pairs ...any) {
	s.game.referee.log.Info("anticheat debug", append([]any{"name", s.identity.Name, "check", c.String(), "note", message}, pairs...)...)
}
