package main

import (
	"context"
	"fmt"
	"time"

	"bastion/internal/load"
)

// join times players who come one at a time, each to land that is not loaded. They first give their password, and
// on the second visit their session lets them in.
func (b *bench) join(ctx context.Context) ([]row, error) {
	const players = 16
	s, err := b.startServer(ctx, setup{
		name: "join", layout: load.Layout{Players: players, Side: 2000}, terrain: true, fullHash: true,
		config: "auth.shared-addresses = []\n", // Loopback stands for the players' own addresses.
	})
	if err != nil {
		return nil, err
	}
	defer s.close()
	var rows []row
	for i, way := range []string{"password", "session"} {
		if err := pause(ctx, time.Duration(i)*b.warmUp); err != nil { // The last visit's chunks unload.
			return rows, err
		}
		if err := s.startProfile(); err != nil {
			return rows, err
		}
		visitors, err := admit(ctx, s.process, load.Cast{Players: players, Password: s.password, JoinsPerSecond: 2, WalkOnly: true}, 0)
		if err != nil {
			return rows, err
		}
		t := visitors.Report()
		visitors.Stop()
		if _, err := s.stopProfile(way); err != nil {
			return rows, err
		}
		rows = append(rows, figure("By "+way+": median, slowest", "%.0f ms, %.0f ms", t.JoinMedianMs, t.JoinWorstMs).
			against("median under 100 ms", t.JoinMedianMs < 100))
		if t.Kicks > 0 || t.Joins < players {
			return rows, fmt.Errorf("%d of %d players joined, and %d were kicked: %v", t.Joins, players, t.Kicks, t.Reasons)
		}
	}
	return rows, nil
}
