package command

import (
	"bastion/server/backup"
	"bastion/server/command/syntax"
	"bastion/world/text"
)

// maxListedBackups keeps the list within a screen of chat.
const maxListedBackups = 20

func backupCommands() []*command {
	return []*command{
		admin("backup", "Copies the world and the store into one archive.").
			Form(startBackup).
			Form(listBackups, syntax.Word("list")),
	}
}

// startBackup holds back the later lines of the console, so that a script may
// follow it with stop. A player may need other commands meanwhile.
func startBackup(c *call) error {
	c.announce(plain("Making a backup"))
	if c.player == nil {
		return c.offTick(func() error { c.reply(takeBackup(c)); return nil })
	}
	c.d.workers.Go(func() {
		result := takeBackup(c)
		c.Post(func() {
			if p := named(c.Roster.Players(), c.player.Name); p != nil && c.Roster.May(p, c.command.Permission) {
				p.Message(result)
			}
		})
	})
	return nil
}

func takeBackup(c *call) text.Component {
	archive, err := c.Backup(c.d.running)
	if err != nil {
		return plain("No backup was made: %s", err.Error()).Colored(text.Red)
	}
	return plain("Backed up to %s", archive.String())
}

func listBackups(c *call) error {
	cfg := c.Control.Config()
	return c.offTick(func() error {
		archives, err := backup.List(cfg)
		if err != nil {
			return err
		}
		c.reply(plain("Backups of this server: %d", len(archives)))
		for _, archive := range archives[:min(len(archives), maxListedBackups)] {
			c.reply(text.Plain(archive.String()))
		}
		return nil
	})
}
