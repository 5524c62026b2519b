package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"bastion/internal/load"
)

func (b *bench) crowd(ctx context.Context) ([]row, error) {
	return b.compare(ctx, setup{name: "crowd", layout: load.Layout{Players: cmp.Or(b.players, 100), Groups: 1}})
}

func (b *bench) groups(ctx context.Context) ([]row, error) {
	return b.compare(ctx, setup{name: "groups", layout: load.Layout{Players: cmp.Or(b.players, 100), Groups: 20}})
}

// compare gives Bastion and then Minestom the same walkers.
func (b *bench) compare(ctx context.Context, with setup) ([]row, error) {
	own, err := b.steady(ctx, with, true)
	if err != nil {
		return nil, err
	}
	rows := []row{figure(fmt.Sprintf("Bastion, %d players", with.layout.Players), "%s", cost(own))}
	if b.noPeer {
		return rows, own.void
	}
	peer, err := b.measurePeer(ctx, with.layout)
	if err != nil {
		return rows, fmt.Errorf("on Minestom, %w", err)
	}
	if err := whyVoid(peer.tally, with.layout.Players, leastPeerUpdates); err != nil {
		peer.void = fmt.Errorf("on Minestom, %w", err)
	}
	cpu, memory := own.cores/peer.cores, own.megabytes/peer.megabytes
	return append(rows,
		figure("Minestom", "%s", cost(peer)),
		figure("CPU, of Minestom's", "%.0f%%", 100*cpu).against("at most 50%", cpu <= 0.5),
		figure("Memory, of Minestom's", "%.0f%%", 100*memory).against("at most 25%", memory <= 0.25),
	), errors.Join(own.void, peer.void)
}

func cost(s sample) string {
	return fmt.Sprintf("%.3f cores, %.0f MB, %.1f MB/s, %.1f updates/s", s.cores, s.megabytes, float64(s.tally.BytesIn)/1e6/s.tally.Seconds, s.tally.NeighbourUpdates)
}

func (b *bench) measurePeer(ctx context.Context, layout load.Layout) (sample, error) {
	built := filepath.Join(b.source, "e2e", "minestom", "target")
	args := []string{"-Xmx1g", "-Dminestom.auth.url=" + b.mojang + peerSessionPath, "@" + filepath.Join(built, "peer.args"), "bastion.minestom.Peer"}
	for i := range layout.Players {
		x, z := layout.Place(i)
		args = append(args, fmt.Sprint(x, ",", z))
	}
	p, err := startProcess(ctx, filepath.Join(built, "java"), args...)
	if err != nil {
		return sample{}, fmt.Errorf("the start failed (scripts/minestom --peer builds it): %w", err)
	}
	defer p.kill()
	// Java takes longer to warm up, since it compiles as it runs.
	players, err := admit(ctx, p, load.Cast{Players: layout.Players, JoinsPerSecond: joinsPerSecond, WalkOnly: true}, 3*b.warmUp)
	if err != nil {
		return sample{}, err
	}
	defer players.Stop()
	return p.watch(players, b.window(ctx))
}

func (b *bench) throng(ctx context.Context) ([]row, error) {
	players := cmp.Or(b.players, 300)
	s, err := b.steady(ctx, setup{name: "throng", layout: load.Layout{Players: players, Groups: 1}}, false)
	if err != nil {
		return nil, err
	}
	return append([]row{figure(fmt.Sprintf("%d players", players), "%s", cost(s))}, tickRows(s)...), s.void
}

func tickRows(s sample) []row {
	p99 := millis(s.ticks.Tick.P99)
	return []row{
		figure("p99 tick", "%.1f ms", p99).against("under 25 ms", p99 < 25),
		figure("Mean tick; p99 from due to done", "%.1f ms; %.1f ms", millis(s.ticks.Tick.Mean), millis(s.ticks.SinceDue.P99)),
	}
}
