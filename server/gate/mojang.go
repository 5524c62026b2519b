package gate

import (
	"errors"

	"bastion/security/premium"
	"bastion/server/protocol"
)

// secure encrypts the connection, and has Mojang vouch for a client that claims a paid account.
func (v *visit) secure() error {
	if v.cfg.Proxy.LogsIn() {
		return v.takeProxysWord()
	}
	if v.plan() == premium.Challenge {
		return v.challenge()
	}
	if v.postponed == premium.UsePassword {
		if err := v.judgeName(); err != nil {
			return err
		}
	}
	if !v.cfg.Auth.Encrypt {
		return nil
	}
	v.client.Enter(protocol.Login, loginTime)
	_, err := v.encrypt(false)
	return err
}

// plan decides whether to ask Mojang now. Bots must not be able to cause
// requests, so during an attack a newcomer's check is postponed.
func (v *visit) plan() premium.Plan {
	ctx, id := v.client.Context(), v.client.Identity
	plan := v.env.Premium.Plan(v.claim, id)
	switch {
	case plan == premium.UsePassword, plan == premium.LookUpFirst && id.Registered: // It needs the password either way.
		return premium.UsePassword
	case v.ticket.Newcomer && !v.mayAskEarly(plan):
		v.postponed = plan
		return premium.UsePassword
	case plan == premium.LookUpFirst:
		return v.env.Premium.LookUp(ctx, v.claim)
	}
	return plan
}

func (v *visit) mayAskEarly(plan premium.Plan) bool {
	return v.env.Guard.Calm(v.client.Context()) && (plan == premium.Challenge || v.lookUps.allow(v.client.Address(), v.env.Now()))
}

func (v *visit) challenge() error {
	c := v.client
	c.Enter(protocol.Login, slowStepTime)
	agreed, err := v.encrypt(true)
	if errors.Is(err, protocol.ErrHungUp) { // As a client without a valid account does.
		v.env.Premium.Abandoned(v.claim)
	}
	if err != nil {
		return err
	}
	identity, err := v.env.Premium.Prove(c.Context(), v.claim, agreed.secret, agreed.publicKey)
	if refusal, ok := errors.AsType[*premium.Refusal](err); ok {
		return protocol.Kick(refusal.Message)
	}
	if err != nil {
		return err
	}
	c.Identity = identity
	return nil
}

// resumePostponed follows the bot checks. Only a new connection can be challenged.
func (v *visit) resumePostponed() error {
	plan := v.postponed
	if plan == premium.UsePassword {
		return nil
	}
	if plan == premium.LookUpFirst {
		plan = v.env.Premium.LookUp(v.client.Context(), v.claim)
	}
	if plan == premium.Challenge {
		v.rule = ruleAccount
		return kick("You have passed the check. Please join again, and your Minecraft account will be recognised.")
	}
	return v.judgeName()
}

// judgeName refuses a name that looks like a bot's, unless the owner prefers a CAPTCHA.
// So does one that may be paid for, but that Mojang could not be asked about.
func (v *visit) judgeName() error {
	refuses := v.ticket.BadName && v.cfg.Antibot.NameBlacklistAction == "kick"
	if refuses && v.env.Premium.Plan(v.claim, v.client.Identity) != premium.LookUpFirst {
		v.rule = ruleName
		v.step("name patterns", "matched")
		return kick("Your name looks like those that bots use. Please choose another one.")
	}
	return nil
}
