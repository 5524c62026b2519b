package play

import (
	"log/slog"
	"math"
	"slices"
	"strings"

	"golang.org/x/time/rate"

	"bastion/anticheat"
	"bastion/anticheat/action"
	"bastion/anticheat/chat"
	"bastion/server/logging"
	"bastion/server/protocol"
	"bastion/server/webhook"
	"bastion/world/text"
)

const chatLogPermission = "bastion.admin.chatlog"

// Limits on what all players' violations together can cause, whatever the owner's actions say.
const (
	staffLinesPerSecond = 2
	staffLineBurst      = 20
	fileLinesPerSecond  = 50
	fileLineBurst       = 1000
	maxCommandsPerTick  = 256
)

// referee is the part of the anti-cheat that all players share.
type referee struct {
	log         *slog.Logger
	staff, file *rate.Limiter
	commands    []string
	failures    map[anticheat.Check]uint64
	departed    anticheat.Memory[dossier]
	room        chat.Room
	arrivals    chat.Arrivals
}

// A dossier is what outlasts a player's stay.
type dossier struct {
	history anticheat.History
	talker  chat.Talker
}

func newReferee(env Env) *referee {
	return &referee{
		log: logging.Throttled(env.Log, env.Now), room: chat.Room{Rand: env.Rand}, failures: map[anticheat.Check]uint64{},
		staff: rate.NewLimiter(staffLinesPerSecond, staffLineBurst), file: rate.NewLimiter(fileLinesPerSecond, fileLineBurst),
	}
}

// Violations returns the history of a player who is in the world, or left it lately.
func (g *Game) Violations(name string) anticheat.History {
	for _, s := range g.sessions {
		if strings.EqualFold(s.player.Name, name) {
			return s.record.History
		}
	}
	return g.referee.departed.Recall(name, g.env.Now()).history
}

// runActions runs the commands that violations have called for. A kick any sooner would pull state from under a handler.
func (g *Game) runActions() {
	commands := g.referee.commands
	g.referee.commands = nil
	for _, line := range commands {
		g.commands.Run(nil, line)
	}
}

// Log implements anticheat.Output.
func (s *suspect) Log(to action.Targets, line string) {
	g, now := s.game, s.game.env.Now()
	message := text.Format(s.Settings().Logging.Prefix+line, nil)
	if to&action.Console != 0 {
		g.referee.log.Warn("anticheat", "text", message.String())
	}
	if to&(action.Console|action.Staff) != 0 {
		s.postAbout(webhook.Flags, text.Format(line, nil).String())
	}
	if to&action.File != 0 && g.env.Journal != nil && g.referee.file.AllowN(now, 1) {
		g.env.Journal.Add(now, text.Format(line, nil).String())
	}
	if to&action.Staff != 0 && g.referee.staff.AllowN(now, 1) {
		message.Suggest = "/anticheat playerinfo " + s.identity.Name
		shared, vanished := protocol.Share(protocol.SystemChat{Text: message}), s.standing().Vanished
		for _, staff := range g.sessions {
			if staff.may(chatLogPermission) && (!vanished || staff.seesVanished || staff == s.session) {
				staff.client.SendShared(shared)
			}
		}
	}
}

// Command implements anticheat.Output.
func (s *suspect) Command(line string) {
	r, line := s.game.referee, text.Format(line, nil).String()
	if len(r.commands) < maxCommandsPerTick && !slices.Contains(r.commands, line) {
		r.commands = append(r.commands, line)
	}
}

// Violation implements anticheat.Output.
func (s *suspect) Violation(flag anticheat.Flag) {
	s.game.env.Log.Warn("violation", "name", s.identity.Name, "check", flag.Check.String(),
		"vl", math.Round(flag.Level*1000)/1000, "cancelled", flag.Cancel, "reason", flag.Facts.Reason)
}
