package command

import (
	"slices"
	"strings"
	"time"

	"bastion/security/permission"
	"bastion/server/command/arg"
	"bastion/server/command/syntax"
	"bastion/world/text"
)

func permCommands(env Env) []*command {
	word, optional := syntax.Word, syntax.Optional
	groupName := func(name string) *syntax.Argument {
		return arg.Checked(name, func(typed string) (permission.Subject, error) { return permission.Group(typed), nil }).
			Suggesting(env.Permissions.Groups)
	}
	node := arg.Checked("node", permission.ParseNode)
	node.AskServer, node.Complete = true, completeNodes
	duration := optional(arg.Duration("duration"))
	user := []syntax.Step{word("user"), arg.Account("player")}
	group := []syntax.Step{word("group"), groupName("group")}

	perm := admin("perm", "Shows and changes permissions and groups.").
		Form(listGroups, word("groups")).
		Form(listStaff, word("staff"))
	form := func(run func(*call) error, subject []syntax.Step, steps ...syntax.Step) {
		perm.Form(run, slices.Concat(subject, steps)...)
	}
	form(checkNode, user, word("check"), node)
	form(createGroup, group, word("create"))
	form(deleteGroup, group, word("delete"))
	for _, subject := range [][]syntax.Step{user, group} {
		form(showHolder, subject, word("info"))
		form(setNode, subject, word("set"), node, optional(word("true", "false")), duration)
		form(unsetNode, subject, word("unset"), node)
		form(addParent, subject, word("parent"), word("add"), groupName("parent"), duration)
		form(removeParent, subject, word("parent"), word("remove"), groupName("parent"))
	}
	return []*command{perm}
}

// subject returns the user or group that a /perm line is about.
func (c *call) subject() permission.Subject {
	return valueOr(c, "group", permission.User(valueOr(c, "player", "")))
}

func label(s permission.Subject) text.Component {
	if s.IsGroup {
		return plain("group %s", s.Name)
	}
	return plain("user %s", s.Name)
}

// expiry returns when the line's duration ends, or the zero time.
func (c *call) expiry() time.Time {
	if span := valueOr[time.Duration](c, "duration", 0); span > 0 {
		return c.Now().Add(span)
	}
	return time.Time{}
}

func until(expires time.Time) text.Component {
	if expires.IsZero() {
		return text.Component{}
	}
	return plain(" until %s", timestamp(expires))
}

// editRights changes the line's subject, if the sender holds all that this
// touches: the line's node, all that group grants or denies, and the subject's stakes.
func editRights(c *call, group permission.Subject, result text.Component, change func() error) error {
	passwords := c.Control.Config().Auth.Enabled
	return c.edit(func() error {
		touched := c.nodesOf(group, true)
		if node := valueOr(c, "node", ""); node != "" {
			touched = append(touched, node)
		}
		if err := c.mustHold(slices.Concat(touched, c.stakesIn(c.subject()))...); err != nil {
			return err
		}
		staffBefore, openBefore := c.Permissions.Staff(), c.openNodes()
		if err := change(); err != nil {
			return err
		}
		c.announce(result)
		c.warnIfUnprotected(passwords, slices.DeleteFunc(c.Permissions.Staff(), func(name string) bool {
			return slices.Contains(staffBefore, name) && permission.User(name) != c.subject()
		})...)
		if open := c.openNodes(); len(open) > len(openBefore) {
			c.warn("Warning: the default group now gives these to everybody who joins: %s", list(open))
		}
		if c.mustHold(touched...) != nil {
			c.warn("Warning: that took rights from you too, so only the console or somebody who still holds them can undo it.")
		}
		return nil
	})
}

// openNodes lists the nodes beyond the everyday ones that a stranger holds.
func (c *call) openNodes() []string {
	const stranger = "" // a name that can have no record
	return slices.DeleteFunc(c.d.nodes(), func(node string) bool {
		return strings.HasPrefix(node, "bastion.player.") || !c.Permissions.Has(stranger, node)
	})
}

func setNode(c *call) error {
	subject, node, allow, expires := c.subject(), value[string](c, "node"), c.line.Chose("false") == "", c.expiry()
	result := plain("Set %s to %t for %s%s", node, allow, label(subject), until(expires))
	return editRights(c, permission.Subject{}, result, func() error { return c.Permissions.SetNode(subject, node, allow, expires) })
}

func unsetNode(c *call) error {
	subject, node := c.subject(), value[string](c, "node")
	result := plain("Unset %s for %s", node, label(subject))
	return editRights(c, permission.Subject{}, result, func() error { return c.Permissions.UnsetNode(subject, node) })
}

func addParent(c *call) error {
	subject, parent, expires := c.subject(), value[permission.Subject](c, "parent"), c.expiry()
	result := plain("Added %s to %s%s", label(subject), label(parent), until(expires))
	return editRights(c, parent, result, func() error { return c.Permissions.AddParent(subject, parent.Name, expires) })
}

func removeParent(c *call) error {
	subject, parent := c.subject(), value[permission.Subject](c, "parent")
	result := plain("Removed %s from %s", label(subject), label(parent))
	return editRights(c, parent, result, func() error { return c.Permissions.RemoveParent(subject, parent.Name) })
}

func createGroup(c *call) error {
	group := c.subject()
	return editRights(c, permission.Subject{}, plain("Created %s", label(group)), func() error { return c.Permissions.CreateGroup(group.Name) })
}

func deleteGroup(c *call) error {
	group := c.subject()
	return editRights(c, group, plain("Deleted %s", label(group)), func() error { return c.Permissions.DeleteGroup(group.Name) })
}
