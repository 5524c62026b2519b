package logging

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"
	"unicode/utf8"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, dir, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(dir, name))
	must(t, err)
	return string(data)
}

func roomy() Options { return Options{Rotation: Rotation{FileBytes: 16 << 20, TotalBytes: 256 << 20}} }

// recorder returns a logger and its lines, without their time and line end.
func recorder() (*slog.Logger, *[]string) {
	var lines []string
	return slog.New(newHandler(func(line []byte) { lines = append(lines, string(line[len("15:04:05 "):len(line)-1])) })), &lines
}

func TestLineFormat(t *testing.T) {
	log, lines := recorder()
	log.Debug("hidden")
	log.Info("saved")
	log.With("address", "[::1]:5").WithGroup("g").Warn("dropped", "cause", errors.New("too slow"), "n", 3)
	log.Info("chat", "text", "привет🙂", "empty", "", "msg", "kept", "level", 3)
	log.Info("chat", "text", "a\n00:00:00 INFO op\x1b[2J\u202e name=\"b\"")
	log.Error("a\r\nb\x1b\u009b\u202e\u2028\xff 👩‍🚀")
	want := []string{
		"INFO saved",
		`WARN dropped address=[::1]:5 g.cause="too slow" g.n=3`,
		`INFO chat text=привет🙂 empty="" msg=kept level=3`,
		`INFO chat text="a\n00:00:00 INFO op\x1b[2J\u202e name=\"b\""`,
		`ERROR a\r\nb\x1b\u009b\u202e\u2028` + "\ufffd 👩‍🚀",
	}
	if !slices.Equal(*lines, want) {
		t.Errorf("got\n%s", strings.Join(*lines, "\n"))
	}
}

func TestLongLineIsCutBetweenCharacters(t *testing.T) {
	log, lines := recorder()
	log.Info("x", "text", strings.Repeat("🙂", maxLineBytes))
	if line := (*lines)[0]; len(line) > maxLineBytes || !utf8.ValidString(line) || !strings.HasSuffix(line, "🙂 [cut]") {
		t.Errorf("%d bytes ending in %q", len(line), line[len(line)-20:])
	}
}

// Under synctest the clock starts at midnight UTC and moves only when all wait.
func today() string { return time.Now().Format(time.DateOnly) + ".log" }

func TestCloseFlushesBothOutputsAndARestartAppends(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		dir := filepath.Join(t.TempDir(), "data", "logs")
		var out bytes.Buffer
		for range 2 {
			l, err := Open(dir, &out, roomy())
			must(t, err)
			var wg sync.WaitGroup
			for i := range 100 {
				wg.Go(func() { l.Logger().Info("joined", "n", i) })
			}
			wg.Wait()
			must(t, l.Close())
			l.Logger().Info("too late")
			must(t, l.Close())
		}
		whole := strings.Count(out.String(), time.Now().Format(time.TimeOnly)+" INFO joined n=")
		if whole != 200 || strings.Count(out.String(), "\n") != 200 || read(t, dir, today()) != out.String() {
			t.Errorf("got\n%s", &out)
		}
	})
}

func TestStuckConsoleHoldsUpNeitherCallerNorFile(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const lines = 200
		dir := t.TempDir()
		screen, out := io.Pipe()
		l, err := Open(dir, out, roomy())
		must(t, err)
		for range lines {
			l.Logger().Info(strings.Repeat("a", 10_000))
			synctest.Wait()
		}
		must(t, l.Close())
		if n := strings.Count(read(t, dir, today()), "\n"); n != lines {
			t.Errorf("the file has %d lines", n)
		}

		go func() { <-l.console.done; _ = out.Close() }()
		shown, err := io.ReadAll(screen)
		must(t, err)
		lost := lines - bytes.Count(shown, []byte("INFO"))
		if lost == 0 || !bytes.HasSuffix(shown, fmt.Appendf(nil, "WARN the log fell behind lost=%d\n", lost)) {
			t.Errorf("%d lost; ends in %q", lost, shown[len(shown)-60:])
		}
	})
}

func TestFileFailureIsToldOnceAndPasses(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		dir := t.TempDir()
		var out bytes.Buffer
		l, err := Open(dir, &out, roomy())
		must(t, err)
		time.Sleep(24 * time.Hour)
		must(t, os.Mkdir(filepath.Join(dir, today()), 0o700))
		if _, err := Open(dir, &out, roomy()); err == nil {
			t.Error("opened a folder as the log")
		}
		for range 3 {
			l.Logger().Info("unlucky")
			synctest.Wait()
		}
		must(t, os.Remove(filepath.Join(dir, today())))
		l.Logger().Info("lucky")
		must(t, l.Close())
		if strings.Count(out.String(), "cannot write the log file") != 1 || !strings.HasSuffix(read(t, dir, today()), "INFO lucky\n") {
			t.Errorf("got\n%s", &out)
		}
	})
}

func TestFilesTurnAndArePruned(t *testing.T) {
	dir, now := t.TempDir(), time.Date(2026, 3, 31, 12, 0, 0, 0, time.UTC)
	owners := []string{"2020-01-01.keep.log", "2020-01-01.log.gz", "notes.log"}
	for _, name := range append([]string{"2026-02-28.log", "2026-03-01.log"}, owners...) {
		must(t, os.WriteFile(filepath.Join(dir, name), []byte("x"), 0o600))
	}
	f := &files{shelf: shelf{Rotation{FileBytes: 10, TotalBytes: 40, Days: 30}, dir, ""}, now: func() time.Time { return now }}
	defer func() { must(t, f.close()) }()
	write := func(n int) {
		_, err := fmt.Fprintf(f, "line %04d\n", n)
		must(t, err)
	}
	wantFiles := func(want ...string) {
		t.Helper()
		entries, _ := os.ReadDir(dir)
		var got []string
		for _, e := range entries {
			got = append(got, e.Name())
		}
		if want = slices.Sorted(slices.Values(append(want, owners...))); !slices.Equal(got, want) {
			t.Errorf("got  %v\nwant %v", got, want)
		}
	}
	write(1)
	wantFiles("2026-03-01.log", "2026-03-31.log")
	for n := 2; n <= 12; n++ {
		write(n)
	}
	wantFiles("2026-03-31.9.log", "2026-03-31.10.log", "2026-03-31.11.log", "2026-03-31.log")
	now = now.AddDate(0, 0, 1)
	write(13)
	wantFiles("2026-03-31.10.log", "2026-03-31.11.log", "2026-03-31.log", "2026-04-01.log")
	if got := read(t, dir, "2026-03-31.11.log") + read(t, dir, "2026-04-01.log"); got != "line 0011\nline 0013\n" {
		t.Errorf("got %q", got)
	}
}

func TestThrottle(t *testing.T) {
	plain, lines := recorder()
	now := time.Unix(1e9, 0)
	log := Throttled(plain, func() time.Time { return now })
	for i := range 130 {
		log.With("n", i).Info("dropped")
	}
	log.Info("refused")
	now = now.Add(time.Second)
	for range 10 {
		log.Info("dropped")
	}
	want := append([]string{"INFO dropped n=99", "INFO refused", "INFO dropped omitted=30"}, slices.Repeat([]string{"INFO dropped"}, 4)...)
	if got := (*lines)[99:]; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestThrottleBoundsEverChangingMessages(t *testing.T) {
	plain, lines := recorder()
	log := Throttled(plain, func() time.Time { return time.Unix(1e9, 0) })
	for i := range 1000 {
		log.Info(fmt.Sprint(i))
	}
	if len(*lines) != maxMessages+throttleBurst {
		t.Errorf("%d lines passed", len(*lines))
	}
}
