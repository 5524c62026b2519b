package command

import (
	"net/netip"

	"bastion/security/moderation"
	"bastion/server/command/arg"
	"bastion/world/text"
)

func networkCommands(env Env) []*command {
	m, network, reason := env.Moderation, networkArg("asn"), reasonArg()
	return []*command{
		withOptionalTimespan(administrator("asn_block", "Refuses connections from a network."), againstNetwork("Blocked %s", m.BlockNetwork), network),
		administrator("asn_unblock", "Lifts the block on a network.").
			Form(onNetwork("Unblocked %s", m.UnblockNetwork), fromBans(arg.ASN("asn"), blockedNetworks), reason),
		withOptionalTimespan(moderator("asn_suspect", "Makes new accounts from a network wait for verification."),
			onNetwork("Marked %s as suspicious", m.SuspectNetwork), network),
		moderator("asn_unsuspect", "Ends the suspicion of a network.").Form(onNetwork("Ended the suspicion of %s", m.UnsuspectNetwork), network, reason),
	}
}

// networkChange is a method of the moderation service that takes an ASN.
type networkChange func(uint32, moderation.Act) (moderation.Result, error)

// onNetwork is the handler for a change to the line's network. The answer
// names the network, so that a wrong number shows.
func onNetwork(done string, change networkChange) func(*call) error {
	return func(c *call) error {
		number := value[uint32](c, "asn")
		return c.sanction(done, func(act moderation.Act) (moderation.Result, error) {
			result, err := change(number, act)
			if name := c.Networks.Describe(number); name != "" {
				result.Subject += " (" + name + ")"
			}
			if !c.Networks.Loaded() {
				result.Notes = append(result.Notes, text.Say("No network tables are loaded, so this has no effect until `bastion asn update` has run."))
			}
			return result, err
		})
	}
}

// againstNetwork is onNetwork for a change that throws players out.
func againstNetwork(done string, change networkChange) func(*call) error {
	return func(c *call) error {
		bystanders := namesOf(c.Roster.Players())
		return onNetwork(done, func(number uint32, act moderation.Act) (moderation.Result, error) {
			covers := func(address netip.Addr) bool { return c.Networks.Lookup(address) == number }
			if err := c.mayShutOut(covers, bystanders); err != nil {
				return moderation.Result{}, err
			}
			return change(number, act)
		})(c)
	}
}
