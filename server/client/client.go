// Package client holds what the server knows of a game client for as long as
// its connection lasts, whether it is in the gate or in the world.
package client

import (
	"bastion/entity/player"
	"bastion/security/auth"
	"bastion/security/mods"
	"bastion/server/alert"
	"bastion/server/config"
	"bastion/server/lobby"
	"bastion/server/protocol"
	"bastion/world/chunk"
	"bastion/world/geom"
	"bastion/world/text"
)

// Client is a connection in the play state. Its own goroutine owns it in the
// gate, and the tick in the world.
type Client struct {
	*protocol.Conn
	// GivenName is what the client called itself, which need not be its account's name.
	GivenName string
	// Identity is only a claim until the gate has let the client through.
	Identity auth.Identity
	// WantsTwoFactor asks the gate to set up two-factor codes, when the client is next there.
	WantsTwoFactor bool
	// Vanished is whether the account is hidden from other players.
	Vanished bool
	EntityID int32
	Settings protocol.Settings
	// Mods is what the client has said of itself. The flags note what has been reported of it.
	Mods                         mods.Record
	ModsWatched, ModsBlacklisted bool

	joined      bool
	teleportID  int32
	teleporting bool
}

// Profile returns who the client plays as.
func (c *Client) Profile() player.Profile {
	profile := player.Profile{UUID: c.Identity.UUID, Name: c.Identity.Name}
	for _, property := range c.Identity.Skin {
		profile.Properties = append(profile.Properties, player.Property(property))
	}
	return profile
}

// EnterLevel puts the client in a level, with a fresh player that has nothing and is nowhere.
func (c *Client) EnterLevel(level protocol.Level, cfg config.Server) {
	if c.joined {
		c.Send(protocol.Respawn{Level: level})
		c.SendDistances(cfg)
	} else {
		c.joined = true
		c.Send(protocol.Join{
			EntityID:   c.EntityID,
			LevelNames: []string{chunk.Overworld().Name, chunk.Nether().Name, chunk.End().Name, lobby.VoidName, lobby.PlaceName},
			MaxPlayers: cfg.MaxPlayers, ViewDistance: cfg.ViewDistance, SimulationDistance: cfg.SimulationDistance,
			Level: level, Encrypted: c.Encrypted() || c.Identity.Vouched(), // Behind a proxy, the cipher ends there.
		})
	}
	c.Send(protocol.Difficulty(cfg.Difficulty))
}

// SendDistances tells the client how far the world reaches.
func (c *Client) SendDistances(cfg config.Server) {
	c.Send(protocol.ViewDistance(cfg.ViewDistance))
	c.Send(protocol.SimulationDistance(cfg.SimulationDistance))
}

// Skin returns the looks that the player has chosen.
func (c *Client) Skin() protocol.PlayerSkin {
	return protocol.PlayerSkin{ID: c.EntityID, Parts: c.Settings.SkinParts, LeftHanded: c.Settings.LeftHanded}
}

// Teleport moves the client's player.
func (c *Client) Teleport(pos geom.Vec3, rotation geom.Rotation) {
	c.teleport(protocol.Teleport{Pos: pos, Rotation: rotation})
}

// Launch moves a player who goes on with a velocity, and leaves their view as it is.
func (c *Client) Launch(pos, velocity geom.Vec3) {
	c.teleport(protocol.Teleport{Pos: pos, Velocity: velocity, Turns: true})
}

func (c *Client) teleport(p protocol.Teleport) {
	c.teleportID++
	c.teleporting, p.ID = true, c.teleportID
	c.Send(p)
}

// AcceptTeleport takes the client's answer. Only that to the latest teleport counts.
func (c *Client) AcceptTeleport(m protocol.AcceptTeleport) {
	if m.ID == c.teleportID {
		c.teleporting = false
	}
}

// TeleportID returns the number of the latest teleport.
func (c *Client) TeleportID() int32 { return c.teleportID }

// Teleporting reports whether the client's moves still start from a place that it has left.
func (c *Client) Teleporting() bool { return c.teleporting }

// BypassMaxPlayers is the permission to join a full server.
const BypassMaxPlayers = "bastion.bypass.max-players"

// ServerFull is the cause of a connection for which there is no room.
func ServerFull() error {
	return protocol.Kick(text.Translate("multiplayer.disconnect.server_full", "The server is full!"))
}

// Alert returns a line about the client for the staff.
func (c *Client) Alert(format string, args ...any) alert.Alert {
	a := alert.Of(text.Say(format, args...))
	a.Vanished = c.Vanished
	return a
}
