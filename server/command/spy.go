package command

import (
	"strings"

	"bastion/server/command/syntax"
)

const spyPermission = "bastion.staff.spy"

// maxSpied bounds the characters of a command that a spy is shown.
const maxSpied = 300

// showSpies passes on a player's line, once it is known whether it worked. A
// line that names no command may be a mistyped login, and goes to nobody.
func (c *call) showSpies(worked bool) {
	if c.byOwner() || c.command == nil || c.handedOn {
		return
	}
	for _, p := range c.Roster.Players() {
		if p != c.player && c.Roster.Standing(p).Spying && c.Roster.May(p, spyPermission) &&
			(c.player == nil || c.Roster.Sees(p, c.player)) && c.seesAllInvolved(p) {
			p.Message(aside(plain("[spy] %s: %s", c.name(), syntax.Shorten(c.typed(c.spiedLine(worked)), maxSpied))))
		}
	}
}

// spiedLine leaves out every part of the line that may be a password.
func (c *call) spiedLine(worked bool) string {
	name := "/" + c.command.Name
	switch {
	case !worked: // as "/logout hunter2" for "/login hunter2"
		return name + " (failed)"
	case c.d.Secret(name):
		return name + " ***"
	}
	words := strings.Fields(c.line.Redacted())
	for i := 1; i < len(words)-1; i++ {
		// A login may follow something left in the chat box, or /help.
		inner := words[i][strings.LastIndexByte(words[i], '/')+1:]
		typedAsCommand := i == 1 || inner != words[i]
		if inner = strings.ToLower(inner); typedAsCommand && c.d.tree.CommandOf(inner) != nil && c.d.Secret(inner) {
			words = append(words[:i+1], "***")
			break
		}
	}
	return strings.Join(words, " ")
}

func switchSpying(c *call) error {
	if c.player == nil {
		return errNeedsPlayer
	}
	on := c.switched(c.Roster.Standing(c.player).Spying)
	return c.edit(func() error {
		if _, err := c.Moderation.SetSpying(c.player.Name, on, c.act()); err != nil {
			return c.notChanged(err)
		}
		c.announce(plain("Spying is %s", onOrOff(on)))
		return nil
	})
}
