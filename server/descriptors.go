package server

import (
	"log/slog"
	"time"

	"golang.org/x/time/rate"

	"bastion/server/config"
)

// How many file descriptors are kept from the game's port, so that no flood can starve the rest of the server.
const (
	// reserveForFiles covers 64 open region files, a checkpoint, the store, the logs and outside requests.
	reserveForFiles = 192
	// The other ports each bound their own connections.
	reserveForWeb  = 512
	reserveForRCON = 160
	reserveForHub  = 384

	descriptorCure = `raise the limit with "ulimit -n", LimitNOFILE= (systemd) or --ulimit nofile= (Docker), and restart`
)

// descriptors shares out the process's limit on open files.
type descriptors struct {
	log   *slog.Logger
	limit int
	// sockets is how many connections the game's port may have, or 0 for any number.
	sockets int
	warning rate.Sometimes
}

// newDescriptors takes a limit of 0 for none.
func newDescriptors(limit int, cfg *config.Config, log *slog.Logger) *descriptors {
	d := &descriptors{log: log, limit: limit, warning: rate.Sometimes{Interval: time.Minute}}
	if limit == 0 {
		return d
	}
	reserve := reserveForFiles
	if cfg.Web.Enabled {
		reserve += reserveForWeb
	}
	if cfg.RCON.Enabled {
		reserve += reserveForRCON
	}
	if cfg.Sync.Use && cfg.Sync.Server {
		reserve += reserveForHub
	}
	d.sockets = max(limit-reserve, limit/8)
	if limit-d.sockets < reserve {
		log.Warn("the limit on open files is too low to keep saving safe", "limit", limit, "needed", reserve+cfg.Server.MaxPlayers, "cure", descriptorCure)
	}
	return d
}

// ranOut tells the owner, once a minute at most.
func (d *descriptors) ranOut() {
	d.warning.Do(func() {
		d.log.Warn("out of file descriptors, so connections are turned away", "limit", d.limit, "for-connections", d.sockets, "cure", descriptorCure)
	})
}
