package command

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"bastion/server/command/syntax"
	"bastion/world/text"
)

const (
	// notifyPermission shows its holder what other admins do.
	notifyPermission = "bastion.notify.admin-actions"
	// staffPermission marks those who hear of punishments, and with whom unverified players talk.
	staffPermission = "bastion.moderator.notify"
)

// translate returns one of the game's texts. An argument is a component, or
// anything that prints.
func translate(key, english string, args ...any) text.Component {
	parts := make([]text.Component, len(args))
	for i, a := range args {
		part, ok := a.(text.Component)
		if !ok {
			part = text.Plain(fmt.Sprint(a))
		}
		parts[i] = part
	}
	return text.Translate(key, english, parts...)
}

func plain(format string, args ...any) text.Component { return text.Say(format, args...) }

// maxListed keeps a list within what one message can carry.
const maxListed = 500

func list(names []string) text.Component { return listAtMost(maxListed, names) }

func listOf(parts []text.Component) text.Component {
	switch {
	case len(parts) == 0:
		return list(nil)
	case len(parts) > maxListed:
		return plain("%s and %d more", text.List(parts[:maxListed]), len(parts)-maxListed)
	}
	return text.List(parts)
}

func listAtMost(most int, names []string) text.Component {
	switch {
	case len(names) == 0:
		return plain("none")
	case len(names) > most:
		return plain("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
	}
	return text.Plain(strings.Join(names, ", "))
}

// refusalError is a failure in the game's own words.
type refusalError struct{ text.Component }

func (e refusalError) Error() string { return e.String() }

func refuse(key, english string, args ...any) error {
	return refusalError{translate(key, english, args...)}
}

// reply answers the sender.
func (c *call) reply(line text.Component) {
	switch {
	case c.remote != nil:
		c.replyRemotely(line)
	case c.player == nil:
		c.Log.Info(line.String())
	default:
		c.tell(c.player, line)
	}
}

func (c *call) warn(format string, args ...any) { c.reply(plain(format, args...).Colored(text.Yellow)) }

// announce reports an admin's action to them, to the log and to other admins.
func (c *call) announce(result text.Component) { c.announceTo(result, notifyPermission) }

// announceToStaff is announce for a punishment, of which moderators hear too.
func (c *call) announceToStaff(result text.Component) {
	c.announceTo(result, notifyPermission, staffPermission)
}

// announceTo is announce for those who hold any of the audience's nodes.
func (c *call) announceTo(result text.Component, audience ...string) {
	if c.atConsole() {
		c.audit() // The reply is in the log too.
	} else {
		c.audit("result", result.String())
	}
	c.reply(result)
	c.onTick(func() {
		for _, p := range c.Roster.Players() {
			listens := slices.ContainsFunc(audience, func(node string) bool { return c.Roster.May(p, node) })
			if p == c.player || !listens || !c.seesAllInvolved(p) {
				continue
			}
			by := text.Plain(c.name())
			if c.player != nil && !c.Roster.Sees(p, c.player) {
				by = plain("Staff")
			}
			p.Message(aside(translate("chat.type.admin", "[%s: %s]", by, result)))
		}
	})
}

func aside(line text.Component) text.Component { return line.Colored(text.Gray).Decorated(text.Italic) }

// maxLogged bounds the characters of a command that one log line holds.
const maxLogged = 1000

func (c *call) audit(more ...any) {
	line := syntax.Shorten(c.typed(c.line.Redacted()), maxLogged)
	c.Log.Info("admin action", append([]any{"by", c.logName(), "command", line}, more...)...)
}

// fail shows why a command did nothing. An attempt beyond the sender's rights
// is logged too, without its arguments, among which a password may be misplaced.
func (c *call) fail(err error) {
	if c.remote != nil {
		c.remote.failure = err
	}
	if why, ok := errors.AsType[protectedError](err); ok {
		c.d.throttled.Warn("command refused", "by", c.logName(), "command", c.command.Name, "cause", why.Error())
	} else if c.command != nil && !c.command.OpenTo(c) {
		c.d.throttled.Warn("command refused", "by", c.logName(), "command", c.command.Name, "cause", "lacks "+c.command.Permission)
	} else if beyond, ok := errors.AsType[*beyondRightsError](err); ok {
		c.d.throttled.Warn("command refused", "by", c.logName(), "command", c.command.Name, "cause", "does not fully hold "+beyond.node)
	}
	c.showError(err)
}

func (c *call) showError(err error) {
	if outage(err) {
		err = errOutage
	}
	if refusal, ok := errors.AsType[refusalError](err); ok {
		c.reply(refusal.Colored(text.Red))
		return
	}
	if said := text.Of(err).Capitalised(); c.player != nil && c.remote == nil {
		c.reply(said.Colored(text.Red))
	} else {
		for line := range strings.SplitSeq(said.String(), "\n") {
			c.reply(text.Plain(line).Colored(text.Red))
		}
	}
	if fault, ok := errors.AsType[*syntax.Error](err); ok && fault.Before+fault.After != "" {
		c.reply(text.Join(
			text.Plain(fault.Before).Colored(text.Gray),
			text.Plain(fault.After).Colored(text.Red).Decorated(text.Underlined),
			translate("command.context.here", "<--[HERE]").Colored(text.Red).Decorated(text.Italic),
		))
	}
}

func capitalised(s string) string {
	first, size := utf8.DecodeRuneInString(s)
	if size == 0 {
		return s
	}
	return string(unicode.ToUpper(first)) + s[size:]
}
