package privacy

import (
	"context"
	"errors"
	"time"

	"bastion/security/store"
)

const (
	sweepEvery = 6 * time.Hour
	// stepPause leaves the store to logins between two steps of a sweep.
	stepPause = 20 * time.Millisecond
)

// Run deletes what has expired, at once and then now and again, until ctx ends.
func (s *Service) Run(ctx context.Context) {
	for {
		if err := s.expire(ctx); err != nil && ctx.Err() == nil {
			s.Log.Warn("old personal data could not be deleted", "cause", err)
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(sweepEvery):
		}
	}
}

func (s *Service) expire(ctx context.Context) (err error) {
	cfg := s.Config()
	var files, records int
	if before := s.daysAgo(cfg.Privacy.EvidenceDays); !before.IsZero() {
		files, err = s.Evidence.Remove(func(_ string, at time.Time) bool { return at.Before(before) })
	}
	if !cfg.Storage.ReadOnly {
		var failure error
		records, failure = s.Moderation.Expire(ctx, s.daysAgo(cfg.Privacy.LoginDays), s.daysAgo(cfg.Privacy.ReportDays), func() { time.Sleep(stepPause) })
		if err = errors.Join(err, failure); records > 0 && ctx.Err() == nil {
			err = errors.Join(err, store.Scrub(s.Store))
		}
	}
	if files+records > 0 {
		s.Log.Info("deleted old personal data", "records", records, "evidence", files)
	}
	return err
}

// daysAgo returns the zero time for 0, which keeps for ever.
func (s *Service) daysAgo(days int) time.Time {
	if days == 0 {
		return time.Time{}
	}
	return s.Now().AddDate(0, 0, -days)
}
