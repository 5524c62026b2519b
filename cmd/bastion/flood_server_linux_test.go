package main

import (
	"bufio"
	"context"
	"fmt"
	"net/netip"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"go.etcd.io/bbolt"

	"bastion/internal/load"
)

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// buildBinary builds the server, unless scripts/test has.
func buildBinary(tb testing.TB) string {
	if built := os.Getenv("BASTION_BIN"); built != "" {
		return built
	}
	binary := filepath.Join(tb.TempDir(), "bastion")
	if out, err := exec.CommandContext(tb.Context(), "go", "build", "-o", binary, ".").CombinedOutput(); err != nil {
		tb.Fatalf("%v\n%s", err, out)
	}
	return binary
}

// process is the built server, running on a loopback port.
type process struct {
	*load.Target
	tb  testing.TB
	cmd *exec.Cmd

	changed *sync.Cond // its lock guards log and ended
	log     []string
	ended   bool
}

func startProcess(tb testing.TB, binary, dir string, settings ...string) *process {
	args := []string{"--dir", dir}
	for _, setting := range append(settings, "server.address=127.0.0.1:0", "world.generator=flat", "world.natural-spawning=false") {
		args = append(args, "--set", setting)
	}
	ctx, cancel := context.WithTimeout(tb.Context(), 5*time.Minute)
	tb.Cleanup(cancel)
	p := &process{tb: tb, cmd: exec.CommandContext(ctx, binary, args...), changed: sync.NewCond(new(sync.Mutex))}
	out, err := p.cmd.StdoutPipe()
	must(tb, err)
	p.cmd.Stderr = p.cmd.Stdout
	must(tb, p.cmd.Start())
	go func() {
		for lines, more := bufio.NewScanner(out), true; more; {
			more = lines.Scan()
			p.changed.L.Lock()
			if p.ended = !more; more {
				p.log = append(p.log, lines.Text())
			}
			p.changed.L.Unlock()
			p.changed.Broadcast()
		}
	}()
	_, rest, _ := strings.Cut(p.awaitLine("listening"), "address=")
	address, err := netip.ParseAddrPort(strings.Fields(rest)[0])
	must(tb, err)
	p.Target, err = load.NewTarget(address)
	must(tb, err)
	return p
}

func (p *process) awaitLine(part string) string {
	p.changed.L.Lock()
	defer p.changed.L.Unlock()
	for i := 0; ; i++ {
		for i == len(p.log) {
			if p.ended {
				p.tb.Fatalf("the server ended without %q:\n%s", part, strings.Join(p.log, "\n"))
			}
			p.changed.Wait()
		}
		if strings.Contains(p.log[i], part) {
			return p.log[i]
		}
	}
}

// peakMegabytes is the most memory that the process has had resident.
func (p *process) peakMegabytes() float64 {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", p.cmd.Process.Pid))
	must(p.tb, err)
	_, peak, _ := strings.Cut(string(status), "VmHWM:")
	var kibibytes float64
	_, err = fmt.Sscan(peak, &kibibytes)
	must(p.tb, err)
	return kibibytes * 1024 / 1e6
}

// stop ends the server, and returns its whole log.
func (p *process) stop() []string {
	must(p.tb, p.cmd.Process.Signal(os.Interrupt))
	p.changed.L.Lock()
	defer p.changed.L.Unlock()
	for !p.ended {
		p.changed.Wait()
	}
	must(p.tb, p.cmd.Wait())
	return p.log
}

// storedRecords returns each record of a stopped server's store, as its bucket, key and value in one string.
func storedRecords(tb testing.TB, dir string) map[string]bool {
	db, err := bbolt.Open(filepath.Join(dir, "data", "bastion.db"), 0, &bbolt.Options{ReadOnly: true})
	must(tb, err)
	defer db.Close()
	records := map[string]bool{}
	must(tb, db.View(func(tx *bbolt.Tx) error {
		return tx.ForEach(func(name []byte, bucket *bbolt.Bucket) error {
			return bucket.ForEach(func(key, value []byte) error {
				records[fmt.Sprintf("%s %s %s", name, key, value)] = true
				return nil
			})
		})
	}))
	return records
}
