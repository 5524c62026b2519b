package backup

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"time"

	"bastion/server/config"
	"bastion/world/anvil"
	"bastion/world/anvil/disk"
)

// `bastion backup` asks a running server by an empty file in data-dir, so it
// needs no port and no secret, and only who may write there can ask. The file's
// ending says how far the request has come.
const (
	requestPrefix = "backup-request."
	asked         = ".asked"
	taken         = ".taken"
	answered      = ".answered"

	// takeWait is how long a server has to notice a request.
	takeWait = 15 * time.Second
)

type answer struct {
	Archive Archive
	Error   string
}

func ask(ctx context.Context, cfg *config.Config) (Archive, error) {
	data, request := disk.Dir(cfg.DataPath(".")), requestPrefix+rand.Text()
	if err := os.WriteFile(data.Path(request+asked), nil, 0o600); err != nil {
		return Archive{}, err
	}
	defer func() { _, _ = data.Remove(request+asked), data.Remove(request+answered) }() // A server's start deletes leftovers.
	ticker, began := time.NewTicker(50*time.Millisecond), time.Now()
	defer ticker.Stop()
	for {
		// In this order, a request that is neither waiting nor taken has all the answer that it will get.
		waiting, working := exists(data.Path(request+asked)), exists(data.Path(request+taken))
		running := worldInUse(cfg)
		body, err := disk.ReadFile(data, request+answered, maxManifest)
		switch {
		case err == nil:
			return readAnswer(body)
		case !errors.Is(err, fs.ErrNotExist):
			return Archive{}, err
		case !running:
			return Archive{}, errors.New("the server stopped before it answered; run this again")
		case !waiting && !working:
			return Archive{}, errors.New("the server could not answer, as on a full disk; its log says how the backup ended")
		case waiting && time.Since(began) > takeWait:
			return Archive{}, errors.New("the world is open in a program that does not answer: the game, an older Bastion, " +
				"another backup, or a server on a full disk")
		}
		select {
		case <-ctx.Done():
			return Archive{}, fmt.Errorf("no longer waiting, but the server finishes a backup that it has begun: %w", ctx.Err())
		case <-ticker.C:
		}
	}
}

func readAnswer(body []byte) (Archive, error) {
	var a answer
	if err := json.Unmarshal(body, &a); err != nil {
		return Archive{}, fmt.Errorf("the server's answer: %w", err)
	}
	if a.Error != "" {
		return Archive{}, errors.New(a.Error)
	}
	return a.Archive, nil
}

func worldInUse(cfg *config.Config) bool {
	lock, err := anvil.Lock(cfg.DataPath(cfg.World.Name))
	if err == nil {
		_ = lock.Close() // Nothing was written.
	}
	return errors.Is(err, disk.ErrLocked)
}

// requests lists those with an ending, without it.
func requests(data disk.Dir, ending string) (found []string) {
	names, _ := data.List(".") // The next look tries again.
	for _, name := range names {
		if request, ok := strings.CutSuffix(name, ending); ok && strings.HasPrefix(name, requestPrefix) {
			found = append(found, request)
		}
	}
	return found
}

func reply(data disk.Dir, request string, archive Archive, failure error) error {
	a := answer{Archive: archive}
	a.Archive.Path = absolute(archive.Path)
	if failure != nil {
		a.Error = failure.Error()
	}
	body, err := json.Marshal(a)
	return errors.Join(err, disk.WriteFile(data, request+answered, body), data.Remove(request+taken))
}
