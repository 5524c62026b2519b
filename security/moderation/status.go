package moderation

import (
	"net/netip"
	"strconv"
	"time"

	"bastion/security/auth"
	"bastion/security/store"
	"bastion/world/text"
)

type (
	// Status is the standing of a player, an address or a network.
	Status = store.Status
	// Mark is a status with who gave it, why and until when.
	Mark = store.Mark
	// Entry is one line of a log.
	Entry = store.Entry
)

// The statuses. Default and Suspicious are for players, addresses and networks alike.
const (
	Default     Status = ""
	Suspicious  Status = "suspicious"
	Banned      Status = "banned"      // players
	Unverified  Status = "unverified"  // players
	Whitelisted Status = "whitelisted" // players
	Blocked     Status = "blocked"     // addresses and networks
	Trusted     Status = "trusted"     // addresses
)

// The kinds of things that have a mark or a log. They are stored.
const (
	playerKind  store.TargetKind = "player"  // with the log of statuses and kicks
	historyKind store.TargetKind = "history" // the log of all that was done to a player
	addressKind store.TargetKind = "address"
	networkKind store.TargetKind = "network"
	serverKind  store.TargetKind = "server"
)

func playerTarget(id store.PlayerID) store.Target {
	return store.Target{Kind: playerKind, Key: strconv.FormatUint(uint64(id), 10)}
}

func historyTarget(id store.PlayerID) store.Target {
	return store.Target{Kind: historyKind, Key: playerTarget(id).Key}
}

// addressTarget stands for an IPv4 address or an IPv6 /64.
func addressTarget(addr netip.Addr) store.Target {
	if addr = auth.Canonical(addr); addr.Is4() {
		return store.Target{Kind: addressKind, Key: addr.String()}
	}
	return store.Target{Kind: addressKind, Key: auth.SourceOf(addr).String()}
}

func networkTarget(asn uint32) store.Target {
	return store.Target{Kind: networkKind, Key: "AS" + strconv.FormatUint(uint64(asn), 10)}
}

func serverLog(name string) store.Target { return store.Target{Kind: serverKind, Key: name} }

// system is who acts when no person does.
const system = "(server)"

func ended(m Mark, now time.Time) bool { return !m.Until.IsZero() && !now.Before(m.Until) }

// endsBefore compares two ends, of which the zero time is never.
func endsBefore(a, b time.Time) bool { return !a.IsZero() && (b.IsZero() || a.Before(b)) }

// inForce returns what a stored mark has become by now. Expiry is worked out
// on every read, so it needs neither a timer nor a write.
func inForce(m Mark, now time.Time) Mark {
	if !ended(m, now) {
		return m
	}
	return Mark{Status: m.Then, By: system, Reason: "no longer " + m.Status.String(), At: m.Until}
}

// successor is the status that follows when a temporary one runs out.
func successor(temporary, before Status) Status {
	switch {
	case temporary == Banned && before == Unverified:
		return Unverified // Or a short ban would be a way out of the jail.
	case temporary == Banned, temporary == Blocked:
		return Suspicious
	}
	return Default
}

func flags(s Status) bool { return s != Default && s != Whitelisted }

func entryOf(subject, action string, m Mark) Entry {
	return Entry{At: m.At, Subject: subject, Action: action, By: m.By, Reason: m.Reason, Status: m.Status, Until: m.Until}
}

// FormatTime writes a time as every message does.
func FormatTime(t time.Time) string { return t.UTC().Format("2006-01-02 15:04:05 UTC") }

// FormatEnd says in words when something ends. The zero time is never.
func FormatEnd(until time.Time) string { return SayEnd(until).String() }

// SayEnd is FormatEnd for players.
func SayEnd(until time.Time) text.Component {
	if until.IsZero() {
		return text.Say("with no end date")
	}
	return text.Say("until %s", FormatTime(until))
}

// notice tells a player of a punishment, with its end and its reason.
func notice(pattern string, m Mark) text.Component {
	return withReason(text.Say(pattern, SayEnd(m.Until)), m.Reason)
}

func withReason(sentence text.Component, reason string) text.Component {
	if reason == "" {
		return sentence
	}
	return text.Say("%s Reason: %s", sentence, reason)
}
