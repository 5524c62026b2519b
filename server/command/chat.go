package command

import (
	"bastion/entity/player"
	"bastion/server/command/arg"
	"bastion/world/text"
)

// chatPermission is needed for /msg and /me too, or they would undo its denial.
const chatPermission = "bastion.player.chat"

var (
	errNoChat    = text.Errorf("you do not have permission to chat")
	errOnlyStaff = text.Errorf("until you are verified, you can write only to staff")
)

func chatCommands() []*command {
	return []*command{
		admin("say", "Announces a message to everybody.").Form(say, arg.Message("message")),
		everyday("msg", "Sends a private message.").Alias("tell", "w").
			Form(whisper, arg.Players("targets"), arg.Message("message")),
		everyday("me", "Tells everybody what you are doing.").Form(emote, arg.Message("action")),
	}
}

// mayTalk tells a muted sender why and for how long, or returns nil.
func (c *call) mayTalk() error {
	if c.player != nil {
		if mute := c.Roster.Standing(c.player).Mute; mute != nil {
			return refusalError{mute.Message()}
		}
	}
	return nil
}

func (c *call) mayChat() error {
	if !c.Can(chatPermission) {
		return errNoChat
	}
	return c.mayTalk()
}

func (c *call) unverified(p *player.Player) bool { return p != nil && c.Roster.Standing(p).Unverified }

// mayReach says why the sender's words do not get to p, or returns nil.
// Unverified players talk only with staff, in both directions.
func (c *call) mayReach(p *player.Player) error {
	switch {
	case p == c.player:
		return nil
	case c.unverified(c.player) && !c.Roster.May(p, staffPermission):
		return errOnlyStaff
	case c.unverified(p) && !c.Can(staffPermission):
		return text.Errorf("only staff can write to %s, who is not verified yet", p.Name)
	}
	return nil
}

// tagged marks the words of an unverified sender, as in chat.
func (c *call) tagged(line text.Component) text.Component {
	if c.unverified(c.player) {
		return text.Join(text.Say("[unverified] ").Colored(text.Gray), line)
	}
	return line
}

// speak shows a line to all whom the sender may reach, and logs it.
func (c *call) speak(line text.Component) {
	line = c.tagged(line)
	var audience []*player.Player
	everybody := c.Roster.Players()
	for _, p := range everybody {
		if c.mayReach(p) == nil {
			audience = append(audience, p)
		}
	}
	if len(audience) == len(everybody) {
		c.Roster.Broadcast(line) // encoded once for all
		return
	}
	c.Log.Info("broadcast", "text", line.String())
	for _, p := range audience {
		p.Message(line)
	}
}

func say(c *call) error {
	if err := c.mayTalk(); err != nil {
		return err
	}
	c.audit()
	c.speak(translate("chat.type.announcement", "[%s] %s", c.name(), value[string](c, "message")))
	return nil
}

func emote(c *call) error {
	if err := c.mayChat(); err != nil {
		return err
	}
	c.speak(translate("chat.type.emote", "* %s %s", c.name(), value[string](c, "action")))
	return nil
}

func whisper(c *call) error {
	if err := c.mayChat(); err != nil {
		return err
	}
	targets, err := c.targets("targets")
	message, delivered := value[string](c, "message"), false
	for _, p := range targets {
		if err = c.mayReach(p); err != nil {
			continue
		}
		delivered = true
		c.reply(aside(translate("commands.message.display.outgoing", "You whisper to %s: %s", p.Name, message)))
		p.Message(c.tagged(aside(translate("commands.message.display.incoming", "%s whispers to you: %s", c.name(), message))))
	}
	if delivered {
		return nil
	}
	return err
}
