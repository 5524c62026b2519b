package protocol

import (
	"slices"

	"bastion/world/text"
)

// worded is a packet with texts, which differ by the reader's language.
type worded interface {
	in(l *text.Language) Packet
}

func (p SystemChat) in(l *text.Language) Packet  { p.Text = p.Text.In(l); return p }
func (p DeathScreen) in(l *text.Language) Packet { p.Cause = p.Cause.In(l); return p }
func (p OpenMenu) in(l *text.Language) Packet    { p.Title = p.Title.In(l); return p }
func (p disconnect) in(l *text.Language) Packet  { p.reason = p.reason.In(l); return p }
func (p TabFrame) in(l *text.Language) Packet    { return TabFrame{p.Header.In(l), p.Footer.In(l)} }

func (p TabUpdate) in(l *text.Language) Packet {
	p.Entries = slices.Clone(p.Entries)
	for i := range p.Entries {
		p.Entries[i].DisplayName = p.Entries[i].DisplayName.In(l)
	}
	return p
}

// Translate has texts sent in the wording that choose gives for the client's language. Call it before any use.
func (c *Conn) Translate(choose func(code string) *text.Language) { c.chooseWording = choose }

// Language returns what the client last called its language, which may be any short text, or "" until it has.
func (c *Conn) Language() string {
	if code := c.language.Load(); code != nil {
		return *code
	}
	return ""
}

// SetLanguage sets the client's language. Its settings do so by themselves.
func (c *Conn) SetLanguage(code string) { c.language.Store(&code) }

func (c *Conn) wording() *text.Language {
	if c.chooseWording == nil {
		return nil
	}
	return c.chooseWording(c.Language())
}

// localised returns p as this client is to read it.
func (c *Conn) localised(p Packet) Packet {
	if w, ok := p.(worded); ok {
		if l := c.wording(); l != nil {
			return w.in(l)
		}
	}
	return p
}

// in returns the packet that all readers of a language share.
func (s *Shared) in(l *text.Language) *Shared {
	if l == nil {
		return s
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	w, ok := s.packet.(worded)
	if !ok {
		return s
	}
	if s.translations == nil {
		s.translations = map[*text.Language]*Shared{}
	}
	if s.translations[l] == nil {
		s.translations[l] = &Shared{packet: w.in(l), deferred: s.deferred}
	}
	return s.translations[l]
}
