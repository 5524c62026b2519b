package command

import (
	"errors"
	"slices"
	"time"

	"bastion/security/moderation"
	"bastion/server/command/arg"
	"bastion/server/command/syntax"
	"bastion/world/text"
)

func punishCommands(env Env) []*command {
	m, account, reason := env.Moderation, arg.Account("player"), reasonArg()
	ban, mute := replacing("Banned %s", m.Ban, "unban", banEnd), replacing("Muted %s", m.Mute, "unmute", muteEnd)
	return []*command{
		moderator("kick", "Disconnects players, and flags them.").
			Form(kick, arg.Players("targets"), syntax.Optional(arg.Message("reason"))),
		withOptionalTimespan(moderator("ban", "Bans a player, and marks their last address as suspicious."), ban, account),
		withTimespan(moderator("tempban", "Bans a player for a while."), ban, account),
		moderator("unban", "Lifts a player's ban.").Alias("pardon").
			Form(pardoning("Unbanned %s", m.Unban), fromBans(arg.Account("player"), bannedPlayers), reason),
		withOptionalTimespan(moderator("mute", "Keeps a player from chat, private messages and signs."), mute, account),
		withTimespan(moderator("tempmute", "Mutes a player for a while."), mute, account),
		moderator("unmute", "Lifts a mute.").Form(pardoning("Unmuted %s", m.Unmute), account, reason),
		moderator("warn", "Warns a player. Enough warnings bring a punishment.").Form(punishing("Warned %s", m.Warn), account, reason),
		moderator("unwarn", "Takes back a player's latest warning.").
			Form(pardoning("Took back the latest warning of %s", m.Unwarn), account, reason),
		moderator("clearwarnings", "Takes back all of a player's warnings.").
			Form(pardoning("Cleared the warnings of %s", m.ClearWarnings), account, reason),
		administrator("immunity", "Protects a player from punishments, or ends that.").
			Form(setImmunity, account, syntax.Word("true", "false"), reason),
	}
}

// playerChange is a method of the moderation service that takes a name.
type playerChange func(string, moderation.Act) (moderation.Result, error)

// punishing is the handler for a change that goes against the line's player.
func punishing(done string, change playerChange) func(*call) error {
	return func(c *call) error { return c.changePlayer(done, c.mayPunish, change) }
}

// replacing is punishing for a change that replaces an earlier one of its kind.
// Cutting that short is a pardon, and needs the right to one.
func replacing(done string, change playerChange, pardon string, end func(moderation.Player) (time.Time, bool)) func(*call) error {
	return func(c *call) error {
		return punishing(done, func(name string, act moderation.Act) (moderation.Result, error) {
			record, err := c.recordOf(name)
			if err != nil {
				return moderation.Result{}, err
			}
			until, inForce := end(record)
			shortens := inForce && act.For != 0 && (until.IsZero() || c.Now().Add(act.For).Before(until))
			if node := "bastion.moderator." + pardon; shortens && !c.Can(node) {
				return moderation.Result{}, protected("that would cut an earlier punishment short, which needs %s", node)
			}
			return change(name, act)
		})(c)
	}
}

func banEnd(p moderation.Player) (until time.Time, inForce bool) {
	return p.Until, p.Status == moderation.Banned
}

func muteEnd(p moderation.Player) (until time.Time, inForce bool) {
	if p.Mute == nil {
		return time.Time{}, false
	}
	return p.Mute.Until, true
}

// pardoning is the handler for a change in favour of the line's player.
func pardoning(done string, change playerChange) func(*call) error {
	return func(c *call) error { return c.changePlayer(done, c.mustNotBeOwn, change) }
}

func (c *call) changePlayer(done string, allowed func(name string) error, change playerChange) error {
	name := value[string](c, "player")
	return c.sanction(done, func(act moderation.Act) (moderation.Result, error) {
		if err := allowed(name); err != nil {
			return moderation.Result{}, err
		}
		result, err := change(name, act)
		if err == nil {
			result.Notes = c.noteStranger(result.Notes, name)
		}
		return result, err
	})
}

// noteStranger points out a name that has never joined, which may be a slip of the finger.
func (c *call) noteStranger(notes []text.Component, name string) []text.Component {
	record, err := c.recordOf(name)
	note := plain("%s has never joined.", record.Name)
	noted := slices.ContainsFunc(notes, func(n text.Component) bool { return n.Text == note.Text })
	if err == nil && record.FirstJoin.IsZero() && !noted {
		return append(notes, note)
	}
	return notes
}

func setImmunity(c *call) error {
	on, done := c.line.Chose("true") != "", "Ended the immunity of %s"
	if on {
		done = "Made %s immune to punishments"
	}
	return c.changePlayer(done, c.mustNotBeAbove, func(name string, act moderation.Act) (moderation.Result, error) {
		if record, err := c.recordOf(name); err == nil && record.Immune == on {
			return moderation.Result{}, moderation.Invalid("Nothing changed: that already is so for %s.", record.Name)
		}
		return c.Moderation.SetImmune(name, on, act)
	})
}

// kickable returns the line's targets. On a shared database, a bare name may be on another server.
func (c *call) kickable() ([]string, error) {
	targets, err := c.targets("targets")
	if name := value[*arg.Selector](c, "targets").Name; err != nil && name != "" && c.Moderation.Shared() {
		return []string{name}, nil
	}
	return namesOf(targets), err
}

// kick passes over the targets who are protected, and says so.
func kick(c *call) error {
	names, err := c.kickable()
	if err != nil {
		return err
	}
	act := c.act()
	reason := translate("multiplayer.disconnect.kicked", "Kicked by an operator")
	if act.Reason != "" {
		reason = plain("%s", act.Reason)
	}
	// Not c.edit: a kick must not wait behind an import or a reload.
	return c.offTick(func() error {
		var refusals []error
		for _, name := range names {
			var result moderation.Result
			err := c.mustNotBeAbove(name)
			if err == nil {
				result, err = c.Moderation.Kick(name, act)
			}
			if err != nil {
				refusals = append(refusals, c.notChanged(err))
				continue
			}
			c.announceToStaff(translate("commands.kick.success", "Kicked %s: %s", name, reason))
			c.showNotes(result.Notes)
		}
		return errors.Join(refusals...)
	})
}
