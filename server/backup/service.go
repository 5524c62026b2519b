package backup

import (
	"context"
	"errors"
	"log/slog"
	"slices"
	"sync"
	"time"

	"bastion/security/store"
	"bastion/server/config"
	"bastion/world/anvil"
	"bastion/world/anvil/disk"
	"bastion/world/text"
)

const (
	// lookEvery is how often the server looks at the schedule, and for requests.
	lookEvery = 500 * time.Millisecond
	// retryAfter is the longest wait after a scheduled backup has failed.
	retryAfter = 15 * time.Minute
)

var errBusy = errors.New("another backup is under way")

// Env is the running server.
type Env struct {
	Config func() *config.Config
	// World saves, and holds that checkpoint.
	World func(context.Context) (*anvil.Snapshot, error)
	Store store.Store
	// Alert tells the staff.
	Alert func(text.Component)
	Log   *slog.Logger
	Now   func() time.Time
}

// Service makes a running server's backups, one at a time. It is safe for concurrent use.
type Service struct {
	env    Env
	taking sync.Mutex

	mu sync.Mutex
	// made and failed are when the last backup began that ended so.
	made, failed time.Time
}

// New deletes what a killed backup left, and takes up the schedule from the newest archive.
func New(env Env) *Service {
	s, cfg := &Service{env: env}, env.Config()
	data := disk.Dir(cfg.DataPath("."))
	archives, err := List(cfg)
	for _, ending := range []string{taken, answered} {
		for _, request := range requests(data, ending) {
			err = errors.Join(err, data.Remove(request+ending))
		}
	}
	if err := errors.Join(err, tidy(cfg)); err != nil {
		env.Log.Warn("cannot look after the backups' folder", "error", err)
	}
	// One from the future must not hold up the schedule.
	if i := slices.IndexFunc(archives, func(a Archive) bool { return !a.Made.After(env.Now()) }); i >= 0 {
		s.made = archives[i].Made
	}
	return s
}

// Take makes a backup, and logs how it ended. It must not be called on the tick.
func (s *Service) Take(ctx context.Context) (Archive, error) {
	if !s.taking.TryLock() {
		return Archive{}, errBusy
	}
	defer s.taking.Unlock()
	began := s.env.Now()
	var archive Archive
	world, err := s.env.World(ctx)
	if err == nil {
		archive, err = take(ctx, s.env.Config(), world, s.env.Store, began, s.env.Log)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	switch {
	case err == nil:
		s.made, s.failed = began, time.Time{}
		s.env.Log.Info("backup made", "file", archive.Path, "bytes", archive.Size, "took", s.env.Now().Sub(began).Round(time.Millisecond))
	case ctx.Err() != nil:
		err = errors.New("the server is stopping")
		s.env.Log.Info("backup given up", "cause", err)
	default:
		s.failed = began
		s.env.Log.Error("backup failed", "error", err)
	}
	return archive, err
}

func (s *Service) due() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	interval, now := s.env.Config().Backup.Interval(), s.env.Now()
	return interval > 0 && now.Sub(s.made) >= interval && now.Sub(s.failed) >= min(interval, retryAfter)
}

// Run follows the schedule and answers `bastion backup`, until ctx ends.
func (s *Service) Run(ctx context.Context) {
	var work sync.WaitGroup
	defer work.Wait()
	work.Go(func() { repeat(ctx, func() { s.followSchedule(ctx) }) })
	data := disk.Dir(s.env.Config().DataPath("."))
	repeat(ctx, func() {
		for _, request := range requests(data, asked) {
			if data.Rename(request+asked, request+taken) != nil {
				continue
			}
			work.Go(func() {
				archive, err := s.Take(ctx)
				if err := reply(data, request, archive, err); err != nil {
					s.env.Log.Warn("cannot answer `bastion backup`", "error", err)
				}
			})
		}
	})
}

func (s *Service) followSchedule(ctx context.Context) {
	if !s.due() {
		return
	}
	if _, err := s.Take(ctx); err != nil && !errors.Is(err, errBusy) && ctx.Err() == nil {
		s.env.Alert(text.Say("The scheduled backup failed; the server's log says why. The earlier backups are kept."))
	}
}

func repeat(ctx context.Context, step func()) {
	ticker := time.NewTicker(lookEvery)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
			step()
		}
	}
}
