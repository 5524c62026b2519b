package command

import (
	"strings"

	"bastion/server/command/arg"
	"bastion/server/command/syntax"
	"bastion/world/text"
)

func infoCommands() []*command {
	topic := arg.Phrase("command")
	topic.AskServer = true
	topic.Complete = func(src syntax.Source, _ string) []string {
		var names []string
		if c, ok := src.(*call); ok {
			for _, command := range c.usable() {
				names = append(names, command.Name)
			}
		}
		return names
	}
	return []*command{
		everyday("help", "Lists the commands that you may use, or explains one.").
			Form(listCommands).Form(explainCommand, topic),
		everyday("list", "Lists the players in the world.").
			Form(listPlayers, syntax.Optional(syntax.Word("uuids"))),
	}
}

func (c *call) usable() []*command {
	var commands []*command
	for _, command := range c.d.tree.Commands() {
		if command.OpenTo(c) {
			commands = append(commands, command)
		}
	}
	return commands
}

func listCommands(c *call) error {
	for _, command := range c.usable() {
		c.reply(summaryOf(command))
	}
	return nil
}

func summaryOf(command *command) text.Component {
	name := text.Component{Text: "/" + command.Name, Color: text.Gold, Suggest: "/" + command.Name + " "}
	return text.Join(name, text.Plain(": "), text.Phrase(command.Summary))
}

func explainCommand(c *call) error {
	command := c.d.tree.CommandOf(value[string](c, "command"))
	if command == nil || !command.OpenTo(c) {
		return refuse("commands.help.failed", "Unknown command or insufficient permissions")
	}
	c.reply(summaryOf(command))
	for _, usage := range command.Usage() {
		c.reply(text.Plain(usage))
	}
	if len(command.Aliases) > 0 {
		c.reply(plain("Also /%s", strings.Join(command.Aliases, ", /")).Colored(text.Gray))
	}
	return nil
}

func listPlayers(c *call) error {
	players := c.players()
	names := namesOf(players)
	if c.line.Chose("uuids") != "" {
		for i, p := range players {
			names[i] += " (" + p.UUID.String() + ")"
		}
	}
	var shown text.Component
	if len(names) > 0 {
		shown = list(names)
	}
	c.reply(translate("commands.list.players", "There are %s of a max of %s players online: %s",
		len(players), c.Control.Config().Server.MaxPlayers, shown))
	return nil
}
