package play

import (
	"bastion/anticheat"
	"bastion/server/config"
	"bastion/world/text"
)

// modState is what a client's mods were last judged by, and told.
type modState struct {
	allowed anticheat.Mods
	config  *config.Config
	// announced says that the client has sent a plugin message since.
	announced bool
	codes     string
}

// allowsMod reports whether the player holds any of some client-mod nodes.
func (s *session) allowsMod(mods anticheat.Mods) bool { return s.record.Mods()&mods != 0 }

// followMods acts on new channels, nodes and settings. It runs once a second, so a flood of plugin messages costs little.
func (s *session) followMods() {
	if m := &s.mods; m.announced || m.allowed != s.record.Mods() || m.config != s.game.env.Config() {
		s.judgeMods()
		s.sendModCodes()
	}
}

// judgeMods refuses a client that is on the list of a node which its player lacks.
func (s *session) judgeMods() {
	cfg := s.game.env.Config()
	s.mods.allowed, s.mods.config, s.mods.announced = s.record.Mods(), cfg, false
	if !cfg.Anticheat.Enabled {
		return
	}
	for leaf, lists := range cfg.Anticheat.Mods.Forbidden(s.mods.allowed) {
		if found := s.client.Mods.Match(lists.Brands, lists.Channels); found != "" {
			s.game.referee.log.Warn("client mod refused", "name", s.identity.Name, "found", found, "lacks", leaf.Node())
			s.Kick(text.Say("You may not play here with %s. Remove that mod, or ask the staff for %s.", found, leaf.Node()))
			return
		}
	}
}

func (s *session) sendModCodes() {
	settings := &s.game.env.Config().Anticheat
	if codes := settings.Mods.Codes(s.record.Mods()); settings.Enabled && codes != "" && codes != s.mods.codes {
		s.mods.codes = codes
		s.Message(text.Plain(codes))
	}
}
