package gate

import "bastion/server/protocol"

// maxAsides is how many other packets a client may send while one is awaited.
// Modded clients announce themselves with a few dozen.
const maxAsides = 256

// configure gives the client the game's data, and starts play.
func (v *visit) configure() error {
	c := v.client
	c.Enter(protocol.Configuration, slowStepTime)
	c.Settings.ViewDistance = v.cfg.Server.ViewDistance
	c.Send(protocol.Brand("Bastion"))
	c.Send(protocol.EnabledFeatures{})
	c.Send(protocol.OfferPacks{})
	packs, err := await[protocol.KnownPacks](v, "the known packs")
	if err != nil {
		return err
	}
	c.Enter(protocol.Configuration, slowStepTime)
	c.SendRegistries(packs)
	c.Send(protocol.FinishConfiguration{})
	if _, err := await[protocol.FinishConfiguration](v, "the end of configuration"); err != nil {
		return err
	}
	c.EntityID = v.env.NewEntityID()
	c.StartPlay()
	return nil
}

// await waits for a message, among those that may come at any time in configuration.
func await[M protocol.Message](v *visit, what string) (none M, err error) {
	c := v.client
	for range maxAsides {
		message, err := c.Receive()
		if err != nil {
			return none, err
		}
		switch m := message.(type) {
		case protocol.Settings:
			c.Settings = m
		case protocol.PluginMessage:
			v.env.Mods.ObserveStranger(c, m)
		case nil:
		case M:
			return m, nil
		default:
			return none, protocol.Faultf("a packet out of order: expected %s", what)
		}
	}
	return none, protocol.Faultf("more than %d packets before %s", maxAsides, what)
}
