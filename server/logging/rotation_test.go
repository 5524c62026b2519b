package logging

import (
	"compress/gzip"
	"encoding/json"
	"fmt"
	"io"
	"log/slog"
	"maps"
	"net/netip"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// wantFolder compares all of a folder's files, unpacked.
func wantFolder(t *testing.T, dir string, want map[string]string) {
	t.Helper()
	entries, err := os.ReadDir(dir)
	must(t, err)
	got := map[string]string{}
	for _, e := range entries {
		if got[e.Name()] = read(t, dir, e.Name()); strings.HasSuffix(e.Name(), ".gz") {
			unpacker, err := gzip.NewReader(strings.NewReader(got[e.Name()]))
			must(t, err)
			text, err := io.ReadAll(unpacker)
			must(t, err)
			got[e.Name()] = string(text)
		}
	}
	if !maps.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestFinishedFilesAreCompressedAndExpire(t *testing.T) {
	dir, now := t.TempDir(), time.Date(2026, 3, 1, 12, 0, 0, 0, time.UTC)
	must(t, os.WriteFile(filepath.Join(dir, "own-2020-01-01.1.log"), []byte("another log's"), 0o600))
	f := &files{shelf: shelf{Rotation{FileBytes: 1, TotalBytes: 1000, Days: 1, Compress: true}, dir, ""}, now: func() time.Time { return now }}
	for i, days := range []int{0, 1, 0, 0, 1} {
		now = now.AddDate(0, 0, days)
		_, err := fmt.Fprint(f, i)
		must(t, err)
	}
	must(t, f.close())
	wantFolder(t, dir, map[string]string{
		"2026-03-02.1.log.gz": "1", "2026-03-02.2.log.gz": "2", "2026-03-02.log.gz": "3", "2026-03-03.log": "4",
		"own-2020-01-01.1.log": "another log's",
	})
}

func TestJSONLinesParseAndCannotDriveATerminal(t *testing.T) {
	var line string
	const said = "a\n\x1b[2J\u009b\u202e\"🙂"
	slog.New(newJSONHandler(func(l []byte) { line = string(l) })).With("from", netip.IPv6Loopback()).
		Warn("chat", "text", said, "n", 3, "took", time.Second, "cause", syscall.ENOSPC, "long", strings.Repeat("🙂", maxLineBytes))
	var got struct {
		Time                                       time.Time
		Level, Msg, From, Text, Took, Advice, Long string
		N                                          int
	}
	must(t, json.Unmarshal([]byte(line), &got))
	if got.Time.IsZero() || got.Level+got.Msg+got.From+got.Took != "WARNchat::11s" || got.Text != said || got.N != 3 || got.Advice == "" ||
		!strings.HasSuffix(got.Long, "🙂 [cut]") || strings.ContainsFunc(strings.TrimSuffix(line, "\n"), isUnsafe) {
		t.Errorf("got %.400s", line)
	}
}

func TestPaint(t *testing.T) {
	got := Paint("12:00:00 INFO chat text=\" ERROR \"\n12:00:00 WARN a\n12:00:00 ERROR b\n{\"msg\":\"c\"}\n")
	want := dim + "12:00:00" + plain + " INFO chat text=\" ERROR \"\n" + yellow + "12:00:00 WARN a" + plain + "\n" + red + "12:00:00 ERROR b" + plain + "\n{\"msg\":\"c\"}\n"
	if got != want {
		t.Errorf("got %q", got)
	}
}
