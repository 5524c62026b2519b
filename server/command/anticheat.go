package command

import (
	"slices"
	"strings"

	"bastion/anticheat"
	"bastion/security/permission"
	"bastion/server/command/arg"
	"bastion/server/command/syntax"
	"bastion/world/text"
)

const (
	chatLogPermission         = "bastion.admin.chatlog"
	anticheatPermission       = "bastion.admin.commands"
	anticheatReloadPermission = "bastion.admin.reload"
	pluginsPermission         = "bastion.admin.plugins"
)

func anticheatCommands() []*command {
	word := syntax.Word
	main := &command{Name: "anticheat", Summary: "Shows players' violations and bypass nodes.", Permission: anticheatPermission, Restricted: true}
	return []*command{
		main.Alias("ncp", "nocheatplus").
			Form(explainAnticheat).
			Form(showViolations, word("playerinfo"), arg.Profiles("player"), syntax.Optional(arg.Phrase("filter"))).
			Form(listAnticheatNodes, word("permlist"), arg.Profiles("player"), syntax.Optional(arg.Phrase("prefix"))).
			FormFor(anticheatReloadPermission, reload, word("reload")),
		administrator("plugins", "Lists the server's built-in protections and extras.").Alias("pl", "?").Form(listFeatures),
	}
}

// overruled answers for the nodes that the [anticheat] switches decide. Every
// way to a command asks Can, so aliases, /execute, the tree and suggestions all follow.
func (c *call) overruled(node string) (can, decided bool) {
	switch node {
	case "bastion.command.op", "bastion.command.deop":
		return false, c.Control.Config().Anticheat.OpByConsoleOnly
	case pluginsPermission:
		return true, !c.Control.Config().Anticheat.ProtectPlugins
	case anticheatReloadPermission:
		return false, !c.Can(anticheatPermission)
	}
	return false, false
}

// whyClosed explains a command that is closed to the sender, where that gives nothing away.
func (c *call) whyClosed() error {
	switch {
	case c.command == nil || c.command.OpenTo(c) || c.player == nil:
		return nil
	case c.Roster.May(c.player, c.command.Permission):
		if _, decided := c.overruled(c.command.Permission); decided {
			return protected("only the console may run /%s, because anticheat.op-by-console-only is true", c.command.Name)
		}
	case c.command.Permission == anticheatPermission && !c.Control.Config().Anticheat.ProtectPlugins:
		return protected("you lack %s", anticheatPermission)
	}
	return nil
}

func explainAnticheat(c *call) error {
	for _, usage := range c.command.Usage()[1:] {
		c.reply(text.Plain(usage))
	}
	return nil
}

func (c *call) oneProfile(argument string) (string, error) {
	names, err := c.profiles(argument)
	if err != nil {
		return "", err
	}
	if len(names) > 1 {
		return "", refuse("argument.player.toomany", "Only one player is allowed, but the provided selector allows more than one")
	}
	return names[0], nil
}

func (c *call) visibleViolations(name string) anticheat.History {
	if p := named(c.Roster.Players(), name); p != nil && !c.sees(p) {
		return anticheat.History{} // Figures that change would show that they are here.
	}
	return c.Roster.Violations(name)
}

func showViolations(c *call) error {
	name, err := c.oneProfile("player")
	if err != nil {
		return err
	}
	history, filter := c.visibleViolations(name), strings.ToLower(valueOr(c, "filter", ""))
	var lines []text.Component
	for check := range anticheat.Checks() {
		if tally := history.Tally(check); tally.Failures > 0 && strings.Contains(check.String(), filter) {
			lines = append(lines, plain("%s: failed %d, total VL %.1f, VL now %.1f", check, tally.Failures, tally.Total, tally.Level))
		}
	}
	if history.Corrections > 0 && strings.Contains(anticheat.RunFly.String(), filter) {
		lines = append(lines, plain("%s: corrected %d without a violation", anticheat.RunFly, history.Corrections))
	}
	if len(lines) == 0 {
		c.reply(plain("No such violations are on record for %s", name))
		return nil
	}
	c.reply(plain("Violations of %s:", name).Colored(text.Gold))
	for _, line := range lines {
		c.reply(line)
	}
	return nil
}

func listAnticheatNodes(c *call) error {
	name, err := c.oneProfile("player")
	if err != nil {
		return err
	}
	holds := func(node string) bool { return c.Permissions.Has(name, node) }
	if p := c.online(name); p != nil {
		holds = func(node string) bool { return c.Roster.May(p, node) }
	}
	prefix := strings.ToLower(valueOr(c, "prefix", ""))
	if node, err := permission.ParseNode(strings.TrimSuffix(prefix, ".")); err == nil {
		prefix = strings.TrimSuffix(node, everyNode)
	}
	var lines []text.Component
	add := func(node string, held bool) {
		if strings.HasPrefix(node, prefix) || strings.HasPrefix(node, "bastion."+prefix) {
			lines = append(lines, plain("%s: %t", node, held))
		}
	}
	for _, node := range []string{chatLogPermission, anticheatPermission, anticheatReloadPermission, pluginsPermission} {
		add(node, holds(node))
	}
	rights := anticheat.ReadRights(holds)
	for check := range anticheat.Checks() {
		add(check.Node(), rights.Holds(check))
	}
	for leaf := range anticheat.Leaves() {
		add(leaf.Node(), rights.Mods(&c.Control.Config().Anticheat)&leaf.Mod != 0)
	}
	if len(lines) == 0 {
		return text.Errorf("no anti-cheat node begins with %.128q; try checks.moving or mods", prefix)
	}
	c.reply(plain("Anti-cheat nodes of %s:", name).Colored(text.Gold))
	for _, line := range lines {
		c.reply(line)
	}
	return nil
}

// bypassNodes lists the nodes of the checks and the client mods, with their parents.
func bypassNodes() (nodes []string) {
	add := func(node string) {
		for ; strings.Contains(node, ".") && !slices.Contains(nodes, node); node = node[:strings.LastIndexByte(node, '.')] {
			nodes = append(nodes, node)
		}
	}
	for check := range anticheat.Checks() {
		add(check.Node())
	}
	for leaf := range anticheat.Leaves() {
		add(leaf.Node())
	}
	return nodes
}

func listFeatures(c *call) error {
	cfg, names := c.Control.Config(), map[bool][]string{}
	for name, on := range map[string]bool{
		"antibot": cfg.Antibot.Enabled, "anticheat": cfg.Anticheat.Enabled, "antidupe": cfg.Antidupe.Enabled, "auth": cfg.Auth.Enabled,
		"blood-moon": cfg.BloodMoon.Enabled, "cleaner": cfg.Cleaner.Enabled, "leveled-mobs": cfg.LeveledMobs.Enabled,
		"mods": cfg.Mods.Enabled, "premium": cfg.Premium.Enabled, "stacker": cfg.Stacker.Enabled, "web": cfg.Web.Enabled,
	} {
		names[on] = append(names[on], name)
	}
	slices.Sort(names[true])
	slices.Sort(names[false])
	c.reply(plain("Bastion loads no plugins. Built in and on: %s. Off: %s. For commands, see /help.", list(names[true]), list(names[false])))
	return nil
}
