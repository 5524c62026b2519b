package moderation

import (
	"slices"
	"strings"
	"time"

	"bastion/security/auth"
	"bastion/security/store"
)

// ErrNoChange is Apply's answer to an order that the store already has, or that concerns nobody here.
var ErrNoChange = Invalid("Nothing to change.")

const (
	// twinWindow is how far apart two servers on one store may apply the same undated order.
	twinWindow = 10 * time.Second
	// maxAccounted bounds the undated orders that are remembered for twinWindow.
	maxAccounted  = 1024
	longestAuthor = 32
	// synced ends the author of an applied order.
	synced = "(sync)"
)

// Apply carries out an order from elsewhere, with the rights of the console. It
// is recorded as by "Name (sync)", and is not passed to the observer.
func (s *Service) Apply(o Order) error {
	a := Act{By: strings.TrimSpace(shorten(o.By, longestAuthor) + " " + synced), Reason: shorten(o.Reason, MaxReason), order: &o}
	var err error
	switch o.Action {
	case ActionBan:
		_, err = s.Ban(o.Name, a)
	case ActionUnban:
		_, err = s.Unban(o.Name, a)
	case ActionMute:
		_, err = s.Mute(o.Name, a)
	case ActionUnmute:
		_, err = s.Unmute(o.Name, a)
	case ActionWarn:
		_, err = s.Warn(o.Name, a)
	case ActionUnwarn:
		_, err = s.Unwarn(o.Name, a)
	case ActionClearWarnings:
		_, err = s.ClearWarnings(o.Name, a)
	case ActionBlock:
		_, err = s.moveAddress(o.Address, a, ActionBlock, Blocked, Default, Suspicious, Blocked)
	case ActionUnblock:
		_, err = s.UnblockAddress(o.Address, a)
	case ActionRangeBan:
		_, err = s.BanRange(o.Range, a)
	case ActionUnrangeBan:
		_, err = s.UnbanRange(o.Range, a)
	case ActionWhitelist:
		_, err = s.Whitelist(o.Name, a)
	case ActionUnwhitelist:
		_, err = s.Unwhitelist(o.Name, a)
	case ActionImmunityOn, ActionImmunityOff:
		_, err = s.SetImmune(o.Name, o.Action == ActionImmunityOn, a)
	case ActionKick:
		err = s.applyKick(o, a)
	case ActionNote, ActionSeen, ActionSpell:
		_, err = s.changePlayer(o.Name, a, true, (*edit).annotate)
	default:
		err = refuse("%.40q is no action.", o.Action)
	}
	return err
}

// applyKick leaves no trace unless it hits somebody: MaxBans sends a kick with every ban.
func (s *Service) applyKick(o Order, a Act) (err error) {
	here := slices.ContainsFunc(s.online.all(), func(joined seat) bool {
		return joined.key == store.Key(o.Name) || o.Address.IsValid() && auth.SourceOf(o.Address).Contains(joined.from)
	})
	switch {
	case !here:
		err = ErrNoChange
	case o.Name != "":
		_, err = s.Kick(o.Name, a)
	default:
		_, err = s.KickAddress(o.Address, a)
	}
	return err
}

// annotate records what another server knows of a player. That earns no trust
// here: the account stays new, and is not tied to the address.
func (e *edit) annotate(r *record) error {
	switch o := e.act.order; {
	case o.Action == ActionNote:
		e.remember(r, ActionNote, e.act)
		return nil
	case o.Action == ActionSeen && r.Last.Address != auth.Canonical(o.Address):
		r.Last = Login{At: e.now, Address: auth.Canonical(o.Address), ASN: e.service.networkOf(o.Address)}
	case o.Action == ActionSpell && !r.Known && e.db.Account(o.Name).Name == "":
		r.Name = o.Name
	default:
		return ErrNoChange
	}
	e.save(r)
	return nil
}

// onOrder prepares an edit for an order, and skips one that is over or already in the store.
func onOrder(f func(*edit) error) func(*edit) error {
	return func(e *edit) error {
		o := e.act.order
		if !o.Until.IsZero() {
			if e.act.For = o.Until.Sub(e.now); e.act.For <= 0 {
				return refuse("It ended at %s.", FormatTime(o.Until))
			}
		}
		if !o.At.IsZero() { // Its server sends what its own thresholds made of a warning.
			opts := *e.opts
			opts.Thresholds = nil
			e.opts = &opts
		}
		if o.Action == ActionKick || o.Action == ActionSeen || o.Action == ActionSpell {
			return f(e)
		}
		if e.has(o) {
			return ErrNoChange
		}
		e.account(o, e.now)
		return f(e)
	}
}

// has reports whether an order is in its subject's log: it was sent twice, or
// a server that shares the store made it, or applied it first.
func (e *edit) has(o *Order) bool {
	log := serverLog("ranges")
	if o.Name != "" {
		log = historyTarget(e.named(o.Name).ID)
	} else if o.Address.IsValid() {
		log = addressTarget(o.Address)
	}
	entries := slices.DeleteFunc(e.db.Log(log, MaxResults), func(entry Entry) bool { return !strings.EqualFold(entry.Subject, o.Subject()) })
	// The slower of two servers can apply an earlier order over this one, and must then apply this one again.
	dated := !o.At.IsZero()
	undone := func(entry Entry) bool {
		return undoes(entry.Action, o.Action) && (!dated || madeAt(entry) < o.At.UnixMicro())
	}
	// Among recent entries, the servers' clocks may not agree on the order.
	if slices.ContainsFunc(entries, func(entry Entry) bool { return undone(entry) && e.justSynced(entry) }) {
		return false
	}
	for _, entry := range entries {
		switch {
		case undone(entry):
			return false
		case entry.Action != o.Action:
		case dated && madeAt(entry) == o.At.UnixMicro():
			return true
		case !dated && e.isTwin(entry, o):
			e.account(o, entry.At)
			return true
		}
	}
	return false
}

// madeAt is in microseconds, as orders are dated.
func madeAt(entry Entry) int64 {
	if entry.Made.IsZero() {
		return entry.At.UnixMicro()
	}
	return entry.Made.UnixMicro()
}

func (e *edit) justSynced(entry Entry) bool {
	return strings.HasSuffix(entry.By, synced) && e.now.Sub(entry.At).Abs() < twinWindow
}

func undoes(later, earlier string) bool {
	return later == ActionClearWarnings && earlier == ActionWarn || slices.ContainsFunc([][2]string{
		{ActionBan, ActionUnban}, {ActionMute, ActionUnmute}, {ActionBlock, ActionUnblock}, {ActionRangeBan, ActionUnrangeBan},
		{ActionWhitelist, ActionUnwhitelist}, {ActionImmunityOn, ActionImmunityOff},
	}, func(pair [2]string) bool {
		return pair == [2]string{later, earlier} || pair == [2]string{earlier, later}
	})
}

// receipt names a log entry that this server has written for an undated order, or taken for one.
type receipt struct {
	subject, action string
	micros          int64
}

func receiptOf(o *Order, at time.Time) receipt {
	return receipt{subject: store.Key(o.Subject()), action: o.Action, micros: at.UnixMicro()}
}

// isTwin reports whether another server has just written entry for the same undated order.
func (e *edit) isTwin(entry Entry, o *Order) bool {
	return entry.By == e.act.By && entry.Reason == e.act.Reason && (o.Action == ActionWarn || entry.Until.Equal(o.Until)) &&
		e.justSynced(entry) && !slices.Contains(e.service.accounted, receiptOf(o, entry.At))
}

// account lets an entry stand for one order only, so that two like warnings count as two.
func (e *edit) account(o *Order, at time.Time) {
	if s := e.service; o.At.IsZero() {
		s.accounted = append(s.accounted[max(0, len(s.accounted)+1-maxAccounted):], receiptOf(o, at))
	}
}
