package config

import (
	"errors"
	"fmt"
	"net"
	"net/netip"
	"strconv"
	"strings"

	"bastion/server/protocol"
)

// Server is the [server] section.
type Server struct {
	Address string
	DataDir string
	// Versions names the game versions that may join. Accepted reads it.
	Versions           []string
	MaxPlayers         int
	ViewDistance       int
	SimulationDistance int
	GameMode           string
	Difficulty         string
	SpawnProtection    int
	PVP                bool
	// MOTD is a template that takes the %server_…% placeholders.
	MOTD string
	Icon string
	// CompressionThreshold is -1 for no compression.
	CompressionThreshold     int
	MaxConnectionsPerAddress int
	MaxPendingConnections    int
}

func (s *Server) settings() []setting {
	return []setting{
		str("address", &s.Address, checkAddress).needsRestart(),
		str("data-dir", &s.DataDir, notEmpty, checkPath).needsRestart(),
		bind("versions", &s.Versions, parseVersions),
		integer("max-players", &s.MaxPlayers, 0, 100_000),
		integer("view-distance", &s.ViewDistance, 2, 32),
		integer("simulation-distance", &s.SimulationDistance, 2, 32),
		choice("game-mode", &s.GameMode, "survival", "creative", "adventure", "spectator"),
		choice("difficulty", &s.Difficulty, "peaceful", "easy", "normal", "hard"),
		integer("spawn-protection", &s.SpawnProtection, 0, worldRadius),
		boolean("pvp", &s.PVP),
		str("motd", &s.MOTD, template(serverPlaceholders()), checkMOTD),
		str("icon", &s.Icon, checkPath),
		integer("compression-threshold", &s.CompressionThreshold, -1, 1<<20).needsRestart(),
		integer("max-connections-per-address", &s.MaxConnectionsPerAddress, 1, 100_000),
		integer("max-pending-connections", &s.MaxPendingConnections, 1, 100_000),
	}
}

// Accepted returns the versions whose clients may join.
func (s *Server) Accepted() protocol.Accepted {
	accepted, _ := protocol.ParseAccepted(s.Versions) // It was checked when it was read.
	return accepted
}

// parseVersions takes protocol numbers without quotes, but no game version: 26.10 would be read as 26.1.
func parseVersions(value any) ([]string, error) {
	items, ok := value.([]any)
	if !ok {
		return nil, mustBe(`a list such as ["all"] or ["26.2", "26.3"]`, value)
	}
	names := make([]string, len(items))
	for i, item := range items {
		if number, whole := item.(int64); whole {
			item = strconv.FormatInt(number, 10)
		}
		var err error
		if names[i], err = parseText(item); err != nil {
			return nil, fmt.Errorf("item %d: %w", i+1, err)
		}
	}
	_, err := protocol.ParseAccepted(names)
	return names, err
}

// checkAddress looks no name up, so that checking settings needs no network.
func checkAddress(address string) error {
	host, port, err := net.SplitHostPort(address)
	if err != nil {
		return fmt.Errorf(`must be a host and a port, as in ":25565", "127.0.0.1:25565" or "[::1]:25565", not %s`, quote(address))
	}
	if _, err := strconv.ParseUint(port, 10, 16); err != nil {
		return fmt.Errorf("the port must be a number from 0 to 65535, not %s", quote(port))
	}
	if _, err := netip.ParseAddr(host); err == nil || host == "" {
		return nil
	}
	const digits, letters = "0123456789.", "abcdefghijklmnopqrstuvwxyz-_"
	if strings.Trim(host, digits) == "" || strings.Trim(strings.ToLower(host), digits+letters) != "" {
		return errors.New(quote(host) + " is neither an IP address nor a host name")
	}
	return nil
}
