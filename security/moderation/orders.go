package moderation

import (
	"net/netip"
	"time"

	"bastion/security/auth"
)

// The actions of an Order, beside ActionBan, ActionMute and ActionKick. All but
// the last two are also those of their log entries.
const (
	ActionUnban         = "unban"
	ActionUnmute        = "unmute"
	ActionWarn          = "warn"
	ActionUnwarn        = "unwarn"
	ActionClearWarnings = "clearwarnings"
	ActionBlock         = "block"
	ActionUnblock       = "unblock"
	ActionRangeBan      = "rangeban"
	ActionUnrangeBan    = "unrangeban"
	ActionWhitelist     = "whitelist"
	ActionUnwhitelist   = "unwhitelist"
	ActionImmunityOn    = "immunity-on"
	ActionImmunityOff   = "immunity-off"
	ActionNote          = "note"
	// ActionSeen says that a player has joined from an address.
	ActionSeen = "seen"
	// ActionSpell says how a name is capitalised.
	ActionSpell = "spell"
)

// Order is a change in the form in which it passes between servers.
type Order struct {
	Action string
	// The subject is a name, an address or a range. ActionSeen has the first two.
	Name    string
	Address netip.Addr
	Range   Range
	// By is empty if it is not known. The Reason of a kick is the whole text on the player's screen.
	By, Reason string
	// At is when a Bastion server made the change, and identifies it. It is zero for any other sender.
	At time.Time
	// Until is when a ban, block or mute ends, or zero.
	Until time.Time
	// Discreet says that the subject is vanished, so that nobody is to be told.
	Discreet bool
}

// Subject is the player, address or range in words.
func (o Order) Subject() string {
	switch {
	case o.Name != "":
		return o.Name
	case o.Address.IsValid():
		return addressTarget(o.Address).Key
	}
	return o.Range.String()
}

// Observe has f told of each durable change that is made here, in order, but
// not of those from Apply or in debug mode. f must never wait.
func (s *Service) Observe(f func(Order)) { s.observer.Store(&f) }

// publish tells the observer of a stored edit.
func (s *Service) publish(e *edit) {
	observer := s.observer.Load()
	if observer == nil || e.act.order != nil || e.opts.Debug {
		return
	}
	for _, entry := range e.entries {
		o, ok := orderOf(entry)
		if !ok {
			continue
		}
		if o.Discreet = s.online.record(o.Name).Vanished; s.online.record(o.By).Vanished {
			o.By = "Staff"
		}
		(*observer)(o)
		if o.Action == ActionKick && o.Name == "" {
			break // The rest would name everybody who was at the address.
		}
	}
	if joined := e.joining; joined != nil && !joined.record.Vanished && joined.from.IsValid() {
		(*observer)(Order{Action: ActionSpell, Name: joined.record.Name, At: e.now})
		(*observer)(Order{Action: ActionSeen, Name: joined.record.Name, Address: joined.from, At: e.now})
	}
}

// orderOf leaves out what only Bastion has: networks, suspicion, verification and links.
func orderOf(entry Entry) (Order, bool) {
	o := Order{Action: entry.Action, By: entry.By, Reason: entry.Reason, At: entry.At}
	var err error
	switch entry.Action {
	case ActionBan, ActionMute:
		o.Name, o.Until = entry.Subject, entry.Until
	case ActionUnban, ActionUnmute, ActionWarn, ActionUnwarn, ActionClearWarnings,
		ActionWhitelist, ActionUnwhitelist, ActionImmunityOn, ActionImmunityOff:
		o.Name = entry.Subject
	case ActionKick:
		if o.Reason = kickNotice(Act{Reason: entry.Reason}).String(); auth.ValidName(entry.Subject) {
			o.Name = entry.Subject
		} else {
			o.Address, err = ParseAddress(entry.Subject)
		}
	case ActionBlock, ActionUnblock:
		o.Until = entry.Until
		o.Address, err = ParseAddress(entry.Subject)
	case ActionRangeBan, ActionUnrangeBan:
		o.Until = entry.Until
		o.Range, err = ParseRange(entry.Subject)
	default:
		return o, false
	}
	return o, err == nil
}
