package store

import (
	"net/netip"
	"time"
)

// Moderation keeps statuses, logs and logins. A ban touches several of them
// at once, so they are read and written in transactions.
type Moderation interface {
	// ViewModeration runs read on one consistent state.
	ViewModeration(read func(ModerationReader) error) error
	// UpdateModeration runs change with no other update interleaved. If it
	// fails, nothing is written and its error is returned as it is.
	UpdateModeration(change func(ModerationWriter) error) error
}

// ModerationReader reads within a transaction. A missing record reads as its
// zero value, and lists are latest first unless they say otherwise.
//
// As with a bufio.Scanner, faults are not reported call by call: a method
// that fails returns a zero value, and the whole transaction fails with the
// first such error, whatever its function returns.
type ModerationReader interface {
	Account(name string) Account
	Player(id PlayerID) Player
	PlayerNamed(name string) Player
	// FindPlayers matches names against a pattern with * and ?, in alphabetical order.
	FindPlayers(pattern string, limit int) []PlayerID
	// Alts returns the players whose Master is id, oldest first.
	Alts(id PlayerID) []PlayerID

	Mark(of Target) Mark
	// Marked returns the targets of one kind that have a status at a time,
	// those that keep it longest first.
	Marked(kind TargetKind, status Status, at time.Time, limit int) []Target
	// Ranges returns the ranges that end at or after an address, in order of
	// address, IPv4 first.
	Ranges(from netip.Addr, limit int) []RangeBan
	// Log returns the entries of one log.
	Log(of Target, limit int) []Entry
	Reports(since time.Time, limit int) []Report
	// Switch returns nil for a switch that is not set.
	Switch(name string) *bool

	Logins(id PlayerID, limit int) []Login
	Link(id PlayerID, source netip.Prefix) Link
	LinksOf(id PlayerID, limit int) []Link
	LinksAt(source netip.Prefix, since time.Time, limit int) []Link
	Visit(id PlayerID, asn uint32) Visit
	// FlaggedVisits returns the visits to a network of players who are Flagged.
	FlaggedVisits(asn uint32, since time.Time, limit int) []Visit
	Usage(asn uint32) Usage
}

// ModerationWriter writes within a transaction, and reads what it has written.
type ModerationWriter interface {
	ModerationReader
	Personal
	// PutPlayer stores a player and returns its ID, a new one if it had none.
	// Taking another player's name gives ErrConflict.
	PutPlayer(p Player) PlayerID
	PutMark(of Target, m Mark)
	// PutRange stores a range, which must overlap no other.
	PutRange(r RangeBan)
	DeleteRange(r RangeBan)
	AddEntry(to Target, e Entry)
	AddReport(r Report)
	PutSwitch(name string, on *bool)

	AddLogin(id PlayerID, l Login)
	DeleteOldestLogin(id PlayerID)
	PutLink(l Link)
	PutVisit(v Visit)
}
