package play

import (
	"strings"
	"time"

	"bastion/server/protocol"
	"bastion/world/text"
)

// Limits on what costs the tick or other players something. Nobody types this fast.
const (
	linesPerSecond       = 2
	lineBurst            = 30
	suggestionsPerSecond = 20
	suggestionBurst      = 100
)

const bypassChatSpam = "bastion.bypass.chat-spam"

// withinWindow counts a line of chat or a command. The owner's window comes on top of the fixed limit.
func (s *session) withinWindow() bool {
	now, spam := s.game.env.Now(), s.game.env.Config().Chat.Spam
	window := time.Duration(spam.WindowSeconds * float64(time.Second))
	if s.may(bypassChatSpam) || s.spam.Allow(now, window, spam.MaxMessages) && s.typing.AllowN(now, 1) {
		return true
	}
	s.Message(text.Say("You are typing too fast, so that line was not sent. Please wait a moment.").Colored(text.Red))
	return false
}

func (s *session) chat(line string) {
	if s.withholds(line) {
		return
	}
	lines := []string{line}
	s.judgeColors(lines)
	line = strings.TrimSpace(lines[0])
	if line == "" || !s.mayType(line, false) || s.muted() {
		return
	}
	if !s.may("bastion.player.chat") {
		s.Message(text.Say("You do not have permission to chat.").Colored(text.Red))
		return
	}
	facts, unverified := s.facts(), s.standing().Unverified
	facts.Message = line
	message := facts.Format(s.game.env.Config().Chat.Format)
	if unverified {
		message = text.Join(text.Say("[unverified] ").Colored(text.Gray), message)
		s.game.env.Log.Info("unverified chat", "name", s.player.Name, "text", line)
	} else {
		s.game.env.Log.Info("chat", "name", s.player.Name, "text", line)
	}
	packet := protocol.Share(protocol.SystemChat{Text: message})
	for _, other := range s.game.sessions {
		if other.client.Settings.Chat == protocol.ChatShown && (!unverified || other == s || other.may(moderatorNotify)) {
			other.client.SendShared(packet)
		}
	}
}

func (s *session) command(line string) {
	if !strings.HasPrefix(strings.ToLower(line), "2fa ") && s.withholds(line) {
		return
	}
	if s.mayType(line, true) {
		s.game.commands.Run(s.player, line)
	}
}

func (s *session) suggest(m protocol.SuggestionRequest) {
	if s.suggesting.AllowN(s.game.env.Now(), 1) {
		s.send(s.game.commands.Suggest(s.player, m.ID, m.Line))
	}
}
