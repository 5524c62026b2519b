package command

import (
	"bastion/server/command/syntax"
	"bastion/world/text"
)

func bloodMoonCommands() []*command {
	return []*command{
		admin("bloodmoon", "Starts, stops or shows the Blood Moon.").
			Form(bloodMoon, syntax.Optional(syntax.Word("start", "stop", "status"))),
	}
}

func bloodMoon(c *call) error {
	moon := c.Sim.Moon
	switch typed := c.line.Chose("start", "stop", "status"); {
	case typed != "start" && typed != "stop":
		showBloodMoon(c)
	case typed == "stop" && !moon.Risen():
		return text.Errorf("there is no Blood Moon to stop")
	case typed == "stop":
		moon.Set(false)
		c.announce(plain("Stopped the Blood Moon"))
	case !moon.Enabled:
		return text.Errorf("the Blood Moon is switched off: it needs blood-moon.enabled and leveled-mobs.enabled")
	case moon.Risen():
		return text.Errorf("the Blood Moon is up already")
	default:
		moon.Set(true)
		c.announce(plain("Started a Blood Moon, which lasts until dawn"))
	}
	return nil
}

func showBloodMoon(c *call) {
	switch moon := c.Sim.Moon; {
	case !moon.Enabled:
		c.reply(plain("The Blood Moon is switched off: it needs blood-moon.enabled and leveled-mobs.enabled"))
	case moon.Risen():
		c.reply(plain("The Blood Moon is up, and dawn is %d ticks away", moon.TicksLeft()))
	default:
		c.reply(plain("There is no Blood Moon. The chance of one is %.4g%% each night", 100*moon.Chance))
	}
}
