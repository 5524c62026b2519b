package command

import (
	"errors"
	"slices"
	"strings"

	"bastion/entity/player"
	"bastion/security/auth"
	"bastion/security/moderation"
	"bastion/security/whitelist"
	"bastion/server/command/arg"
	"bastion/server/command/syntax"
	"bastion/world/text"
)

// exemptPermission is for "/whitelist <player>", which shares only its name with the game's list.
const exemptPermission = "bastion.admin.whitelist"

func whitelistCommands(env Env) []*command {
	word := syntax.Word
	return []*command{
		admin("whitelist", "Decides who may join, or exempts a player from address and network rules.").
			Form(switchWhitelist, word("on", "off")).
			Form(editWhitelist, word("add"), arg.Profiles("targets")).
			Form(editWhitelist, word("remove"), arg.Profiles("targets").Suggesting(env.Whitelist.Names)).
			Form(showWhitelist, word("list")).
			FormFor(exemptPermission, exempt, exemptedArg(), reasonArg()),
	}
}

// exemptedArg is a name that is none of the game's subcommands, unless it is in
// quotes. Otherwise "/whitelist Add Bob" would exempt a player named Add.
func exemptedArg() *syntax.Argument {
	a := arg.Checked("player", func(name string) (string, error) {
		if !auth.ValidName(name) {
			return "", text.Errorf("expected a player's name")
		}
		return name, nil
	})
	read := a.Read
	a.Read = func(r *syntax.Reader) (any, error) {
		first, _, _ := strings.Cut(strings.ToLower(r.String[r.Cursor:]), " ")
		if slices.Contains([]string{"on", "off", "add", "remove", "list", "reload"}, first) {
			return nil, r.Fail(r.Cursor, "Expected a player's name, in quotes if it is %q. "+
				"The subcommands on, off, add, remove and list are in lower case, and need bastion.command.whitelist", first)
		}
		return read(r)
	}
	return fromPlayers(a, func(_ *call, p *player.Player) string { return p.Name })
}

func exempt(c *call) error {
	change := func(name string, act moderation.Act) (moderation.Result, error) {
		result, err := c.Moderation.Whitelist(name, act)
		if c.Whitelist.Enabled() {
			result.Notes = append(result.Notes, text.Say("The game's whitelist is a separate list: /whitelist add puts a player on it."))
		}
		return result, err
	}
	return c.changePlayer("Exempted %s from address and network rules", c.mustNotBeAbove, change)
}

func switchWhitelist(c *call) error {
	on := c.line.Chose("on") != ""
	return c.edit(func() error {
		switch was := c.Whitelist.Enabled(); {
		case was && on:
			return refuse("commands.whitelist.alreadyOn", "Whitelist is already turned on")
		case !was && !on:
			return refuse("commands.whitelist.alreadyOff", "Whitelist is already turned off")
		}
		if err := c.Whitelist.SetEnabled(on); err != nil {
			return err
		}
		if on {
			c.announce(translate("commands.whitelist.enabled", "Whitelist is now turned on"))
		} else {
			c.announce(translate("commands.whitelist.disabled", "Whitelist is now turned off"))
		}
		return nil
	})
}

func editWhitelist(c *call) error {
	names, err := c.profiles("targets")
	if err != nil {
		return err
	}
	change, key, english := c.Whitelist.Add, "commands.whitelist.add.success", "Added %s to the whitelist"
	result := refuse("commands.whitelist.add.failed", "Player is already whitelisted")
	if c.line.Chose("remove") != "" {
		change, key, english = c.Whitelist.Remove, "commands.whitelist.remove.success", "Removed %s from the whitelist"
		result = refuse("commands.whitelist.remove.failed", "Player is not whitelisted")
	}
	return c.edit(func() error {
		for _, name := range names {
			if err := change(name); err == nil {
				c.announce(translate(key, english, name))
				result = nil
			} else if !errors.Is(err, whitelist.ErrListed) && !errors.Is(err, whitelist.ErrNotListed) {
				return err
			}
		}
		return result
	})
}

func showWhitelist(c *call) error {
	if names := c.Whitelist.Names(); len(names) > 0 {
		c.reply(translate("commands.whitelist.list", "There are %s whitelisted player(s): %s", len(names), list(names)))
	} else {
		c.reply(translate("commands.whitelist.none", "There are no whitelisted players"))
	}
	return nil
}
