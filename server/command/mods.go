package command

import (
	"bastion/security/mods"
	"bastion/server/command/arg"
	"bastion/world/text"
)

// maxChannelsShown is for each list. A mod pack has hundreds, which would push
// the lines that matter out of the chat.
const maxChannelsShown = 20

func modCommands() []*command {
	return []*command{
		admin("modcheck", "Shows the version, brand and channels that a player's client has announced.").Form(showMods, arg.Player("player")),
	}
}

func showMods(c *call) error {
	players, err := c.targets("player")
	if err != nil {
		return err
	}
	cfg, p := c.Control.Config(), players[0]
	record := c.Roster.Mods(p)
	c.reply(plain("%s plays Minecraft %s", p.Name, c.Roster.GameVersion(p)))
	brand := text.Plain(record.Brand())
	if brand.Empty() {
		brand = plain("(no brand sent)")
	}
	c.reply(plain("%s's client calls itself: %s", p.Name, brand))

	byList := map[mods.List][]string{}
	for _, found := range record.Channels(cfg.ModRules()) {
		byList[found.List] = append(byList[found.List], found.Channel)
	}
	if len(byList) == 0 {
		c.reply(plain("Channels: none"))
	}
	c.showChannels(byList, mods.Blacklisted, text.Red)
	c.showChannels(byList, mods.Watched, text.Yellow)
	c.showChannels(byList, mods.Unlisted, text.White)
	c.showChannels(byList, mods.Allowed, text.Green)
	if record.Incomplete() {
		c.warn("The client named more channels than the server keeps.")
	}
	if !cfg.Mods.Enabled {
		c.warn("The lists are not in use: mods.enabled is false.")
	}
	c.reply(aside(plain("A client may leave out or make up any of this.")))
	return nil
}

func (c *call) showChannels(byList map[mods.List][]string, which mods.List, colour text.Color) {
	if channels := byList[which]; len(channels) > 0 {
		heading := plain("%s (%d): ", capitalised(which.String()), len(channels))
		c.reply(text.Join(heading.Colored(colour), listAtMost(maxChannelsShown, channels)))
	}
}
