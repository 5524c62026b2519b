package command

import (
	"bastion/security/permission"
	"bastion/server/command/arg"
	"bastion/server/command/syntax"
	"bastion/world/text"
)

// nodes lists every node that the server checks.
func (d *Dispatcher) nodes() []string {
	nodes := []string{
		arg.SelectorPermission, notifyPermission, chatPermission, "bastion.player.build", operatorDataPermission,
		"bastion.bypass.max-players", "bastion.bypass.spawn-protection", "bastion.bypass.whitelist",
		"bastion.bypass.chat-spam", "bastion.bypass.mods", "bastion.bypass.vpn", "bastion.security.notify",
		staffPermission, vanishSeePermission, invseeEditPermission, chatLogPermission, permission.TwoFactorRequired,
	}
	for _, command := range d.tree.Commands() {
		nodes = append(nodes, command.Permissions()...)
	}
	return nodes
}

func completeNodes(src syntax.Source, _ string) []string {
	if c, ok := src.(*call); ok {
		return append(append(c.d.nodes(), bypassNodes()...), "bastion.admin", "bastion.bypass", "bastion.command", "bastion.moderator", "bastion.player", "bastion.staff")
	}
	return nil
}

func listGroups(c *call) error {
	c.reply(plain("Groups: %s", list(c.Permissions.Groups())))
	return nil
}

func listStaff(c *call) error {
	c.reply(plain("Operators: %s", list(c.Permissions.Operators())))
	c.reply(plain("All staff: %s", list(c.Permissions.Staff())))
	return nil
}

func checkNode(c *call) error {
	name, node := value[string](c, "player"), value[string](c, "node")
	if decision := c.Permissions.Explain(name, node); decision.Allowed {
		c.reply(plain("%s has %s: %s", name, node, decision.Reason()).Colored(text.Green))
	} else {
		c.reply(plain("%s lacks %s: %s", name, node, decision.Reason()).Colored(text.Yellow))
	}
	return nil
}

func showHolder(c *call) error {
	subject := c.subject()
	h, ok := c.Permissions.Describe(subject)
	if !ok && subject.IsGroup {
		return permission.ErrNoGroup
	}
	var parents, grants []text.Component
	for _, m := range h.Parents {
		parents = append(parents, plain("%s%s", m.Group, until(m.Expires)))
	}
	for _, g := range h.Grants {
		grants = append(grants, plain("%s %t%s", g.Node, g.Allow, until(g.Expires)))
	}
	title := label(subject).Capitalised()
	if h.Operator {
		title = plain("%s (operator)", title)
	}
	c.reply(title.Colored(text.Gold))
	c.reply(plain("Parents: %s", listOf(parents)))
	c.reply(plain("Nodes: %s", listOf(grants)))
	if subject == permission.Group(permission.DefaultGroup) {
		c.reply(plain("Members: everybody"))
	} else if subject.IsGroup {
		c.reply(plain("Members: %s", list(c.Permissions.Members(subject.Name))))
	}
	return nil
}
