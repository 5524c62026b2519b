package backup

import (
	"archive/zip"
	"context"
	"errors"
	"io"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"bastion/security/store"
	"bastion/server/config"
	"bastion/world/anvil"
	"bastion/world/anvil/disk"
	"bastion/world/text"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func says(t *testing.T, err error, words string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), words) {
		t.Errorf("got %v, want %q", err, words)
	}
}

// write gives the world and the store one word each.
func write(t *testing.T, cfg *config.Config, word string) {
	t.Helper()
	must(t, disk.WriteFile(disk.Dir(cfg.DataPath(cfg.World.Name)), "players/word", []byte(word)))
	s, err := store.Open(cfg.StoreLocation())
	must(t, err)
	must(t, errors.Join(s.PutDocument(store.Document{Kind: "test", Key: "word", Body: []byte(`"` + word + `"`)}), s.Close()))
}

func holds(t *testing.T, dir, world, stored string) {
	t.Helper()
	word, err := os.ReadFile(filepath.Join(dir, "world", "players", "word"))
	must(t, err)
	s, err := store.OpenBolt(filepath.Join(dir, storeName))
	must(t, err)
	document, err := s.Document("test", "word")
	must(t, errors.Join(err, s.Close()))
	if string(word) != world || string(document) != `"`+stored+`"` {
		t.Errorf("%s holds %s and %s, not %s and %s", dir, word, document, world, stored)
	}
}

// backedUp is a folder that holds "new", and its backup that holds "old".
func backedUp(t *testing.T) (*config.Config, string) {
	t.Helper()
	cfg, err := config.Load(t.TempDir(), nil)
	must(t, err)
	write(t, cfg, "old")
	archive, err := Take(t.Context(), cfg, slog.Default())
	must(t, err)
	write(t, cfg, "new")
	return cfg, archive.Path
}

func TestARestoreThatStopsAtAnyStepIsFinished(t *testing.T) {
	for done := range 5 {
		cfg, path := backedUp(t)
		data := disk.Dir(cfg.DataPath("."))
		must(t, disk.WriteFile(data, draftDir+"/world/half", nil)) // Of a kill before the commit.
		must(t, CheckNoRestore(cfg))
		r, err := openVerified(t.Context(), path)
		must(t, err)
		must(t, errors.Join(stage(t.Context(), cfg, r, false), r.Close()))
		plan, err := os.ReadFile(data.Path(readyDir + "/" + planName))
		must(t, err)
		aside := string(plan[strings.Index(string(plan), asideDir) : len(plan)-len(`"}`)])
		must(t, data.MakeDir(aside))
		for _, move := range [][2]string{
			{storeName, aside + "/" + storeName}, {readyDir + "/" + storeName, storeName}, {"world", aside + "/world"}, {readyDir + "/world", "world"},
		}[:done] {
			must(t, data.Rename(move[0], move[1]))
		}
		says(t, CheckNoRestore(cfg), "--finish")
		_, err = Restore(t.Context(), cfg, path, false)
		says(t, err, "--finish")
		_, err = Finish(t.Context(), cfg)
		must(t, errors.Join(err, CheckNoRestore(cfg)))
		holds(t, data.Path("."), "old", "old")
		holds(t, data.Path(aside), "new", "new")
		if exists(data.Path("world/half")) || exists(data.Path(draftDir)) {
			t.Error("a draft was left")
		}
	}
}

func TestTheWorldAloneIsRestored(t *testing.T) {
	cfg, path := backedUp(t)
	_, err := Restore(t.Context(), cfg, path, true)
	must(t, err)
	holds(t, cfg.DataPath("."), "old", "new")
}

// altered copies an archive without one entry, and with one more.
func altered(t *testing.T, path, without string, extra zip.FileHeader) string {
	t.Helper()
	r, err := zip.OpenReader(path)
	must(t, err)
	defer r.Close()
	out, err := os.Create(filepath.Join(t.TempDir(), "altered.zip"))
	must(t, err)
	w := zip.NewWriter(out)
	for _, f := range r.File {
		if f.Name != without {
			must(t, w.Copy(f))
		}
	}
	if extra.UncompressedSize64 > 0 {
		_, err = w.CreateRaw(&extra)
	} else if extra.Name != "" {
		var entry io.Writer
		entry, err = w.CreateHeader(&extra)
		must(t, err)
		_, err = io.WriteString(entry, `{"format":2}`)
	}
	must(t, errors.Join(err, w.Close(), out.Close()))
	return out.Name()
}

func TestAnUnsoundArchiveTouchesNothing(t *testing.T) {
	cfg, path := backedUp(t)
	link := zip.FileHeader{Name: "world/link"}
	link.SetMode(fs.ModeSymlink)
	for _, tc := range []struct {
		without string
		extra   zip.FileHeader
		want    string
	}{
		{"", zip.FileHeader{Name: "world/../outside"}, "no place"},
		{"", zip.FileHeader{Name: `world/..\outside`}, "no place"},
		{"", zip.FileHeader{Name: cfg.DataPath("outside")}, "no place"},
		{"", zip.FileHeader{Name: "config.toml"}, "no place"},
		{"", link, "is a link"},
		{"", zip.FileHeader{Name: storeName}, "twice"},
		{"", zip.FileHeader{Name: "world/huge", UncompressedSize64: 1 << 63}, "times its size"},
		{"", zip.FileHeader{Name: "world/unlisted"}, "fails its checksum"},
		{storeName, zip.FileHeader{Name: storeName}, "bastion.db fails its checksum"},
		{"world/players/word", zip.FileHeader{}, "is missing"},
		{sumsName, zip.FileHeader{}, "has no SHA256SUMS"},
		{manifestName, zip.FileHeader{Name: manifestName}, "has format 2"},
	} {
		_, err := Restore(t.Context(), cfg, altered(t, path, tc.without, tc.extra), false)
		says(t, err, tc.want)
	}
	holds(t, cfg.DataPath("."), "new", "new")
	if exists(cfg.DataPath("outside")) || exists(cfg.DataPath(draftDir)) {
		t.Error("something was written")
	}
}

func TestTheScheduleOutlastsARestartAndRetriesAFailure(t *testing.T) {
	cfg, _ := backedUp(t)
	cfg.Backup.IntervalHours, cfg.Backup.Keep = 2, 1
	f, err := findFolder(cfg)
	must(t, errors.Join(err, os.WriteFile(f.draft(), nil, 0o600))) // Of a kill.
	now, saves, alerts, failure := time.Now(), 0, 0, errors.New("no save")
	s := New(Env{
		Config: func() *config.Config { return cfg }, Log: slog.New(slog.DiscardHandler), Now: func() time.Time { return now },
		Alert: func(text.Component) { alerts++ },
		World: func(context.Context) (*anvil.Snapshot, error) {
			if saves++; saves == 1 {
				return nil, failure
			}
			return anvil.SnapshotFolder(cfg.DataPath("world"))
		},
	})
	for _, step := range []struct{ minutes, saves int }{{119, 0}, {1, 1}, {14, 1}, {1, 2}, {119, 2}, {1, 3}} {
		now = now.Add(time.Duration(step.minutes) * time.Minute)
		s.followSchedule(t.Context())
		if files, _ := os.ReadDir(f.dir); saves != step.saves || len(files) != 1 {
			t.Fatalf("at %v: %d tries and %d files", step, saves, len(files))
		}
	}
	if alerts != 1 || !exists(f.path(now)) {
		t.Errorf("%d alerts, or the newest archive is gone", alerts)
	}
	cfg.Backup.Dir = "world/backups"
	_, err = s.Take(t.Context())
	says(t, err, "in the world's folder")
}
