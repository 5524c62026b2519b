package command

import (
	"bastion/server/command/arg"
	"bastion/server/command/syntax"
	"bastion/world/text"
)

const (
	vanishOthersPermission = "bastion.staff.vanish.others"
	vanishSeePermission    = "bastion.staff.vanish.see"
)

func staffCommands() []*command {
	state := syntax.Optional(syntax.Word("on", "off"))
	return []*command{
		staffTool("vanish", "Hides you or another player from the others, or ends that.").
			Form(vanish, state).FormFor(vanishOthersPermission, vanish, arg.Account("player"), state),
		staffTool("spy", "Shows you the commands and private messages of others, or ends that.").Form(switchSpying, state),
	}
}

// switched returns what the line's "on" or "off" asks for, or else the opposite of was.
func (c *call) switched(was bool) bool {
	if word := c.line.Chose("on", "off"); word != "" {
		return word == "on"
	}
	return !was
}

// vanish goes by the stored record, so that it answers alike whether or not the player is online.
func vanish(c *call) error {
	name := valueOr(c, "player", "")
	if name == "" && c.player == nil {
		return errNeedsPlayer
	} else if name == "" {
		name = c.player.Name
	}
	return c.edit(func() error {
		if err := c.mustNotBeAbove(name); err != nil {
			return err
		}
		record, err := c.recordOf(name)
		if err != nil {
			return c.notChanged(err)
		}
		on := c.switched(record.Vanished)
		if on == record.Vanished {
			return text.Errorf("nothing changed: vanish is already %s for %s", onOrOff(on), record.Name)
		}
		if _, err := c.Moderation.SetVanished(name, on, c.act()); err != nil {
			return c.notChanged(err)
		}
		c.reportVanish(record.Name, on)
		c.showNotes(c.noteStranger(nil, name))
		return nil
	})
}

// reportVanish tells the sender, the player, and only such staff as see the vanished.
func (c *call) reportVanish(name string, on bool) {
	result, notice := "%s is visible again", "You are visible again."
	if on {
		result, notice = "%s has vanished", "You have vanished: only staff who may see the vanished know that you are here."
	}
	c.announceTo(plain(result, name), vanishSeePermission)
	c.onTick(func() {
		if p := named(c.Roster.Players(), name); p != nil {
			c.involved = append(c.involved, p)
			if p != c.player {
				p.Message(text.Phrase(notice))
			}
		}
	})
}
