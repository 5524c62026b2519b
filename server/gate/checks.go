package gate

import (
	"time"

	"bastion/world/text"
)

// checkForBot makes a client show that a person is behind it, as far as the settings ask.
func (v *visit) checkForBot() error {
	if !v.client.Identity.Vouched() && !v.hasPass {
		if err := v.challengeClient(); err != nil {
			return err
		}
	}
	if v.ticket.Newcomer {
		v.ticket.Passed()
	}
	return v.resumePostponed()
}

func (v *visit) challengeClient() error {
	settings := v.cfg.Antibot
	suspect := v.ticket.BadName
	if v.ticket.Newcomer && settings.GravityCheck {
		natural, err := v.watchFall()
		if err != nil {
			return err
		}
		suspect = suspect || !natural
	}
	switch {
	case v.needsLink() && suspect && !v.mayAskBackend():
		return v.askForMap()
	case v.needsLink():
		return v.askForLink()
	case suspect, v.offersMap() && v.asks(settings.Captcha.AskRegistered):
		return v.askForMap()
	}
	return nil
}

func (v *visit) offersMap() bool { return v.cfg.Antibot.Enabled && v.cfg.Antibot.Captcha.Enabled }

func (v *visit) needsLink() bool {
	return v.cfg.Verify.Enabled && !v.client.Identity.Vouched() && !v.hasPass && v.asks(v.cfg.Verify.AskRegistered)
}

// asks reports whether a challenge is for this client. In an attack, known players get straight in.
func (v *visit) asks(registeredToo bool) bool {
	return v.ticket.Newcomer || !v.guarded() || registeredToo && !v.env.Guard.UnderAttack()
}

func (v *visit) passLife() time.Duration {
	return time.Duration(v.cfg.Antibot.Captcha.SessionHours * float64(time.Hour))
}

// note logs a step that every bot takes, except in an attack, when the log gets sums.
func (v *visit) note(event string, details ...any) {
	if !v.env.Guard.UnderAttack() {
		v.env.Strangers.Info(event, append([]any{"name", v.client.Identity.Name, "address", v.client.Address()}, details...)...)
	}
}

// askOutside puts the questions that cost an outside request. It runs only for a client that no bot could have been.
func (v *visit) askOutside() error {
	c, settings := v.client, v.cfg.Antibot
	if !v.client.Identity.Vouched() {
		v.env.Premium.Suspect(v.claim)
	}
	if v.env.Permissions.Has(c.Identity.Name, "bastion.bypass.vpn") {
		return nil
	}
	for _, hit := range v.env.Reputation.Check(c.Context(), c.Address()) {
		action, finding := settings.DNSBL.Action, text.Say("is on the blocklist %s", hit.Source)
		if hit.VPN {
			action, finding = settings.VPNDetection.Action, text.Say("belongs to a VPN or proxy, says %s", hit.Source)
		}
		v.step("address reputation", "it "+finding.String())
		if action == "kick" {
			v.rule = ruleReputation
			v.env.Alerts.RaiseForStranger(c.Alert("[AntiBot] %s was refused: %s %s", c.Identity.Name, c.Address(), finding))
			return kick("Your address %s. Please join from another connection, or ask the staff for an exception.", finding)
		}
		v.env.Alerts.RaiseForStranger(c.Alert("[AntiBot] %s joins from %s, which %s", c.Identity.Name, c.Address(), finding))
	}
	return nil
}
