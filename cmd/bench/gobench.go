package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// goResult is one line of "go test -bench": the sub-benchmark's name, and its figures by unit.
type goResult struct {
	name    string
	figures map[string]float64
}

// goBench runs Go benchmarks. It returns what they reported even if one failed.
func (b *bench) goBench(ctx context.Context, pkg, pattern string, flags ...string) ([]goResult, error) {
	binary, err := filepath.Abs(b.server)
	if err != nil {
		return nil, err
	}
	cmd := exec.CommandContext(ctx, "go", append([]string{"test", pkg, "-vet=off", "-run", "^$", "-bench", pattern}, flags...)...)
	cmd.Dir, cmd.Env = b.source, append(os.Environ(), "BASTION_BIN="+binary)
	cmd.WaitDelay = time.Second
	out, err := cmd.CombinedOutput()
	results := parseGoBench(string(out))
	if err == nil && len(results) == 0 {
		err = errors.New("no benchmark ran")
	}
	if err != nil {
		err = fmt.Errorf("go test %s: %w\n%s", pkg, err, out)
	}
	return results, err
}

var goLine = regexp.MustCompile(`(?m)^Benchmark\w+/(\S+?)(?:-\d+)?[ \t]+\d+[ \t]+(.+)$`)

func parseGoBench(out string) []goResult {
	var results []goResult
	for _, match := range goLine.FindAllStringSubmatch(out, -1) {
		r := goResult{strings.ReplaceAll(match[1], "_", " "), map[string]float64{}}
		for fields := strings.Fields(match[2]); len(fields) >= 2; fields = fields[2:] {
			if value, err := strconv.ParseFloat(fields[0], 64); err == nil {
				r.figures[fields[1]] = value
			}
		}
		results = append(results, r)
	}
	return results
}

func (b *bench) startup(ctx context.Context) (rows []row, err error) {
	results, err := b.goBench(ctx, "./cmd/bastion", "Startup", "-benchtime", "7x")
	for _, r := range results {
		f := r.figures
		rows = append(rows,
			figure("With a "+r.name+": median, slowest", "%.0f ms, %.0f ms", f["median-ms"], f["max-ms"]),
			figure("Its memory; of that, private", "%.1f MB; %.1f MB", f["max-MB"], f["max-private-MB"]).against("30 MB", f["max-MB"] <= 30))
	}
	return rows, err
}

func (b *bench) terrain(ctx context.Context) (rows []row, err error) {
	results, err := b.goBench(ctx, "./world/terrain", "LitChunks", "-benchtime", "30x", "-cpu", "1")
	for _, r := range results {
		rows = append(rows, figure("Chunks a second in "+r.name, "%.0f", r.figures["chunks/s"]))
	}
	return rows, err
}

func (b *bench) mobs(ctx context.Context) (rows []row, err error) {
	results, err := b.goBench(ctx, "./server/sim", "MobsAround20Players", "-benchtime", "100x")
	means := map[string]float64{}
	for _, r := range results {
		f := r.figures
		means[r.name] = f["mean-ms"]
		ground, count, _ := strings.Cut(r.name, "/")
		if count == "0" {
			continue
		}
		rows = append(rows, figure(fmt.Sprintf("Mean tick, %s on %s", count, ground), "%.1f ms, %.0f%% moving, %.0f%% with a target", f["mean-ms"], f["%-moving"], f["%-chasing"]))
		if count == "20000" {
			growth := f["mean-ms"] / means[ground+"/2000"]
			rows = append(rows, figure("Ten times the mobs cost", "%.1f times", growth).against("at most 12", growth <= 12))
		}
	}
	return rows, err
}

func (b *bench) bots(ctx context.Context) (rows []row, err error) {
	results, err := b.goBench(ctx, "./cmd/bastion", "Flood/^1000_", "-benchtime", "1x")
	for _, r := range results {
		f := r.figures
		rows = append(rows, figure("Peak memory at "+r.name, "%.0f MB", f["peak-MB"]).against("under 150 MB", f["peak-MB"] < 150))
		for _, from := range []string{"familiar", "new-address"} {
			slowest := f[from+"-max-ms"]
			rows = append(rows, figure("Login, "+from+": median, slowest", "%.0f ms, %.0f ms", f[from+"-median-ms"], slowest).against("under 2 s", slowest < 2000))
		}
	}
	return rows, err
}

func (b *bench) moderation(ctx context.Context) (rows []row, err error) {
	admissions, err := b.goBench(ctx, "./security/moderation", "MillionLogins/Admit")
	queries, queriesErr := b.goBench(ctx, "./server/command", "Queries", "-benchtime", "20x")
	for _, r := range append(admissions, queries...) {
		rows = append(rows, figure(r.name, "%.2f ms", r.figures["ns/op"]/1e6))
	}
	return rows, errors.Join(err, queriesErr)
}
