package store

import (
	"context"

	"github.com/google/uuid"
)

// Watcher is a Store that other servers write to as well.
type Watcher interface {
	// Watch reports what the others change, in the order of their commits,
	// until ctx ends or the store is closed. Then it closes the channel.
	//
	// The first notice is Resync, or Lost if it cannot listen, and every gap ends
	// with Resync. A Change says only where to look: the store has the record by
	// the time it arrives.
	Watch(ctx context.Context) <-chan Change
}

// ChangeKind is a class of records, or news of the watch itself.
type ChangeKind string

// The kinds of Change, with the fields that each fills in.
const (
	// Resync says that anything may have changed. Nothing after it is missed.
	Resync ChangeKind = "resync"
	// Lost says that the database cannot be reached. Resync comes next.
	Lost ChangeKind = "lost"

	AccountChanged   ChangeKind = "account" // Name, as a Key.
	HoldersChanged   ChangeKind = "holders"
	WhitelistChanged ChangeKind = "whitelist"
	PlayerChanged    ChangeKind = "player" // Player and Name.
	MarkChanged      ChangeKind = "mark"   // Target.
	RangesChanged    ChangeKind = "ranges"
	SwitchChanged    ChangeKind = "switch" // Name.
	ReportAdded      ChangeKind = "report" // Name.
	NameErased       ChangeKind = "erased" // Name, as a Key, and the account's UUID.
)

// Change is a notice from a Watcher.
type Change struct {
	Kind   ChangeKind `json:"kind"`
	Name   string     `json:"name,omitempty"`
	Player PlayerID   `json:"player,omitempty"`
	Target Target     `json:"target,omitzero"`
	UUID   uuid.UUID  `json:"uuid,omitzero"`
}

// Locker is a Store that other servers write to, with a lock that they all honour.
type Locker interface {
	// Exclusively runs f while no other call of it runs on any server. f may use
	// the store, and must be brief: the lock lapses after 10 seconds.
	Exclusively(f func() error) error
}
