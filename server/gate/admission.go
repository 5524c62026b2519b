package gate

import (
	"fmt"
	"slices"

	"bastion/server/client"
	"bastion/server/protocol"
	"bastion/world/text"
)

// mayJoin applies the rules on who may join. It runs on the claimed name, and
// again once that is proven, as the answer may have changed in between.
func (v *visit) mayJoin() error {
	// After an outage the store may answer again before the caches have caught up.
	if err := v.env.Fleet.AwaitCurrent(v.client.Context()); err != nil {
		return err
	}
	if err := v.applyStatuses(); err != nil {
		return err
	}
	return v.checkRoom()
}

// checkRoom applies the whitelist and the limit on players.
func (v *visit) checkRoom() error {
	name, census := v.client.Identity.Name, v.env.Census
	may := func(node string) bool { return v.env.Permissions.Has(name, node) }
	switch {
	case !v.env.Whitelist.Allows(name) && !may("bastion.bypass.whitelist"):
		v.rule = ruleWhitelist
		v.step("whitelist", "the name is not listed")
		return protocol.Kick(text.Translate("multiplayer.disconnect.not_whitelisted", "You are not white-listed on this server!"))
	case census.Online() >= v.env.Config().Server.MaxPlayers && !census.Playing(name) && !may(client.BypassMaxPlayers):
		v.rule = ruleFull
		v.step("max-players", "the server is full")
		return client.ServerFull()
	}
	return nil
}

// applyStatuses judges the player, their address and their network.
func (v *visit) applyStatuses() error {
	c := v.client
	select {
	case <-v.env.Networks.Ready(): // Until then, a blocked network would look like none.
	case <-c.Context().Done():
		return c.Err()
	}
	verdict, err := v.env.Moderation.Admit(c.Identity.Name, c.Address())
	if err != nil {
		return fmt.Errorf("looking up bans: %w", err)
	}
	if !slices.Equal(verdict.Steps, v.verdict.Steps) {
		v.steps = append(v.steps, verdict.Steps...)
	}
	if v.verdict = verdict; verdict.Refused {
		v.rule = ruleBan
		return protocol.Kick(verdict.Message)
	}
	return nil
}
