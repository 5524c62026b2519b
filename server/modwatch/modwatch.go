// Package modwatch acts on the mods that a client reports, in the gate and in the world alike.
package modwatch

import (
	"fmt"
	"log/slog"
	"strings"

	"bastion/security/mods"
	"bastion/security/permission"
	"bastion/server/alert"
	"bastion/server/client"
	"bastion/server/config"
	"bastion/server/protocol"
	"bastion/world/text"
)

// namedChannels is how many channels one alert names.
const namedChannels = 3

// Watcher applies the owner's lists. It never waits, and is safe for concurrent use on different clients.
type Watcher struct {
	Config      func() *config.Config
	Permissions *permission.Service
	Alerts      *alert.Board
	Log         *slog.Logger
}

// ObserveStranger takes a message from a client that has not logged in. Only a
// kick is reported now: the name may be somebody else's.
func (w *Watcher) ObserveStranger(c *client.Client, m protocol.PluginMessage) {
	cfg := w.Config()
	black := channels(c.Mods.Observe(cfg.ModRules(), m.Channel, m.Data), mods.Blacklisted)
	if w.applies(c) && black != "" && w.kick(c, black) && cfg.Mods.NotifyStaff {
		w.Alerts.RaiseForStranger(c.Alert("[ModDetect] Somebody using the name %s was kicked for %s", c.Identity.Name, black))
	}
}

// Proven reports what a client announced before it logged in.
func (w *Watcher) Proven(c *client.Client) {
	findings := c.Mods.Channels(w.Config().ModRules())
	if w.Config().Mods.Enabled && len(findings) > 0 {
		w.Log.Info("mod channels", "name", c.Identity.Name, "brand", c.Mods.Brand(), "count", len(findings))
	}
	w.act(c, findings)
}

// Observe takes a message from a player in the world.
func (w *Watcher) Observe(c *client.Client, m protocol.PluginMessage) {
	w.act(c, c.Mods.Observe(w.Config().ModRules(), m.Channel, m.Data))
}

func (w *Watcher) act(c *client.Client, findings []mods.Finding) {
	if len(findings) == 0 || !w.applies(c) {
		return
	}
	settings, name := w.Config().Mods, c.Identity.Name
	if watched := channels(findings, mods.Watched); watched != "" && !c.ModsWatched {
		c.ModsWatched = true // A mod loader has dozens of channels.
		w.Alerts.Raise(c.Alert("[ModWatch] %s uses %s. See /modcheck %s", name, watched, name))
	}
	black := channels(findings, mods.Blacklisted)
	if black == "" || c.ModsBlacklisted {
		return
	}
	c.ModsBlacklisted = true
	w.Log.Warn("blacklisted mod", "name", name, "channels", black)
	line := "[ModDetect] %s uses %s"
	if w.kick(c, black) {
		line = "[ModDetect] %s was kicked for %s"
	}
	if settings.NotifyStaff || settings.Action == "notify" {
		w.Alerts.Raise(c.Alert(line, name, black))
	}
}

func (w *Watcher) applies(c *client.Client) bool {
	return w.Config().Mods.Enabled && !w.Permissions.Has(c.Identity.Name, "bastion.bypass.mods")
}

// kick ends the connection if the owner wants that. The reason names the channels, so that an honest player knows what to remove.
func (w *Watcher) kick(c *client.Client, black string) bool {
	settings := w.Config().Mods
	if settings.Action != "kick" {
		return false
	}
	c.End(protocol.Kick(text.Join(text.Format(settings.KickMessage, nil), text.Plain("\n("+black+")").Colored(text.Gray))))
	return true
}

// channels names the first few findings on a list, or returns "".
func channels(findings []mods.Finding, list mods.List) string {
	var names []string
	for _, f := range findings {
		if f.List == list {
			names = append(names, f.Channel)
		}
	}
	if more := len(names) - namedChannels; more > 0 {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:namedChannels], ", "), more)
	}
	return strings.Join(names, ", ")
}
