package command

import (
	"bastion/security/moderation"
	"bastion/server/command/arg"
	"bastion/server/command/syntax"
	"bastion/world/text"
)

func statusCommands(env Env) []*command {
	m, account, reason := env.Moderation, arg.Account("player"), reasonArg()
	return []*command{
		administrator("verification", "Shows or sets whether every new account must be verified.").
			Form(showVerification).Form(switchVerification, syntax.Word("on", "off")),
		moderator("verify", "Lets an unverified player play.").Form(pardoning("Verified %s", m.Verify), account, reason),
		moderator("unverify", "Makes a player wait for verification again.").Form(punishing("Unverified %s", m.Unverify), account, reason),
		withOptionalTimespan(moderator("suspect", "Marks a player as suspicious, so that staff hear when they join."),
			punishing("Marked %s as suspicious", m.Suspect), account),
		moderator("unsuspect", "Ends the suspicion of a player.").Form(pardoning("Ended the suspicion of %s", m.Unsuspect), account, reason),
		administrator("unwhitelist", "Ends a player's exemption from address and network rules.").
			Form(punishing("Ended the exemption of %s from address and network rules", m.Unwhitelist), account, reason),
		moderator("master", "Makes an account the alt of another, whose status it then shares.").
			Form(linkAccounts, arg.Account("alt"), arg.Account("master")),
		moderator("unmaster", "Frees an alt from its master.").Form(punishing("Unlinked %s from their master", m.Unmaster), account),
		moderator("unflag", "Removes the flag that punishments leave on a player.").Form(pardoning("Unflagged %s", m.Unflag), account, reason),
	}
}

func onOrOff(on bool) text.Component {
	if on {
		return plain("on")
	}
	return plain("off")
}

func showVerification(c *call) error {
	return c.offTick(func() error {
		on, err := c.Moderation.UniversalVerification()
		if err == nil {
			c.reply(plain("Universal verification is %s", onOrOff(on)))
		}
		return err
	})
}

func switchVerification(c *call) error {
	on := c.line.Chose("on") != ""
	return c.sanction("Turned universal verification %s", func(act moderation.Act) (moderation.Result, error) {
		if was, err := c.Moderation.UniversalVerification(); err == nil && was == on {
			return moderation.Result{}, moderation.Invalid("Universal verification is already %s.", onOrOff(on))
		}
		return moderation.Result{Subject: onOrOff(on).String()}, c.Moderation.SetUniversalVerification(on, act)
	})
}

func linkAccounts(c *call) error {
	alt, master := value[string](c, "alt"), value[string](c, "master")
	return c.sanction("Linked %s to %s", func(act moderation.Act) (moderation.Result, error) {
		for _, name := range []string{alt, master} {
			if err := c.mayLink(name); err != nil {
				return moderation.Result{}, err
			}
		}
		result, err := c.Moderation.Master(alt, master, act)
		result.Notes = c.noteStranger(c.noteStranger(result.Notes, alt), master)
		return result, err
	}, master)
}
