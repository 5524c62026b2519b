package store

import (
	"context"
	"errors"
	"fmt"
	"time"
)

// ErrNotEmpty is Copy's refusal to mix two stores.
var ErrNotEmpty = errors.New("already holds records, and a copy goes only into an empty store")

// A dump is a stream of these records, and of Account, Holder, Profile, Document, Player,
// RangeBan, Report, Link and Visit. Each log comes oldest first. Indexes and
// sums are left out: the engine that loads the records makes its own.
type (
	whitelistOn   struct{}
	whitelistName string
	passRecord    struct {
		kind, key string
		granted   time.Time
	}
	addressRecord struct {
		source string
		links  []link
	}
	markRecord struct {
		of   Target
		mark Mark
	}
	entryRecord struct {
		to    Target
		entry Entry
	}
	switchRecord struct {
		name string
		on   *bool
	}
	loginRecord struct {
		player PlayerID
		login  Login
	}
	sourceRecord struct {
		asn    uint32
		source string // A sourceKey.
	}
)

// A dumper hands every record to visit, and stops at its first error.
type dumper func(visit func(record any) error) error

// Copy copies one consistent state of a store into an empty one, all or
// nothing, and never writes to the first. It calls progress after each record.
func Copy(ctx context.Context, from, to Location, progress func(copied int)) error {
	if to.ReadOnly {
		return fmt.Errorf("%s: %w", to, ErrReadOnly)
	}
	source, err := openToRead(from)
	if err != nil {
		return err
	}
	counted := func(visit func(any) error) error {
		copied := 0
		return source.dump(func(record any) error {
			if err := errors.Join(ctx.Err(), visit(record)); err != nil {
				return err
			}
			copied++
			progress(copied)
			return nil
		})
	}
	if to.URL == "" {
		err = loadBolt(to.Path, counted)
	} else {
		err = loadPostgres(to.URL, counted)
	}
	return errors.Join(err, source.Close())
}

// isEmpty reports whether an existing store has no records. It never writes.
func isEmpty(at Location) (bool, error) {
	s, err := openToRead(at)
	if err != nil {
		return false, err
	}
	if err = s.dump(refuseAny); errors.Is(err, ErrNotEmpty) {
		return false, s.Close()
	}
	return err == nil, errors.Join(err, s.Close())
}

func refuseAny(any) error { return ErrNotEmpty }

// moderationLoader is either engine's ModerationWriter.
type moderationLoader interface {
	ModerationWriter
	countSource(asn uint32, source string)
}

func loadModeration(w moderationLoader, record any) {
	switch r := record.(type) {
	case Player:
		w.PutPlayer(r)
	case markRecord:
		w.PutMark(r.of, r.mark)
	case RangeBan:
		w.PutRange(r)
	case entryRecord:
		w.AddEntry(r.to, r.entry)
	case Report:
		w.AddReport(r)
	case switchRecord:
		w.PutSwitch(r.name, r.on)
	case loginRecord:
		w.AddLogin(r.player, r.login)
	case Link:
		w.PutLink(r)
	case Visit:
		w.PutVisit(r)
	case sourceRecord:
		w.countSource(r.asn, r.source)
	default:
		panic(fmt.Sprintf("store: a dump holds a %T", record))
	}
}
