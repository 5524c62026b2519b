package command

import (
	"fmt"
	"maps"
	"slices"
	"time"

	"bastion/server/config"
	"bastion/world/text"
)

func botCommands() []*command {
	return []*command{admin("antibot", "Shows whether bots are attacking, and which checks are on.").Form(showAntibot)}
}

func showAntibot(c *call) error {
	cfg := c.Control.Config()
	if !cfg.Antibot.Enabled {
		c.warn("The anti-bot is off: antibot.enabled is false.")
	} else {
		c.showGuard()
	}
	on, off := botChecks(cfg)
	c.reply(plain("On: %s", listOf(on)))
	c.reply(plain("Off: %s", listOf(off)))
	return nil
}

func (c *call) showGuard() {
	status, colour := c.Guard.Status(), text.Green
	if status.Attack {
		colour = text.Gold
	}
	c.reply(status.Line().Colored(colour))
	c.reply(plain("Counted since %s, %s ago", timestamp(status.Since), c.Now().Sub(status.Since).Truncate(time.Second)))
	var refused []string
	for _, rule := range slices.Sorted(maps.Keys(status.Refused)) {
		refused = append(refused, fmt.Sprintf("%s %d", rule, status.Refused[rule]))
	}
	c.reply(plain("Refused by rule: %s", list(refused)))
}

func botChecks(cfg *config.Config) (on, off []text.Component) {
	note := func(name string, enabled bool) {
		if enabled {
			on = append(on, text.Phrase(name))
		} else {
			off = append(off, text.Phrase(name))
		}
	}
	a := cfg.Antibot
	note("join limit", a.Enabled && a.RateLimit.MaxJoins > 0)
	note("name patterns", a.Enabled && len(a.NameBlacklistPatterns) > 0)
	note("attack mode", a.Enabled && a.Attack.Sources > 0)
	note("gravity check", a.Enabled && a.GravityCheck)
	note("map CAPTCHA for every newcomer", a.Enabled && a.Captcha.Enabled && !cfg.Verify.Enabled)
	note("web verification", cfg.Verify.Enabled)
	note("VPN detection", a.Enabled && a.VPNDetection.Enabled)
	note("DNS blocklists", a.Enabled && a.DNSBL.Enabled)
	note("alt alerts", a.Enabled && a.AltDetection.MaxAccountsPerIP > 0)
	return on, off
}
