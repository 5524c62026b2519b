package command

import (
	"errors"
	"strings"
	"time"

	"bastion/security/moderation"
	"bastion/world/text"
)

// This file holds what all commands that change a moderation record share.

// act is the line's author, reason and timespan.
func (c *call) act() moderation.Act {
	return moderation.Act{By: c.logName(), Reason: valueOr(c, "reason", ""), For: valueOr[time.Duration](c, "timespan", 0)}
}

// sanction makes a change on a worker, and reports it to the sender and to
// staff. The arguments of done are the subject and more.
func (c *call) sanction(done string, change func(moderation.Act) (moderation.Result, error), more ...any) error {
	act := c.act()
	return c.edit(func() error {
		result, err := change(act)
		if err != nil {
			return c.notChanged(err)
		}
		line := plain(done, append([]any{result.Subject}, more...)...)
		if c.command.Takes("timespan") {
			line = plain("%s %s", line, moderation.SayEnd(result.Until))
		}
		if act.Reason != "" {
			line = plain("%s: %s", line, act.Reason)
		}
		c.announceToStaff(line)
		c.showNotes(result.Notes)
		c.d.bans.refresh(c.Env)
		return nil
	})
}

// showNotes tells the sender of side effects, apart from one that would show
// them that a vanished player is here.
func (c *call) showNotes(notes []text.Component) {
	c.onTick(func() {
		for _, note := range notes {
			name, stays := strings.CutSuffix(note.String(), " is immune, and stays.")
			if !stays || c.online(name) != nil {
				c.warn("%s", note)
			}
		}
	})
}

var errNotStored = text.Errorf("the change could not be stored; the server's log says why")

// notChanged keeps a fault of the store, whose text may name files, to the log.
func (c *call) notChanged(err error) error {
	_, input := errors.AsType[moderation.InputError](err)
	_, protected := errors.AsType[protectedError](err)
	if input || protected || outage(err) || readOnly(err) {
		return err
	}
	c.d.throttled.Error("moderation not updated", "by", c.logName(), "command", c.command.Name, "cause", err)
	return errNotStored
}

// recordOf is what moderation holds on a name, which is nothing for a stranger.
func (c *call) recordOf(name string) (moderation.Player, error) {
	record, err := c.Moderation.Player(name)
	if _, unknown := errors.AsType[moderation.InputError](err); unknown {
		return moderation.Player{Name: name}, nil
	}
	return record, err
}
