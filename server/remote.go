package server

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"time"

	"bastion/server/placeholder"
	"bastion/server/query"
	"bastion/server/rcon"
)

// shortRCONPassword is the length below which the log warns.
const shortRCONPassword = 12

var errStopping = errors.New("the server is stopping")

// remotes are the ports for RCON and Query. Each is nil if it is off.
type remotes struct {
	rcon  *rcon.Server
	query *query.Server
}

func (r remotes) close() {
	if r.rcon != nil {
		r.rcon.Close()
	}
	if r.query != nil {
		r.query.Close()
	}
}

func (s *Server) openRemotes(ctx context.Context) error {
	if err := s.openRCON(ctx); err != nil {
		return fmt.Errorf("rcon.address: %w", err)
	}
	if err := s.openQuery(); err != nil {
		return fmt.Errorf("query.address: %w", err)
	}
	return nil
}

func (s *Server) openRCON(ctx context.Context) error {
	cfg := s.Config().RCON
	if !cfg.Enabled {
		return nil
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", cfg.Address)
	if err != nil {
		return err
	}
	s.log.Info("RCON is on", "address", listener.Addr().String())
	if at, ok := listener.Addr().(*net.TCPAddr); ok && !at.IP.IsLoopback() {
		s.log.Warn("RCON is open to other machines and is not encrypted; keep it behind a firewall or a tunnel")
	}
	if len(cfg.Password) < shortRCONPassword {
		s.log.Warn("rcon.password is short, and gives the console's rights", "advised", shortRCONPassword)
	}
	s.remotes.rcon = rcon.Serve(listener, rcon.Env{
		Password: func() string { return s.Config().RCON.Password }, Run: s.runRemote, Log: s.log, Now: time.Now,
	})
	return nil
}

func (s *Server) runRemote(ctx context.Context, line string) (string, error) {
	reply := make(chan string, 1)
	s.loop.post(func() { s.commands.RunRemote(line, func(output string) { reply <- output }) })
	select {
	case output := <-reply:
		return output, nil
	case <-ctx.Done():
		return "", ctx.Err()
	case <-s.loop.ended:
		if len(reply) > 0 { // "stop" has answered, and then ended the loop.
			return <-reply, nil
		}
		return "", errStopping
	}
}

func (s *Server) openQuery() error {
	cfg := s.Config().Query
	if !cfg.Enabled {
		return nil
	}
	game, err := netip.ParseAddrPort(s.listener.Addr().String())
	if err != nil {
		return err
	}
	address, err := net.ResolveUDPAddr("udp", cmp.Or(cfg.Address, game.String()))
	if err != nil {
		return err
	}
	socket, err := net.ListenUDP("udp", address)
	if err != nil {
		return err
	}
	s.log.Info("Query is on", "address", socket.LocalAddr().String())
	s.remotes.query = query.Serve(socket, query.Env{Status: func() query.Status { return s.queryStatus(game) }, Now: time.Now})
	return nil
}

func (s *Server) queryStatus(game netip.AddrPort) query.Status {
	cfg, census := s.Config(), s.loop.game.Census()
	facts := placeholder.Facts{Online: census.Online(), MaxPlayers: cfg.Server.MaxPlayers}
	return query.Status{
		MOTD: facts.Format(cfg.Server.MOTD).String(), Version: cfg.Server.Accepted().String(), Map: cfg.World.Name,
		Online: facts.Online, Max: facts.MaxPlayers, Names: census.Listed(), Game: game,
	}
}
