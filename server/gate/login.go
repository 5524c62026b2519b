package gate

import (
	"errors"
	"fmt"
	"net/netip"

	"bastion/security/antibot"
	"bastion/security/auth"
	"bastion/security/premium"
	"bastion/security/verify"
	"bastion/server/protocol"
)

// login takes the client's claim to a name. The cheap tests come first.
func (v *visit) login(hello protocol.Hello) error {
	c := v.client
	c.GivenName = hello.Name
	v.claim = premium.Claim{Name: hello.Name, UUID: hello.UUID, Address: c.Address()}
	if !auth.ValidName(hello.Name) {
		v.rule = ruleName
		return invalidName()
	}
	identity, err := v.env.Premium.Claimed(v.claim)
	if err != nil {
		return fmt.Errorf("looking up the account: %w", err)
	}
	c.Identity = identity
	if err := v.mayJoin(); err != nil {
		return err
	}
	if err := v.takeTicket(); err != nil {
		return err
	}
	if err := v.secure(); err != nil {
		return err
	}
	if err := v.showLinkOnKickScreen(); err != nil {
		return err
	}
	c.Enter(protocol.Login, loginTime)
	c.Compress(v.cfg.Server.CompressionThreshold)
	c.Send(protocol.LoginFinished{Profile: c.Profile(), Session: v.session})
	_, err = expect[protocol.LoginAcknowledged](c.Conn, "the end of login")
	return err
}

func invalidName() error {
	return kick("Your name is not allowed: %s.", auth.ErrInvalidName)
}

// guarded reports whether the claimed name takes a proof that a bot does not have.
func (v *visit) guarded() bool {
	id := v.client.Identity
	return id.Paid || id.Registered && v.cfg.Auth.Enabled
}

// arrival is what the guard is told of the client.
func (v *visit) arrival(from netip.Addr) (_ antibot.Arrival, err error) {
	id := v.client.Identity
	if v.cfg.Antibot.Enabled || v.cfg.Verify.Enabled {
		if v.hasPass, err = v.env.Passes.Has(id.Name, from, v.passLife()); err != nil {
			return antibot.Arrival{}, fmt.Errorf("looking up a CAPTCHA pass: %w", err)
		}
	}
	return antibot.Arrival{
		Name: id.Name, Address: from, Account: v.guarded(), Familiar: id.Familiar(from),
		Passed: v.hasPass || v.holdsWebPass(verify.Subject{Name: id.Name, Address: from}),
	}, nil
}

// takeTicket applies the join limit. During an attack, a newcomer waits here for a turn.
func (v *visit) takeTicket() error {
	arrival, err := v.arrival(v.client.Address())
	if err != nil {
		return err
	}
	v.ticket, err = v.env.Guard.Admit(v.client.Context(), arrival)
	if refusal, ok := errors.AsType[*antibot.Refusal](err); ok {
		v.rule = ruleOf(refusal)
		v.step(refusal.Rule, "refused")
		return protocol.Kick(refusal.Message)
	}
	if err == nil && v.cfg.Antibot.Enabled {
		v.step("join limit", "passed")
	}
	return err
}
