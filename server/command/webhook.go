package command

import (
	"bastion/server/command/syntax"
	"bastion/world/text"
)

func webhookCommands() []*command {
	return []*command{administrator("webhook", "Sends a test event to every webhook.").Form(testWebhooks, syntax.Word("test"))}
}

func testWebhooks(c *call) error {
	if len(c.Control.Config().Webhooks.Hooks) == 0 {
		return text.Errorf("there are no webhooks: add one to webhooks.hooks, and reload")
	}
	line := "A test, sent by " + c.logName() + "."
	return c.offTick(func() error {
		for i, err := range c.Hooks.Test(line) {
			if err != nil {
				c.reply(plain("Webhook %d failed: %s", i+1, err).Colored(text.Red))
			} else {
				c.reply(plain("Webhook %d took the test event.", i+1))
			}
		}
		return nil
	})
}
