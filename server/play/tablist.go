package play

import (
	"bastion/server/config"
	"bastion/server/placeholder"
	"bastion/server/protocol"
)

// tabState is a player's part of the tab list as it was last sent.
type tabState struct {
	source tabSource
	entry  protocol.TabEntry
	// name, header and footer are the bare texts. Their styles change with the settings alone.
	name, header, footer string
}

// tabSource is all that a tabState is made from.
type tabSource struct {
	config        *config.Config
	facts         placeholder.Facts
	hat, unlisted bool
}

func (s *session) tabEntry() protocol.TabEntry {
	facts := s.facts()
	return protocol.TabEntry{
		Profile: s.player.Profile, GameMode: s.player.GameMode(), Latency: facts.Ping,
		DisplayName: facts.Format(s.game.env.Config().Tab.Name), Hat: s.client.Settings.ShowsHat(),
	}
}

func (g *Game) addToTabList(s *session) {
	s.sendAbout(protocol.TabUpdate{Fields: protocol.TabAll, Entries: []protocol.TabEntry{s.tabEntry()}})
	others := make([]protocol.TabEntry, 0, len(g.sessions))
	for _, other := range g.sessions {
		if other != s && s.knows(other) {
			entry := other.tab.entry
			entry.GameMode = other.player.GameMode()
			others = append(others, entry)
		}
	}
	if len(others) > 0 {
		s.client.SendShared(protocol.ShareLarge(protocol.TabUpdate{Fields: protocol.TabAll, Entries: others}))
	}
	s.followTab()
}

// removeFromTabList works both ways, as s may be going back to the gate.
func (g *Game) removeFromTabList(s *session) {
	s.sendAbout(protocol.TabRemove{s.player.UUID})
	var others protocol.TabRemove
	for _, other := range g.sessions {
		if s.knows(other) {
			others = append(others, other.player.UUID)
		}
	}
	if len(others) > 0 {
		s.send(others)
	}
}

// refreshTabList brings placeholders, pings and the server list's names up to date.
func (g *Game) refreshTabList() {
	const fields = protocol.TabLatency | protocol.TabDisplayName | protocol.TabHat
	var public []protocol.TabEntry
	g.each(func(s *session) {
		switch changed := s.followTab(); {
		case changed && s.vanished:
			s.sendAbout(protocol.TabUpdate{Fields: fields, Entries: []protocol.TabEntry{s.tab.entry}})
		case changed:
			public = append(public, s.tab.entry)
		}
	})
	if len(public) > 0 {
		g.sendAll(protocol.TabUpdate{Fields: fields, Entries: public})
	}
}

// followTab sends the player a header or footer that has changed, and reports whether their entry has.
func (s *session) followTab() bool {
	was := s.tab
	source := tabSource{s.game.env.Config(), s.facts(), s.client.Settings.ShowsHat(), s.client.Settings.Unlisted}
	if source == was.source {
		return false
	}
	if source.unlisted != was.source.unlisted {
		s.game.census.put(s)
	}
	entry, reloaded := s.tabEntry(), source.config != was.source.config
	frame := protocol.TabFrame{Header: source.facts.Format(source.config.Tab.Header), Footer: source.facts.Format(source.config.Tab.Footer)}
	s.tab = tabState{source, entry, entry.DisplayName.String(), frame.Header.String(), frame.Footer.String()}
	if reloaded || s.tab.header != was.header || s.tab.footer != was.footer {
		s.send(frame)
	}
	return reloaded || s.tab.name != was.name || entry.Latency != was.entry.Latency || entry.Hat != was.entry.Hat
}
