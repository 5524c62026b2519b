package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"bastion/internal/sharedtest"
)

// BenchmarkStartup launches the built binary, and reports the time until it
// listens and its resident memory after a second of idling.
func BenchmarkStartup(b *testing.B) {
	binary := buildBinary(b)
	b.Run("new folder", func(b *testing.B) {
		measureLaunches(b, binary, func() []string { return []string{"--dir", b.TempDir()} })
	})
	b.Run("real world", func(b *testing.B) {
		world := sharedtest.Copy(b, "worlds/26.1-upgraded")
		args := []string{
			"--dir", b.TempDir(),
			"--set", fmt.Sprintf("server.data-dir=%q", filepath.Dir(world)), "--set", fmt.Sprintf("world.name=%q", filepath.Base(world)),
		}
		measureLaunches(b, binary, func() []string { return args })
	})
}

func measureLaunches(b *testing.B, binary string, args func() []string) {
	var millis []float64
	var megabytes, private float64
	for b.Loop() {
		took, status := launch(b, exec.CommandContext(b.Context(), binary, append(args(), "--set", "server.address=127.0.0.1:0")...))
		millis, megabytes = append(millis, took.Seconds()*1000), max(megabytes, megabytesOf(b, status, "VmRSS:"))
		private = max(private, megabytesOf(b, status, "RssAnon:"))
	}
	slices.Sort(millis)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(millis[len(millis)/2], "median-ms")
	b.ReportMetric(millis[len(millis)-1], "max-ms")
	b.ReportMetric(megabytes, "max-MB")
	b.ReportMetric(private, "max-private-MB")
}

func megabytesOf(b *testing.B, status, field string) float64 {
	_, value, _ := strings.Cut(status, field)
	var kibibytes float64
	if _, err := fmt.Sscan(value, &kibibytes); err != nil {
		b.Fatal(field, err)
	}
	return kibibytes * 1024 / 1e6
}

// launch returns the time until the server listens, and the kernel's status of it a second later.
func launch(b *testing.B, cmd *exec.Cmd) (time.Duration, string) {
	must := func(err error) {
		if err != nil {
			b.Fatal(err)
		}
	}
	out, err := cmd.StdoutPipe()
	must(err)
	began := time.Now()
	must(cmd.Start())
	for lines, line := bufio.NewReader(out), ""; !strings.Contains(line, "listening"); {
		line, err = lines.ReadString('\n')
		must(err)
	}
	took := time.Since(began)

	time.Sleep(time.Second)
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", cmd.Process.Pid))
	must(err)

	must(cmd.Process.Signal(os.Interrupt))
	_, _ = io.Copy(io.Discard, out)
	must(cmd.Wait())
	return took, string(status)
}
