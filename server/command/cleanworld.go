package command

import "bastion/entity/cleaner"

func cleanerCommands() []*command {
	return []*command{granted("bastion.security.", "cleanworld", "Removes old ground items and excess entities now.").Form(cleanWorld)}
}

func cleanWorld(c *call) error {
	return c.Sim.Cleaner.Start(func(removed cleaner.Report) { c.announce(removed.Said()) })
}
