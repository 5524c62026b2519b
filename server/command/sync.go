package command

import (
	"bastion/server/command/arg"
	"bastion/server/command/syntax"
	"bastion/world/text"
)

var errSyncOff = text.Errorf("ban syncing is off: it needs sync.use")

func syncCommands() []*command {
	return []*command{
		administrator("sync", "Shows how ban syncing stands, or writes to the other servers.").
			Form(syncStatus).
			Form(syncSay, syntax.Word("announce", "staff", "msg"), arg.Message("message")),
	}
}

func syncStatus(c *call) error {
	syncer := c.Control.Syncer()
	if syncer == nil {
		return errSyncOff
	}
	state := "Not connected to the hub"
	connected, queued := syncer.Status()
	if connected {
		state = "Connected to the hub"
	}
	c.reply(plain("%s. Frames waiting: %d", text.Phrase(state), queued))
	return nil
}

func syncSay(c *call) error {
	syncer, message := c.Control.Syncer(), value[string](c, "message")
	if syncer == nil {
		return errSyncOff
	}
	if err := c.mayTalk(); err != nil {
		return err
	}
	if connected, _ := syncer.Status(); !connected {
		return text.Errorf("the hub is not connected; the server's log says why")
	}
	if to := c.line.Chose("announce", "staff", "msg"); to == "msg" {
		syncer.Message(message)
	} else {
		syncer.Announce(message, to == "staff")
	}
	c.announce(plain("Sent to the other servers: %s", message))
	return nil
}
