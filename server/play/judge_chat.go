package play

import (
	"errors"
	"math"

	"bastion/anticheat"
	"bastion/anticheat/chat"
	"bastion/security/antibot"
	"bastion/server/protocol"
	"bastion/world/geom"
	"bastion/world/text"
)

// talk is a session's part in the chat checks.
type talk struct {
	chat.Talker
	// place is where the player stood a tick ago.
	place geom.Vec3
	// greeting waits until the player can read it.
	greeting chat.Verdict
}

// judgeArrival takes up a returning player's history, and may refuse the player before any chunk is loaded for them.
func (s *session) judgeArrival() {
	r, name, now := s.game.referee, s.identity.Name, s.game.env.Now()
	earlier := r.departed.Recall(name, now)
	s.record.History, s.talk.Talker = earlier.history, earlier.talker
	s.talk.Name = name
	if s.judgeMods(); s.client.Err() != nil || !s.obey(r.arrivals.Admit(s.record, s.game.env.Moderation.FirstJoin(name), now)) {
		return
	}
	if s.may(bypassChatSpam) {
		return
	}
	if s.talk.greeting = r.room.Join(s.record, &s.talk.Talker, now); s.talk.greeting.Outcome == chat.Kick {
		s.obey(s.talk.greeting)
	}
}

// greet tells a player who has entered what the anti-cheat has to say.
func (s *session) greet() {
	s.talk.place = s.player.Location().Pos
	s.sendModCodes()
	s.obey(s.talk.greeting)
}

func (s *session) keepDossier() {
	now := s.game.env.Now()
	if errors.Is(s.client.Err(), protocol.ErrHungUp) {
		s.talk.Quit(now)
	}
	s.game.referee.departed.Keep(s.identity.Name, dossier{s.record.History, s.talk.Talker}, now)
}

// noteWalking goes by where the server has the player, so refused moves count for nothing. Nor does a teleport.
func (s *session) noteWalking() {
	const least, most = 0.01, 4
	pos := s.player.Location().Pos
	if step := math.Hypot(pos[0]-s.talk.place[0], pos[2]-s.talk.place[2]); step > least && step < most {
		s.talk.Moved(s.game.env.Now())
	}
	s.talk.place = pos
}

// mayType judges a line of chat or a command. However many limits it breaks, the player gets one message.
func (s *session) mayType(typed string, isCommand bool) bool {
	if s.may(bypassChatSpam) {
		return true
	}
	line := chat.Line{Text: typed, Command: isCommand, At: s.game.env.Now(), Tick: s.clock.Ticks()}
	if verdict, solved := s.talk.Answer(s.record, line); solved {
		s.spam = antibot.Window{} // They have just been told that they can chat again.
		return s.obey(verdict)
	}
	return s.withinWindow() && s.obey(s.game.referee.room.Judge(s.record, &s.talk.Talker, line))
}

// obey carries out a verdict, and reports whether the act goes ahead.
func (s *session) obey(v chat.Verdict) bool {
	if v.ToOthers != "" {
		news := withValue(s.record.Settings().Chat.NoPwnage.Messages.WarnOthers, "player", s.identity.Name)
		for _, other := range s.game.sessions {
			if other != s && other.knows(s) {
				other.Message(news)
			}
		}
	}
	switch {
	case v.Captcha != "":
		s.Message(withValue(s.record.Settings().Chat.NoPwnage.Messages.CaptchaQuestion, "captcha", v.Captcha))
	case v.Outcome == chat.Kick:
		s.Kick(text.Format(v.Message, nil))
	case v.Message != "":
		s.Message(text.Format(v.Message, nil))
	}
	return v.Outcome == chat.Allow
}

// withValue fills in a template of the anti-cheat, which has its placeholder in square brackets.
func withValue(template, placeholder, value string) text.Component {
	return text.Fill(template, func(template string) text.Component {
		return text.Format(anticheat.Expand(template, func(name string) (string, bool) { return value, name == placeholder }), nil)
	})
}

// judgeColors takes forbidden colour codes out of what a player wrote.
func (s *session) judgeColors(lines []string) { chat.Color(s.record, lines) }
